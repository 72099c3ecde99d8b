/* Dragging and drawing four edges. */
#include "assets/edges.h"

#include "base/i18n.h"

#include <math.h>

/* How near the pointer must come, in the widget's pixels. */
#define REACH 8

typedef enum
{
  LEFT = 1 << 0,
  TOP = 1 << 1,
  RIGHT = 1 << 2,
  BOTTOM = 1 << 3,
  ALL = LEFT | TOP | RIGHT | BOTTOM,
  ANEW = 1 << 4,
} Grip;

struct ApsisEdges
{
  ApsisPixelView *view;
  ApsisSubject *subject;
  gboolean guides;
  const char *label;
  ApsisEdgesFunc apply;
  ApsisRect inside, whole, start;
  Grip held;
};

void
apsis_edges_set (ApsisEdges *self, ApsisRect inside, ApsisRect whole)
{
  self->inside = inside;
  self->whole = whole;
  gtk_widget_queue_draw (GTK_WIDGET (self->view));
}

static double
get_scale (ApsisEdges *self)
{
  return apsis_pixel_view_get_area (self->view).size.width / (double) MAX (self->whole.width, 1);
}

static graphene_rect_t
get_frame (ApsisEdges *self)
{
  graphene_rect_t area = apsis_pixel_view_get_area (self->view);
  double scale = get_scale (self);

  return GRAPHENE_RECT_INIT (area.origin.x + round (self->inside.x * scale),
                             area.origin.y + round (self->inside.y * scale), round (self->inside.width * scale),
                             round (self->inside.height * scale));
}

static Grip
nearer (double offset, double length, Grip low, Grip high)
{
  if (MIN (fabs (offset), fabs (offset - length)) > REACH)
    return 0;
  return offset < length / 2 ? low : high;
}

static Grip
find_grip (ApsisEdges *self, double x, double y)
{
  graphene_rect_t frame = get_frame (self), reach;
  Grip grip = nearer (x - frame.origin.x, frame.size.width, LEFT, RIGHT)
              | nearer (y - frame.origin.y, frame.size.height, TOP, BOTTOM);

  if (apsis_rect_is_empty (self->whole))
    return 0;
  if (self->guides)
    return grip;
  graphene_rect_inset_r (&frame, -REACH, -REACH, &reach);
  if (!graphene_rect_contains_point (&reach, &GRAPHENE_POINT_INIT (x, y)))
    return ANEW;
  if (grip != 0)
    return grip;
  return apsis_rect_equal (self->inside, self->whole) ? ANEW : ALL;
}

static void
on_motion (ApsisEdges *self, double x, double y)
{
  static const char *const cursors[ANEW + 1] = {
    [LEFT] = "ew-resize",          [RIGHT] = "ew-resize",           [TOP] = "ns-resize",
    [BOTTOM] = "ns-resize",        [LEFT | TOP] = "nwse-resize",    [RIGHT | BOTTOM] = "nwse-resize",
    [RIGHT | TOP] = "nesw-resize", [LEFT | BOTTOM] = "nesw-resize", [ALL] = "move",
    [ANEW] = "crosshair"
  };

  if (self->held == 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->view), cursors[find_grip (self, x, y)]);
}

static void
on_begin (ApsisEdges *self, double x, double y)
{
  ApsisWorkspace *workspace = apsis_subject_get_workspace (self->subject);
  graphene_rect_t area = apsis_pixel_view_get_area (self->view);

  self->held = apsis_workspace_in_gesture (workspace) ? 0 : find_grip (self, x, y);
  self->start = self->inside;
  if (self->held == ANEW)
    self->start = apsis_rect ((int) ((x - area.origin.x) / get_scale (self)),
                              (int) ((y - area.origin.y) / get_scale (self)), 1, 1);
  if (self->held != 0)
    apsis_workspace_begin_gesture (workspace, _ (self->label));
}

/* Along one axis; the edges never cross or leave the picture. */
static void
move_edges (int *start, int *length, int by, gboolean low, gboolean high, int limit)
{
  int end = *start + *length;

  if (low)
    *start = CLAMP (*start + by, 0, high ? limit - *length : end - 1);
  if (high)
    end = low ? *start + *length : CLAMP (end + by, *start + 1, limit);
  *length = end - *start;
}

static void
on_update (ApsisEdges *self, double across, double down)
{
  int dx = (int) lround (across / get_scale (self)), dy = (int) lround (down / get_scale (self));
  ApsisRect inside = self->start;
  g_autoptr (ApsisNode) node = NULL;

  if (self->held == 0 || (self->held == ANEW && hypot (across, down) < REACH))
    return;
  if (self->held == ANEW)
    inside =
        apsis_rect_intersect (apsis_rect_from_corners (inside.x, inside.y, inside.x + dx, inside.y + dy), self->whole);
  move_edges (&inside.x, &inside.width, dx, (self->held & LEFT) != 0, (self->held & RIGHT) != 0, self->whole.width);
  move_edges (&inside.y, &inside.height, dy, (self->held & TOP) != 0, (self->held & BOTTOM) != 0, self->whole.height);
  if (apsis_rect_is_empty (inside) || apsis_rect_equal (inside, self->inside))
    return;
  self->inside = inside;
  node = apsis_node_ref (apsis_subject_get_node (self->subject));
  self->apply (&node, inside, self->whole);
  apsis_subject_edit (self->subject, _ (self->label), node, FALSE);
}

static void
on_end (ApsisEdges *self)
{
  if (self->held != 0)
    apsis_workspace_end_gesture (apsis_subject_get_workspace (self->subject), TRUE);
  self->held = 0;
}

static void
draw_guides (cairo_t *cr, const graphene_rect_t *area, const graphene_rect_t *frame)
{
  for (int i = 0; i < 2; i++)
    {
      cairo_move_to (cr, frame->origin.x + (float) i * frame->size.width, area->origin.y - REACH);
      cairo_rel_line_to (cr, 0, area->size.height + 2 * REACH);
      cairo_move_to (cr, area->origin.x - REACH, frame->origin.y + (float) i * frame->size.height);
      cairo_rel_line_to (cr, area->size.width + 2 * REACH, 0);
    }
  apsis_stroke_mark (cr, TRUE);
}

static void
draw_frame (cairo_t *cr, const graphene_rect_t *area, const graphene_rect_t *frame)
{
  cairo_rectangle (cr, area->origin.x, area->origin.y, area->size.width, area->size.height);
  cairo_rectangle (cr, frame->origin.x, frame->origin.y, frame->size.width, frame->size.height);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.55);
  cairo_fill (cr);
  cairo_rectangle (cr, frame->origin.x + 0.5, frame->origin.y + 0.5, frame->size.width - 1, frame->size.height - 1);
  apsis_stroke_mark (cr, FALSE);
  for (int i = 0; i < 4; i++)
    cairo_rectangle (cr, frame->origin.x + (i & 1 ? frame->size.width - 5 : 2),
                     frame->origin.y + (i & 2 ? frame->size.height - 5 : 2), 3, 3);
  apsis_stroke_mark (cr, TRUE);
}

static void
on_draw (ApsisEdges *self, cairo_t *cr)
{
  graphene_rect_t area = apsis_pixel_view_get_area (self->view), frame = get_frame (self);

  if (!apsis_rect_is_empty (self->whole))
    (self->guides ? draw_guides : draw_frame) (cr, &area, &frame);
}

ApsisEdges *
apsis_edges_attach (ApsisPixelView *view, ApsisSubject *subject, gboolean guides, const char *label,
                    ApsisEdgesFunc apply)
{
  ApsisEdges *self = g_new (ApsisEdges, 1);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ()),
                     *motion = gtk_event_controller_motion_new ();

  *self = (ApsisEdges){ .view = view, .subject = subject, .guides = guides, .label = label, .apply = apply };
  g_object_set_data_full (G_OBJECT (view), "edges", self, g_free);
  g_signal_connect_swapped (view, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_end), self);
  gtk_widget_add_controller (GTK_WIDGET (view), drag);
  gtk_widget_add_controller (GTK_WIDGET (view), motion);
  return self;
}
