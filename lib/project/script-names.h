/* The names of a project's fonts, pictures, screens and widgets, where script text uses them. */
#pragma once

#include <glib.h>

/* @text with @to wherever it names the @role called @from. Strings and comments stay as they are. */
char *apsis_script_rename (const char *text, const char *role, const char *from, const char *to);
gboolean apsis_script_mentions (const char *text, const char *role, const char *name);
