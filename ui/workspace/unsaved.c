/* The store of unsaved work: its entries, and the locks that tell which of them a running program uses. */
#include "workspace/unsaved.h"

#include "base/files.h"
#include "workspace/settings.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define LOCK_SUFFIX ".lock"

/* Every release must find what the earlier ones left under these names. */
static const struct
{
  const char *folder, *suffix;
} kinds[] = {
  [APSIS_UNSAVED_PROJECT] = { .folder = "drafts", .suffix = ".draft" },
  [APSIS_UNSAVED_SCRIPT] = { .folder = "script-drafts", .suffix = ".draft" },
  [APSIS_UNSAVED_FOLDER] = { .folder = "unsaved", .suffix = "" },
};

struct ApsisUnsaved
{
  ApsisUnsavedKind kind;
  char *path;
  int lock;
};

char *
apsis_unsaved_new_path (ApsisUnsavedKind kind)
{
  g_autofree char *parent = apsis_state_path (kinds[kind].folder);
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *name = g_strconcat (id, kinds[kind].suffix, NULL);

  return g_build_filename (parent, name, NULL);
}

static gboolean
is_entry (ApsisUnsavedKind kind, const char *path)
{
  g_autofree char *wanted = apsis_state_path (kinds[kind].folder);
  g_autofree char *parent = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);

  if (!g_str_equal (parent, wanted) || g_file_test (path, G_FILE_TEST_IS_SYMLINK))
    return FALSE;
  return kind == APSIS_UNSAVED_FOLDER ? g_uuid_string_is_valid (name) : g_str_has_suffix (name, kinds[kind].suffix);
}

GStrv
apsis_unsaved_list (ApsisUnsavedKind kind)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  g_autofree char *parent = apsis_state_path (kinds[kind].folder);
  g_autoptr (GDir) listing = g_dir_open (parent, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (parent, name, NULL);

      if (is_entry (kind, path))
        g_strv_builder_add (paths, path);
    }
  return g_strv_builder_end (paths);
}

/* A descriptor that holds the entry's lock; or -1, with errno EWOULDBLOCK if another does. */
static int
take_lock (const char *path, int open_flags, int operation)
{
  g_autofree char *lock_path = g_strconcat (path, LOCK_SUFFIX, NULL);
  int lock = g_open (lock_path, open_flags | O_CLOEXEC, 0600);

  if (lock >= 0 && flock (lock, operation | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_close (lock, NULL);
      errno = EWOULDBLOCK;
      return -1;
    }
  return lock;
}

gboolean
apsis_unsaved_is_in_use (const char *path)
{
  int lock = take_lock (path, O_RDONLY, LOCK_SH);

  if (lock < 0)
    return errno == EWOULDBLOCK;
  g_close (lock, NULL);
  return FALSE;
}

ApsisUnsaved *
apsis_unsaved_claim (ApsisUnsavedKind kind, const char *path, GError **error)
{
  g_autofree char *parent = g_path_get_dirname (path);
  ApsisUnsaved *entry;
  int lock = -1, cause = EINVAL;

  if (is_entry (kind, path))
    {
      if (!apsis_folder_make (kind == APSIS_UNSAVED_FOLDER ? path : parent, error))
        return NULL;
      lock = take_lock (path, O_RDWR | O_CREAT, LOCK_EX);
      cause = errno;
    }
  if (lock < 0)
    {
      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), "%s: %s", path, g_strerror (cause));
      return NULL;
    }
  entry = g_new (ApsisUnsaved, 1);
  *entry = (ApsisUnsaved){ .kind = kind, .path = g_strdup (path), .lock = lock };
  return entry;
}

void
apsis_unsaved_release (ApsisUnsaved *entry)
{
  g_autofree char *lock_path = g_strconcat (entry->path, LOCK_SUFFIX, NULL);

  if (!g_file_test (entry->path, G_FILE_TEST_EXISTS))
    g_unlink (lock_path);
  g_close (entry->lock, NULL);
  g_free (entry->path);
  g_free (entry);
}

void
apsis_unsaved_remove (ApsisUnsaved *entry)
{
  if (entry->kind == APSIS_UNSAVED_FOLDER)
    apsis_folder_remove (entry->path, NULL);
  else
    g_unlink (entry->path);
  apsis_unsaved_release (entry);
}

gboolean
apsis_unsaved_write (ApsisUnsaved **entry, ApsisUnsavedKind kind, GKeyFile *keys, GError **error)
{
  g_autofree char *text = g_key_file_to_data (keys, NULL, NULL);

  if (*entry == NULL)
    {
      g_autofree char *path = apsis_unsaved_new_path (kind);

      *entry = apsis_unsaved_claim (kind, path, error);
    }
  return *entry != NULL && apsis_file_write_text ((*entry)->path, text, error);
}

GKeyFile *
apsis_unsaved_read (const char *path)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  return g_key_file_load_from_file (keys, path, G_KEY_FILE_NONE, NULL) ? g_steal_pointer (&keys) : NULL;
}

void
apsis_unsaved_set_path (GKeyFile *keys, const char *key, const char *path)
{
  g_autofree char *uri = path != NULL ? g_filename_to_uri (path, NULL, NULL) : NULL;

  if (uri != NULL)
    g_key_file_set_string (keys, APSIS_UNSAVED_GROUP, key, uri);
}

char *
apsis_unsaved_dup_path (GKeyFile *keys, const char *key)
{
  g_autofree char *uri = g_key_file_get_string (keys, APSIS_UNSAVED_GROUP, key, NULL);

  return uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
}
