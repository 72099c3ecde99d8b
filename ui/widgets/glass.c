/* A unit's screen, with its touch panel. */
#include "widgets/glass.h"

#include "base/i18n.h"

#include <math.h>

#define MARK_RADIUS 9

struct _ApsisGlass
{
  GtkWidget parent_instance;
  ApsisLcd *lcd;
  gboolean touchable, touching, marked, mark_down;
  int x, y;
};

G_DEFINE_FINAL_TYPE (ApsisGlass, apsis_glass, GTK_TYPE_WIDGET)

static guint touch_signal;

ApsisLcd *
apsis_glass_get_lcd (ApsisGlass *self)
{
  return self->lcd;
}

void
apsis_glass_set_touchable (ApsisGlass *self, gboolean touchable)
{
  self->touchable = touchable;
  self->marked = FALSE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), touchable ? "pointer" : NULL);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
      touchable ? _ ("Touch screen. The arrow keys aim, and the space bar touches.") : _ ("The display’s screen"), -1);
}

void
apsis_glass_mark (ApsisGlass *self, int x, int y, gboolean down)
{
  self->x = x;
  self->y = y;
  self->marked = TRUE;
  self->mark_down = down;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
touch (ApsisGlass *self, ApsisTouchPhase phase, int x, int y)
{
  const ApsisSurface *surface = apsis_lcd_get_surface (self->lcd);
  gboolean moved;

  if (!self->touchable || surface == NULL)
    return;
  x = CLAMP (x, 0, surface->width - 1);
  y = CLAMP (y, 0, surface->height - 1);
  moved = x != self->x || y != self->y;
  self->x = x;
  self->y = y;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->touching == (phase == APSIS_TOUCH_DOWN) || (phase == APSIS_TOUCH_MOVE && !moved))
    return;
  self->touching = self->mark_down = phase != APSIS_TOUCH_UP;
  g_signal_emit (self, touch_signal, 0, phase, x, y);
}

static void
touch_with_pointer (ApsisGlass *self, GtkGestureDrag *drag, ApsisTouchPhase phase)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GdkPaintable *lcd = GDK_PAINTABLE (self->lcd);
  double x, y, dx = 0, dy = 0;

  if (!gtk_gesture_drag_get_start_point (drag, &x, &y))
    return;
  gtk_gesture_drag_get_offset (drag, &dx, &dy);
  self->marked = FALSE;
  touch (self, phase,
         (int) floor ((x + dx) * gdk_paintable_get_intrinsic_width (lcd) / MAX (gtk_widget_get_width (widget), 1)),
         (int) floor ((y + dy) * gdk_paintable_get_intrinsic_height (lcd) / MAX (gtk_widget_get_height (widget), 1)));
}

static void
on_drag_begin (GtkGestureDrag *drag, double x, double y, ApsisGlass *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  touch_with_pointer (self, drag, APSIS_TOUCH_DOWN);
}

static void
on_drag_update (GtkGestureDrag *drag, double x, double y, ApsisGlass *self)
{
  touch_with_pointer (self, drag, APSIS_TOUCH_MOVE);
}

static void
end_touch (ApsisGlass *self)
{
  touch (self, APSIS_TOUCH_UP, self->x, self->y);
}

static gboolean
on_key_pressed (ApsisGlass *self, guint key, guint code, GdkModifierType state)
{
  int step = state & GDK_SHIFT_MASK ? 1 : MAX (gdk_paintable_get_intrinsic_width (GDK_PAINTABLE (self->lcd)) / 40, 1);
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (!self->touchable || (dx == 0 && dy == 0 && key != GDK_KEY_space))
    return GDK_EVENT_PROPAGATE;
  self->marked = TRUE;
  touch (self, key == GDK_KEY_space ? APSIS_TOUCH_DOWN : APSIS_TOUCH_MOVE, self->x + dx * step, self->y + dy * step);
  return GDK_EVENT_STOP;
}

static void
on_key_released (ApsisGlass *self, guint key)
{
  if (key == GDK_KEY_space)
    end_touch (self);
}

static void
draw_mark (ApsisGlass *self, GtkSnapshot *snapshot, float x, float y)
{
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (x - 2 * MARK_RADIUS, y - 2 * MARK_RADIUS, 4 * MARK_RADIUS, 4 * MARK_RADIUS));

  cairo_arc (cr, x, y, MARK_RADIUS, 0, 2 * G_PI);
  cairo_set_source_rgba (cr, 1, 1, 1, 0.9);
  cairo_set_line_width (cr, 4);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgba (cr, 0.88, 0.11, 0.14, self->mark_down ? 0.6 : 0);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 0.88, 0.11, 0.14);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
apsis_glass_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ApsisGlass *self = APSIS_GLASS (widget);
  const ApsisSurface *surface = apsis_lcd_get_surface (self->lcd);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)),
                  margin;
  GdkRGBA clear = apsis_lcd_get_colour (self->lcd, 0);
  GskRoundedRect rounded;

  if (surface == NULL)
    return;
  graphene_rect_inset_r (&bounds, -5, -5, &margin);
  gtk_snapshot_push_rounded_clip (snapshot, gsk_rounded_rect_init_from_rect (&rounded, &margin, 3));
  gtk_snapshot_append_color (snapshot, &clear, &margin);
  gtk_snapshot_pop (snapshot);
  apsis_lcd_snapshot (self->lcd, snapshot, &bounds, gtk_widget_get_scale_factor (widget));
  if (self->marked)
    draw_mark (self, snapshot, ((float) self->x + 0.5F) * bounds.size.width / (float) surface->width,
               ((float) self->y + 0.5F) * bounds.size.height / (float) surface->height);
}

static void
apsis_glass_finalize (GObject *object)
{
  g_object_unref (APSIS_GLASS (object)->lcd);
  G_OBJECT_CLASS (apsis_glass_parent_class)->finalize (object);
}

static void
apsis_glass_class_init (ApsisGlassClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_glass_finalize;
  GTK_WIDGET_CLASS (class)->snapshot = apsis_glass_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "glass");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
  touch_signal = g_signal_new ("touch", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               3, G_TYPE_UINT, G_TYPE_INT, G_TYPE_INT);
}

static void
apsis_glass_init (ApsisGlass *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new (), *focus = gtk_event_controller_focus_new ();

  self->lcd = apsis_lcd_new (NULL, APSIS_TINT_YELLOW_GREEN);
  g_signal_connect_object (self->lcd, "invalidate-contents", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (end_touch), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (end_touch), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
  gtk_widget_set_focusable (widget, TRUE);
  apsis_glass_set_touchable (self, FALSE);
}
