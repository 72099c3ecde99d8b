/* A display's files in a folder on the disk. */
#pragma once

#include "formats/storage.h"

/* Every file below @folder. Links are not followed, so that nothing outside it is read. */
ApsisStorage *apsis_storage_read_folder (const char *folder, GError **error);
/* The same, but it fails for what that leaves out: a link, or a name that a display cannot have or tell from another.
 */
ApsisStorage *apsis_storage_read_whole_folder (const char *folder, GError **error);
/* Writes the files that differ, making folders as needed and using those that are there in another letter case.
 * No file is replaced until all are written. Removes nothing, and refuses to write through a link. */
gboolean apsis_storage_write_folder (const ApsisStorage *storage, const char *folder, GError **error);
/* The paths of those files that apsis_storage_write_folder() would put in the place of a different one. Sorted. */
GStrv apsis_storage_list_replacing (const ApsisStorage *storage, const char *folder);
/* Fails if one of those would replace one of @inputs. */
gboolean apsis_storage_check_inputs (const ApsisStorage *storage, const char *folder, const ApsisInputs *inputs,
                                     GError **error);

/* Where @path is or would be below @folder. Fails if that is outside it, or through a link. */
char *apsis_storage_locate (const char *folder, const char *path, GError **error);
/* After the file @path, located at @place, has been removed: removes those of its folders that are now empty. */
void apsis_storage_prune (const char *place, const char *path);
