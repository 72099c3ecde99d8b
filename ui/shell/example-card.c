/* The welcome page's card for an example. */
#include "shell/example-card.h"

#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "dialogs/model-list.h"
#include "shell/examples.h"
#include "widgets/lcd.h"
#include "workspace/unsaved.h"

#define APSIS_TYPE_EXAMPLE_CARD (apsis_example_card_get_type ())
G_DECLARE_FINAL_TYPE (ApsisExampleCard, apsis_example_card, APSIS, EXAMPLE_CARD, GtkButton)

struct _ApsisExampleCard
{
  GtkButton parent_instance;

  GtkPicture *picture;
  GtkLabel *title, *model, *summary;
};

G_DEFINE_FINAL_TYPE (ApsisExampleCard, apsis_example_card, GTK_TYPE_BUTTON)

typedef struct
{
  char *name;
  ApsisTarget target;
  ApsisSurface *screen; /* NULL if the example cannot be unpacked; opening it says why */
} Rendering;

static void
rendering_free (gpointer data)
{
  Rendering *rendering = data;

  g_free (rendering->name);
  g_clear_pointer (&rendering->screen, apsis_surface_unref);
  g_free (rendering);
}

static void
render (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Rendering *rendering = data;
  g_autofree char *folder = apsis_unsaved_new_path (APSIS_UNSAVED_FOLDER);
  ApsisUnsaved *claim = apsis_unsaved_claim (APSIS_UNSAVED_FOLDER, folder, NULL);
  g_autoptr (ApsisDocument) document = apsis_example_open (rendering->name, folder, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = document != NULL ? apsis_compiler_run (compiler, apsis_document_get_root (document),
                                                                          apsis_document_get_folder (document), NULL)
                                                    : NULL;

  if (bundle != NULL)
    {
      rendering->target = bundle->target;
      rendering->screen = apsis_bundle_render (bundle, bundle->screens->pdata[0], TRUE);
    }
  g_clear_pointer (&claim, apsis_unsaved_remove);
  g_task_return_boolean (task, TRUE);
}

static void
on_rendered (GObject *source, GAsyncResult *result, gpointer card)
{
  g_autoptr (ApsisExampleCard) self = card;
  const Rendering *rendering = g_task_get_task_data (G_TASK (result));
  g_autoptr (ApsisLcd) lcd = NULL;
  g_autofree char *summary = NULL;

  if (rendering->screen == NULL)
    return;
  /* The cards show off the panels' colour options in turn. */
  lcd = apsis_lcd_new (rendering->screen, g_str_hash (rendering->name) % APSIS_N_TINTS);
  summary = apsis_model_summarise (rendering->target.model);
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (lcd));
  gtk_label_set_text (self->model, rendering->target.model->name);
  gtk_label_set_text (self->summary, summary);
}

GtkWidget *
apsis_example_card_new (const char *name, const char *action)
{
  ApsisExampleCard *self =
      g_object_new (APSIS_TYPE_EXAMPLE_CARD, "action-target", g_variant_new_string (name), "action-name", action, NULL);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_rendered, g_object_ref (self));
  Rendering *rendering = g_new0 (Rendering, 1);
  g_autofree char *title = g_strdelimit (g_strdup (name), "-", ' ');

  title[0] = g_ascii_toupper (title[0]);
  gtk_label_set_text (self->title, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  rendering->name = g_strdup (name);
  g_task_set_task_data (task, rendering, rendering_free);
  g_task_run_in_thread (task, render);
  return GTK_WIDGET (self);
}

static void
apsis_example_card_class_init (ApsisExampleCardClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/shell/example-card.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisExampleCard, picture);
  gtk_widget_class_bind_template_child (widget_class, ApsisExampleCard, title);
  gtk_widget_class_bind_template_child (widget_class, ApsisExampleCard, model);
  gtk_widget_class_bind_template_child (widget_class, ApsisExampleCard, summary);
}

static void
apsis_example_card_init (ApsisExampleCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
