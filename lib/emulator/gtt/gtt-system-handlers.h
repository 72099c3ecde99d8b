/* A virtual GTT's identity, port, outputs and keypad. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_system_handlers[];

/* The feedback for a key (4) or a touch (8). */
void apsis_gtt_give_feedback (Gtt *self, int input, gboolean up);
void apsis_gtt_key (ApsisEmulator *emulator, guint index, ApsisKeyEvent event);
