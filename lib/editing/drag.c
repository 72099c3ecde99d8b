/* Handles and drags. */
#include "editing/drag.h"

#include "compiler/compiler.h"
#include "editing/arrange.h"
#include "project/tree.h"

#include <math.h>

typedef enum
{
  MOVE,
  RESIZE,
  POINT,
  DRAW,
} Mode;

struct ApsisDrag
{
  Mode mode;
  ApsisSheet *sheet;
  GPtrArray *items;
  ApsisRect box; /* theirs, at the start */
  ApsisHandle handle;
  double start[2];
  GArray *targets, *marks;
};

static GArray *
dup_lone_points (const GPtrArray *items)
{
  return items->len == 1 ? apsis_widget_dup_points (((const ApsisSheetItem *) items->pdata[0])->node) : NULL;
}

static void
add_box_handles (GArray *handles, ApsisRect box, double spacing)
{
  double half_width = MAX (box.width / 2.0, spacing), half_height = MAX (box.height / 2.0, spacing);

  for (int row = -1; row <= 1; row++)
    for (int column = -1; column <= 1; column++)
      {
        ApsisHandle handle = { .x = box.x + box.width / 2.0 + column * half_width,
                               .y = box.y + box.height / 2.0 + row * half_height,
                               .side = { column, row },
                               .point = -1 };

        if (row != 0 || column != 0)
          g_array_append_val (handles, handle);
      }
}

GArray *
apsis_handles_new (const ApsisSheet *sheet, const GArray *selection, double spacing)
{
  g_autoptr (GPtrArray) items = apsis_sheet_movable (sheet, selection);
  g_autoptr (GArray) points = dup_lone_points (items);
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (ApsisHandle));
  ApsisRect box = apsis_sheet_items_box (items);

  if (apsis_rect_is_empty (box))
    return handles;
  if (points == NULL)
    add_box_handles (handles, box, spacing);
  for (guint i = 0; points != NULL && i + 1 < points->len; i += 2)
    {
      ApsisHandle handle = { .x = g_array_index (points, int, i) + 0.5,
                             .y = g_array_index (points, int, i + 1) + 0.5,
                             .point = (int) i / 2 };

      g_array_append_val (handles, handle);
    }
  return handles;
}

const ApsisHandle *
apsis_handles_find (const GArray *handles, double x, double y, double reach)
{
  const ApsisHandle *found = NULL;

  for (guint i = 0; i < handles->len; i++)
    {
      const ApsisHandle *handle = &g_array_index (handles, ApsisHandle, i);
      double distance = MAX (fabs (handle->x - x), fabs (handle->y - y));

      if (distance <= reach)
        {
          found = handle;
          reach = distance;
        }
    }
  return found;
}

ApsisDrag *
apsis_drag_new_move (ApsisSheet *sheet, const GArray *selection, double x, double y)
{
  ApsisDrag *drag = g_new0 (ApsisDrag, 1);

  drag->sheet = apsis_sheet_ref (sheet);
  drag->items = apsis_sheet_movable (sheet, selection);
  drag->box = apsis_sheet_items_box (drag->items);
  drag->start[APSIS_AXIS_X] = x;
  drag->start[APSIS_AXIS_Y] = y;
  drag->targets = apsis_snap_targets (sheet, selection);
  drag->marks = g_array_new (FALSE, FALSE, sizeof (ApsisMark));
  return drag;
}

ApsisDrag *
apsis_drag_new_handle (ApsisSheet *sheet, const GArray *selection, const ApsisHandle *handle, double x, double y)
{
  ApsisDrag *drag = apsis_drag_new_move (sheet, selection, x, y);

  drag->mode = handle->point >= 0 ? POINT : RESIZE;
  drag->handle = *handle;
  return drag;
}

ApsisDrag *
apsis_drag_new_draw (ApsisSheet *sheet, guint uid, double x, double y)
{
  g_autoptr (GArray) selection = apsis_selection_new ();
  ApsisDrag *drag;

  g_array_append_val (selection, uid);
  drag = apsis_drag_new_move (sheet, selection, x, y);
  drag->mode = DRAW;
  return drag;
}

void
apsis_drag_free (ApsisDrag *drag)
{
  g_array_unref (drag->marks);
  g_array_unref (drag->targets);
  g_ptr_array_unref (drag->items);
  apsis_sheet_unref (drag->sheet);
  g_free (drag);
}

const GArray *
apsis_drag_get_marks (const ApsisDrag *drag)
{
  return drag->marks;
}

/* One position of the pointer, and the project that is made for it. */
typedef struct
{
  double at[2], moved[2];
  const ApsisSnap *snap;
  gboolean constrain, centred;
  ApsisNode *project;
} Step;

static ApsisRect
move (ApsisDrag *drag, Step *step)
{
  int by[2] = { (int) lround (step->moved[0]), (int) lround (step->moved[1]) };
  int held = -1;
  ApsisRect box;

  if (step->constrain)
    {
      held = fabs (step->moved[0]) < fabs (step->moved[1]) ? APSIS_AXIS_X : APSIS_AXIS_Y;
      by[held] = 0;
    }
  box = apsis_rect_move (drag->box, by[0], by[1]);
  for (int axis = 0; axis < 2; axis++)
    if (axis != held)
      by[axis] += apsis_snap_box (step->snap, drag->targets, box, axis);
  apsis_edit_move (&step->project, drag->items, by[0], by[1]);
  return apsis_rect_move (drag->box, by[0], by[1]);
}

static int
dragged_size (ApsisDrag *drag, const Step *step, ApsisAxis axis)
{
  int side = drag->handle.side[axis];
  int edge = side < 0 ? apsis_rect_start (drag->box, axis) : apsis_rect_end (drag->box, axis);
  int growth = side * (apsis_snap_edge (step->snap, drag->targets, edge + step->moved[axis], axis) - edge);

  return MAX (1, apsis_rect_size (drag->box, axis) + (step->centred ? 2 * growth : growth));
}

static ApsisRect
resize (ApsisDrag *drag, Step *step)
{
  const int *side = drag->handle.side;
  int size[2] = { dragged_size (drag, step, APSIS_AXIS_X), dragged_size (drag, step, APSIS_AXIS_Y) }, start[2];
  ApsisRect box;

  if (step->constrain)
    {
      double scale = MAX (side[0] != 0 ? (double) size[0] / drag->box.width : 0,
                          side[1] != 0 ? (double) size[1] / drag->box.height : 0);

      size[0] = MAX (1, (int) lround (drag->box.width * scale));
      size[1] = MAX (1, (int) lround (drag->box.height * scale));
    }
  for (int axis = 0; axis < 2; axis++)
    {
      int shrunk = apsis_rect_size (drag->box, axis) - size[axis];

      start[axis] = apsis_rect_start (drag->box, axis);
      if (step->centred || side[axis] == 0)
        start[axis] += shrunk / 2;
      else if (side[axis] < 0)
        start[axis] += shrunk;
    }
  box = apsis_rect (start[0], start[1], size[0], size[1]);
  apsis_edit_reshape (&step->project, drag->items, drag->box, box);
  return box;
}

/* Turns the line from @anchor to @point to the nearest multiple of 45°. */
static void
straighten (const int *anchor, int *point)
{
  int dx = point[0] - anchor[0], dy = point[1] - anchor[1], length = MAX (ABS (dx), ABS (dy));
  double angle = round (atan2 (dy, dx) / G_PI_4) * G_PI_4;

  point[0] = anchor[0] + length * (int) lround (cos (angle));
  point[1] = anchor[1] + length * (int) lround (sin (angle));
}

/* Puts point @index of @points at @to. Its neighbour attracts it too, so that a level line is easy to draw. */
static ApsisRect
place_point (ApsisDrag *drag, Step *step, GArray *points, gsize index, const double *to)
{
  const ApsisSheetItem *item = drag->items->pdata[0];
  g_autoptr (ApsisNode) node = apsis_node_ref (item->node);
  int *point = &g_array_index (points, int, 2 * index);
  const int *anchor = &g_array_index (points, int, index > 0 ? 2 * (index - 1) : MIN (2, points->len - 2));

  for (int axis = 0; axis < 2; axis++)
    {
      int pixel = (int) floor (to[axis]);

      point[axis] = ABS (pixel - anchor[axis]) <= step->snap->reach
                        ? anchor[axis]
                        : apsis_snap_pixel (step->snap, drag->targets, pixel, axis);
    }
  if (step->constrain)
    straighten (anchor, point);
  apsis_widget_set_points (&node, points);
  apsis_tree_replace (&step->project, item->uid, node);
  return apsis_rect (point[0], point[1], 1, 1);
}

static ApsisRect
move_point (ApsisDrag *drag, Step *step)
{
  g_autoptr (GArray) points = dup_lone_points (drag->items);
  double to[2] = { drag->handle.x + step->moved[0], drag->handle.y + step->moved[1] };

  return place_point (drag, step, points, drag->handle.point, to);
}

static ApsisRect
draw (ApsisDrag *drag, Step *step)
{
  g_autoptr (GArray) points = dup_lone_points (drag->items);
  int from[2], start[2], size[2];
  ApsisRect box;

  if (points != NULL && points->len == 4
      && apsis_widget_is (((ApsisSheetItem *) drag->items->pdata[0])->node, APSIS_WIDGET_TWO_ENDS))
    {
      for (int axis = 0; axis < 2; axis++)
        g_array_index (points, int, axis) =
            apsis_snap_pixel (step->snap, drag->targets, (int) floor (drag->start[axis]), axis);
      return place_point (drag, step, points, 1, step->at);
    }
  for (int axis = 0; axis < 2; axis++)
    {
      from[axis] = apsis_snap_edge (step->snap, drag->targets, drag->start[axis], axis);
      size[axis] = MAX (1, ABS (apsis_snap_edge (step->snap, drag->targets, step->at[axis], axis) - from[axis]));
    }
  if (step->constrain)
    size[0] = size[1] = MAX (size[0], size[1]);
  for (int axis = 0; axis < 2; axis++)
    {
      start[axis] = step->centred || step->moved[axis] < 0 ? from[axis] - size[axis] : from[axis];
      size[axis] *= step->centred ? 2 : 1;
    }
  box = apsis_rect (start[0], start[1], size[0], size[1]);
  apsis_edit_reshape (&step->project, drag->items, drag->box, box);
  return box;
}

ApsisNode *
apsis_drag_update (ApsisDrag *drag, double x, double y, const ApsisSnap *snap, ApsisDragFlags flags)
{
  static ApsisRect (*const modes[]) (
      ApsisDrag *, Step *) = { [MOVE] = move, [RESIZE] = resize, [POINT] = move_point, [DRAW] = draw };
  Step step = {
    .at = { x, y },
    .moved = { x - drag->start[0], y - drag->start[1] },
    .snap = snap,
    .constrain = (flags & APSIS_DRAG_CONSTRAIN) != 0,
    .centred = (flags & APSIS_DRAG_CENTRED) != 0,
    .project = apsis_node_ref (drag->sheet->project),
  };
  ApsisRect box;

  g_array_set_size (drag->marks, 0);
  if (apsis_rect_is_empty (drag->box))
    return step.project;
  box = modes[drag->mode](drag, &step);
  if (snap->reach > 0)
    apsis_snap_add_guides (drag->targets, box, drag->marks);
  apsis_snap_add_distances (drag->targets, box, drag->marks);
  return step.project;
}
