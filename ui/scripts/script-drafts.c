/* Keeps the unsaved text of script files in the store of unsaved work, and brings it back. */
#include "scripts/script-drafts.h"

#include "base/i18n.h"
#include "scripts/page-private.h"
#include "scripts/script-files.h"
#include "workspace/unsaved.h"

/* The key under which a source holds its Draft. */
#define DRAFT "draft"

typedef struct
{
  ApsisUnsaved *entry; /* NULL while all is saved */
  gboolean failed;     /* the user has been told that it cannot be written */
} Draft;

static void
draft_free (gpointer data)
{
  Draft *draft = data;

  g_clear_pointer (&draft->entry, apsis_unsaved_remove);
  g_free (draft);
}

static void
update_draft (ApsisScriptSource *source, Draft *draft)
{
  g_autofree char *text = apsis_script_source_dup_text (source);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autoptr (GError) error = NULL;

  if (!apsis_script_source_is_modified (source))
    {
      g_clear_pointer (&draft->entry, apsis_unsaved_remove);
      return;
    }
  apsis_unsaved_set_path (keys, "Path", source->path);
  g_key_file_set_string (keys, APSIS_UNSAVED_GROUP, "Text", text);
  if (apsis_unsaved_write (&draft->entry, APSIS_UNSAVED_SCRIPT, keys, &error) || draft->failed)
    return;
  draft->failed = TRUE;
  apsis_workspace_toast (source->workspace, _ ("Unsaved changes to the script would not outlast a crash: %s"),
                         error->message);
}

void
apsis_script_draft_keep (ApsisScriptSource *source)
{
  Draft *draft = g_new0 (Draft, 1);

  g_object_set_data_full (G_OBJECT (source), DRAFT, draft, draft_free);
  g_signal_connect (source, "checked", G_CALLBACK (update_draft), draft);
}

void
apsis_script_draft_drop (ApsisScriptSource *source)
{
  g_signal_handlers_disconnect_by_func (source, update_draft, g_object_get_data (G_OBJECT (source), DRAFT));
  g_object_set_data (G_OBJECT (source), DRAFT, NULL);
}

/* As an edit: gtk_text_buffer_set_text() cannot be undone, and leaves the buffer looking saved. */
static void
replace_text (GtkTextBuffer *buffer, const char *text)
{
  GtkTextIter start, end;

  gtk_text_buffer_begin_user_action (buffer);
  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_delete (buffer, &start, &end);
  gtk_text_buffer_insert (buffer, &start, text, -1);
  gtk_text_buffer_end_user_action (buffer);
}

/* One whose file cannot be opened now, or has other changes, waits for a later try. */
static void
recover (ApsisScriptsPage *self, const char *file)
{
  g_autoptr (ApsisUnsaved) entry = apsis_unsaved_claim (APSIS_UNSAVED_SCRIPT, file, NULL);
  g_autoptr (GKeyFile) keys = entry != NULL ? apsis_unsaved_read (file) : NULL;
  g_autofree char *path = keys != NULL ? apsis_unsaved_dup_path (keys, "Path") : NULL;
  g_autofree char *text = keys != NULL ? g_key_file_get_string (keys, APSIS_UNSAVED_GROUP, "Text", NULL) : NULL;
  ApsisScriptSource *source = path != NULL && text != NULL ? apsis_script_files_open (self, path, NULL) : NULL;
  g_autofree char *title = source != NULL ? apsis_script_source_dup_title (source) : NULL;
  Draft *draft;

  if (source == NULL || apsis_script_source_is_modified (source))
    return;
  draft = g_object_get_data (G_OBJECT (source), DRAFT);
  g_clear_pointer (&draft->entry, apsis_unsaved_remove);
  draft->entry = g_steal_pointer (&entry);
  replace_text (source->buffer, text);
  apsis_script_source_flush (source);
  apsis_workspace_toast (self->workspace, _ ("Your changes to “%s” were recovered. They are not saved yet."), title);
}

void
apsis_script_drafts_recover (ApsisScriptsPage *self)
{
  g_auto (GStrv) files = apsis_unsaved_list (APSIS_UNSAVED_SCRIPT);

  for (char **file = files; *file != NULL; file++)
    recover (self, *file);
}
