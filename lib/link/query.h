/* Asking a display something.
 *
 * No reply has a checksum. One reading will do only where something else vouches for it, or nothing rests on it. */
#pragma once

#include "link/link-state.h"

/* Microseconds, for a command that waits for the user's touches. */
#define APSIS_USER_PATIENCE (2 * G_TIME_SPAN_MINUTE)

/* @size is that of the file that a download is known to give, or -1. */
GBytes *apsis_link_ask_sized (ApsisLink *link, GBytes *command, gssize size, GError **error);
/* The same, until two readings agree. */
GBytes *apsis_link_ask_twice (ApsisLink *link, GBytes *command, gssize size, GError **error);

/* These ask the command in the draft. @fields are good until the next query; those that a failure leaves out are 0. */
gboolean apsis_link_ask_draft (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error);
gboolean apsis_link_ask_draft_twice (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error);
