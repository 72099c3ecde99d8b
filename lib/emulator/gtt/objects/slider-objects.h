/* GTT25 sliders, which are also GTT Designer's bars. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_slider_class;
