/* A pass over JSON text for what json-glib does not do: limits, repeated keys, and the line of a value. */
#pragma once

#include <glib.h>

/* Refuses what json-glib would misread, or choke on. An error begins with the line. */
gboolean apsis_json_vet (const char *text, GError **error);
/* The line of the value at @path, such as "screens[0].name", in text that has been vetted; 1 if there is none. */
guint apsis_json_locate (const char *text, const char *path);
