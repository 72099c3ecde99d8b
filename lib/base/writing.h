/* What Unicode says of written text: which of it can be drawn character after character, and where lines may end.
 * Text is valid UTF-8. */
#pragma once

#include <glib.h>

/* Joins letters and their accents (NFC). Text with nothing to join stays as it is, so an ohm sign stays one. */
char *apsis_text_compose (const char *text);

/* Whether its place or its shape depends on its neighbours. data/host/host.py.in has the same rule. */
gboolean apsis_character_needs_shaping (gunichar character);
/* Compose @text first. */
gboolean apsis_text_needs_shaping (const char *text);
/* By its first letter. */
gboolean apsis_text_runs_leftwards (const char *text);

/* For each byte of @text and for its end, whether a line may begin there. */
guint8 *apsis_text_find_breaks (const char *text);
