/* A virtual GTT's fonts, text and labels. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_text_handlers[];

void apsis_gtt_restore_font (Gtt *self);
void apsis_gtt_text (ApsisEmulator *emulator, const guint8 *data, gsize size);
/* That of font @id, or else the default one. Borrowed. */
ApsisTypeface *apsis_gtt_get_face (Gtt *self, int id);
/* Gives a status, and leaves @slot as it is unless that is success. */
int apsis_gtt_load_face (Gtt *self, const char *path, ApsisTypeface **slot);
