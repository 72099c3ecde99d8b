/* Text with “${name}” in it. “$${” stands for “${” itself. */
#pragma once

#include <glib.h>

#define APSIS_MAX_FILLED_BYTES 4096

/* Gives the value of the parameter @name, borrowed; or NULL if there is none. */
typedef const char *(*ApsisLookUp) (const char *name, gpointer data);

static inline gboolean
apsis_has_placeholders (const char *text)
{
  return strstr (text, "${") != NULL;
}

/* Values are put in as they are, and never looked through for more. Fails on a name that is unknown or not closed, and
 * where values make the text longer than APSIS_MAX_FILLED_BYTES. */
char *apsis_placeholders_fill (const char *text, ApsisLookUp look_up, gpointer data, GError **error);
/* The text that is filled to @text. */
char *apsis_placeholders_escape (const char *text);
/* Whether it has the placeholder @name, in any letter case. @whole, which may be NULL, tells whether that is all. */
gboolean apsis_placeholders_mention (const char *text, const char *name, gboolean *whole);
char *apsis_placeholders_rename (const char *text, const char *from, const char *to);
/* What is left without them. */
char *apsis_placeholders_strip (const char *text);
