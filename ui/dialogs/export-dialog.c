/* Exports a project to a folder, or copies it to a GTT's card, on another thread. */
#include "dialogs/export-dialog.h"

#include "base/files.h"
#include "base/i18n.h"

#include "deploy/card-deploy.h"
#include "dialogs/deploy-dialog.h"
#include "dialogs/edition-chooser.h"
#include "dialogs/errors-dialog.h"
#include "export/export.h"
#include "project/sources.h"
#include "widgets/dialogs.h"
#include "widgets/labels.h"
#include "workspace/recent.h"
#include "workspace/settings.h"

#define APSIS_TYPE_EXPORT_DIALOG (apsis_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisExportDialog, apsis_export_dialog, APSIS, EXPORT_DIALOG, AdwWindow)

struct _ApsisExportDialog
{
  AdwWindow parent_instance;

  ApsisWorkspace *workspace;
  GCancellable *cancellable;
  char *folder, *base; /* or NULL */
  char *card;          /* where the last job went, if that was a card */
  gboolean busy;

  GtkWidget *export, *options, *production_row, *image_row, *card_row, *clear_base;
  AdwActionRow *folder_row, *base_row;
  GtkSwitch *card_image;
  GtkSpinner *spinner;
  GtkLabel *failure;
  GtkGrid *contents;
  ApsisEditionChooser *editions;
};

G_DEFINE_FINAL_TYPE (ApsisExportDialog, apsis_export_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  ApsisBundle *bundle;
  char *folder, *base;
  ApsisInputs *inputs;
  gboolean card_image, to_card, force;
  char *saved; /* where the card's replaced files went */
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  apsis_bundle_unref (job->bundle);
  g_free (job->folder);
  g_free (job->base);
  apsis_inputs_free (job->inputs);
  g_free (job->saved);
  g_free (job);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  const ApsisExportOptions options = {
    .base = job->base, .card_image = job->card_image, .inputs = job->inputs, .force = job->force
  };
  GError *error = NULL;

  if (job->to_card
          ? apsis_card_export (job->folder, job->bundle, job->inputs, job->force, cancellable, &job->saved, &error)
          : apsis_export (job->bundle, job->folder, &options, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static gboolean
can (ApsisExportDialog *self, ApsisCapabilities capabilities)
{
  return apsis_target_can (apsis_workspace_get_target (self->workspace), capabilities);
}

static void
show_path (AdwActionRow *row, const char *path, const char *without)
{
  g_autofree char *shown = path != NULL ? apsis_describe_path (path) : g_strdup (without);
  g_autofree char *markup = g_markup_escape_text (shown, -1);

  adw_action_row_set_subtitle (row, markup);
}

static void
list_contents (ApsisExportDialog *self)
{
  const gboolean card = can (self, APSIS_CAN_CARD);
  const gboolean screens = apsis_node_count (apsis_workspace_get_root (self->workspace), "screens") > 0;

  const struct
  {
    gboolean written;
    const char *name, *text;
  } parts[] = {
    { screens, "screens/", _ ("The bytes that show each screen, and their script") },
    { TRUE, "scripts/", _ ("The start script and your own scripts, as text") },
    { !card, "files/", _ ("What is stored on the display, file by file") },
    { can (self, APSIS_CAN_IMAGE_16K), "filesystem.bin", _ ("The display’s whole filesystem") },
    { card, "card/", _ ("The contents of the SD card") },
    { card && gtk_switch_get_active (self->card_image), "card.img",
      _ ("An image of the SD card; calibrate the touch panel after using it") },
    { screens, "host/", _ ("C and Python for your own program") },
    { screens, "arduino/", _ ("The C as an Arduino library, with sketches") },
    { screens, "report.html", _ ("Every screen, id and byte sequence") },
  };

  int row = 0;
  while (gtk_grid_get_child_at (self->contents, 0, 0) != NULL)
    gtk_grid_remove_row (self->contents, 0);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i].written)
      {
        apsis_grid_put (self->contents, 0, row, parts[i].name, "monospace");
        apsis_grid_put (self->contents, 1, row++, parts[i].text, "dim-label");
      }
}

static void
refresh (ApsisExportDialog *self)
{
  show_path (self->folder_row, self->folder, _ ("Not chosen yet"));
  show_path (self->base_row, self->base, _ ("Adds the project to a .bin or .ebin from a display."));
  gtk_widget_set_visible (self->clear_base, self->base != NULL);
  gtk_widget_set_sensitive (self->options, !self->busy);
  if (self->editions != NULL)
    gtk_widget_set_sensitive (GTK_WIDGET (self->editions), !self->busy);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.run", !self->busy);
  gtk_spinner_set_spinning (self->spinner, self->busy);
  list_contents (self);
}

/* The folder is remembered for each project file. */
static char *
dup_memory_key (ApsisExportDialog *self)
{
  const char *path = apsis_document_get_path (apsis_workspace_get_document (self->workspace));
  g_autofree char *digest = path != NULL ? g_compute_checksum_for_string (G_CHECKSUM_SHA256, path, -1) : NULL;

  return digest != NULL ? g_strdup_printf ("export-%.16s", digest) : NULL;
}

static void
report_success (ApsisExportDialog *self, const Job *job)
{
  g_autofree char *name = g_filename_display_basename (job->folder);
  g_autofree char *uri = g_filename_to_uri (job->folder, NULL, NULL);
  g_autofree char *key = dup_memory_key (self);
  g_autofree char *saved = job->saved != NULL ? apsis_describe_path (job->saved) : NULL;
  g_autofree char *message =
      saved != NULL ? g_strdup_printf (_ ("Copied. What was replaced is saved in %s"), saved)
                    : g_strdup_printf (job->to_card ? _ ("Copied to the card “%s”") : _ ("Exported to “%s”"), name);
  g_autofree char *action = g_strdup_printf ("win.show-folder(\"%s\")", uri);

  if (key != NULL && !job->to_card)
    apsis_settings_set (key, uri);
  apsis_workspace_toast_action (self->workspace, message, _ ("_Open Folder"), action);
}

static void start_job (ApsisExportDialog *self, gboolean force);

static void
on_replace (gpointer owner, const char *answer, gpointer data)
{
  start_job (owner, TRUE);
}

static void
ask_to_replace (ApsisExportDialog *self, const GError *refusal)
{
  const ApsisQuestion question = {
    .heading = _ ("Replace Files?"),
    .body = refusal->message,
    .accept = _ ("_Replace"),
    .destructive = TRUE,
  };

  apsis_ask (self, &question, on_replace, NULL, NULL);
}

static void
on_job_done (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisExportDialog) self = dialog;
  g_autoptr (GError) error = NULL;

  g_application_release (g_application_get_default ());
  if (g_task_propagate_boolean (G_TASK (result), &error))
    report_success (self, g_task_get_task_data (G_TASK (result)));
  if (g_cancellable_is_cancelled (self->cancellable))
    return;
  self->busy = FALSE;
  refresh (self);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS))
    ask_to_replace (self, error);
  else
    apsis_label_show_error (self->failure, error);
  if (error == NULL)
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
start_job (ApsisExportDialog *self, gboolean force)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, on_job_done, g_object_ref (self));
  Job *job = g_new (Job, 1);

  *job = (Job){
    .bundle = apsis_edition_chooser_dup_bundle (self->editions),
    .folder = g_strdup (self->card != NULL ? self->card : self->folder),
    .base = g_strdup (self->base),
    .card_image = can (self, APSIS_CAN_CARD) && gtk_switch_get_active (self->card_image),
    .inputs = apsis_inputs_new (),
    .to_card = self->card != NULL,
    .force = force,
  };
  apsis_inputs_add (job->inputs, apsis_document_get_path (document));
  apsis_project_add_sources (job->bundle->project, apsis_document_get_folder (document), job->inputs);
  apsis_label_show_error (self->failure, NULL);
  self->busy = TRUE;
  refresh (self);
  /* Quitting waits for it. */
  g_application_hold (g_application_get_default ());
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, job, job_free);
  g_task_run_in_thread (task, run_job);
}

static void
on_folder_chosen (gpointer owner, const char *path, gpointer then_export)
{
  ApsisExportDialog *self = owner;

  g_free (self->folder);
  self->folder = g_strdup (path);
  refresh (self);
  if (then_export != NULL)
    start_job (self, FALSE);
}

static void
on_choose_folder (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = {
    .title = _ ("Export to a Folder"),
    .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
    .folder = APSIS_EXPORT_DIALOG (widget)->folder,
  };

  apsis_choose_file (widget, &request, on_folder_chosen, g_str_equal (action, "export.run") ? widget : NULL, NULL);
}

static void
on_run (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisExportDialog *self = APSIS_EXPORT_DIALOG (widget);

  g_clear_pointer (&self->card, g_free);
  if (self->folder != NULL)
    start_job (self, FALSE);
  else
    on_choose_folder (widget, action, NULL);
}

static void
set_base (gpointer owner, const char *path, gpointer data)
{
  ApsisExportDialog *self = owner;

  g_free (self->base);
  self->base = g_strdup (path);
  refresh (self);
}

static void
on_choose_base (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const ApsisFileRequest request = {
    .title = _ ("Choose a Filesystem Image"),
    .action = GTK_FILE_CHOOSER_ACTION_OPEN,
    .filter = _ ("Filesystem Images"),
    .extensions = "bin ebin",
  };

  apsis_choose_file (widget, &request, set_base, NULL, NULL);
}

static void
on_clear_base (GtkWidget *widget, const char *action, GVariant *parameter)
{
  set_base (widget, NULL, NULL);
}

static void
on_card_chosen (gpointer owner, const char *path, gpointer data)
{
  ApsisExportDialog *self = owner;

  g_free (self->card);
  self->card = g_strdup (path);
  start_job (self, FALSE);
}

static void
on_copy_to_card (GtkWidget *widget, const char *action, GVariant *parameter)
{
  apsis_choose_file (
      widget,
      &(ApsisFileRequest){ .title = _ ("Choose the Mounted Card"), .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER },
      on_card_chosen, NULL, NULL);
}

static char *
suggest_folder (ApsisExportDialog *self)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *key = dup_memory_key (self);
  g_autofree char *uri = key != NULL ? apsis_settings_dup (key) : NULL;
  g_autofree char *stem = key != NULL ? apsis_file_stem (apsis_document_get_path (document)) : NULL;

  if (uri != NULL)
    return g_filename_from_uri (uri, NULL, NULL);
  return stem != NULL ? g_strconcat (apsis_document_get_folder (document), "/", stem, "-export", NULL) : NULL;
}

static void
on_production_image (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (ApsisWorkspace) workspace = g_object_ref (APSIS_EXPORT_DIALOG (widget)->workspace);

  gtk_window_destroy (GTK_WINDOW (widget));
  apsis_deploy_dialog_present_for_image (workspace);
}

void
apsis_export_dialog_present (ApsisWorkspace *workspace)
{
  ApsisExportDialog *self;

  if (!apsis_require_no_errors (workspace, _ ("The Project Cannot Be Exported Yet")))
    return;
  self = g_object_new (APSIS_TYPE_EXPORT_DIALOG, "transient-for", apsis_workspace_get_window (workspace), NULL);
  self->workspace = g_object_ref (workspace);
  self->folder = suggest_folder (self);
  self->editions = apsis_edition_chooser_new (workspace);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (self->options)), GTK_WIDGET (self->editions),
                              self->options);
  gtk_widget_set_visible (GTK_WIDGET (self->base_row), can (self, APSIS_CAN_IMAGE_16K));
  gtk_widget_set_visible (self->production_row, !can (self, APSIS_CAN_IMAGE_16K) && !can (self, APSIS_CAN_CARD));
  gtk_widget_set_visible (self->image_row, can (self, APSIS_CAN_CARD));
  gtk_widget_set_visible (self->card_row, can (self, APSIS_CAN_CARD));
  apsis_settings_bind ("export-card-image", self->card_image, "active");
  refresh (self);
  g_signal_connect_object (self, "unrealize", G_CALLBACK (g_cancellable_cancel), self->cancellable, G_CONNECT_SWAPPED);
  gtk_widget_grab_focus (self->export);
  apsis_dialog_present (self);
}

static void
apsis_export_dialog_finalize (GObject *object)
{
  ApsisExportDialog *self = APSIS_EXPORT_DIALOG (object);

  g_object_unref (self->workspace);
  g_object_unref (self->cancellable);
  g_free (self->folder);
  g_free (self->base);
  g_free (self->card);
  G_OBJECT_CLASS (apsis_export_dialog_parent_class)->finalize (object);
}

static void
apsis_export_dialog_class_init (ApsisExportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_export_dialog_finalize;
  gtk_widget_class_install_action (widget_class, "export.run", NULL, on_run);
  gtk_widget_class_install_action (widget_class, "export.choose-folder", NULL, on_choose_folder);
  gtk_widget_class_install_action (widget_class, "export.choose-base", NULL, on_choose_base);
  gtk_widget_class_install_action (widget_class, "export.clear-base", NULL, on_clear_base);
  gtk_widget_class_install_action (widget_class, "export.copy-to-card", NULL, on_copy_to_card);
  gtk_widget_class_install_action (widget_class, "export.production-image", NULL, on_production_image);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, export);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, options);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, image_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, production_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, card_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, clear_base);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, folder_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, base_row);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, card_image);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, ApsisExportDialog, contents);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
}

static void
apsis_export_dialog_init (ApsisExportDialog *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
