/* The display's side of the echo transfer and of both kinds of XModem. */
#pragma once

#include "emulator/glk/glk-emulator.h"

/* These start a transfer. @name is NULL for the whole filesystem. */
void apsis_glk_receive (Glk *self, const char *name, gsize size, gboolean xmodem);
void apsis_glk_send_xmodem (Glk *self, GBytes *contents);
/* @contents is not empty. */
void apsis_glk_send_echoed (Glk *self, GBytes *contents);
void apsis_glk_end_transfer (Glk *self);
