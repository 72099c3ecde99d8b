/* Replacing one export by the next, in a folder that may also hold other people's files. */
#pragma once

#include "export/export.h"

/* The list that an export leaves in its folder. */
#define APSIS_EXPORT_LIST ".apsis-files"

/* Gives a set for apsis_export_list_has(), which tells whether the export wrote that file. */
GHashTable *apsis_export_list_parse (GBytes *list);
gboolean apsis_export_list_has (GHashTable *listed, const char *path, guint32 crc);
/* Waits until all that was written below @folder has reached its disk. */
gboolean apsis_export_flush (const char *folder, GError **error);

/* Fails as apsis_export() does if writing @files below @folder would replace what it must not. */
gboolean apsis_export_check_folder (const ApsisStorage *files, const char *folder, const ApsisExportOptions *options,
                                    GError **error);

/* Writes @files below @folder with a list of them, and removes those of the last list that are no longer wanted,
 * unless they have been changed or are inputs. */
gboolean apsis_export_replace_files (const ApsisStorage *files, const char *folder, const ApsisExportOptions *options,
                                     GError **error);
