/* Starts a project for a chosen or detected display. */
#include "dialogs/new-dialog.h"

#include "base/i18n.h"
#include "dialogs/model-list.h"
#include "editing/reuse/starter-themes.h"
#include "widgets/dialogs.h"
#include "workspace/settings.h"
#include "workspace/unsaved.h"

/* It has the most that the monochrome displays can do, which makes it a good one to learn on. */
#define FIRST_MODEL "GLT240128"

#define APSIS_TYPE_NEW_DIALOG (apsis_new_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisNewDialog, apsis_new_dialog, APSIS, NEW_DIALOG, AdwWindow)

struct _ApsisNewDialog
{
  AdwWindow parent_instance;

  GtkEditable *project_name;
  ApsisModelList *models;
  ApsisCreatedFunc created;
};

G_DEFINE_FINAL_TYPE (ApsisNewDialog, apsis_new_dialog, ADW_TYPE_WINDOW)

static void
on_create (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisNewDialog *self = APSIS_NEW_DIALOG (widget);
  const ApsisTarget *target = apsis_model_list_get_target (self->models);
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->project_name)));
  g_autofree char *firmware = apsis_firmware_format (target->firmware);
  g_autoptr (ApsisNode) root = apsis_project_new (*name != '\0' ? name : "panel", target);
  g_autofree char *folder = apsis_unsaved_new_path (APSIS_UNSAVED_FOLDER);
  g_autoptr (ApsisDocument) document = NULL;
  ApsisCreatedFunc created = self->created;

  apsis_project_add_starter_themes (&root);
  document = apsis_document_new (root, folder);
  apsis_settings_set ("new-model", target->model->name);
  apsis_settings_set ("new-firmware", firmware);
  gtk_window_destroy (GTK_WINDOW (self));
  created (document);
}

ApsisTarget
apsis_new_dialog_last_target (void)
{
  g_autofree char *model = apsis_settings_dup ("new-model");
  g_autofree char *firmware = apsis_settings_dup ("new-firmware");
  ApsisTarget target;

  if (model == NULL || !apsis_target_init (&target, model, firmware, NULL))
    apsis_target_init (&target, FIRST_MODEL, NULL, NULL);
  return target;
}

void
apsis_new_dialog_present (GtkWindow *parent, ApsisCreatedFunc created)
{
  ApsisNewDialog *self = g_object_new (APSIS_TYPE_NEW_DIALOG, "transient-for", parent, NULL);
  ApsisTarget target = apsis_new_dialog_last_target ();

  self->created = created;
  apsis_model_list_set_target (self->models, &target);
  gtk_editable_set_text (self->project_name, "panel");
  gtk_widget_grab_focus (GTK_WIDGET (self->project_name));
  apsis_dialog_present (self);
}

static void
apsis_new_dialog_class_init (ApsisNewDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_MODEL_LIST);
  gtk_widget_class_install_action (widget_class, "new.create", NULL, on_create);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/new-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisNewDialog, project_name);
  gtk_widget_class_bind_template_child (widget_class, ApsisNewDialog, models);
}

static void
apsis_new_dialog_init (ApsisNewDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
