/* A virtual GTT's shapes, and the way from its buffer to the glass. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_drawing_handlers[];

/* Brings @area of the canvas to the glass; and all that has changed, unless updates are manual. */
void apsis_gtt_flush (Gtt *self, ApsisRect area);
void apsis_gtt_show (Gtt *self);
