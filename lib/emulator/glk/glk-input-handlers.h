/* A virtual GLK's keypad and touch screen. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GlkHandler apsis_glk_input_handlers[];

void apsis_glk_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y);
void apsis_glk_key (ApsisEmulator *emulator, guint index, ApsisKeyEvent event);
void apsis_glk_apply_key_mode (Glk *self, const ApsisCall *call);
