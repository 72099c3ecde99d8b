/* The files that a display keeps, by path: a GLK's flash as in an export's `files/` folder, or a GTT's card.
 *
 * Paths ignore letter case and take either slash, with or without one in front. They come back with forward slashes,
 * in the spelling they were first given. Nothing here touches the disk. */
#pragma once

#include "base/inputs.h"

/* Reference counted, atomically; one thread at a time may change it. */
typedef struct ApsisStorage ApsisStorage;

ApsisStorage *apsis_storage_new (void);
/* Cheap: the contents are shared. */
ApsisStorage *apsis_storage_copy (const ApsisStorage *storage);
ApsisStorage *apsis_storage_ref (ApsisStorage *storage);
void apsis_storage_unref (ApsisStorage *storage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisStorage, apsis_storage_unref)

/* The plain form of @path; "" for the root; NULL if it leads outside or holds what no card's name can. */
char *apsis_storage_clean_path (const char *path);

/* Borrowed; NULL when there is no such file. */
GBytes *apsis_storage_get (const ApsisStorage *storage, const char *path);
/* Takes its own reference. FALSE, and no change, for a path that cannot be a file's. */
gboolean apsis_storage_put (ApsisStorage *storage, const char *path, GBytes *contents);
gboolean apsis_storage_put_text (ApsisStorage *storage, const char *path, const char *text);
/* Puts all of @files below @folder, which may be "". */
void apsis_storage_merge (ApsisStorage *storage, const char *folder, const ApsisStorage *files);
/* A folder exists while a file is below it. */
gboolean apsis_storage_has_folder (const ApsisStorage *storage, const char *path);
gboolean apsis_storage_remove (ApsisStorage *storage, const char *path);
/* Sorted. */
GStrv apsis_storage_list (const ApsisStorage *storage);
guint apsis_storage_count (const ApsisStorage *storage);
gsize apsis_storage_size (const ApsisStorage *storage);
