/* Text files as people save them. */
#pragma once

#include <glib.h>

/* Gives UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252. Fails on bytes that
 * are not text, and, naming the line, on a byte that does not fit the encoding of the rest. */
char *apsis_text_decode (GBytes *bytes, GError **error);

/* Reads and decodes a file of at most APSIS_MAX_TEXT_BYTES. Errors name the file. */
char *apsis_text_read (const char *path, GError **error);

/* The line of @text, from 1, that @place is on. */
guint apsis_text_line_at (const char *text, const char *place);

/* A finite number with a decimal point or comma, in any locale. */
gboolean apsis_number_parse (const char *text, double *number);
/* The shortest text that reads back as @number, in any locale. */
char *apsis_number_format (double number);

/* Appends @character unless @set holds it. */
void apsis_text_add_once (GString *set, gunichar character);
/* Lower-case ASCII letters, digits and underscores, starting with a letter, from any name. */
char *apsis_text_identifier (const char *name);
/* @wanted, or that with a number, whichever @taken (a set that owns its strings) lacks in any letter case. Adds it. */
char *apsis_text_claim (GHashTable *taken, const char *wanted);
/* For sorting an array of strings. */
int apsis_compare_strings (gconstpointer a, gconstpointer b);

static inline GHashTable *
apsis_string_set_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
