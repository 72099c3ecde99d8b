/* Two drop-downs side by side, for a model and its firmware. */
#include "widgets/target-chooser.h"

struct _ApsisTargetChooser
{
  AdwBin parent_instance;
  ApsisTarget target;
  gboolean filling;
  GtkDropDown *model, *firmware;
};

G_DEFINE_FINAL_TYPE (ApsisTargetChooser, apsis_target_chooser, ADW_TYPE_BIN)

static guint changed_signal;

void
apsis_target_chooser_set (ApsisTargetChooser *self, const ApsisTarget *target)
{
  const GArray *versions = target->model->firmwares;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint model = 0, firmware = 0;

  self->filling = TRUE;
  self->target = *target;
  for (guint i = 0; i < versions->len; i++)
    {
      gtk_string_list_take (names, apsis_firmware_format (g_array_index (versions, ApsisFirmware, i)));
      if (g_array_index (versions, ApsisFirmware, i) <= target->firmware)
        firmware = i;
    }
  g_ptr_array_find ((GPtrArray *) apsis_models (), target->model, &model);
  gtk_drop_down_set_selected (self->model, model);
  gtk_drop_down_set_model (self->firmware, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->firmware, firmware);
  self->filling = FALSE;
}

const ApsisTarget *
apsis_target_chooser_get (ApsisTargetChooser *self)
{
  return &self->target;
}

static void
on_selected (ApsisTargetChooser *self, GParamSpec *spec, GtkDropDown *list)
{
  guint index = gtk_drop_down_get_selected (list);

  if (self->filling || index == GTK_INVALID_LIST_POSITION)
    return;
  if (list == self->model)
    {
      const ApsisModel *model = apsis_models ()->pdata[index];

      if (model == self->target.model)
        return;
      apsis_target_chooser_set (self, &(ApsisTarget){ .model = model, .firmware = apsis_model_newest (model) });
    }
  else
    self->target.firmware = g_array_index (self->target.model->firmwares, ApsisFirmware, index);
  g_signal_emit (self, changed_signal, 0);
}

static void
apsis_target_chooser_class_init (ApsisTargetChooserClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  changed_signal =
      g_signal_new ("changed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/widgets/target-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisTargetChooser, model);
  gtk_widget_class_bind_template_child (widget_class, ApsisTargetChooser, firmware);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
}

static void
apsis_target_chooser_init (ApsisTargetChooser *self)
{
  const GPtrArray *models = apsis_models ();
  const ApsisModel *first = models->pdata[0];
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  self->filling = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < models->len; i++)
    gtk_string_list_append (names, ((const ApsisModel *) models->pdata[i])->name);
  gtk_drop_down_set_model (self->model, G_LIST_MODEL (names));
  apsis_target_chooser_set (self, &(ApsisTarget){ .model = first, .firmware = apsis_model_newest (first) });
}
