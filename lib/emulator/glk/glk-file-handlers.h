/* A virtual GLK's file commands. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GlkHandler apsis_glk_file_handlers[];
