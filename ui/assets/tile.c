/* A small picture with a caption. */
#include "assets/tile.h"

struct _ApsisTile
{
  GtkBox parent_instance;

  ApsisPixelView *view;
  GtkLabel *caption;
};

G_DEFINE_FINAL_TYPE (ApsisTile, apsis_tile, GTK_TYPE_BOX)

ApsisPixelView *
apsis_tile_get_view (ApsisTile *self)
{
  return self->view;
}

void
apsis_tile_set_caption (ApsisTile *self, const char *caption)
{
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));

  if (g_str_equal (caption, gtk_label_get_text (self->caption)))
    return;
  gtk_label_set_text (self->caption, caption);
  gtk_accessible_update_property (GTK_ACCESSIBLE (parent), GTK_ACCESSIBLE_PROPERTY_LABEL, caption, -1);
}

void
apsis_tiles_resize (GtkFlowBox *box, guint count, int width, int height)
{
  GtkFlowBoxChild *spare;

  while ((spare = gtk_flow_box_get_child_at_index (box, (int) count)) != NULL)
    gtk_flow_box_remove (box, GTK_WIDGET (spare));
  while (count > 0 && gtk_flow_box_get_child_at_index (box, (int) count - 1) == NULL)
    {
      ApsisTile *tile = g_object_new (APSIS_TYPE_TILE, NULL);

      gtk_widget_set_size_request (GTK_WIDGET (tile->view), width, height);
      gtk_flow_box_append (box, GTK_WIDGET (tile));
    }
}

ApsisTile *
apsis_tiles_get (GtkFlowBox *box, guint index)
{
  return APSIS_TILE (gtk_flow_box_child_get_child (gtk_flow_box_get_child_at_index (box, (int) index)));
}

int
apsis_tiles_get_selected (GtkFlowBox *box)
{
  g_autoptr (GList) selected = gtk_flow_box_get_selected_children (box);

  return selected != NULL ? gtk_flow_box_child_get_index (selected->data) : -1;
}

static void
apsis_tile_class_init (ApsisTileClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/tile.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisTile, view);
  gtk_widget_class_bind_template_child (widget_class, ApsisTile, caption);
}

static void
apsis_tile_init (ApsisTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
