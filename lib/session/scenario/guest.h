/* The user's own host program, run for a scenario. It gets orders as lines on its standard input, and may answer
 * “get NAME” with a line of NAME=VALUE. */
#pragma once

#include <gio/gio.h>

typedef struct ApsisGuest ApsisGuest;

/* Is given each line of its output that is no answer. */
typedef void (*ApsisGuestEcho) (const char *line);

/* Runs @command in a shell, with @port in APSIS_PORT. */
ApsisGuest *apsis_guest_new (const char *command, const char *port, ApsisGuestEcho echo, GError **error);
/* Ends it, and all that it has started. */
void apsis_guest_free (ApsisGuest *self);

/* Takes its output, without waiting. Fails if it has ended with a failure. */
gboolean apsis_guest_poll (ApsisGuest *self, GError **error);
gboolean apsis_guest_has_ended (ApsisGuest *self);
gboolean apsis_guest_tell (ApsisGuest *self, const char *line, GError **error);
/* Its answer since the last call for @name; or NULL, and then it is asked, unless it has been already. */
char *apsis_guest_ask (ApsisGuest *self, const char *name);
