/* Copies of the unsaved text of script files, which outlast a crash. Each is a key file, named after the process that
 * keeps it. */
#include "scripts/page-private.h"

#include "base/files.h"
#include "base/i18n.h"
#include "workspace/settings.h"

#include <glib/gstdio.h>
#include <signal.h>

#define FOLDER "script-drafts"
#define GROUP "Draft"
/* The key under which a source holds its draft's path. */
#define DRAFT "draft"

static void
remove_draft (gpointer file)
{
  g_unlink (file);
  g_free (file);
}

static void
update_draft (ApsisScriptSource *source)
{
  g_autofree char *folder = apsis_state_path (FOLDER);
  g_autofree char *uri = g_filename_to_uri (source->path, NULL, NULL);
  g_autofree char *script = apsis_script_source_dup_text (source);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *text = NULL;

  if (!apsis_script_source_is_modified (source) || uri == NULL)
    {
      g_object_set_data (G_OBJECT (source), DRAFT, NULL);
      return;
    }
  if (g_object_get_data (G_OBJECT (source), DRAFT) == NULL)
    g_object_set_data_full (G_OBJECT (source), DRAFT,
                            g_strdup_printf ("%s/%d-%08x.draft", folder, getpid (), g_random_int ()), remove_draft);
  g_key_file_set_string (keys, GROUP, "Path", uri);
  g_key_file_set_string (keys, GROUP, "Text", script);
  text = g_key_file_to_data (keys, NULL, NULL);
  /* The project's own draft lies in the same place, and tells the user if that cannot be written. */
  if (apsis_folder_make (folder, NULL))
    apsis_file_write_text (g_object_get_data (G_OBJECT (source), DRAFT), text, NULL);
}

void
apsis_script_draft_keep (ApsisScriptSource *source)
{
  g_signal_connect (source, "checked", G_CALLBACK (update_draft), NULL);
}

void
apsis_script_draft_drop (ApsisScriptSource *source)
{
  g_signal_handlers_disconnect_by_func (source, update_draft, NULL);
  g_object_set_data (G_OBJECT (source), DRAFT, NULL);
}

static gboolean
is_orphan (const char *name)
{
  pid_t owner = (pid_t) g_ascii_strtoll (name, NULL, 10);

  return g_str_has_suffix (name, ".draft") && owner > 0 && kill (owner, 0) != 0;
}

/* One whose file cannot be opened now waits for a later try. */
static void
recover (ApsisScriptsPage *self, const char *file)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *uri = g_key_file_load_from_file (keys, file, G_KEY_FILE_NONE, NULL)
                             ? g_key_file_get_string (keys, GROUP, "Path", NULL)
                             : NULL;
  g_autofree char *path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  g_autofree char *text = g_key_file_get_string (keys, GROUP, "Text", NULL);
  ApsisScriptSource *source = path != NULL && text != NULL ? apsis_script_files_open (self, path, NULL) : NULL;
  g_autofree char *title = source != NULL ? apsis_script_source_dup_title (source) : NULL;

  if (source == NULL)
    return;
  gtk_text_buffer_set_text (source->buffer, text, -1);
  apsis_script_source_flush (source);
  g_unlink (file);
  apsis_workspace_toast (self->workspace, _ ("Your changes to “%s” were recovered. They are not saved yet."), title);
}

void
apsis_script_drafts_recover (ApsisScriptsPage *self)
{
  g_autofree char *folder = apsis_state_path (FOLDER);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);

      if (is_orphan (name))
        recover (self, file);
    }
}
