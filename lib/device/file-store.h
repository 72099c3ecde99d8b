/* The steps that putting, restoring and deploying are made of. Names are in their plain form, and the display is one
 * whose files can be reached. */
#pragma once

#include "device/file-list.h"
#include "link/link.h"

/* Sets .exists and .size. */
gboolean apsis_link_find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
/* For a file that exists, given .size: sets .same and .crc. @contents may be NULL. */
gboolean apsis_link_compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state,
                             GError **error);
/* Both. */
gboolean apsis_link_inspect (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state,
                             GError **error);
/* Writes a file and reads it back, with further tries if it differs. It takes the progress from @from to @to. */
gboolean apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, double from, double to,
                           GError **error);
/* Asks for a file to be deleted, and does not look whether it was: see apsis_link_delete_file(). */
gboolean apsis_link_remove (ApsisLink *link, const char *name, GError **error);

/* These yield FALSE. */
gboolean apsis_link_fail_locked (GError **error);
gboolean apsis_link_fail_differs (GError **error);
/* Takes the design's seal out of the display's note, so that no host trusts it until its start script has run again.
 * Whatever changes its files calls this first. */
gboolean apsis_link_unseal (ApsisLink *link, GError **error);
