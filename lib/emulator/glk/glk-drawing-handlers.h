/* A virtual GLK's shapes, pictures, animations and graphs. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GlkHandler apsis_glk_drawing_handlers[];

void apsis_glk_paint_bitmap (Glk *self, int id, int x, int y);
void apsis_glk_tick_animations (Glk *self);
