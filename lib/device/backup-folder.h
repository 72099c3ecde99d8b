/* Where what a display held is saved before it is replaced. */
#pragma once

#include "formats/storage.h"
#include "target/target.h"

char *apsis_backup_folder (void);
/* A new name in it, after the display and the time. */
char *apsis_backup_make_path (const ApsisTarget *target, const char *extension, GError **error);
/* Writes @files, unless there are none, to a new folder in it, and then sets @saved to that. If @saved is set already
 * they are added there, and a copy that was saved earlier stays. */
gboolean apsis_backup_replaced (const ApsisTarget *target, const ApsisStorage *files, char **saved, GError **error);
