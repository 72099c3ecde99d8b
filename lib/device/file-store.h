/* The steps that putting, restoring and deploying are made of. Names are in their plain form, and the display is one
 * whose files can be reached. */
#pragma once

#include "device/device-files.h"
#include "device/file-list.h"
#include "formats/storage.h"
#include "link/link.h"

/* Sets .exists and .size. */
gboolean apsis_link_find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
/* For a file that exists, given .size: sets .same and .crc. @contents may be NULL. */
gboolean apsis_link_compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state,
                             GError **error);
/* Both. */
gboolean apsis_link_inspect (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state,
                             GError **error);
/* Whether @flags allow the quick way. */
gboolean apsis_link_choose_transfer (ApsisLink *link, ApsisTransferFlags flags);
/* Writes a file and reads it back, with further tries if it differs. It takes the progress from @from to @to. */
gboolean apsis_link_store (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, double from, double to,
                           GError **error);
/* Asks for a file to be deleted, and does not look whether it was: see apsis_link_erase(). */
gboolean apsis_link_remove (ApsisLink *link, const char *name, GError **error);
/* The same, and looks. */
gboolean apsis_link_erase (ApsisLink *link, const char *name, GError **error);

/* A GLK must restart between a delete and an upload, so what can wait is deleted last. */
void apsis_link_scrap (ApsisLink *link, const char *name);
gboolean apsis_link_erase_scrap (ApsisLink *link, GError **error);
/* Ends any work that has changed files: erases the scrap, and sees to the restart. */
gboolean apsis_link_tidy (ApsisLink *link, GError **error);

/* These yield FALSE. */
gboolean apsis_link_fail_locked (GError **error);
gboolean apsis_link_fail_differs (GError **error);
/* Takes the design's seal out of the display's note, so that no host trusts it until its start script has run again.
 * Whatever changes its files calls this first. */
gboolean apsis_link_unseal (ApsisLink *link, GError **error);
