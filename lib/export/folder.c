/* Replacing one export by the next, in a folder that may also hold other people's files. */
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "export/parts.h"

#include <glib/gstdio.h>
#include <zlib.h>

#define LIST_NAME ".apsis-files"
#define LIST_HEADING "# The files that Apsis wrote here, by CRC-32. It removes no others.\n"
#define SUM_DIGITS 8

static char *
make_line (const char *path, GBytes *contents)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  return g_strdup_printf ("%0*lx %s", SUM_DIGITS, crc32_z (0, data, size), path);
}

static char *
make_list (const ApsisStorage *files)
{
  g_auto (GStrv) paths = apsis_storage_list (files);
  GString *list = g_string_new (LIST_HEADING);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *line = make_line (*path, apsis_storage_get (files, *path));

      g_string_append_printf (list, "%s\n", line);
    }
  return g_string_free (list, FALSE);
}

/* Removes the file of one line of the last list, and the folders that this leaves empty. */
static void
remove_stale (const ApsisStorage *files, const char *folder, const char *line)
{
  g_autofree char *path = strlen (line) > SUM_DIGITS + 1 ? apsis_storage_clean_path (line + SUM_DIGITS + 1) : NULL;
  g_autofree char *place = NULL;
  g_autofree char *present = NULL;
  g_autoptr (GBytes) contents = NULL;

  if (path == NULL || apsis_storage_get (files, path) != NULL)
    return;
  place = apsis_storage_locate (folder, path, NULL);
  if (place != NULL && g_file_test (place, G_FILE_TEST_IS_REGULAR))
    contents = apsis_file_read (place, 2 * APSIS_MAX_CARD_BYTES, NULL);
  present = contents != NULL ? make_line (path, contents) : NULL;
  if (g_strcmp0 (present, line) != 0 || g_unlink (place) != 0)
    return;
  for (const char *slash = strchr (path, '/'); slash != NULL; slash = strchr (slash + 1, '/'))
    {
      *strrchr (place, '/') = '\0';
      g_rmdir (place);
    }
}

gboolean
apsis_export_replace_files (const ApsisStorage *files, const char *folder, GError **error)
{
  g_autoptr (ApsisStorage) all = apsis_storage_copy (files);
  g_autofree char *list = make_list (files);
  g_autofree char *list_path = apsis_folder_find (folder, LIST_NAME);
  g_autofree char *last = g_file_test (list_path, G_FILE_TEST_IS_REGULAR) ? apsis_text_read (list_path, NULL) : NULL;
  g_auto (GStrv) lines = g_strsplit (last != NULL ? last : "", "\n", -1);

  apsis_storage_put_text (all, LIST_NAME, list);
  if (!apsis_storage_write_folder (all, folder, error))
    return FALSE;
  for (char **line = lines; *line != NULL; line++)
    remove_stale (all, folder, *line);
  return TRUE;
}
