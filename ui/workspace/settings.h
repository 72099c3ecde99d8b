/* What the application remembers between runs, such as the layout: `apsis/state.ini` in the user's state folder. */
#pragma once

#include <glib-object.h>

/* Sets a boolean, integer, double or string property to what was remembered under @key, if anything was, and remembers
 * its changes. */
void apsis_settings_bind (const char *key, gpointer object, const char *property);

/* NULL if nothing is remembered. */
char *apsis_settings_dup (const char *key);
void apsis_settings_set (const char *key, const char *value);
/* Never NULL. */
GStrv apsis_settings_dup_list (const char *key);
void apsis_settings_set_list (const char *key, const char *const *values);

/* Changes are written a moment after they are made. This writes them now, and reads the file afresh at the next use. */
void apsis_settings_flush (void);

/* The path of @name in the application's state folder. */
char *apsis_state_path (const char *name);
