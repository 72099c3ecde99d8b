/* Files by path, in memory. */
#include "formats/storage.h"

#include "base/files.h"
#include "base/text.h"

/* Both tables go from a folded path to an Entry. */
struct ApsisStorage
{
  GHashTable *files, *folders;
};

typedef struct
{
  char *path;
  GBytes *contents;
  guint holds; /* of a folder: how many files are below it */
} Entry;

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_free (entry->path);
  g_bytes_unref (entry->contents);
  g_free (entry);
}

ApsisStorage *
apsis_storage_new (void)
{
  ApsisStorage *storage = g_atomic_rc_box_new0 (ApsisStorage);

  storage->files = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, entry_free);
  storage->folders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, entry_free);
  return storage;
}

static void
copy_entry (gpointer key, gpointer value, gpointer table)
{
  Entry *entry = g_memdup2 (value, sizeof (Entry));

  entry->path = g_strdup (entry->path);
  if (entry->contents != NULL)
    g_bytes_ref (entry->contents);
  g_hash_table_insert (table, g_strdup (key), entry);
}

ApsisStorage *
apsis_storage_copy (const ApsisStorage *storage)
{
  ApsisStorage *copy = apsis_storage_new ();

  g_hash_table_foreach (storage->files, copy_entry, copy->files);
  g_hash_table_foreach (storage->folders, copy_entry, copy->folders);
  return copy;
}

ApsisStorage *
apsis_storage_ref (ApsisStorage *storage)
{
  return g_atomic_rc_box_acquire (storage);
}

static void
storage_clear (gpointer data)
{
  ApsisStorage *storage = data;

  g_hash_table_unref (storage->files);
  g_hash_table_unref (storage->folders);
}

void
apsis_storage_unref (ApsisStorage *storage)
{
  if (storage != NULL)
    g_atomic_rc_box_release_full (storage, storage_clear);
}

char *
apsis_storage_clean_path (const char *path)
{
  g_autoptr (GString) clean = g_string_new (NULL);

  if (strlen (path) > 1024 || !g_utf8_validate (path, -1, NULL))
    return NULL;
  for (gsize length; *path != '\0'; path += length + (path[length] != '\0'))
    {
      length = strcspn (path, "/\\");
      for (gsize i = 0; i < length; i++)
        if (!g_ascii_isalnum (path[i]) && (g_ascii_iscntrl (path[i]) || strchr ("<>:\"|?*", path[i]) != NULL))
          return NULL;
      if (length > 240 || (length == 2 && g_str_has_prefix (path, "..") && clean->len == 0))
        return NULL;
      if (length == 2 && g_str_has_prefix (path, ".."))
        {
          const char *slash = strrchr (clean->str, '/');

          g_string_truncate (clean, slash != NULL ? slash - clean->str : 0);
        }
      else if (length > 1 || (length == 1 && *path != '.'))
        g_string_append_len (g_string_append (clean, clean->len > 0 ? "/" : ""), path, (gssize) length);
    }
  return g_string_free (g_steal_pointer (&clean), FALSE);
}

static char *
key_for (const char *path)
{
  g_autofree char *clean = apsis_storage_clean_path (path);

  return clean != NULL ? apsis_name_fold (clean) : NULL;
}

/* A GLK's names, which the emulator looks up for every text and bitmap, are their own keys. */
static gboolean
is_own_key (const char *path)
{
  if (!g_ascii_islower (*path))
    return FALSE;
  while (g_ascii_islower (*path) || g_ascii_isdigit (*path) || *path == '-' || *path == '.')
    path++;
  return *path == '\0';
}

static Entry *
find (GHashTable *table, const char *path)
{
  g_autofree char *key = NULL;

  if (is_own_key (path))
    return g_hash_table_lookup (table, path);
  key = key_for (path);
  return key != NULL ? g_hash_table_lookup (table, key) : NULL;
}

GBytes *
apsis_storage_get (const ApsisStorage *storage, const char *path)
{
  const Entry *entry = find (storage->files, path);

  return entry != NULL ? entry->contents : NULL;
}

gboolean
apsis_storage_has_folder (const ApsisStorage *storage, const char *path)
{
  return find (storage->folders, path) != NULL;
}

/* Counts one more file in each folder above @path, and gives the path in their spelling. */
static char *
enter_folders (ApsisStorage *storage, const char *path)
{
  const char *slash = strrchr (path, '/');
  g_autofree char *above = NULL;
  g_autofree char *spelled = NULL;
  Entry *folder;

  if (slash == NULL)
    return g_strdup (path);
  above = g_strndup (path, slash - path);
  spelled = enter_folders (storage, above);
  folder = find (storage->folders, above);
  if (folder == NULL)
    {
      folder = g_new0 (Entry, 1);
      folder->path = g_steal_pointer (&spelled);
      g_hash_table_insert (storage->folders, apsis_name_fold (above), folder);
    }
  folder->holds++;
  return g_strconcat (folder->path, slash, NULL);
}

gboolean
apsis_storage_put (ApsisStorage *storage, const char *path, GBytes *contents)
{
  g_autofree char *clean = apsis_storage_clean_path (path);
  g_autofree char *key = clean != NULL ? apsis_name_fold (clean) : NULL;
  Entry *entry;

  if (key == NULL || *key == '\0' || g_hash_table_contains (storage->folders, key))
    return FALSE;
  for (char *slash = strchr (key, '/'); slash != NULL; slash = strchr (slash + 1, '/'))
    {
      *slash = '\0';
      if (g_hash_table_contains (storage->files, key))
        return FALSE;
      *slash = '/';
    }
  entry = g_hash_table_lookup (storage->files, key);
  if (entry == NULL)
    {
      entry = g_new0 (Entry, 1);
      entry->path = enter_folders (storage, clean);
      g_hash_table_insert (storage->files, g_steal_pointer (&key), entry);
    }
  g_bytes_ref (contents);
  g_bytes_unref (entry->contents);
  entry->contents = contents;
  return TRUE;
}

gboolean
apsis_storage_put_text (ApsisStorage *storage, const char *path, const char *text)
{
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));

  return apsis_storage_put (storage, path, contents);
}

void
apsis_storage_merge (ApsisStorage *storage, const char *folder, const ApsisStorage *files)
{
  g_auto (GStrv) paths = apsis_storage_list (files);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *full = g_strconcat (folder, "/", *path, NULL);

      apsis_storage_put (storage, full, apsis_storage_get (files, *path));
    }
}

gboolean
apsis_storage_remove (ApsisStorage *storage, const char *path)
{
  g_autofree char *key = key_for (path);
  char *slash;

  if (key == NULL || !g_hash_table_remove (storage->files, key))
    return FALSE;
  while ((slash = strrchr (key, '/')) != NULL)
    {
      *slash = '\0';
      if (--((Entry *) g_hash_table_lookup (storage->folders, key))->holds == 0)
        g_hash_table_remove (storage->folders, key);
    }
  return TRUE;
}

static void
list_entry (gpointer key, gpointer entry, gpointer paths)
{
  g_ptr_array_add (paths, g_strdup (((Entry *) entry)->path));
}

GStrv
apsis_storage_list (const ApsisStorage *storage)
{
  GPtrArray *paths = g_ptr_array_new ();

  g_hash_table_foreach (storage->files, list_entry, paths);
  g_ptr_array_sort (paths, apsis_compare_strings);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

guint
apsis_storage_count (const ApsisStorage *storage)
{
  return g_hash_table_size (storage->files);
}

static void
add_size (gpointer key, gpointer entry, gpointer total)
{
  *(gsize *) total += g_bytes_get_size (((Entry *) entry)->contents);
}

gsize
apsis_storage_size (const ApsisStorage *storage)
{
  gsize total = 0;

  g_hash_table_foreach (storage->files, add_size, &total);
  return total;
}
