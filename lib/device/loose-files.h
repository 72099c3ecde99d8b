/* Storing a picture, a font or a script on a display, with no project. */
#pragma once

#include "device/device-files.h"
#include "formats/storage.h"

/* The first id that no factory file has. */
#define APSIS_FIRST_FREE_ID 3

/* Whether its name is that of a picture or a font in a desktop's format. */
gboolean apsis_loose_file_is_asset (const char *path);
/* The files that @target keeps for that picture or font. A GLK's get @id, and a GTT's are named after @path. @size is a
 * font's in pixels, or 0 for the usual one. A picture is scaled down to fit the display. */
ApsisStorage *apsis_loose_file_convert (const ApsisTarget *target, const char *path, guint id, guint size,
                                        GError **error);
/* The name of the script that @target runs at power-up. */
const char *apsis_start_script_name (const ApsisTarget *target);

/* Whether @name is a mask that a picture among @files would inherit from the one that it replaces. */
gboolean apsis_is_stale_mask (const ApsisStorage *files, const char *name);

/* Stores all of @files, and removes a mask that one of them would inherit. What is replaced or removed is first copied
 * to a new folder, whose path @saved gets, also on failure. */
gboolean apsis_link_put_files (ApsisLink *link, const ApsisStorage *files, ApsisTransferFlags flags, char **saved,
                               GError **error);
/* The same for one script. It fails where the firmware stores none. */
gboolean apsis_link_put_script (ApsisLink *link, const char *name, GBytes *script, ApsisTransferFlags flags,
                                char **saved, GError **error);
