/* Remembering which files Apsis has made, so that it can tell them from someone else's. */
#include "bundle/ledger.h"

#include "base/files.h"
#include "base/text.h"

#include <glib/gstdio.h>
#include <zlib.h>

G_LOCK_DEFINE_STATIC (ledger);

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "apsis", "stored-files", NULL);
}

static char *
format_entry (gsize size, guint32 crc)
{
  return g_strdup_printf ("%08x %" G_GSIZE_FORMAT, crc, size);
}

static char *
read_text (void)
{
  g_autofree char *path = dup_path ();
  char *text = NULL;

  G_LOCK (ledger);
  g_file_get_contents (path, &text, NULL, NULL);
  G_UNLOCK (ledger);
  return text != NULL ? text : g_strdup ("");
}

gboolean
apsis_ledger_has (gsize size, guint32 crc)
{
  g_autofree char *entry = format_entry (size, crc);
  g_autofree char *line = g_strconcat (entry, "\n", NULL);
  g_autofree char *text = read_text ();

  return strstr (text, line) != NULL;
}

static void
append (const char *lines)
{
  g_autofree char *path = dup_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  FILE *file;

  if (*lines == '\0' || !apsis_folder_make (folder, NULL))
    return;
  G_LOCK (ledger);
  file = g_fopen (path, "ae");
  if (file != NULL)
    {
      fputs (lines, file);
      fclose (file);
    }
  G_UNLOCK (ledger);
}

void
apsis_ledger_add_all (const ApsisStorage *files)
{
  g_auto (GStrv) paths = apsis_storage_list (files);
  g_autofree char *text = read_text ();
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GHashTable) known = apsis_string_set_new ();
  g_autoptr (GString) added = g_string_new (NULL);

  for (char **line = lines; *line != NULL; line++)
    g_hash_table_add (known, g_strdup (*line));
  for (char **path = paths; *path != NULL; path++)
    {
      gsize size;
      const guint8 *data = g_bytes_get_data (apsis_storage_get (files, *path), &size);
      g_autofree char *entry = format_entry (size, crc32_z (0, data, size));

      if (g_hash_table_add (known, g_strdup (entry)))
        g_string_append_printf (added, "%s\n", entry);
    }
  append (added->str);
}

void
apsis_ledger_add (GBytes *contents)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);
  guint32 crc = crc32_z (0, data, size);
  g_autofree char *entry = format_entry (size, crc);
  g_autofree char *line = g_strconcat (entry, "\n", NULL);

  if (!apsis_ledger_has (size, crc))
    append (line);
}
