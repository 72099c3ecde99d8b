/* What can be done with one file: get, put, move, delete, and pull into the project. */
#include "display/files-actions.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "deploy/pull.h"
#include "device/loose-files.h"
#include "display/files-convert.h"
#include "display/files-private.h"
#include "formats/flash.h"
#include "widgets/dialogs.h"

static gboolean
fetch (ApsisLink *link, ApsisJob *job, GError **error)
{
  if (job->bytes == NULL)
    job->bytes = apsis_link_get_file (link, job->name, error);
  return job->bytes != NULL && (job->text == NULL || apsis_file_write (job->text, job->bytes, error));
}

static void
on_got (gpointer owner, ApsisJob *job)
{
  apsis_workspace_toast (APSIS_FILES_VIEW (owner)->workspace, _ ("“%s” was saved"), job->name);
}

static void
get_to (gpointer owner, const char *path, gpointer name)
{
  apsis_job_start (owner, APSIS_FILES_VIEW (owner)->workspace,
                   &(ApsisJob){ .work = fetch,
                                .done = on_got,
                                .heading = _ ("Could Not Save the File"),
                                .name = name,
                                .text = (char *) path });
}

static void
on_get (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const char *name = APSIS_FILES_VIEW (widget)->name;
  g_autofree char *base = g_path_get_basename (name);

  apsis_choose_file (
      widget, &(ApsisFileRequest){ .title = _ ("Save File"), .action = GTK_FILE_CHOOSER_ACTION_SAVE, .name = base },
      get_to, g_strdup (name), g_free);
}

static void
on_pulled (gpointer owner, ApsisJob *job)
{
  ApsisWorkspace *workspace = APSIS_FILES_VIEW (owner)->workspace;
  const ApsisTarget *target = apsis_connected_target (workspace);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;
  guint uid = apsis_document_pull (apsis_workspace_get_document (workspace),
                                   target != NULL ? target : apsis_workspace_get_target (workspace), job->name,
                                   job->bytes, &error);

  if (uid == 0)
    {
      apsis_show_error (owner, job->heading, error);
      return;
    }
  message =
      g_strdup_printf (_ ("“%s” was added to the project"), apsis_node_name (apsis_workspace_find (workspace, uid)));
  apsis_workspace_toast_action (workspace, message, _ ("_Undo"), "win.undo");
}

static void
on_pull (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisFilesView *self = APSIS_FILES_VIEW (widget);

  apsis_job_start (self, self->workspace,
                   &(ApsisJob){ .work = fetch,
                                .done = on_pulled,
                                .heading = _ ("Could Not Add the File to the Project"),
                                .name = self->name,
                                .bytes = self->contents });
}

/* A question that has an entry for a file's name. @subject is the file that is put or moved. */
typedef struct
{
  GtkEditable *entry;
  char *subject;
} Naming;

static void
naming_free (gpointer data)
{
  Naming *naming = data;

  g_object_unref (naming->entry);
  g_free (naming->subject);
  g_free (naming);
}

static void
ask_name (ApsisFilesView *self, ApsisQuestion question, const char *subject, const char *name, ApsisAnswerFunc func)
{
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  Naming *naming = g_new (Naming, 1);

  question.body = target != NULL && apsis_target_can (target, APSIS_CAN_CARD)
                      ? _ ("Give its path on the card.")
                      : _ ("Its name gives its type and id, such as font-3.bin, bitmap-1.bin or script-2.bin.");
  question.extra = g_object_new (GTK_TYPE_ENTRY, "text", name, "name", "stored-name", "activates-default", TRUE, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (question.extra), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Name on the display"), -1);
  *naming = (Naming){ .entry = GTK_EDITABLE (g_object_ref_sink (question.extra)), .subject = g_strdup (subject) };
  apsis_ask (self, &question, func, naming, naming_free);
  gtk_widget_grab_focus (question.extra);
}

static gboolean
put (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->bytes = apsis_file_read (job->text, APSIS_MAX_FILE_BYTES, error);
  return job->bytes != NULL && apsis_link_put_file (link, job->name, job->bytes, APSIS_TRANSFER_DEFAULT, NULL, error);
}

static void
put_now (gpointer owner, const char *answer, gpointer name_and_path)
{
  char **strings = name_and_path;

  apsis_files_view_change (
      owner,
      &(ApsisJob){ .work = put, .heading = _ ("Could Not Store the File"), .name = strings[0], .text = strings[1] });
}

static gboolean
is_stored (ApsisFilesView *self, const char *name)
{
  ApsisFileType type;
  guint id;
  g_autofree char *plain =
      apsis_file_name_parse (name, &type, &id) ? apsis_file_name (type, id) : apsis_storage_clean_path (name);

  for (guint i = 0; plain != NULL && self->files != NULL && i < self->files->len; i++)
    if (apsis_names_match (((const ApsisFileInfo *) self->files->pdata[i])->name, plain))
      return TRUE;
  return FALSE;
}

static void
put_as (gpointer owner, const char *answer, gpointer data)
{
  const Naming *naming = data;
  char *strings[] = { (char *) gtk_editable_get_text (naming->entry), naming->subject, NULL };
  g_autofree char *body = g_strdup_printf (_ ("The display has a file “%s” already."), strings[0]);

  if (!is_stored (owner, strings[0]))
    put_now (owner, NULL, strings);
  else
    apsis_ask (owner,
               &(ApsisQuestion){
                   .heading = _ ("Replace the File?"), .body = body, .accept = _ ("_Replace"), .destructive = TRUE },
               put_now, g_strdupv (strings), (GDestroyNotify) g_strfreev);
}

static void
name_new_file (gpointer owner, const char *path, gpointer unused)
{
  const ApsisTarget *target = apsis_connected_target (APSIS_FILES_VIEW (owner)->workspace);
  g_autofree char *name = g_filename_display_basename (path);

  /* A card takes any file as it is. */
  if (target != NULL && !apsis_target_can (target, APSIS_CAN_CARD) && apsis_loose_file_is_asset (path))
    apsis_files_view_convert (owner, path);
  else
    ask_name (owner, (ApsisQuestion){ .heading = _ ("Store the File"), .accept = _ ("_Store") }, path, name, put_as);
}

static gboolean
on_drop (ApsisFilesView *self, const GValue *value)
{
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  const GSList *files = g_value_get_boxed (value);
  const char *path = files != NULL ? g_file_peek_path (files->data) : NULL;

  if (path == NULL || target == NULL || !apsis_target_can (target, APSIS_CAN_SERIAL_FILES))
    return FALSE;
  if (files->next != NULL)
    apsis_workspace_toast (self->workspace, "%s", _ ("Drop one file at a time"));
  else if (apsis_loose_file_is_asset (path))
    apsis_files_view_convert (self, path);
  else
    name_new_file (self, path, NULL);
  return files->next == NULL;
}

void
apsis_files_view_accept_drops (ApsisFilesView *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}

static void
on_put (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_choose_file (
      self, &(ApsisFileRequest){ .title = _ ("Choose a File to Store"), .action = GTK_FILE_CHOOSER_ACTION_OPEN },
      name_new_file, NULL, NULL);
}

static gboolean
move (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_move_file (link, job->name, job->text, error);
}

static void
move_to (gpointer owner, const char *answer, gpointer data)
{
  const Naming *naming = data;

  apsis_files_view_change (owner, &(ApsisJob){ .work = move,
                                               .heading = _ ("Could Not Move the File"),
                                               .name = naming->subject,
                                               .text = (char *) gtk_editable_get_text (naming->entry) });
}

static void
on_move (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisFilesView *self = APSIS_FILES_VIEW (widget);

  ask_name (self, (ApsisQuestion){ .heading = _ ("Move the File"), .accept = _ ("_Move") }, self->name, self->name,
            move_to);
}

static gboolean
erase (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_delete_file (link, job->name, error);
}

static void
delete_now (gpointer owner, const char *answer, gpointer name)
{
  apsis_files_view_change (owner,
                           &(ApsisJob){ .work = erase, .heading = _ ("Could Not Delete the File"), .name = name });
}

static void
on_delete (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const char *name = APSIS_FILES_VIEW (widget)->name;
  g_autofree char *body = g_strdup_printf (_ ("“%s” will be removed from the display for good."), name);

  apsis_ask (
      widget,
      &(ApsisQuestion){ .heading = _ ("Delete the File?"), .body = body, .accept = _ ("_Delete"), .destructive = TRUE },
      delete_now, g_strdup (name), g_free);
}

void
apsis_files_view_install_file_actions (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "files.get", NULL, on_get);
  gtk_widget_class_install_action (widget_class, "files.pull", NULL, on_pull);
  gtk_widget_class_install_action (widget_class, "files.put", NULL, on_put);
  gtk_widget_class_install_action (widget_class, "files.move", NULL, on_move);
  gtk_widget_class_install_action (widget_class, "files.delete", NULL, on_delete);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "files.delete", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F2, 0, "files.move", NULL);
}
