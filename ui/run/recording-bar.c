/* The bar that shows while a scenario is recorded, and until that is saved or discarded. */
#include "run/recording-bar.h"

#include "base/files.h"
#include "base/i18n.h"
#include "widgets/dialogs.h"

struct _ApsisRecordingBar
{
  GtkBox parent_instance;
  ApsisWorkspace *workspace;
  ApsisRun *run;
  char *scenario;      /* that has been recorded, and not yet saved */
  GtkWindow *question; /* weak: the one about closing */
  GtkLabel *state;
};

G_DEFINE_FINAL_TYPE (ApsisRecordingBar, apsis_recording_bar, GTK_TYPE_BOX)

void
apsis_recording_bar_start (ApsisRecordingBar *self)
{
  apsis_run_record (self->run);
  gtk_label_set_text (self->state, _ ("Recording…"));
  gtk_widget_show (GTK_WIDGET (self));
}

void
apsis_recording_bar_stop (ApsisRecordingBar *self)
{
  char *text = apsis_run_end_recording (self->run);

  if (text == NULL)
    return;
  g_free (self->scenario);
  self->scenario = text;
  gtk_label_set_text (self->state, _ ("Scenario recorded"));
}

static void
on_drop (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisRecordingBar *self = APSIS_RECORDING_BAR (widget);

  apsis_recording_bar_stop (self);
  g_clear_pointer (&self->scenario, g_free);
  gtk_widget_hide (widget);
}

static void
write_scenario (gpointer owner, const char *path, gpointer then_close)
{
  ApsisRecordingBar *self = owner;
  g_autoptr (GError) error = NULL;

  if (self->scenario != NULL && !apsis_file_write_text (path, self->scenario, &error))
    {
      apsis_show_error (self, _ ("Could Not Save the Scenario"), error);
      return;
    }
  on_drop (owner, NULL, NULL);
  apsis_workspace_toast (self->workspace, _ ("Saved. “apsis-cli test” plays it."));
  if (GPOINTER_TO_INT (then_close))
    gtk_window_close (apsis_workspace_get_window (self->workspace));
}

static void
save_recording (ApsisRecordingBar *self, gboolean then_close)
{
  g_autofree char *name = g_strconcat (apsis_workspace_get_last_bundle (self->workspace)->name, ".scenario", NULL);
  const ApsisFileRequest request = { .title = _ ("Save Scenario"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = g_strdelimit (name, "/", '-'),
                                     .folder = apsis_document_get_saved_folder (
                                         apsis_workspace_get_document (self->workspace)),
                                     .filter = _ ("Scenarios"),
                                     .extensions = "scenario" };

  apsis_recording_bar_stop (self);
  apsis_choose_file (self, &request, write_scenario, GINT_TO_POINTER (then_close), NULL);
}

static void
on_save (GtkWidget *self, const char *action, GVariant *parameter)
{
  save_recording (APSIS_RECORDING_BAR (self), FALSE);
}

static void
on_close_answer (gpointer owner, const char *answer, gpointer unused)
{
  ApsisRecordingBar *self = owner;

  if (g_str_equal (answer, "accept"))
    {
      save_recording (self, TRUE);
      return;
    }
  on_drop (owner, NULL, NULL);
  gtk_window_close (apsis_workspace_get_window (self->workspace));
}

static gboolean
on_close_request (ApsisRecordingBar *self)
{
  const ApsisQuestion question = {
    .heading = _ ("Save the Scenario?"),
    .body = _ ("What was recorded in Run mode will be lost if it is not saved."),
    .accept = _ ("_Save"),
    .alternative = _ ("_Discard"),
  };

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return FALSE;
  if (self->question == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->question)))
    g_set_weak_pointer (&self->question, GTK_WINDOW (apsis_ask (self, &question, on_close_answer, NULL, NULL)));
  return TRUE;
}

void
apsis_recording_bar_attach (ApsisRecordingBar *self, ApsisWorkspace *workspace, ApsisRun *run)
{
  self->workspace = g_object_ref (workspace);
  self->run = g_object_ref (run);
  g_signal_connect_object (apsis_workspace_get_window (workspace), "close-request", G_CALLBACK (on_close_request), self,
                           G_CONNECT_SWAPPED);
}

static void
apsis_recording_bar_dispose (GObject *object)
{
  ApsisRecordingBar *self = APSIS_RECORDING_BAR (object);

  G_OBJECT_CLASS (apsis_recording_bar_parent_class)->dispose (object);
  g_clear_pointer (&self->scenario, g_free);
  g_clear_weak_pointer (&self->question);
  g_clear_object (&self->run);
  g_clear_object (&self->workspace);
}

static void
apsis_recording_bar_class_init (ApsisRecordingBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_recording_bar_dispose;
  gtk_widget_class_install_action (widget_class, "recording.save", NULL, on_save);
  gtk_widget_class_install_action (widget_class, "recording.drop", NULL, on_drop);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/run/recording-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisRecordingBar, state);
}

static void
apsis_recording_bar_init (ApsisRecordingBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
