/* A display's whole filesystem: saving it, putting it back, and wiping it. */
#pragma once

#include "device/backup-folder.h"
#include "device/device-files.h"

/* A GLK's image goes to the file @path, after the unit's settings if that ends in ".ebin". A GTT's files go to the
 * folder @path. */
gboolean apsis_link_backup (ApsisLink *link, const char *path, ApsisTransferFlags flags, GError **error);
/* An estimate; 0 for a card, whose files are not known beforehand. The progress tells the time that is left. */
double apsis_backup_seconds (const ApsisTarget *target, guint baud);

/* These two first save a backup under apsis_backup_folder(). @saved gets its path, even if they then fail. They destroy
 * only what it holds. The caller asks the user beforehand. A GTT keeps its SYSTEM folder, which holds the touch
 * calibration. */

/* @path is an image, or a folder of files. What was written is read back. */
gboolean apsis_link_restore (ApsisLink *link, const char *path, ApsisTransferFlags flags, char **saved, GError **error);
gboolean apsis_link_wipe (ApsisLink *link, ApsisTransferFlags flags, char **saved, GError **error);
