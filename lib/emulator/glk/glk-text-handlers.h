/* A virtual GLK's text, text windows and labels. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GlkHandler apsis_glk_text_handlers[];

void apsis_glk_text (ApsisEmulator *emulator, const guint8 *data, gsize size);
void apsis_glk_tick_labels (Glk *self);
