/* Text files as people save them. */
#pragma once

#include <glib.h>

/* Gives UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
 * Fails on bytes that are not text. */
char *apsis_text_decode (GBytes *bytes, GError **error);

/* Reads and decodes a file of at most APSIS_MAX_TEXT_BYTES. Errors name the file. */
char *apsis_text_read (const char *path, GError **error);
