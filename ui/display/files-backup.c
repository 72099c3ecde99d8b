/* What can be done with the whole filesystem: back up, restore and wipe. */
#include "display/files-backup.h"

#include "base/i18n.h"
#include "device/backup.h"
#include "display/files-private.h"
#include "widgets/dialogs.h"

/* For a backup that takes longer, raising the baud rate is offered. */
#define LONG_SECONDS 30

/* What a question is about, and its option. */
typedef struct
{
  char *path;
  GtkCheckButton *fast;
} Transfer;

static Transfer *
transfer_new (const char *path)
{
  GtkWidget *fast = gtk_check_button_new_with_mnemonic (_ ("Raise the _baud rate for the transfer"));
  Transfer *transfer = g_new (Transfer, 1);

  *transfer = (Transfer){ .path = g_strdup (path), .fast = GTK_CHECK_BUTTON (g_object_ref_sink (fast)) };
  return transfer;
}

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_free (transfer->path);
  g_object_unref (transfer->fast);
  g_free (transfer);
}

static ApsisTransferFlags
transfer_flags (const Transfer *transfer)
{
  return gtk_check_button_get_active (transfer->fast) ? APSIS_TRANSFER_FAST : APSIS_TRANSFER_DEFAULT;
}

static gboolean
back_up (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_backup (link, job->name, job->flags, error);
}

static void
on_backed_up (gpointer owner, ApsisJob *job)
{
  apsis_workspace_toast (APSIS_FILES_VIEW (owner)->workspace, _ ("The backup was saved"));
}

static void
start_backup (ApsisFilesView *self, const char *path, ApsisTransferFlags flags)
{
  apsis_job_start (self, self->workspace,
                   &(ApsisJob){ .work = back_up,
                                .done = on_backed_up,
                                .heading = _ ("Could Not Back Up the Display"),
                                .name = (char *) path,
                                .flags = flags });
}

static void
back_up_now (gpointer owner, const char *answer, gpointer data)
{
  const Transfer *transfer = data;

  start_backup (owner, transfer->path, transfer_flags (transfer));
}

static void
back_up_to (gpointer owner, const char *path, gpointer unused)
{
  ApsisWorkspace *workspace = APSIS_FILES_VIEW (owner)->workspace;
  const ApsisTarget *target = apsis_connected_target (workspace);
  guint baud = apsis_connection_get_baud (apsis_workspace_get_connection (workspace));
  double seconds = target != NULL && baud != 0 && baud < APSIS_FAST_BAUD ? apsis_backup_seconds (target, baud) : 0;
  g_autofree char *body = NULL;
  Transfer *transfer;

  if (seconds < LONG_SECONDS)
    {
      start_backup (owner, path, APSIS_TRANSFER_DEFAULT);
      return;
    }
  body = g_strdup_printf (_ ("It takes about %.0f s, or %.0f s with the baud rate raised."), seconds,
                          apsis_backup_seconds (target, APSIS_FAST_BAUD));
  transfer = transfer_new (path);
  apsis_ask (owner,
             &(ApsisQuestion){ .heading = _ ("Back Up the Display?"),
                               .body = body,
                               .accept = _ ("Back _Up"),
                               .extra = GTK_WIDGET (transfer->fast) },
             back_up_now, transfer, transfer_free);
}

static void
on_backup (GtkWidget *self, const char *action, GVariant *parameter)
{
  const ApsisTarget *target = apsis_connected_target (APSIS_FILES_VIEW (self)->workspace);
  g_autofree char *name =
      g_strconcat (target->model->name, apsis_target_can (target, APSIS_CAN_CARD) ? "" : ".bin", NULL);

  apsis_choose_file (
      self, &(ApsisFileRequest){ .title = _ ("Save Backup"), .action = GTK_FILE_CHOOSER_ACTION_SAVE, .name = name },
      back_up_to, NULL, NULL);
}

/* With no name to restore from, it wipes. */
static gboolean
replace_all (ApsisLink *link, ApsisJob *job, GError **error)
{
  g_autofree char *saved = NULL;
  gboolean done = job->name != NULL ? apsis_link_restore (link, job->name, job->flags, &saved, error)
                                    : apsis_link_wipe (link, job->flags, &saved, error);

  job->text = saved != NULL ? g_filename_display_name (saved) : NULL;
  if (!done && saved != NULL)
    g_prefix_error (error, _ ("The old files are saved in “%s”. "), job->text);
  return done;
}

static void
on_replaced (gpointer owner, ApsisJob *job)
{
  g_autofree char *body =
      job->text != NULL ? g_strdup_printf (_ ("What the display held before is saved in “%s”."), job->text) : NULL;
  GtkWidget *dialog =
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (owner)),
                              job->name != NULL ? _ ("Filesystem Restored") : _ ("Filesystem Wiped"), body);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  apsis_dialog_present (dialog);
}

static void
replace_now (gpointer owner, const char *answer, gpointer data)
{
  const Transfer *replacement = data;

  apsis_files_view_change (owner,
                           &(ApsisJob){ .work = replace_all,
                                        .done = on_replaced,
                                        .heading = replacement->path != NULL ? _ ("Could Not Restore the Filesystem")
                                                                             : _ ("Could Not Wipe the Filesystem"),
                                        .name = replacement->path,
                                        .flags = transfer_flags (replacement) });
}

static void
confirm (gpointer owner, const char *path, gpointer unused)
{
  Transfer *replacement = transfer_new (path);
  const ApsisQuestion question = {
    .heading = path != NULL ? _ ("Replace All Files?") : _ ("Wipe All Files?"),
    .body = _ ("Every file on the display will be removed, its factory fonts too. A backup is saved first."),
    .accept = path != NULL ? _ ("_Restore") : _ ("_Wipe"),
    .destructive = TRUE,
    .extra = apsis_connection_get_baud (apsis_workspace_get_connection (APSIS_FILES_VIEW (owner)->workspace))
                     < APSIS_FAST_BAUD
                 ? GTK_WIDGET (replacement->fast)
                 : NULL,
  };

  apsis_ask (owner, &question, replace_now, replacement, transfer_free);
}

static void
on_restore (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_choose_file (self,
                     &(ApsisFileRequest){ .title = _ ("Choose a Filesystem Image"),
                                          .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                          .filter = _ ("Filesystem Images"),
                                          .extensions = "bin ebin" },
                     confirm, NULL, NULL);
}

static void
on_restore_folder (GtkWidget *self, const char *action, GVariant *parameter)
{
  apsis_choose_file (self,
                     &(ApsisFileRequest){ .title = _ ("Choose a Files or Card Folder"),
                                          .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
                     confirm, NULL, NULL);
}

static void
on_restore_saved (GtkWidget *self, const char *action, GVariant *parameter)
{
  ApsisWorkspace *workspace = APSIS_FILES_VIEW (self)->workspace;
  gboolean card = apsis_target_can (apsis_connected_target (workspace), APSIS_CAN_CARD);
  g_autofree char *folder = apsis_backup_folder ();

  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    apsis_workspace_toast (workspace, "%s", _ ("Apsis has not had to save a backup yet"));
  else
    apsis_choose_file (
        self,
        &(ApsisFileRequest){ .title = _ ("Choose a Backup"),
                             .action = card ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_OPEN,
                             .folder = folder },
        confirm, NULL, NULL);
}

static void
on_wipe (GtkWidget *self, const char *action, GVariant *parameter)
{
  confirm (self, NULL, NULL);
}

void
apsis_files_view_install_backup_actions (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "files.backup", NULL, on_backup);
  gtk_widget_class_install_action (widget_class, "files.restore", NULL, on_restore);
  gtk_widget_class_install_action (widget_class, "files.restore-folder", NULL, on_restore_folder);
  gtk_widget_class_install_action (widget_class, "files.restore-saved", NULL, on_restore_saved);
  gtk_widget_class_install_action (widget_class, "files.wipe", NULL, on_wipe);
}
