/* GTT25 charts, with their axes and plots. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_chart_class, apsis_gtt_axis_class, apsis_gtt_line_plot_class,
    apsis_gtt_bar_plot_class;
