/* Moving a storage to and from a folder on disk. */
#include "formats/storage-folder.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "formats/storage.h"

#include <errno.h>
#include <glib/gstdio.h>

static gboolean
refuse (const char *path, const char *why, GError **error)
{
  g_autofree char *shown = g_filename_display_name (path);

  return apsis_fail (error, G_IO_ERROR_INVALID_FILENAME, _ ("“%s” would be left out. %s"), shown, why);
}

static gboolean
read_below (ApsisStorage *storage, const char *root, const char *inside, gboolean whole, gsize *total, GError **error)
{
  g_autofree char *folder = g_build_filename (root, inside, NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *relative = g_build_filename (inside, name, NULL);
      g_autoptr (GBytes) contents = NULL;
      struct stat status;

      if (lstat (path, &status) != 0)
        status.st_mode = 0;
      if (S_ISDIR (status.st_mode) && !read_below (storage, root, relative, whole, total, error))
        return FALSE;
      if (whole && !S_ISDIR (status.st_mode) && !S_ISREG (status.st_mode))
        return refuse (path, _ ("It is a link, or else no ordinary file. Put a copy in its place."), error);
      if (!S_ISREG (status.st_mode))
        continue;
      *total += status.st_size;
      if (*total > APSIS_MAX_CARD_BYTES || apsis_storage_count (storage) >= APSIS_MAX_CARD_FILES)
        return apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("“%s” holds more than %u MB or %u files."), root,
                           (guint) (APSIS_MAX_CARD_BYTES >> 20), APSIS_MAX_CARD_FILES);
      contents = apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
      if (contents == NULL)
        return FALSE;
      if (whole && apsis_storage_get (storage, relative) != NULL)
        return refuse (path, _ ("Another name differs from it only in letter case. Rename one of them."), error);
      if (!apsis_storage_put (storage, relative, contents) && whole)
        return refuse (path, _ ("A display cannot have a file of that name. Rename it."), error);
    }
  return dir != NULL;
}

static ApsisStorage *
read_folder (const char *folder, gboolean whole, GError **error)
{
  g_autoptr (ApsisStorage) storage = apsis_storage_new ();
  gsize total = 0;

  return read_below (storage, folder, "", whole, &total, error) ? g_steal_pointer (&storage) : NULL;
}

ApsisStorage *
apsis_storage_read_folder (const char *folder, GError **error)
{
  return read_folder (folder, FALSE, error);
}

ApsisStorage *
apsis_storage_read_whole_folder (const char *folder, GError **error)
{
  return read_folder (folder, TRUE, error);
}

/* As apsis_folder_find(), but reads each folder once. @listings takes a folder's path to a table of its entries by
 * their folded names. */
static char *
find_listed (GHashTable *listings, const char *folder, const char *name)
{
  g_autofree char *wanted = apsis_name_fold (name);
  g_autofree char *exact = g_build_filename (folder, name, NULL);
  GHashTable *entries = g_hash_table_lookup (listings, folder);
  const char *entry;

  if (entries == NULL)
    {
      g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

      entries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
      g_hash_table_insert (listings, g_strdup (folder), entries);
      while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
        g_hash_table_insert (entries, apsis_name_fold (entry), g_strdup (entry));
    }
  entry = g_hash_table_lookup (entries, wanted);
  if (entry == NULL || g_str_equal (entry, name) || g_file_test (exact, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&exact);
  return g_build_filename (folder, entry, NULL);
}

/* @listings may be NULL. */
static char *
locate (GHashTable *listings, const char *folder, const char *path, GError **error)
{
  g_autofree char *clean = apsis_storage_clean_path (path);
  g_auto (GStrv) parts = g_strsplit (clean != NULL ? clean : "", "/", -1);
  g_autofree char *place = g_strdup (folder);

  if (parts[0] == NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_FILENAME, _ ("“%s” is not a path inside the folder."), path);
  for (char **part = parts; *part != NULL; part++)
    {
      char *next = listings != NULL ? find_listed (listings, place, *part) : apsis_folder_find (place, *part);

      g_free (place);
      place = next;
      if (g_file_test (place, G_FILE_TEST_IS_SYMLINK))
        return apsis_fail_null (error, G_IO_ERROR_PERMISSION_DENIED,
                                _ ("“%s” is a link, and nothing is written through links."), place);
    }
  return g_steal_pointer (&place);
}

char *
apsis_storage_locate (const char *folder, const char *path, GError **error)
{
  return locate (NULL, folder, path, error);
}

void
apsis_storage_prune (const char *place, const char *path)
{
  g_autofree char *above = g_strdup (place);

  for (const char *slash = strchr (path, '/'); slash != NULL; slash = strchr (slash + 1, '/'))
    {
      *strrchr (above, '/') = '\0';
      g_rmdir (above);
    }
}

/* A new file that waits beside its final place. */
typedef struct
{
  char *waiting, *final;
  guint n_new_folders; /* how many of those above it were made for it */
} Staged;

static void
staged_clear (gpointer data)
{
  Staged *staged = data;

  /* After a failure, the folders go with it. */
  if (g_unlink (staged->waiting) == 0 || !g_file_test (staged->final, G_FILE_TEST_EXISTS))
    for (guint i = 0; i < staged->n_new_folders; i++)
      {
        *strrchr (staged->waiting, '/') = '\0';
        g_rmdir (staged->waiting);
      }
  g_free (staged->waiting);
  g_free (staged->final);
}

/* The last first, so that a folder is empty when its turn comes. */
static void
unstage (GArray *list)
{
  while (list->len > 0)
    g_array_remove_index (list, list->len - 1);
}

static guint
count_missing (const char *folder)
{
  g_autofree char *above = g_path_get_dirname (folder);

  return g_file_test (folder, G_FILE_TEST_EXISTS) || g_str_equal (above, folder) ? 0 : 1 + count_missing (above);
}

static gboolean
holds (const char *place, GBytes *contents)
{
  g_autoptr (GBytes) old = apsis_file_read (place, g_bytes_get_size (contents), NULL);

  return old != NULL && g_bytes_equal (old, contents);
}

static GHashTable *
listings_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_hash_table_unref);
}

GStrv
apsis_storage_list_replacing (const ApsisStorage *storage, const char *folder)
{
  g_auto (GStrv) paths = apsis_storage_list (storage);
  g_autoptr (GHashTable) listings = listings_new ();
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *place = locate (listings, folder, *path, NULL);

      if (place != NULL && g_file_test (place, G_FILE_TEST_IS_REGULAR)
          && !holds (place, apsis_storage_get (storage, *path)))
        g_strv_builder_add (found, *path);
    }
  return g_strv_builder_end (found);
}

gboolean
apsis_storage_check_inputs (const ApsisStorage *storage, const char *folder, const ApsisInputs *inputs, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list_replacing (storage, folder);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *place = apsis_storage_locate (folder, *path, NULL);

      if (!apsis_inputs_check (inputs, place, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
stage (GHashTable *listings, const char *folder, const char *path, GBytes *contents, GArray *list, GError **error)
{
  g_autofree char *final = locate (listings, folder, path, error);
  g_autofree char *parent = NULL;
  Staged staged;

  if (final == NULL)
    return FALSE;
  if (g_file_test (final, G_FILE_TEST_EXISTS) && !g_file_test (final, G_FILE_TEST_IS_REGULAR))
    return apsis_fail (error, G_IO_ERROR_IS_DIRECTORY, _ ("“%s” is in the way: it is not a file."), final);
  if (holds (final, contents))
    return TRUE;
  parent = g_path_get_dirname (final);
  staged.waiting = g_strconcat (final, ".new~", NULL);
  staged.final = g_steal_pointer (&final);
  staged.n_new_folders = count_missing (parent);
  g_array_append_val (list, staged);
  g_unlink (staged.waiting);
  return apsis_folder_make (parent, error) && apsis_file_write (staged.waiting, contents, error);
}

gboolean
apsis_storage_write_folder (const ApsisStorage *storage, const char *folder, GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list (storage);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Staged));
  g_autoptr (GHashTable) listings = listings_new ();

  g_array_set_clear_func (list, staged_clear);
  if (!apsis_folder_make (folder, error))
    return FALSE;
  for (char **path = paths; *path != NULL; path++)
    if (!stage (listings, folder, *path, apsis_storage_get (storage, *path), list, error))
      {
        unstage (list);
        return FALSE;
      }
  for (guint i = 0; i < list->len; i++)
    {
      const Staged *staged = &g_array_index (list, Staged, i);

      if (g_rename (staged->waiting, staged->final) != 0)
        return apsis_fail (error, g_io_error_from_errno (errno), _ ("Could not write “%s”: %s"), staged->final,
                           g_strerror (errno));
    }
  return TRUE;
}
