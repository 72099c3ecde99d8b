/* Reading, writing and finding files. */
#include "base/files.h"

#include "base/error.h"
#include "base/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>

#define fail_with_errno(error, format, path)                                                                           \
  apsis_fail (error, g_io_error_from_errno (errno), format, path, g_strerror (errno))

static gboolean
read_all (int fd, const char *path, gsize limit, GByteArray *out, GError **error)
{
  guint8 chunk[65536];
  struct stat status;
  guint64 size = fstat (fd, &status) == 0 ? (guint64) status.st_size : 0;
  gboolean too_large = size > limit;

  /* Room for all of it at once, since growing by steps leaves holes in the heap. */
  if (!too_large && size > 0)
    g_byte_array_set_size (g_byte_array_set_size (out, size), 0);
  while (!too_large)
    {
      gssize count = read (fd, chunk, sizeof chunk);

      if (count == 0)
        return TRUE;
      if (count < 0 && errno != EINTR)
        return fail_with_errno (error, _ ("Could not read “%s”: %s"), path);
      g_byte_array_append (out, chunk, MAX (count, 0));
      too_large = out->len > limit;
    }
  return apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("“%s” is larger than the limit of %u KB."), path,
                     (guint) (limit >> 10));
}

GBytes *
apsis_file_read (const char *path, gsize limit, GError **error)
{
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  int fd = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  gboolean done;

  if (fd < 0)
    {
      (void) fail_with_errno (error, _ ("Could not read “%s”: %s"), path);
      return NULL;
    }
  done = read_all (fd, path, limit, contents, error);
  close (fd);
  return done ? g_byte_array_free_to_bytes (g_steal_pointer (&contents)) : NULL;
}

static gboolean
write_all (int fd, GBytes *contents)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  for (gsize done = 0; done < size;)
    {
      gssize count = write (fd, data + done, size - done);

      if (count < 0 && errno != EINTR)
        return FALSE;
      done += MAX (count, 0);
    }
  return TRUE;
}

gboolean
apsis_file_write (const char *path, GBytes *contents, GError **error)
{
  g_autofree char *real = realpath (path, NULL);
  const char *final = real != NULL ? real : path;
  g_autofree char *temporary = g_strconcat (final, ".XXXXXX", NULL);
  struct stat old;
  gboolean exists = stat (final, &old) == 0;

  /* A device or a pipe cannot be replaced, only written to. */
  gboolean in_place = exists && !S_ISREG (old.st_mode);
  int fd = in_place ? g_open (final, O_WRONLY | O_CLOEXEC, 0) : g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);
  gboolean done;
  if (fd < 0)
    return fail_with_errno (error, _ ("Could not write “%s”: %s"), path);
  if (exists && !in_place)
    fchmod (fd, old.st_mode & 0777);
  done = write_all (fd, contents) && (in_place || !exists || fsync (fd) == 0);
  /* Some filesystems tell of a full disk only on closing. */
  done = close (fd) == 0 && done && (in_place || rename (temporary, final) == 0);
  if (!done)
    {
      (void) fail_with_errno (error, _ ("Could not write “%s”: %s"), path);
      if (!in_place)
        g_unlink (temporary);
    }
  return done;
}

gboolean
apsis_file_write_text (const char *path, const char *text, GError **error)
{
  g_autoptr (GBytes) contents = g_bytes_new_static (text, strlen (text));

  return apsis_file_write (path, contents, error);
}

char *
apsis_name_fold (const char *name)
{
  g_autofree char *valid = NULL;
  g_autofree char *composed = NULL;

  if (g_str_is_ascii (name))
    return g_ascii_strdown (name, -1);
  valid = g_utf8_make_valid (name, -1);
  composed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  return g_utf8_casefold (composed, -1);
}

gboolean
apsis_names_match (const char *a, const char *b)
{
  g_autofree char *one = NULL;
  g_autofree char *other = NULL;

  if (g_str_is_ascii (a) && g_str_is_ascii (b))
    return g_ascii_strcasecmp (a, b) == 0;
  one = apsis_name_fold (a);
  other = apsis_name_fold (b);
  return g_str_equal (one, other);
}

char *
apsis_folder_find (const char *folder, const char *name)
{
  g_autofree char *exact = g_build_filename (folder, name, NULL);
  g_autofree char *wanted = NULL;
  g_autoptr (GDir) dir = NULL;
  struct stat status;
  const char *entry;

  if (lstat (exact, &status) == 0)
    return g_steal_pointer (&exact);
  wanted = apsis_name_fold (name);
  dir = g_dir_open (folder, 0, NULL);
  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *folded = apsis_name_fold (entry);

      if (g_str_equal (folded, wanted))
        return g_build_filename (folder, entry, NULL);
    }
  return g_steal_pointer (&exact);
}

char *
apsis_file_resolve (const char *folder, const char *path)
{
  g_autofree char *typed =
      folder == NULL || g_path_is_absolute (path) ? g_strdup (path) : g_build_filename (folder, path, NULL);
  g_auto (GStrv) parts = NULL;
  g_autofree char *found = NULL;

  if (g_file_test (typed, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&typed);
  parts = g_strsplit_set (path, "/\\", -1);
  found = g_strdup (g_path_is_absolute (path) ? "/" : folder != NULL ? folder : ".");
  for (char **part = parts; *part != NULL; part++)
    if (**part != '\0')
      {
        char *next = apsis_folder_find (found, *part);

        g_free (found);
        found = next;
      }
  return g_file_test (found, G_FILE_TEST_EXISTS) ? g_steal_pointer (&found) : g_steal_pointer (&typed);
}

char *
apsis_file_stem (const char *path)
{
  char *name = g_path_get_basename (path);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

gboolean
apsis_file_has_extension (const char *path, const char *extension)
{
  const char *dot = strrchr (path, '.');

  return dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

gboolean
apsis_folder_make (const char *path, GError **error)
{
  return g_mkdir_with_parents (path, 0777) == 0
         || fail_with_errno (error, _ ("Could not make the folder “%s”: %s"), path);
}

gboolean
apsis_folder_remove (const char *path, GError **error)
{
  g_autoptr (GDir) dir = g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  const char *entry;

  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, entry, NULL);

      if (!apsis_folder_remove (child, error))
        return FALSE;
    }
  return g_remove (path) == 0 || errno == ENOENT || fail_with_errno (error, _ ("Could not remove “%s”: %s"), path);
}

GBytes *
apsis_resource (const char *name)
{
  g_autofree char *path = g_strconcat ("/app/apsis/", name, NULL);

  return g_resources_lookup_data (path, 0, NULL);
}
