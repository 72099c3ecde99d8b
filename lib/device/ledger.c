/* Remembering which files Apsis has stored, so that it can tell them from someone else's. */
#include "device/ledger.h"

#include "base/files.h"

#include <stdio.h>

G_LOCK_DEFINE_STATIC (ledger);

static char *
dup_path (void)
{
  return g_build_filename (g_get_user_data_dir (), "apsis", "stored-files", NULL);
}

static char *
format_entry (const ApsisFileState *state)
{
  return g_strdup_printf ("%08x %" G_GSIZE_FORMAT "\n", state->crc, state->size);
}

gboolean
apsis_ledger_has (const ApsisFileState *state)
{
  g_autofree char *path = dup_path ();
  g_autofree char *entry = format_entry (state);
  g_autofree char *text = NULL;

  G_LOCK (ledger);
  g_file_get_contents (path, &text, NULL, NULL);
  G_UNLOCK (ledger);
  return text != NULL && strstr (text, entry) != NULL;
}

/* A failure only makes a later plan more cautious. */
void
apsis_ledger_add (GBytes *contents)
{
  ApsisFileState state = { .size = g_bytes_get_size (contents), .crc = apsis_crc32 (contents) };
  g_autofree char *path = dup_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *entry = format_entry (&state);
  FILE *file;

  if (apsis_ledger_has (&state) || !apsis_folder_make (folder, NULL))
    return;
  G_LOCK (ledger);
  file = fopen (path, "ae");
  if (file != NULL)
    {
      fputs (entry, file);
      fclose (file);
    }
  G_UNLOCK (ledger);
}
