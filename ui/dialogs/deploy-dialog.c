/* Stores a project on a display: the port, then the plan, then the transfer. */
#include "dialogs/deploy-dialog.h"

#include "base/i18n.h"
#include "deploy/card-deploy.h"
#include "device/backup.h"
#include "dialogs/deploy-report.h"
#include "dialogs/edition-chooser.h"
#include "dialogs/errors-dialog.h"
#include "live/live.h"
#include "live/port-list.h"
#include "live/quirks-offer.h"
#include "widgets/dialogs.h"
#include "widgets/labels.h"
#include "workspace/recent.h"
#include "workspace/settings.h"

#define APSIS_TYPE_DEPLOY_DIALOG (apsis_deploy_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisDeployDialog, apsis_deploy_dialog, APSIS, DEPLOY_DIALOG, AdwWindow)

struct _ApsisDeployDialog
{
  AdwWindow parent_instance;

  ApsisWorkspace *workspace;
  ApsisConnection *connection;
  ApsisBundle *bundle;
  GCancellable *cancellable;
  ApsisPlan *plan;
  char *card;    /* the folder of a mounted card, or NULL for the connected display */
  char *image;   /* where the production image goes, or NULL */
  char *outcome; /* what was said of the last deploy, or NULL */
  ApsisTransferFlags image_flags;
  gboolean away; /* the connection is waiting for the display */

  GtkStack *stack;
  GtkWidget *deploy, *port_page, *progress_page, *plan_page, *card_buttons;
  GtkLabel *failure, *activity, *unit, *summary, *foreign;
  GtkProgressBar *progress;
  GtkGrid *steps;
  GtkCheckButton *fast, *echo, *save_image;
};

G_DEFINE_FINAL_TYPE (ApsisDeployDialog, apsis_deploy_dialog, ADW_TYPE_WINDOW)

static void
show_page (ApsisDeployDialog *self, GtkWidget *page, const GError *error)
{
  const gboolean idle = page != self->progress_page;

  gtk_stack_set_visible_child (self->stack, page);
  apsis_label_show_error (self->failure, error);
  gtk_widget_set_visible (self->card_buttons, idle && apsis_target_can (&self->bundle->target, APSIS_CAN_CARD));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "deploy.run", page == self->plan_page);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "deploy.mass-storage",
                                 apsis_connection_get_state (self->connection) == APSIS_CONNECTION_OPEN);
}

static void
show_work (ApsisDeployDialog *self, const char *activity)
{
  gtk_label_set_text (self->activity, activity);
  gtk_progress_bar_set_fraction (self->progress, 0);
  show_page (self, self->progress_page, NULL);
}

static void
on_progress (ApsisDeployDialog *self)
{
  g_autofree char *activity = NULL;
  double fraction;

  g_object_get (self->connection, "activity", &activity, "progress", &fraction, NULL);
  if (activity != NULL)
    gtk_label_set_text (self->activity, activity);
  gtk_progress_bar_set_fraction (self->progress, fraction);
}

static gboolean
is_chosen (GtkCheckButton *option)
{
  return gtk_widget_get_visible (GTK_WIDGET (option)) && gtk_check_button_get_active (option);
}

static ApsisTransferFlags
get_flags (ApsisDeployDialog *self)
{
  return (is_chosen (self->fast) ? APSIS_TRANSFER_FAST : 0) | (is_chosen (self->echo) ? APSIS_TRANSFER_ECHO : 0);
}

static void
describe_plan (ApsisDeployDialog *self)
{
  g_autofree char *text = self->plan != NULL ? apsis_plan_describe (self->plan, get_flags (self)) : NULL;

  g_autofree char *advised = text != NULL ? g_strjoin ("\n", text, apsis_plan_advise (self->plan), NULL) : NULL;

  gtk_label_set_text (self->summary, advised);
}

static void
show_plan (ApsisDeployDialog *self, ApsisPlan *plan)
{
  g_autofree char *unit = self->card != NULL ? apsis_describe_path (self->card)
                                             : apsis_live_describe (apsis_workspace_get_live (self->workspace));
  g_autofree char *foreign = apsis_plan_describe_foreign (plan);

  g_clear_pointer (&self->plan, apsis_plan_free);
  self->plan = plan;
  gtk_label_set_text (self->unit, unit);
  gtk_label_set_text (self->foreign, foreign);
  gtk_widget_set_visible (GTK_WIDGET (self->foreign), plan->n_foreign > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->fast), self->card == NULL && plan->baud < APSIS_FAST_BAUD);
  gtk_widget_set_visible (GTK_WIDGET (self->echo), plan->target.model->dialect == APSIS_DIALECT_GLK
                                                       && !apsis_target_can (&plan->target, APSIS_CAN_IMAGE_16K));
  gtk_widget_set_visible (GTK_WIDGET (self->save_image), self->card == NULL);
  apsis_deploy_list_steps (self->steps, plan);
  describe_plan (self);
  show_page (self, self->plan_page, NULL);
  gtk_widget_grab_focus (self->deploy);
}

/* NULL after a failure, which it shows. A card's job has no source object. */
static ApsisPlan *
finish (ApsisDeployDialog *self, GObject *source, GAsyncResult *result, GError **error)
{
  ApsisPlan *plan = source != NULL ? apsis_connection_plan_finish (self->connection, result, error)
                                   : g_task_propagate_pointer (G_TASK (result), error);

  if (plan == NULL && !g_cancellable_is_cancelled (self->cancellable))
    show_page (self, self->port_page, *error);
  return plan;
}

static void
on_planned (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisDeployDialog) self = dialog;
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = NULL;

  /* A card was chosen while the plan for a display that had come back was being made. */
  if (source != NULL && self->card != NULL)
    return;
  plan = finish (self, source, result, &error);
  if (plan != NULL && !g_cancellable_is_cancelled (self->cancellable))
    show_plan (self, g_steal_pointer (&plan));
}

static gboolean
save_image (ApsisLink *link, gpointer data, GError **error)
{
  const ApsisDeployDialog *self = data;

  return apsis_link_backup (link, self->image, self->image_flags, error);
}

static void
on_image_saved (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisDeployDialog) self = dialog;
  g_autoptr (GError) error = NULL;
  g_autofree char *shown = apsis_describe_path (self->image);
  g_autofree char *where = g_strdup_printf (_ ("The production image is saved in %s"), shown);
  const gboolean saved = apsis_connection_run_finish (self->connection, result, NULL, &error);

  g_application_release (g_application_get_default ());
  if (saved)
    apsis_workspace_toast (self->workspace, "%s · %s", self->outcome, where);
  if (g_cancellable_is_cancelled (self->cancellable))
    return;
  g_prefix_error (&error, "%s ", _ ("The project is deployed, but its image was not saved."));
  if (saved)
    gtk_window_destroy (GTK_WINDOW (self));
  else
    show_page (self, self->port_page, error);
}

static void
finish_or_save_image (ApsisDeployDialog *self)
{
  if (self->image == NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }
  self->image_flags = get_flags (self);
  g_application_hold (g_application_get_default ());
  apsis_connection_run (self->connection, save_image, self, NULL, self->cancellable, on_image_saved,
                        g_object_ref (self));
}

static void
on_deployed (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisDeployDialog) self = dialog;
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = finish (self, source, result, &error);

  g_application_release (g_application_get_default ());
  apsis_live_note_deploy (apsis_workspace_get_live (self->workspace), self->bundle);
  if (plan != NULL)
    {
      g_free (self->outcome);
      self->outcome = apsis_deploy_describe_outcome (self->workspace, plan);
      apsis_workspace_toast (self->workspace, "%s", self->outcome);
    }
  else if (g_cancellable_is_cancelled (self->cancellable))
    apsis_deploy_tell_unfinished (self->workspace, self->plan, error);
  if (plan != NULL && !g_cancellable_is_cancelled (self->cancellable))
    finish_or_save_image (self);
  if (plan != NULL)
    apsis_offer_to_keep_quirks (self->workspace, plan->unkept, plan->surplus);
}

/* The dialog's bundle and card do not change while these run. */
static void
work_on_card (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const ApsisDeployDialog *self = data;
  GError *error = NULL;
  ApsisPlan *plan = (g_task_get_source_tag (task) == on_deployed ? apsis_card_deploy
                                                                 : apsis_card_plan) (self->card, self->bundle, &error);

  if (plan != NULL)
    g_task_return_pointer (task, plan, (GDestroyNotify) apsis_plan_free);
  else
    g_task_return_error (task, error);
}

static void
start_on_card (ApsisDeployDialog *self, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, g_object_ref (self));

  g_task_set_source_tag (task, callback);
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, work_on_card);
}

static void
make_plan (ApsisDeployDialog *self, const char *card)
{
  g_free (self->card);
  self->card = g_strdup (card);
  show_work (self, _ ("Comparing the files…"));
  if (card != NULL)
    start_on_card (self, on_planned);
  else
    apsis_connection_plan (self->connection, self->bundle, self->cancellable, on_planned, g_object_ref (self));
}

/* A display that comes back answers the question of where it is. */
static void
on_state_changed (ApsisDeployDialog *self)
{
  const ApsisConnectionState state = apsis_connection_get_state (self->connection);
  const gboolean back = self->away && state == APSIS_CONNECTION_OPEN;

  self->away = state == APSIS_CONNECTION_WAITING;
  if (back && gtk_stack_get_visible_child (self->stack) == self->port_page
      && !g_cancellable_is_cancelled (self->cancellable))
    make_plan (self, NULL);
}

/* They can be chosen only beside a finished plan, so no job is using the bundle. */
static void
on_editions_changed (ApsisDeployDialog *self, ApsisEditionChooser *editions)
{
  g_autofree char *card = g_strdup (self->card);

  apsis_bundle_unref (self->bundle);
  self->bundle = apsis_edition_chooser_dup_bundle (editions);
  make_plan (self, card);
}

static void
deploy (gpointer owner, const char *image, gpointer unused)
{
  ApsisDeployDialog *self = owner;

  g_free (self->image);
  self->image = g_strdup (image);
  show_work (self, _ ("Sending the files…"));
  /* Quitting waits until the display is left in order. */
  g_application_hold (g_application_get_default ());
  if (self->card != NULL)
    start_on_card (self, on_deployed);
  else
    apsis_connection_deploy (self->connection, self->bundle,
                             get_flags (self) | (image != NULL ? APSIS_TRANSFER_READ_ALL : 0), self->cancellable,
                             on_deployed, g_object_ref (self));
}

static void
on_run (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisDeployDialog *self = APSIS_DEPLOY_DIALOG (widget);
  const ApsisFileRequest request = {
    .title = _ ("Save the Production Image"),
    .action = GTK_FILE_CHOOSER_ACTION_SAVE,
    .name = apsis_target_can (&self->bundle->target, APSIS_CAN_CARD) ? "production" : "production.bin",
  };

  if (is_chosen (self->save_image))
    apsis_choose_file (self, &request, deploy, NULL, NULL);
  else
    deploy (self, NULL, NULL);
}

static void
on_port_chosen (ApsisDeployDialog *self, const char *port)
{
  apsis_live_connect (apsis_workspace_get_live (self->workspace), port);
  make_plan (self, NULL);
}

static void
on_choose_port (GtkWidget *widget, const char *action, GVariant *parameter)
{
  show_page (APSIS_DEPLOY_DIALOG (widget), APSIS_DEPLOY_DIALOG (widget)->port_page, NULL);
}

static void
on_card_chosen (gpointer owner, const char *path, gpointer data)
{
  make_plan (owner, path);
}

static void
on_copy_to_card (GtkWidget *widget, const char *action, GVariant *parameter)
{
  apsis_choose_file (
      widget,
      &(ApsisFileRequest){ .title = _ ("Choose the Mounted Card"), .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
      on_card_chosen, NULL, NULL);
}

static gboolean
enter_mass_storage (ApsisLink *link, gpointer data, GError **error)
{
  return apsis_link_enter_mass_storage (link, error);
}

static void
on_mass_storage_entered (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisDeployDialog) self = dialog;
  g_autoptr (GError) error = NULL;
  const gboolean entered = apsis_connection_run_finish (self->connection, result, NULL, &error);

  if (entered)
    apsis_connection_close (self->connection);
  if (g_cancellable_is_cancelled (self->cancellable))
    return;
  show_page (self, self->port_page, error);
  if (entered)
    on_copy_to_card (GTK_WIDGET (self), NULL, NULL);
}

static void
on_mass_storage_agreed (gpointer owner, const char *answer, gpointer data)
{
  ApsisDeployDialog *self = owner;

  show_work (self, _ ("Switching to mass storage…"));
  apsis_connection_run (self->connection, enter_mass_storage, NULL, NULL, self->cancellable, on_mass_storage_entered,
                        g_object_ref (self));
}

static void
on_mass_storage (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const ApsisQuestion question = {
    .heading = _ ("Switch to Mass Storage?"),
    .body = _ (
        "The card appears as a drive on the display’s USB port. The display then takes no commands until it is restarted."),
    .accept = _ ("_Switch"),
  };

  apsis_ask (widget, &question, on_mass_storage_agreed, NULL, NULL);
}

static void
present (ApsisWorkspace *workspace, gboolean for_image)
{
  ApsisDeployDialog *self;
  ApsisEditionChooser *editions;
  ApsisConnectionState state;

  if (!apsis_require_no_errors (workspace, _ ("The Project Cannot Be Deployed Yet")))
    return;
  self = g_object_new (APSIS_TYPE_DEPLOY_DIALOG, "transient-for", apsis_workspace_get_window (workspace), NULL);
  self->workspace = g_object_ref (workspace);
  self->connection = apsis_workspace_get_connection (workspace);
  editions = apsis_edition_chooser_new (workspace);
  self->bundle = apsis_edition_chooser_dup_bundle (editions);
  gtk_box_insert_child_after (GTK_BOX (self->plan_page), GTK_WIDGET (editions), GTK_WIDGET (self->foreign));
  g_signal_connect_swapped (editions, "changed", G_CALLBACK (on_editions_changed), self);
  gtk_check_button_set_active (self->save_image, for_image);
  apsis_settings_bind ("deploy-fast", self->fast, "active");
  apsis_settings_bind ("deploy-echo", self->echo, "active");
  g_signal_connect_object (self->connection, "notify::activity", G_CALLBACK (on_progress), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->connection, "notify::progress", G_CALLBACK (on_progress), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self, "unrealize", G_CALLBACK (g_cancellable_cancel), self->cancellable, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->connection, "notify::state", G_CALLBACK (on_state_changed), self, G_CONNECT_SWAPPED);
  state = apsis_connection_get_state (self->connection);
  self->away = state == APSIS_CONNECTION_WAITING;
  if (state == APSIS_CONNECTION_OPEN || state == APSIS_CONNECTION_OPENING)
    make_plan (self, NULL);
  else
    show_page (self, self->port_page, NULL);
  apsis_dialog_present (self);
}

void
apsis_deploy_dialog_present (ApsisWorkspace *workspace)
{
  present (workspace, FALSE);
}

void
apsis_deploy_dialog_present_for_image (ApsisWorkspace *workspace)
{
  present (workspace, TRUE);
}

static void
apsis_deploy_dialog_finalize (GObject *object)
{
  ApsisDeployDialog *self = APSIS_DEPLOY_DIALOG (object);

  g_clear_pointer (&self->plan, apsis_plan_free);
  apsis_bundle_unref (self->bundle);
  g_object_unref (self->cancellable);
  g_object_unref (self->workspace);
  g_free (self->card);
  g_free (self->image);
  g_free (self->outcome);
  G_OBJECT_CLASS (apsis_deploy_dialog_parent_class)->finalize (object);
}

static void
apsis_deploy_dialog_class_init (ApsisDeployDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_deploy_dialog_finalize;
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  gtk_widget_class_install_action (widget_class, "deploy.run", NULL, on_run);
  gtk_widget_class_install_action (widget_class, "deploy.choose-port", NULL, on_choose_port);
  gtk_widget_class_install_action (widget_class, "deploy.copy-to-card", NULL, on_copy_to_card);
  gtk_widget_class_install_action (widget_class, "deploy.mass-storage", NULL, on_mass_storage);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/deploy-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, deploy);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, port_page);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, progress_page);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, plan_page);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, card_buttons);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, activity);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, unit);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, foreign);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, steps);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, fast);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, echo);
  gtk_widget_class_bind_template_child (widget_class, ApsisDeployDialog, save_image);
  gtk_widget_class_bind_template_callback (widget_class, on_port_chosen);
  gtk_widget_class_bind_template_callback (widget_class, describe_plan);
}

static void
apsis_deploy_dialog_init (ApsisDeployDialog *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
