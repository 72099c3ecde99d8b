/* The canvas as a widget: its life, and drawing the display. */
#include "design/canvas/canvas-private.h"

#include "base/i18n.h"
#include "design/canvas/canvas-drop.h"
#include "design/canvas/canvas-gesture.h"
#include "design/canvas/canvas-input.h"
#include "design/canvas/canvas-overlay.h"
#include "design/canvas/canvas-view.h"
#include "workspace/title.h"

G_DEFINE_FINAL_TYPE_WITH_CODE (ApsisCanvas, apsis_canvas, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

/* In the view: the lit glass around a monochrome display's pixels, and the frame around that. */
#define GLASS 6
#define BEZEL 6

static void
draw_bezel (ApsisCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *screen, gboolean monochrome)
{
  static const GdkRGBA frame = { .red = 0.16f, .green = 0.16f, .blue = 0.18f, .alpha = 1 };
  static const GdkRGBA rim = { .red = 0.5f, .green = 0.5f, .blue = 0.53f, .alpha = 1 };
  GdkRGBA glass = apsis_lcd_get_colour (self->lcd, 0);
  float margin = monochrome ? GLASS : 0;
  graphene_rect_t area;
  GskRoundedRect shape;

  graphene_rect_inset_r (screen, -margin - BEZEL, -margin - BEZEL, &area);
  gsk_rounded_rect_init_from_rect (&shape, &area, BEZEL);
  gtk_snapshot_append_border (snapshot, &shape, (const float[]){ BEZEL, BEZEL, BEZEL, BEZEL },
                              (const GdkRGBA[]){ frame, frame, frame, frame });
  gtk_snapshot_append_border (snapshot, &shape, (const float[]){ 1, 1, 1, 1 }, (const GdkRGBA[]){ rim, rim, rim, rim });
  graphene_rect_inset (&area, BEZEL, BEZEL);
  if (monochrome)
    gtk_snapshot_append_color (snapshot, &glass, &area);
}

static void
apsis_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ApsisCanvas *self = APSIS_CANVAS (widget);
  ApsisSurface *pixels = apsis_editor_get_pixels (self->editor);
  graphene_rect_t screen;

  if (pixels == NULL)
    return;
  screen = apsis_canvas_box_to_view (self, self->editor->sheet->bounds);
  apsis_lcd_update (self->lcd, pixels, apsis_surface_take_damage (pixels));
  apsis_lcd_set_tint (self->lcd, apsis_workspace_get_tint (self->editor->workspace));
  draw_bezel (self, snapshot, &screen, pixels->format == APSIS_FORMAT_MONO);
  apsis_lcd_snapshot (self->lcd, snapshot, &screen, gtk_widget_get_scale_factor (widget));
  apsis_canvas_draw_overlay (self, snapshot, self->editor->sheet);
}

static void
apsis_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  apsis_canvas_update_view (APSIS_CANVAS (widget));
}

static void
cancel_gesture (ApsisCanvas *self)
{
  apsis_canvas_end_gesture (self, FALSE);
}

static void
apsis_canvas_unmap (GtkWidget *widget)
{
  cancel_gesture (APSIS_CANVAS (widget));
  GTK_WIDGET_CLASS (apsis_canvas_parent_class)->unmap (widget);
}

static void
on_preview_changed (ApsisCanvas *self)
{
  apsis_canvas_update_view (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* A screen reader hears what is selected, and where a key has moved it. */
static void
describe (ApsisCanvas *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  g_autofree char *title = sole != NULL ? apsis_widget_title (sole->node) : NULL;
  g_autofree char *text = NULL;
  guint count;

  apsis_workspace_get_selection (self->editor->workspace, &count);
  if (sole != NULL)
    text = g_strdup_printf (_ ("%s is at x %d, y %d, and is %d wide and %d high."), title, sole->box.x, sole->box.y,
                            sole->box.width, sole->box.height);
  else
    text = g_strdup_printf (apsis_ngettext ("%u widget is selected.", "%u widgets are selected.", count), count);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
on_selection_changed (ApsisCanvas *self)
{
  describe (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_reveal (ApsisCanvas *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);

  if (sole != NULL)
    apsis_canvas_reveal (self, sole->box);
}

GtkWidget *
apsis_canvas_new (ApsisEditor *editor)
{
  ApsisCanvas *self = g_object_new (APSIS_TYPE_CANVAS, NULL);
  ApsisWorkspace *workspace = editor->workspace;

  self->editor = g_object_ref (editor);
  apsis_canvas_init_view (self);
  apsis_canvas_init_input (self);
  apsis_canvas_init_drop (self);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (on_preview_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "selection-changed", G_CALLBACK (on_selection_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (describe), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_reveal), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (apsis_canvas_fit), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (cancel_gesture), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::tint", G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify", G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, APSIS_CANVAS (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
apsis_canvas_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    apsis_canvas_set_adjustment (APSIS_CANVAS (object), id - PROP_HADJUSTMENT, g_value_get_object (value));
}

static void
apsis_canvas_finalize (GObject *object)
{
  ApsisCanvas *self = APSIS_CANVAS (object);

  apsis_canvas_set_adjustment (self, APSIS_AXIS_X, NULL);
  apsis_canvas_set_adjustment (self, APSIS_AXIS_Y, NULL);
  g_object_unref (self->lcd);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (apsis_canvas_parent_class)->finalize (object);
}

static void
apsis_canvas_class_init (ApsisCanvasClass *class)
{
  static const char *const plain_signals[] = { "view-changed", "pointer-moved", "edit-requested" };
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->get_property = apsis_canvas_get_property;
  object_class->set_property = apsis_canvas_set_property;
  object_class->finalize = apsis_canvas_finalize;
  widget_class->snapshot = apsis_canvas_snapshot;
  widget_class->size_allocate = apsis_canvas_size_allocate;
  widget_class->unmap = apsis_canvas_unmap;

  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  for (gsize i = 0; i < G_N_ELEMENTS (plain_signals); i++)
    g_signal_new (plain_signals[i], APSIS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("menu-requested", APSIS_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
apsis_canvas_init (ApsisCanvas *self)
{
  self->lcd = apsis_lcd_new (NULL, APSIS_TINT_YELLOW_GREEN);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Canvas"), -1);
}
