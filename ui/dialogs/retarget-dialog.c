/* Changes a project's display, after showing what would become of it. */
#include "dialogs/retarget-dialog.h"

#include "base/i18n.h"
#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "dialogs/model-list.h"
#include "editing/retarget.h"
#include "widgets/dialogs.h"
#include "widgets/lcd.h"

#define MAX_LISTED 50

#define APSIS_TYPE_RETARGET_DIALOG (apsis_retarget_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRetargetDialog, apsis_retarget_dialog, APSIS, RETARGET_DIALOG, AdwWindow)

struct _ApsisRetargetDialog
{
  AdwWindow parent_instance;

  ApsisWorkspace *workspace;
  gboolean trying, out_of_date;

  ApsisModelList *models;
  GtkPicture *preview;
  GtkCheckButton *scale;
  GtkLabel *verdict;
  GtkBox *losses;
};

G_DEFINE_FINAL_TYPE (ApsisRetargetDialog, apsis_retarget_dialog, ADW_TYPE_WINDOW)

/* A compilation for the chosen display, on another thread. */
typedef struct
{
  ApsisNode *project;
  char *folder;
  guint screen;
  GPtrArray *losses; /* sentences, for what is not among the bundle's problems */
  ApsisBundle *bundle;
  ApsisSurface *picture;
} Trial;

static void
trial_free (gpointer data)
{
  Trial *trial = data;

  apsis_node_unref (trial->project);
  g_free (trial->folder);
  g_ptr_array_unref (trial->losses);
  g_clear_pointer (&trial->bundle, apsis_bundle_unref);
  g_clear_pointer (&trial->picture, apsis_surface_unref);
  g_free (trial);
}

static void
run_trial (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Trial *trial = data;
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  const ApsisBundleScreen *screen;

  trial->bundle = apsis_compiler_run (compiler, trial->project, trial->folder, NULL);
  screen = apsis_bundle_get_screen (trial->bundle, trial->screen);
  if (screen != NULL)
    trial->picture = apsis_bundle_render (trial->bundle, screen, TRUE);
  g_task_return_boolean (task, TRUE);
}

/* As the project asks, whether or not its display can turn. */
static ApsisOrientation
orientation_of (const ApsisNode *project)
{
  return apsis_node_choice (apsis_node_child (project, "display", 0), "orientation");
}

static ApsisNode *
retargeted (ApsisRetargetDialog *self, GPtrArray *losses)
{
  ApsisNode *project = apsis_node_ref (apsis_workspace_get_root (self->workspace));

  apsis_project_retarget_listing (&project, apsis_model_list_get_target (self->models),
                                  gtk_check_button_get_active (self->scale),
                                  apsis_workspace_get_assets (self->workspace), losses);
  if (apsis_model_list_get_orientation (self->models) == APSIS_LANDSCAPE)
    {
      g_autoptr (ApsisNode) display = apsis_node_ref (apsis_node_child (project, "display", 0));

      apsis_node_set (&display, "orientation", NULL);
      apsis_node_set_child (&project, "display", 0, display);
    }
  return project;
}

static gboolean
is_new (const ApsisProblem *problem, const GPtrArray *before)
{
  for (guint i = 0; i < before->len; i++)
    {
      const ApsisProblem *old = before->pdata[i];

      if (old->node == problem->node && g_str_equal (old->code, problem->code))
        return FALSE;
    }
  return problem->severity != APSIS_SEVERITY_NOTE;
}

static GtkWidget *
loss_new (ApsisSeverity severity, const char *message)
{
  const gboolean error = severity == APSIS_SEVERITY_ERROR;
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *icon =
      g_object_new (GTK_TYPE_IMAGE, "icon-name", error ? "dialog-error-symbolic" : "dialog-warning-symbolic", "valign",
                    GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class (icon, error ? "error" : "warning");
  gtk_box_append (GTK_BOX (row), icon);
  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", message, "xalign", 0.0, "wrap", TRUE,
                                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL));
  return row;
}

static void
show_trial (ApsisRetargetDialog *self, const Trial *trial)
{
  const GPtrArray *before = apsis_workspace_get_bundle (self->workspace)->problems;
  g_autoptr (ApsisLcd) lcd = apsis_lcd_new (trial->picture, apsis_workspace_get_tint (self->workspace));
  g_autofree char *verdict = NULL;
  GtkWidget *row;
  guint count = 0;

  gtk_picture_set_paintable (self->preview, GDK_PAINTABLE (lcd));
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->losses))) != NULL)
    gtk_box_remove (self->losses, row);
  for (guint i = 0; i < trial->bundle->problems->len; i++)
    {
      const ApsisProblem *problem = trial->bundle->problems->pdata[i];

      if (is_new (problem, before) && count++ < MAX_LISTED)
        gtk_box_append (self->losses, loss_new (problem->severity, problem->message));
    }
  for (guint i = 0; i < trial->losses->len; i++)
    if (count++ < MAX_LISTED)
      gtk_box_append (self->losses, loss_new (APSIS_SEVERITY_WARNING, trial->losses->pdata[i]));
  verdict =
      g_strdup_printf (apsis_ngettext ("%u thing does not carry over", "%u things do not carry over", count), count);
  gtk_label_set_text (self->verdict, count > 0 ? verdict : _ ("Everything carries over"));
}

static void start_trial (ApsisRetargetDialog *self);

static void
on_trial_done (GObject *source, GAsyncResult *result, gpointer dialog)
{
  g_autoptr (ApsisRetargetDialog) self = dialog;

  self->trying = FALSE;
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (self->out_of_date)
    start_trial (self);
  else
    show_trial (self, g_task_get_task_data (G_TASK (result)));
}

static void
start_trial (ApsisRetargetDialog *self)
{
  const ApsisTarget *from = apsis_workspace_get_target (self->workspace);
  const ApsisTarget *to = apsis_model_list_get_target (self->models);
  g_autoptr (GTask) task = NULL;
  Trial *trial;

  gtk_widget_action_set_enabled (
      GTK_WIDGET (self), "retarget.apply",
      !apsis_target_equal (from, to)
          || (apsis_model_list_get_orientation (self->models) == APSIS_LANDSCAPE
              && orientation_of (apsis_workspace_get_root (self->workspace)) != APSIS_LANDSCAPE));
  gtk_widget_set_sensitive (GTK_WIDGET (self->scale),
                            !apsis_rect_equal (apsis_target_bounds (from), apsis_target_bounds (to)));
  gtk_label_set_text (self->verdict, _ ("Checking…"));
  self->out_of_date = self->trying;
  if (self->trying)
    return;
  self->trying = TRUE;
  trial = g_new (Trial, 1);
  *trial = (Trial){
    .losses = g_ptr_array_new_with_free_func (g_free),
    .folder = g_strdup (apsis_document_get_folder (apsis_workspace_get_document (self->workspace))),
    .screen = apsis_workspace_get_screen (self->workspace),
  };
  trial->project = retargeted (self, trial->losses);
  task = g_task_new (NULL, NULL, on_trial_done, g_object_ref (self));
  g_task_set_task_data (task, trial, trial_free);
  g_task_run_in_thread (task, run_trial);
}

static void
on_apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisRetargetDialog *self = APSIS_RETARGET_DIALOG (widget);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autoptr (ApsisNode) project = retargeted (self, NULL);
  g_autofree char *target = apsis_target_describe (apsis_model_list_get_target (self->models));
  g_autofree char *message = g_strdup_printf (_ ("The project is now for a %s"), target);

  apsis_document_begin (document, _ ("Change Display"));
  apsis_document_set_root (document, project);
  apsis_document_commit (document);
  apsis_workspace_toast_action (self->workspace, message, _ ("_Undo"), "win.undo");
  gtk_window_destroy (GTK_WINDOW (self));
}

void
apsis_retarget_dialog_present (ApsisWorkspace *workspace)
{
  ApsisRetargetDialog *self =
      g_object_new (APSIS_TYPE_RETARGET_DIALOG, "transient-for", apsis_workspace_get_window (workspace), NULL);

  self->workspace = g_object_ref (workspace);
  apsis_model_list_set_orientation (self->models, orientation_of (apsis_workspace_get_root (workspace)));
  apsis_model_list_set_target (self->models, apsis_workspace_get_target (workspace));
  gtk_widget_grab_focus (GTK_WIDGET (self->models));
  apsis_dialog_present (self);
}

static void
apsis_retarget_dialog_finalize (GObject *object)
{
  g_object_unref (APSIS_RETARGET_DIALOG (object)->workspace);
  G_OBJECT_CLASS (apsis_retarget_dialog_parent_class)->finalize (object);
}

static void
apsis_retarget_dialog_class_init (ApsisRetargetDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_retarget_dialog_finalize;
  g_type_ensure (APSIS_TYPE_MODEL_LIST);
  gtk_widget_class_install_action (widget_class, "retarget.apply", NULL, on_apply);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/retarget-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisRetargetDialog, models);
  gtk_widget_class_bind_template_child (widget_class, ApsisRetargetDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, ApsisRetargetDialog, scale);
  gtk_widget_class_bind_template_child (widget_class, ApsisRetargetDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, ApsisRetargetDialog, losses);
  gtk_widget_class_bind_template_callback (widget_class, start_trial);
}

static void
apsis_retarget_dialog_init (ApsisRetargetDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
