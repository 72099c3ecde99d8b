/* Replacing one export by the next, in a folder that may also hold other people's files. */
#include "export/folder.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"
#include "formats/storage-folder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <zlib.h>

#define LIST_HEADING "# The files that Apsis wrote here, by CRC-32. It removes no others.\n"
#define SUM_DIGITS 8
#define MAX_NAMED 12

static char *
format_line (const char *path, guint32 crc)
{
  return g_strdup_printf ("%0*x %s", SUM_DIGITS, crc, path);
}

static char *
make_line (const char *path, GBytes *contents)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  return format_line (path, crc32_z (0, data, size));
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

/* The lines of the last export's list; none if there is no list. */
static GStrv
read_list (const char *folder)
{
  g_autofree char *path = apsis_folder_find (folder, APSIS_EXPORT_LIST);
  g_autofree char *text = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? apsis_text_read (path, NULL) : NULL;

  return g_strsplit (text != NULL ? text : "", "\n", -1);
}

/* A file is found in any letter case. */
static GHashTable *
fold_lines (char **lines)
{
  GHashTable *listed = apsis_string_set_new ();

  for (char **line = lines; *line != NULL; line++)
    g_hash_table_add (listed, apsis_name_fold (*line));
  return listed;
}

GHashTable *
apsis_export_list_parse (GBytes *list)
{
  gsize size;
  const char *data = g_bytes_get_data (list, &size);
  g_autofree char *text = g_utf8_make_valid (size > 0 ? data : "", (gssize) size);
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n", -1);

  return fold_lines (lines);
}

gboolean
apsis_export_list_has (GHashTable *listed, const char *path, guint32 crc)
{
  g_autofree char *line = format_line (path, crc);
  g_autofree char *folded = apsis_name_fold (line);

  return g_hash_table_contains (listed, folded);
}

gboolean
apsis_export_flush (const char *folder, GError **error)
{
  int fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  int failure = fd < 0 || syncfs (fd) != 0 ? errno : 0;

  if (fd >= 0)
    close (fd);
  return failure == 0
         || apsis_fail (error, g_io_error_from_errno (failure), _ ("Could not write “%s”: %s"), folder,
                        g_strerror (failure));
}

static GBytes *
read_present (const char *place)
{
  if (place == NULL || !g_file_test (place, G_FILE_TEST_IS_REGULAR))
    return NULL;
  return apsis_file_read (place, 2 * APSIS_MAX_CARD_BYTES, NULL);
}

static gboolean
check_input (const ApsisExportOptions *options, const char *place, GError **error)
{
  g_autoptr (ApsisInputs) base = apsis_inputs_new ();

  apsis_inputs_add (base, options->base);
  return apsis_inputs_check (base, place, error) && apsis_inputs_check (options->inputs, place, error);
}

/* @listed holds the last list's lines, folded, since a file is found in any letter case. */
static gboolean
is_own (GHashTable *listed, const char *path, const char *place, const ApsisExportOptions *options)
{
  g_autoptr (GBytes) contents = read_present (place);
  g_autofree char *line = contents != NULL ? make_line (path, contents) : NULL;
  g_autofree char *folded = line != NULL ? apsis_name_fold (line) : NULL;

  return contents != NULL
         && (g_hash_table_contains (listed, folded) || (options->is_own != NULL && options->is_own (contents)));
}

static gboolean
refuse (const GPtrArray *paths, GError **error)
{
  g_autoptr (GString) message = g_string_new (NULL);

  g_string_printf (
      message,
      apsis_ngettext ("%u file is in the way that Apsis did not write, or that was changed since:",
                      "%u files are in the way that Apsis did not write, or that were changed since:", paths->len),
      paths->len);
  for (guint i = 0; i < MIN (paths->len, MAX_NAMED); i++)
    g_string_append_printf (message, "\n%s", (const char *) paths->pdata[i]);
  if (paths->len > MAX_NAMED)
    g_string_append (message, "\n…");
  return apsis_fail (error, G_IO_ERROR_EXISTS, "%s", message->str);
}

gboolean
apsis_export_check_folder (const ApsisStorage *files, const char *folder, const ApsisExportOptions *options,
                           GError **error)
{
  g_auto (GStrv) paths = apsis_storage_list_replacing (files, folder);
  g_auto (GStrv) lines = read_list (folder);
  g_autoptr (GHashTable) listed = fold_lines (lines);
  g_autoptr (GPtrArray) foreign = g_ptr_array_new_with_free_func (g_free);

  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *place = apsis_storage_locate (folder, *path, error);

      if (place == NULL || !check_input (options, place, error))
        return FALSE;
      if (!options->force && !is_own (listed, *path, place, options))
        g_ptr_array_add (foreign, g_strdup (*path));
    }
  return foreign->len == 0 || refuse (foreign, error);
}

/* Removes the file of one line of the last list, and the folders that this leaves empty. */
static void
remove_stale (const ApsisStorage *files, const char *folder, const char *line, const ApsisExportOptions *options)
{
  g_autofree char *path = strlen (line) > SUM_DIGITS + 1 ? apsis_storage_clean_path (line + SUM_DIGITS + 1) : NULL;
  g_autofree char *place = NULL;
  g_autofree char *present = NULL;
  g_autoptr (GBytes) contents = NULL;

  if (path == NULL || apsis_storage_get (files, path) != NULL)
    return;
  place = apsis_storage_locate (folder, path, NULL);
  contents = read_present (place);
  present = contents != NULL ? make_line (path, contents) : NULL;
  if (g_strcmp0 (present, line) != 0 || !check_input (options, place, NULL) || g_unlink (place) != 0)
    return;
  apsis_storage_prune (place, path);
}

gboolean
apsis_export_replace_files (const ApsisStorage *files, const char *folder, const ApsisExportOptions *options,
                            GError **error)
{
  g_autoptr (ApsisStorage) all = apsis_storage_copy (files);
  g_autofree char *list = make_list (files);
  g_auto (GStrv) lines = read_list (folder);

  apsis_storage_put_text (all, APSIS_EXPORT_LIST, list);
  if (!apsis_export_check_folder (files, folder, options, error) || !apsis_storage_write_folder (all, folder, error))
    return FALSE;
  for (char **line = lines; *line != NULL; line++)
    remove_stale (all, folder, *line, options);
  return TRUE;
}
