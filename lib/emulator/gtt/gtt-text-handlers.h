/* A virtual GTT's fonts, text and labels. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_text_handlers[];

void apsis_gtt_restore_font (Gtt *self);
void apsis_gtt_text (ApsisEmulator *emulator, const guint8 *data, gsize size);
