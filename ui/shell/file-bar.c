/* Saving, closing, and noticing that a project's file has changed. */
#include "shell/file-bar.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "workspace/recent.h"

#include "project/json.h"
#include "widgets/dialogs.h"
#include "workspace/named-actions.h"
#include "workspace/project-draft.h"

/* Editors write a file in several steps. */
#define SETTLE_MILLISECONDS 200

struct _ApsisFileBar
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  ApsisDocument *document;
  ApsisRecovery *recovery;
  GFileMonitor *monitor;
  guint check_source;
  GBytes *known;       /* the file as it was last read or written */
  GtkWindow *question; /* weak: the one about closing */

  GtkInfoBar *bar;
  GtkLabel *message;
  GtkButton *remedy;
};

G_DEFINE_FINAL_TYPE (ApsisFileBar, apsis_file_bar, ADW_TYPE_BIN)

/* What follows a successful save. */
typedef enum
{
  THEN_STAY,
  THEN_CLOSE
} Then;

char *
apsis_document_dup_title (ApsisDocument *document)
{
  const char *name = apsis_node_name (apsis_document_get_root (document));
  g_autofree char *stem = NULL;

  if (apsis_document_get_path (document) == NULL)
    return g_strdup (*name != '\0' ? name : _ ("Untitled"));
  stem = apsis_file_stem (apsis_document_get_path (document));
  return g_filename_display_name (stem);
}

static void
show_bar (ApsisFileBar *self, const char *message, const char *button, const char *action)
{
  gtk_label_set_text (self->message, message);
  gtk_button_set_label (self->remedy, button);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->remedy), action);
  gtk_info_bar_set_revealed (self->bar, TRUE);
}

static void
hide_bar (ApsisFileBar *self)
{
  gtk_info_bar_set_revealed (self->bar, FALSE);
}

static GBytes *
read_file (ApsisFileBar *self)
{
  const char *path = apsis_document_get_path (self->document);

  return path != NULL ? apsis_file_read (path, APSIS_MAX_PROJECT_BYTES, NULL) : NULL;
}

static void
remember_file_state (ApsisFileBar *self)
{
  g_clear_pointer (&self->known, g_bytes_unref);
  self->known = read_file (self);
  hide_bar (self);
}

static gboolean
file_differs (ApsisFileBar *self)
{
  g_autoptr (GBytes) now = read_file (self);

  return now != NULL && (self->known == NULL || !g_bytes_equal (now, self->known));
}

static gboolean
file_has_gone (ApsisFileBar *self)
{
  const char *path = apsis_document_get_path (self->document);

  return path != NULL && !g_file_test (path, G_FILE_TEST_EXISTS);
}

static void
reload (ApsisFileBar *self)
{
  const ApsisNode *screen = apsis_workspace_find (self->workspace, apsis_workspace_get_screen (self->workspace));
  g_autofree char *screen_name = g_strdup (screen != NULL ? apsis_node_name (screen) : "");
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) root =
      apsis_project_read (apsis_project_kind (), apsis_document_get_path (self->document), &error);
  ApsisTarget target;

  if (root == NULL || !apsis_project_get_target (root, &target, &error))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("The file has changed on disk, and cannot be read. %s"), error->message);

      show_bar (self, message, _ ("Save _As…"), "file.save-as");
      return;
    }
  apsis_document_revert (self->document, root, _ ("Reload"));
  remember_file_state (self);
  screen = apsis_tree_find_named (root, "screen", screen_name);
  if (screen != NULL)
    apsis_workspace_set_screen (self->workspace, apsis_node_uid (screen));
  apsis_workspace_toast_action (self->workspace, _ ("The project changed on disk and was reloaded"), _ ("_Undo"),
                                "win.undo");
}

static gboolean
check_file (gpointer data)
{
  ApsisFileBar *self = data;

  if (apsis_workspace_in_gesture (self->workspace))
    return G_SOURCE_CONTINUE;
  self->check_source = 0;
  if (file_has_gone (self))
    show_bar (self, _ ("The project’s file has been moved or deleted."), _ ("_Save"), "file.save");
  else if (!file_differs (self))
    hide_bar (self);
  else if (apsis_document_is_modified (self->document))
    show_bar (self, _ ("The project has changed on disk, and you have unsaved changes. Reloading can be undone."),
              _ ("_Reload"), "file.reload");
  else
    reload (self);
  return G_SOURCE_REMOVE;
}

static void
on_file_event (ApsisFileBar *self)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  self->check_source = g_timeout_add (SETTLE_MILLISECONDS, check_file, self);
}

static void
stop_watching (ApsisFileBar *self)
{
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
  g_clear_handle_id (&self->check_source, g_source_remove);
}

static void
watch_file (ApsisFileBar *self)
{
  g_autoptr (GFile) file = NULL;
  g_autofree char *real = NULL;

  stop_watching (self);
  remember_file_state (self);
  if (self->known == NULL)
    return;
  real = realpath (apsis_document_get_path (self->document), NULL);
  file = g_file_new_for_path (real != NULL ? real : apsis_document_get_path (self->document));
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_file_event), self, G_CONNECT_SWAPPED);
}

static void
close_window (ApsisFileBar *self)
{
  gtk_window_destroy (apsis_workspace_get_window (self->workspace));
}

static void
write_file (ApsisFileBar *self, const char *where, Then then)
{
  g_autofree char *path = g_strdup (where);
  g_autoptr (GError) error = NULL;

  if (!apsis_document_save (self->document, path, &error))
    {
      apsis_show_error (self, _ ("Could Not Save the Project"), error);
      return;
    }
  apsis_recent_add (apsis_document_get_path (self->document));
  watch_file (self);
  if (then == THEN_CLOSE)
    close_window (self);
}

static void
on_file_chosen (gpointer owner, const char *path, gpointer then)
{
  g_autofree char *named = g_strconcat (path, ".apsis", NULL);
  /* The dialog has asked about replacing @path, and no other file. */
  const gboolean as_typed = apsis_file_has_extension (path, "apsis") || g_file_test (named, G_FILE_TEST_EXISTS);
  write_file (owner, as_typed ? path : named, GPOINTER_TO_INT (then));
}

static void
save_as (ApsisFileBar *self, Then then)
{
  g_autofree char *title = apsis_document_dup_title (self->document);
  g_autofree char *name = g_strconcat (g_strdelimit (title, "/", '-'), ".apsis", NULL);
  const ApsisFileRequest request = {
    .title = _ ("Save Project"),
    .action = GTK_FILE_CHOOSER_ACTION_SAVE,
    .name = name,
    .folder = apsis_document_get_saved_folder (self->document),
    .filter = _ ("Projects"),
    .extensions = "apsis",
  };

  apsis_choose_file (self, &request, on_file_chosen, GINT_TO_POINTER (then), NULL);
}

static void
on_conflict_answer (gpointer owner, const char *answer, gpointer then)
{
  ApsisFileBar *self = owner;

  if (g_str_equal (answer, "accept"))
    save_as (self, GPOINTER_TO_INT (then));
  else
    write_file (self, apsis_document_get_path (self->document), GPOINTER_TO_INT (then));
}

static void
save (ApsisFileBar *self, Then then)
{
  const ApsisQuestion conflict = {
    .heading = _ ("Replace the Changed File?"),
    .body = _ ("Another program has changed the project’s file. Saving over it loses those changes."),
    .accept = _ ("Save _As…"),
    .alternative = _ ("_Replace"),
  };

  if (apsis_document_get_path (self->document) == NULL)
    save_as (self, then);
  else if (file_differs (self))
    apsis_ask (self, &conflict, on_conflict_answer, GINT_TO_POINTER (then), NULL);
  else
    write_file (self, apsis_document_get_path (self->document), then);
}

static void
on_close_answer (gpointer owner, const char *answer, gpointer data)
{
  if (g_str_equal (answer, "accept"))
    save (owner, THEN_CLOSE);
  else
    close_window (owner);
}

gboolean
apsis_file_bar_may_close (ApsisFileBar *self)
{
  g_autofree char *title = apsis_document_dup_title (self->document);
  g_autofree char *body = g_strdup_printf (_ ("“%s” has changes that will be lost if they are not saved."), title);
  const ApsisQuestion question = {
    .heading = _ ("Save Changes?"),
    .body = body,
    .accept = _ ("_Save"),
    .alternative = _ ("_Discard"),
  };

  if (!apsis_document_is_modified (self->document) && !file_has_gone (self))
    return TRUE;
  if (self->question == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->question)))
    g_set_weak_pointer (&self->question, GTK_WINDOW (apsis_ask (self, &question, on_close_answer, NULL, NULL)));
  return FALSE;
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  save (self, THEN_STAY);
}

static void
on_save_as (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  save_as (self, THEN_STAY);
}

static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisFileBar *self = data;

  if (apsis_document_get_path (self->document) != NULL)
    reload (self);
}

gboolean
apsis_file_bar_recover (ApsisFileBar *self, ApsisDraft *draft, GError **error)
{
  hide_bar (self);
  if (!apsis_draft_apply (draft, self->document, error))
    return FALSE;
  if (apsis_draft_is_outdated (draft))
    apsis_workspace_toast_action (self->workspace, _ ("Recovered, in place of a version that was saved later"),
                                  _ ("_Undo"), "win.undo");
  else
    apsis_workspace_toast (self->workspace, "%s", _ ("Your changes were recovered. They are not saved yet."));
  return TRUE;
}

static void
on_recover (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisFileBar *self = data;
  g_autoptr (ApsisDraft) draft = apsis_draft_find (apsis_document_get_path (self->document));
  g_autoptr (GError) error = NULL;

  if (draft == NULL)
    hide_bar (self);
  else if (!apsis_file_bar_recover (self, draft, &error))
    apsis_show_error (self, _ ("Could Not Recover the Changes"), error);
}

static void
offer_drafts (ApsisFileBar *self)
{
  g_autoptr (ApsisDraft) draft = apsis_draft_find (apsis_document_get_path (self->document));
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();

  if (apsis_document_is_modified (self->document))
    return;
  if (draft != NULL)
    show_bar (self,
              apsis_draft_is_outdated (draft)
                  ? _ ("Apsis once ended with unsaved changes to this project, which has been saved since.")
                  : _ ("Apsis ended before your last changes to this project were saved."),
              _ ("_Recover"), "file.recover");
  else if (drafts->len > 0)
    apsis_workspace_toast_action (self->workspace, _ ("Unsaved work from an earlier run can be recovered"), _ ("_Show"),
                                  "app.new-window");
}

static void
on_recovery_failed (ApsisFileBar *self, const char *cause)
{
  apsis_workspace_toast (self->workspace, _ ("No copy for recovery could be kept. %s"), cause);
}

GtkWidget *
apsis_file_bar_new (ApsisWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "save", .activate = on_save },
    { .name = "save-as", .activate = on_save_as },
    { .name = "reload", .activate = on_reload },
    { .name = "recover", .activate = on_recover },
  };
  ApsisFileBar *self = g_object_new (APSIS_TYPE_FILE_BAR, NULL);

  self->workspace = g_object_ref (workspace);
  self->document = apsis_workspace_get_document (workspace);
  self->recovery = apsis_recovery_new (self->document);
  g_signal_connect_object (self->recovery, "failed", G_CALLBACK (on_recovery_failed), self, G_CONNECT_SWAPPED);
  apsis_workspace_add_actions (workspace, "file", actions, G_N_ELEMENTS (actions), self);
  watch_file (self);
  offer_drafts (self);
  return GTK_WIDGET (self);
}

static void
apsis_file_bar_dispose (GObject *object)
{
  ApsisFileBar *self = APSIS_FILE_BAR (object);

  stop_watching (self);
  if (self->recovery != NULL)
    apsis_recovery_end (self->recovery);
  g_clear_object (&self->recovery);
  g_clear_pointer (&self->known, g_bytes_unref);
  g_clear_weak_pointer (&self->question);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (apsis_file_bar_parent_class)->dispose (object);
}

static void
apsis_file_bar_class_init (ApsisFileBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_file_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/shell/file-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFileBar, bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisFileBar, message);
  gtk_widget_class_bind_template_child (widget_class, ApsisFileBar, remedy);
  gtk_widget_class_bind_template_callback (widget_class, hide_bar);
}

static void
apsis_file_bar_init (ApsisFileBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
