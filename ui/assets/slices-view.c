/* The 9-slice editor: guides over the picture, and a preview that can be resized. */
#include "assets/slices-view.h"

#include "assets/edges.h"
#include "base/i18n.h"

#include <math.h>

#define APSIS_TYPE_SLICES_VIEW (apsis_slices_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisSlicesView, apsis_slices_view, APSIS, SLICES_VIEW, AdwBin)

struct _ApsisSlicesView
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisPixelView *sliced, *stretched;
  GtkAdjustment *across, *down;
  ApsisEdges *guides;
  guint uid; /* of the picture that the preview's size was chosen for */
};

G_DEFINE_FINAL_TYPE (ApsisSlicesView, apsis_slices_view, ADW_TYPE_BIN)

static void
show_stretched (ApsisSlicesView *self)
{
  g_autoptr (ApsisImage) image = self->subject != NULL ? apsis_subject_dup_image (self->subject) : NULL;
  int width = (int) gtk_adjustment_get_value (self->across), height = (int) gtk_adjustment_get_value (self->down);
  g_autoptr (ApsisSurface) surface = NULL;
  g_autoptr (ApsisSurface) mask = NULL;

  if (image == NULL)
    return;
  surface = apsis_nine_slice_resize (image->frames[0].surface, &image->slices, width, height);
  if (image->frames[0].mask != NULL)
    mask = apsis_nine_slice_resize (image->frames[0].mask, &image->slices, width, height);
  apsis_pixel_view_set_surface (self->stretched, surface, mask,
                                apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject)));
}

static void
update (gpointer view, const ApsisNode *node)
{
  ApsisSlicesView *self = view;
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (self->subject);
  ApsisRect screen = apsis_target_bounds (apsis_subject_get_target (self->subject));
  const ApsisSlices *slices;

  if (image == NULL)
    return;
  slices = &image->slices;
  apsis_pixel_view_set_frame (self->sliced, &image->frames[0],
                              apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject)));
  apsis_edges_set (self->guides,
                   apsis_rect (slices->left, slices->top, image->width - slices->left - slices->right,
                               image->height - slices->top - slices->bottom),
                   apsis_rect (0, 0, image->width, image->height));
  /* One zoom for all sizes, so that the preview's corner follows the pointer. */
  g_object_set (self->stretched, "max-zoom", CLAMP (640 / screen.width, 1, 4), NULL);
  if (self->uid != apsis_node_uid (node))
    {
      gtk_adjustment_configure (self->across, 3.0 * image->width, 1, screen.width, 1, 10, 0);
      gtk_adjustment_configure (self->down, 2.0 * image->height, 1, screen.height, 1, 10, 0);
    }
  self->uid = apsis_node_uid (node);
  gtk_widget_action_set_enabled (view, "slices.clear", image->has_slices);
  show_stretched (self);
}

static void
set_slices (ApsisNode **node, ApsisRect inside, ApsisRect whole)
{
  apsis_node_set_int (node, "slice-left", inside.x);
  apsis_node_set_int (node, "slice-top", inside.y);
  apsis_node_set_int (node, "slice-right", whole.width - inside.x - inside.width);
  apsis_node_set_int (node, "slice-bottom", whole.height - inside.y - inside.height);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisSubject *subject = APSIS_SLICES_VIEW (widget)->subject;
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (subject);
  g_autoptr (ApsisNode) node = image != NULL ? apsis_node_ref (apsis_subject_get_node (subject)) : NULL;
  ApsisRect whole;

  if (image == NULL)
    return;
  whole = apsis_rect (0, 0, image->width, image->height);
  set_slices (
      &node, apsis_rect_inset (whole, g_str_equal (action, "slices.clear") ? 0 : MIN (image->width, image->height) / 3),
      whole);
  apsis_subject_edit (subject, _ ("9-Slice"), node, FALSE);
}

/* The preview is centred, so it grows to both sides. */
static void
on_drag (ApsisSlicesView *self, double dx, double dy, GtkGestureDrag *gesture)
{
  double x, y, zoom = apsis_pixel_view_get_zoom (self->stretched);

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  gtk_adjustment_set_value (self->across,
                            round (fabs (2 * (x + dx) - gtk_widget_get_width (GTK_WIDGET (self->stretched))) / zoom));
  gtk_adjustment_set_value (self->down,
                            round (fabs (2 * (y + dy) - gtk_widget_get_height (GTK_WIDGET (self->stretched))) / zoom));
}

static void
on_draw (ApsisSlicesView *self, cairo_t *cr)
{
  graphene_rect_t area = apsis_pixel_view_get_area (self->stretched);

  cairo_arc (cr, area.origin.x + area.size.width, area.origin.y + area.size.height, 4, 0, 2 * G_PI);
  apsis_stroke_mark (cr, TRUE);
}

GtkWidget *
apsis_slices_view_new (ApsisSubject *subject)
{
  ApsisSlicesView *self = g_object_new (APSIS_TYPE_SLICES_VIEW, NULL);

  self->subject = subject;
  self->guides = apsis_edges_attach (self->sliced, subject, TRUE, N_ ("9-Slice"), set_slices);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->stretched), "nwse-resize");
  apsis_subject_follow (subject, "image", self, update);
  return GTK_WIDGET (self);
}

static void
apsis_slices_view_class_init (ApsisSlicesViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  gtk_widget_class_install_action (widget_class, "slices.thirds", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "slices.clear", NULL, on_action);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/slices-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisSlicesView, sliced);
  gtk_widget_class_bind_template_child (widget_class, ApsisSlicesView, stretched);
  gtk_widget_class_bind_template_child (widget_class, ApsisSlicesView, across);
  gtk_widget_class_bind_template_child (widget_class, ApsisSlicesView, down);
  gtk_widget_class_bind_template_callback (widget_class, show_stretched);
  gtk_widget_class_bind_template_callback (widget_class, on_drag);
  gtk_widget_class_bind_template_callback (widget_class, on_draw);
}

static void
apsis_slices_view_init (ApsisSlicesView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
