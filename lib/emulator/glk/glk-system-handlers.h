/* A virtual GLK's port, light, outputs and small memories. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GlkHandler apsis_glk_system_handlers[];
