/* The editor of a whole number that is found by eye. */
#include "inspector/slider-editor.h"
#include "widgets/widgets.h"

#include <math.h>

static void
on_value_changed (ApsisField *field)
{
  if (!field->showing)
    apsis_field_set (field, g_variant_new_int32 ((int) lround (gtk_range_get_value (GTK_RANGE (field->control)))),
                     TRUE);
}

static GtkWidget *
build_slider (ApsisField *field)
{
  const ApsisProperty *property = field->property;
  GtkScale *scale =
      GTK_SCALE (gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, property->minimum, property->maximum, 1));

  gtk_scale_set_draw_value (scale, TRUE);
  gtk_scale_set_value_pos (scale, GTK_POS_RIGHT);
  gtk_scale_set_has_origin (scale, FALSE);
  gtk_scale_add_mark (scale, property->default_number, GTK_POS_BOTTOM, NULL);
  g_signal_connect_swapped (scale, "value-changed", G_CALLBACK (on_value_changed), field);
  field->control = GTK_WIDGET (scale);
  apsis_ignore_wheel (field->control);
  return field->control;
}

static void
show_slider (ApsisField *field, GVariant *value)
{
  if (value != NULL)
    gtk_range_set_value (GTK_RANGE (field->control), g_variant_get_int32 (value));
}

const ApsisFieldEditor apsis_slider_editor = { .build = build_slider, .show = show_slider };
