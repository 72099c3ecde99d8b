/* Opening, saving and closing script files. */
#include "scripts/script-files.h"

#include "base/i18n.h"
#include "scripts/page-private.h"
#include "scripts/script-drafts.h"
#include "scripts/sidebar.h"
#include "widgets/dialogs.h"
#include "workspace/named-actions.h"

ApsisScriptSource *
apsis_script_files_open (ApsisScriptsPage *self, const char *path, GError **error)
{
  ApsisScriptSource *source = NULL;

  for (guint i = 0; i < self->files->len; i++)
    if (g_str_equal (APSIS_SCRIPT_SOURCE (self->files->pdata[i])->path, path))
      source = self->files->pdata[i];
  if (source == NULL)
    {
      source = apsis_script_source_open (self->workspace, path, error);
      if (source == NULL)
        return NULL;
      g_ptr_array_add (self->files, source);
      apsis_script_draft_keep (source);
    }
  apsis_scripts_page_show (self, source);
  return source;
}

static void
open_path (gpointer owner, const char *path, gpointer unused)
{
  ApsisScriptsPage *self = owner;
  g_autoptr (GError) error = NULL;

  if (apsis_script_files_open (self, path, &error) != NULL)
    apsis_script_editor_focus (self->editor);
  else
    apsis_show_error (self, _ ("Could Not Open the Script"), error);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const ApsisFileRequest request = { .title = _ ("Open a Script File"),
                                     .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                     .several = TRUE };

  apsis_choose_file (self, &request, open_path, NULL, NULL);
}

static gboolean
save (ApsisScriptsPage *self, ApsisScriptSource *source, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;

  if (!apsis_script_source_save (source, path, &error))
    {
      apsis_show_error (self, _ ("Could Not Save the Script"), error);
      return FALSE;
    }
  apsis_workspace_toast (self->workspace, _ ("Saved “%s”"), name);
  return TRUE;
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;

  save (self, self->source, self->source->path);
}

static void
save_to (gpointer self, const char *path, gpointer source)
{
  save (self, source, path);
}

static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;
  g_autofree char *title = apsis_script_source_dup_title (self->source);
  g_autofree char *name = g_strdelimit (g_strconcat (title, self->source->path != NULL ? "" : ".bin", NULL), "/", '-');
  g_autofree char *folder = self->source->path != NULL ? g_path_get_dirname (self->source->path) : NULL;
  const ApsisFileRequest request = { .title = _ ("Save as Bytes, or as Text with .txt"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = name,
                                     .folder = folder };

  apsis_choose_file (self, &request, save_to, g_object_ref (self->source), g_object_unref);
}

static void
close_file (ApsisScriptsPage *self, ApsisScriptSource *source)
{
  if (self->source == source)
    apsis_scripts_page_show_first (self);
  apsis_script_draft_drop (source);
  g_ptr_array_remove (self->files, source);
  apsis_scripts_sidebar_update (self);
}

static gboolean
save_or_discard (ApsisScriptsPage *self, ApsisScriptSource *source, const char *answer)
{
  if (g_str_equal (answer, "accept") && !save (self, source, source->path))
    return FALSE;
  close_file (self, source);
  return TRUE;
}

static void
on_close_file_answered (gpointer self, const char *answer, gpointer source)
{
  save_or_discard (self, source, answer);
}

static void
on_close_window_answered (gpointer self, const char *answer, gpointer source)
{
  if (save_or_discard (self, source, answer))
    gtk_window_close (GTK_WINDOW (gtk_widget_get_root (self)));
}

static void
ask_to_save (ApsisScriptsPage *self, ApsisScriptSource *source, ApsisAnswerFunc then)
{
  g_autofree char *name = apsis_script_source_dup_title (source);
  g_autofree char *body =
      g_strdup_printf (_ ("The script file “%s” has changes that will be lost unless they are saved."), name);
  const ApsisQuestion question = {
    .heading = _ ("Save the Script?"), .body = body, .accept = _ ("_Save"), .alternative = _ ("_Discard")
  };

  apsis_ask (self, &question, then, g_object_ref (source), g_object_unref);
}

static void
on_close (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;

  if (apsis_script_source_is_modified (self->source))
    ask_to_save (self, self->source, on_close_file_answered);
  else
    close_file (self, self->source);
}

static gboolean
on_close_request (ApsisScriptsPage *self)
{
  for (guint i = 0; i < self->files->len; i++)
    if (apsis_script_source_is_modified (self->files->pdata[i]))
      {
        apsis_workspace_show_page (self->workspace, "scripts");
        apsis_scripts_page_show (self, self->files->pdata[i]);
        ask_to_save (self, self->source, on_close_window_answered);
        return TRUE;
      }
  return FALSE;
}

void
apsis_script_files_init (ApsisScriptsPage *self)
{
  static const GActionEntry actions[] = {
    { .name = "open", .activate = on_open },
    { .name = "save", .activate = on_save },
    { .name = "save-as", .activate = on_save_as },
    { .name = "close", .activate = on_close },
  };

  self->file_actions =
      apsis_workspace_add_actions (self->workspace, "script-file", actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_object (apsis_workspace_get_window (self->workspace), "close-request", G_CALLBACK (on_close_request),
                           self, G_CONNECT_SWAPPED);
}
