/* Choosing a property's value by its look. */
#include "assets/variants.h"

#include "base/i18n.h"

#define NUMBERS 5
#define TILE_HEIGHT 56

struct _ApsisVariants
{
  GtkBox parent_instance;

  ApsisSubject *subject;
  const ApsisProperty *property;
};

G_DEFINE_FINAL_TYPE (ApsisVariants, apsis_variants, GTK_TYPE_BOX)

static void
on_clicked (GtkWidget *button, ApsisVariants *self)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_subject_get_node (self->subject));
  g_autoptr (GVariant) value = g_variant_ref (g_object_get_data (G_OBJECT (button), "value"));

  apsis_node_set (&node, self->property->name, value);
  apsis_subject_edit (self->subject, _ (self->property->label), node, TRUE);
  apsis_workspace_refresh (apsis_subject_get_workspace (self->subject));
}

static GtkWidget *
add_button (ApsisVariants *self)
{
  ApsisTile *tile = g_object_new (APSIS_TYPE_TILE, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", tile, "has-frame", FALSE, NULL);

  g_object_set (apsis_tile_get_view (tile), "min-zoom", 1, "max-zoom", 2, "height-request", TILE_HEIGHT, NULL);
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), self);
  gtk_box_append (GTK_BOX (self), button);
  return button;
}

/* NULL after the last. */
static GVariant *
value_at (const ApsisProperty *property, const ApsisNode *node, int index)
{
  int first;

  if (property->type == APSIS_PROPERTY_CHOICE)
    return property->choices[index].name != NULL ? g_variant_new_string (property->choices[index].name) : NULL;
  first = CLAMP (apsis_node_int (node, property->name) - NUMBERS / 2, (int) property->minimum,
                 (int) property->maximum - NUMBERS + 1);
  return index < NUMBERS ? g_variant_new_int32 (first + index) : NULL;
}

void
apsis_variants_show (ApsisVariants *self, ApsisSubject *subject, const char *property, ApsisVariantFunc draw)
{
  const ApsisNode *node = apsis_subject_get_node (subject);
  g_autoptr (GVariant) present = apsis_node_dup_value (node, property);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self));
  GVariant *value;

  self->subject = subject;
  self->property = apsis_kind_find (apsis_node_kind (node), property);
  for (int i = 0; (value = value_at (self->property, node, i)) != NULL; i++)
    {
      g_autoptr (ApsisNode) variant = apsis_node_ref (node);
      ApsisTile *tile;

      if (button == NULL)
        button = add_button (self);
      tile = APSIS_TILE (gtk_button_get_child (GTK_BUTTON (button)));
      g_object_set_data_full (G_OBJECT (button), "value", g_variant_ref_sink (value), (GDestroyNotify) g_variant_unref);
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), g_variant_equal (value, present));
      if (self->property->choices != NULL)
        apsis_tile_set_caption (tile, _ (self->property->choices[i].label));
      apsis_node_set (&variant, property, value);
      draw (subject, variant, tile);
      button = gtk_widget_get_next_sibling (button);
    }
}

static void
apsis_variants_class_init (ApsisVariantsClass *class)
{
}

static void
apsis_variants_init (ApsisVariants *self)
{
  gtk_box_set_homogeneous (GTK_BOX (self), TRUE);
  gtk_box_set_spacing (GTK_BOX (self), 4);
  gtk_widget_add_css_class (GTK_WIDGET (self), "variants");
}
