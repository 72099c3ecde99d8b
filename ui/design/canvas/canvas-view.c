/* Zooming and scrolling the canvas. */
#include "design/canvas/canvas-view.h"

#include "design/canvas/canvas-gesture.h"
#include "design/canvas/canvas-private.h"

#include <math.h>

#define MIN_ZOOM 0.1
#define MAX_ZOOM 64.0
/* Around the display when it is fitted. The floating bar needs more room below it than the hint does above. */
#define MARGIN_X 16
#define MARGIN_Y 40
#define RAISE 10
/* How much of the content scrolling leaves in view. */
#define KEPT_IN_VIEW 48
#define MILLIMETRES_PER_INCH 25.4

static const double zoom_steps[] = { 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48, MAX_ZOOM };

/* Where the sheet's 0, 0 lies on the display: within a component, at the instance's corner. */
static ApsisRect
get_corner (ApsisCanvas *self)
{
  const ApsisSheet *sheet =
      apsis_workspace_get_path (self->editor->workspace)->len > 0 ? apsis_editor_get_sheet (self->editor) : NULL;

  return sheet != NULL ? apsis_rect (sheet->x, sheet->y, 0, 0) : (ApsisRect){ 0 };
}

graphene_point_t
apsis_canvas_to_display (ApsisCanvas *self, graphene_point_t in_view)
{
  ApsisRect corner = get_corner (self);

  return GRAPHENE_POINT_INIT ((in_view.x - self->origin.x) / self->zoom - corner.x,
                              (in_view.y - self->origin.y) / self->zoom - corner.y);
}

graphene_rect_t
apsis_canvas_box_to_view (ApsisCanvas *self, ApsisRect box)
{
  ApsisRect corner = get_corner (self);

  box = apsis_rect_move (box, corner.x, corner.y);
  return GRAPHENE_RECT_INIT (self->origin.x + box.x * self->zoom, self->origin.y + box.y * self->zoom,
                             box.width * self->zoom, box.height * self->zoom);
}

double
apsis_canvas_get_zoom (ApsisCanvas *self)
{
  return self->zoom;
}

static ApsisRect
get_bounds (ApsisCanvas *self)
{
  return apsis_target_bounds (apsis_workspace_get_target (self->editor->workspace));
}

static ApsisRect
get_extent (ApsisCanvas *self)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (self->editor);

  return sheet != NULL ? apsis_rect_move (apsis_sheet_extent (sheet), sheet->x, sheet->y) : get_bounds (self);
}

static int
view_size (ApsisCanvas *self, ApsisAxis axis)
{
  return axis == APSIS_AXIS_X ? gtk_widget_get_width (GTK_WIDGET (self)) : gtk_widget_get_height (GTK_WIDGET (self));
}

/* The origin lies on a whole pixel, so that the display's pixels are sharp. The scrollbars span the view too, which
 * lets a zoom keep its place even while all fits. */
static void
place_axis (ApsisCanvas *self, ApsisAxis axis, double origin)
{
  ApsisRect extent = get_extent (self);
  double size = view_size (self, axis), start = apsis_rect_start (extent, axis) * self->zoom,
         end = apsis_rect_end (extent, axis) * self->zoom;
  double kept = MIN (KEPT_IN_VIEW, MIN (size, end - start)), margin = self->fitting ? 0 : MARGIN_Y;

  origin = round (CLAMP (origin, kept - end, size - kept - start));
  *(axis == APSIS_AXIS_X ? &self->origin.x : &self->origin.y) = (float) origin;
  self->configuring = TRUE;
  if (self->adjustments[axis] != NULL)
    gtk_adjustment_configure (self->adjustments[axis], -origin, MIN (start - margin, -origin),
                              MAX (end + margin, size - origin), size / 10, size * 0.9, size);
  self->configuring = FALSE;
}

static void
set_view (ApsisCanvas *self, double zoom, double origin_x, double origin_y)
{
  graphene_point_t old_origin = self->origin;
  double old_zoom = self->zoom;

  self->zoom = zoom;
  place_axis (self, APSIS_AXIS_X, origin_x);
  place_axis (self, APSIS_AXIS_Y, origin_y);
  if (zoom == old_zoom && graphene_point_equal (&old_origin, &self->origin))
    return;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "view-changed");
}

void
apsis_canvas_scroll_to (ApsisCanvas *self, double origin_x, double origin_y)
{
  self->fitting = FALSE;
  set_view (self, self->zoom, origin_x, origin_y);
}

/* A widget that can be reached in the margin leaves the view alone, and one far away is left to the scrollbars. */
static ApsisRect
fitted_area (ApsisCanvas *self, double zoom)
{
  const ApsisSheet *sheet = apsis_editor_get_sheet (self->editor);
  ApsisRect bounds = get_bounds (self), area = bounds;
  int spare_x = (int) ((view_size (self, APSIS_AXIS_X) - MARGIN_X) / zoom - bounds.width) / 2,
      spare_y = (int) ((view_size (self, APSIS_AXIS_Y) - MARGIN_Y) / zoom - bounds.height) / 2;
  ApsisRect shown = apsis_rect (-spare_x, -spare_y, bounds.width + 2 * spare_x, bounds.height + 2 * spare_y);

  for (guint i = 0; sheet != NULL && i < sheet->items->len; i++)
    {
      ApsisRect box = apsis_rect_move (((const ApsisSheetItem *) sheet->items->pdata[i])->box, sheet->x, sheet->y);

      if (!apsis_rect_overlaps (box, shown))
        area = apsis_rect_union (area, apsis_rect_intersect (box, apsis_rect_inset (bounds, -bounds.width)));
    }
  return area;
}

static double
zoom_to_fit (ApsisCanvas *self, ApsisRect area)
{
  double scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  double zoom = MIN ((view_size (self, APSIS_AXIS_X) - 2.0 * MARGIN_X) / area.width,
                     (view_size (self, APSIS_AXIS_Y) - 2.0 * MARGIN_Y) / area.height);

  /* A whole number of the monitor's pixels for each of the display's, unless that wastes too much room. */
  zoom = zoom * scale >= 2 ? floor (zoom * scale) / scale : floor (zoom * 8) / 8;
  return CLAMP (zoom, MIN_ZOOM, MAX_ZOOM);
}

void
apsis_canvas_update_view (ApsisCanvas *self)
{
  ApsisRect area;
  double zoom;

  if (view_size (self, APSIS_AXIS_X) <= 0 || view_size (self, APSIS_AXIS_Y) <= 0 || self->gesture == GESTURE_EDIT)
    return;
  if (!self->fitting)
    {
      set_view (self, self->zoom, self->origin.x, self->origin.y);
      return;
    }
  area = fitted_area (self, zoom_to_fit (self, get_bounds (self)));
  zoom = zoom_to_fit (self, area);
  set_view (self, zoom, (view_size (self, APSIS_AXIS_X) - (2 * area.x + area.width) * zoom) / 2,
            (view_size (self, APSIS_AXIS_Y) - (2 * area.y + area.height) * zoom) / 2 - RAISE);
}

void
apsis_canvas_fit (ApsisCanvas *self)
{
  self->fitting = TRUE;
  apsis_canvas_update_view (self);
}

void
apsis_canvas_set_zoom (ApsisCanvas *self, double zoom)
{
  graphene_point_t about = self->has_pointer ? self->pointer
                                             : GRAPHENE_POINT_INIT (view_size (self, APSIS_AXIS_X) / 2.0,
                                                                    view_size (self, APSIS_AXIS_Y) / 2.0);
  graphene_point_t fixed = apsis_canvas_to_display (self, about);

  if (self->gesture != GESTURE_NONE)
    return;
  zoom = CLAMP (zoom, MIN_ZOOM, MAX_ZOOM);
  self->fitting = FALSE;
  set_view (self, zoom, about.x - fixed.x * zoom, about.y - fixed.y * zoom);
}

void
apsis_canvas_zoom_step (ApsisCanvas *self, gboolean in)
{
  for (gsize i = 0; i < G_N_ELEMENTS (zoom_steps); i++)
    {
      double zoom = zoom_steps[in ? i : G_N_ELEMENTS (zoom_steps) - 1 - i];

      if (in ? zoom > self->zoom * 1.01 : zoom < self->zoom / 1.01)
        {
          apsis_canvas_set_zoom (self, zoom);
          return;
        }
    }
}

static double
monitor_dpi (GtkWidget *widget)
{
  GdkSurface *surface = gtk_native_get_surface (gtk_widget_get_native (widget));
  GdkMonitor *monitor =
      surface != NULL ? gdk_display_get_monitor_at_surface (gtk_widget_get_display (widget), surface) : NULL;
  GdkRectangle geometry;

  if (monitor == NULL || gdk_monitor_get_width_mm (monitor) <= 0)
    return 96;
  gdk_monitor_get_geometry (monitor, &geometry);
  return geometry.width * MILLIMETRES_PER_INCH / gdk_monitor_get_width_mm (monitor);
}

void
apsis_canvas_zoom_physical (ApsisCanvas *self)
{
  ApsisRect bounds = get_bounds (self);
  double zoom = monitor_dpi (GTK_WIDGET (self)) / apsis_workspace_get_target (self->editor->workspace)->model->dpi;

  zoom = CLAMP (zoom, MIN_ZOOM, MAX_ZOOM);
  self->fitting = FALSE;
  set_view (self, zoom, (view_size (self, APSIS_AXIS_X) - bounds.width * zoom) / 2,
            (view_size (self, APSIS_AXIS_Y) - bounds.height * zoom) / 2);
}

/* How far to scroll so that something from @start to @end shows in a view of @size. */
static double
shortfall (double start, double end, double size)
{
  if (end > 0 && start < size)
    return 0;
  return (size - start - end) / 2;
}

void
apsis_canvas_reveal (ApsisCanvas *self, ApsisRect box)
{
  graphene_rect_t area = apsis_canvas_box_to_view (self, box);
  double dx = shortfall (area.origin.x, area.origin.x + area.size.width, view_size (self, APSIS_AXIS_X));
  double dy = shortfall (area.origin.y, area.origin.y + area.size.height, view_size (self, APSIS_AXIS_Y));

  if (!apsis_rect_is_empty (box) && view_size (self, APSIS_AXIS_X) > 0 && (dx != 0 || dy != 0))
    apsis_canvas_scroll_to (self, self->origin.x + dx, self->origin.y + dy);
}

static void
on_scrollbar_moved (ApsisCanvas *self, GtkAdjustment *adjustment)
{
  if (self->configuring)
    return;
  self->fitting = FALSE;
  *(adjustment == self->adjustments[APSIS_AXIS_X] ? &self->origin.x : &self->origin.y) =
      (float) -round (gtk_adjustment_get_value (adjustment));
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "view-changed");
}

void
apsis_canvas_set_adjustment (ApsisCanvas *self, ApsisAxis axis, GtkAdjustment *adjustment)
{
  if (self->adjustments[axis] != NULL)
    g_signal_handlers_disconnect_by_data (self->adjustments[axis], self);
  g_clear_object (&self->adjustments[axis]);
  if (adjustment == NULL)
    return;
  self->adjustments[axis] = g_object_ref_sink (adjustment);
  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (on_scrollbar_moved), self);
}

static gboolean
on_scroll (GtkEventControllerScroll *controller, double dx, double dy, ApsisCanvas *self)
{
  if (!(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller)) & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  /* A touchpad sends many small amounts, and counts them in pixels. */
  self->scrolled += gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 40;
  if (fabs (self->scrolled) >= 1)
    {
      apsis_canvas_zoom_step (self, self->scrolled < 0);
      self->scrolled = 0;
    }
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (ApsisCanvas *self)
{
  apsis_canvas_end_gesture (self, FALSE);
  self->pinched_zoom = self->zoom;
}

static void
on_pinch (ApsisCanvas *self, double scale)
{
  apsis_canvas_set_zoom (self, self->pinched_zoom * scale);
}

void
apsis_canvas_init_view (ApsisCanvas *self)
{
  GtkEventController *scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *pinch = gtk_gesture_zoom_new ();

  self->zoom = 1;
  self->fitting = TRUE;
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (pinch));
}
