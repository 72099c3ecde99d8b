/* The GTT25 object that stands for the display itself. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_module_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_module_handlers[];
