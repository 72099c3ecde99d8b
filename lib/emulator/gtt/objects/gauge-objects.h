/* GTT25 gauges. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_gauge_class;
