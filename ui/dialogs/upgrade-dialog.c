/* Leads through putting a firmware upgrade on a GTT's card. */
#include "dialogs/upgrade-dialog.h"

#include "base/i18n.h"
#include "deploy/card-deploy.h"
#include "device/upgrade.h"
#include "live/job.h"
#include "widgets/dialogs.h"

static void
copy (GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
  char **file_and_card = data;
  GError *error = NULL;

  if (apsis_upgrade_copy_to_card (file_and_card[0], file_and_card[1], &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_copied (GObject *window, GAsyncResult *result, gpointer unused)
{
  g_autoptr (GError) error = NULL;
  GtkWidget *dialog;

  g_application_release (g_application_get_default ());
  if (!gtk_widget_get_realized (GTK_WIDGET (window)))
    return;
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      apsis_show_error (window, _ ("Could Not Copy the Upgrade"), error);
      return;
    }
  dialog = adw_message_dialog_new (
      GTK_WINDOW (window), _ ("The Upgrade Is on the Card"),
      _ ("Eject the card, and switch the display off and on. Leave it powered until it has restarted by itself."));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  apsis_dialog_present (dialog);
}

static void
on_card_chosen (gpointer window, const char *card, gpointer path)
{
  g_autoptr (GTask) task = g_task_new (window, NULL, on_copied, NULL);

  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, g_strdupv ((char *[]){ path, (char *) card, NULL }), (GDestroyNotify) g_strfreev);
  g_task_run_in_thread (task, copy);
}

static void
choose_card (gpointer window, const char *answer, gpointer path)
{
  apsis_choose_file (
      window,
      &(ApsisFileRequest){ .title = _ ("Choose the Mounted Card"), .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
      on_card_chosen, g_strdup (path), g_free);
}

static gboolean
enter_mass_storage (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_enter_mass_storage (link, error);
}

static void
on_entered (gpointer window, ApsisJob *job)
{
  apsis_connection_close (apsis_workspace_get_connection (job->result));
  choose_card (window, NULL, job->name);
}

static void
switch_display (gpointer window, const char *answer, gpointer workspace)
{
  apsis_job_start (window, workspace,
                   &(ApsisJob){ .work = enter_mass_storage,
                                .done = on_entered,
                                .heading = _ ("Could Not Copy the Upgrade"),
                                .name = g_object_get_data (window, "upgrade-path"),
                                .result = g_object_ref (workspace),
                                .free_result = g_object_unref });
}

static void
on_file_chosen (gpointer window, const char *path, gpointer workspace)
{
  const ApsisTarget *target = workspace != NULL ? apsis_connected_target (workspace) : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) contents = apsis_upgrade_read (path, &error);

  if (contents == NULL)
    apsis_show_error (window, _ ("Could Not Copy the Upgrade"), error);
  else if (target != NULL && apsis_target_can (target, APSIS_CAN_CARD))
    {
      g_object_set_data_full (window, "upgrade-path", g_strdup (path), g_free);
      apsis_ask (
          window,
          &(ApsisQuestion){
              .heading = _ ("Switch to Mass Storage?"),
              .body = _ (
                  "The card appears as a drive on the display’s USB port. The display then takes no commands until it is restarted."),
              .accept = _ ("_Switch") },
          switch_display, g_object_ref (workspace), g_object_unref);
    }
  else
    choose_card (window, NULL, (gpointer) path);
}

void
apsis_upgrade_dialog_present (GtkWindow *window, ApsisWorkspace *workspace)
{
  apsis_choose_file (
      window,
      &(ApsisFileRequest){ .title = _ ("Choose Matrix Orbital’s upgrade.bin"), .action = GTK_FILE_CHOOSER_ACTION_OPEN },
      on_file_chosen, workspace != NULL ? g_object_ref (workspace) : NULL, workspace != NULL ? g_object_unref : NULL);
}
