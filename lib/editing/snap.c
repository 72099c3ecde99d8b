/* Snapping, guides and distances. */
#include "editing/snap.h"

#include <math.h>

GArray *
apsis_snap_targets (const ApsisSheet *sheet, const GArray *selection)
{
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (ApsisRect));

  g_array_append_val (targets, sheet->bounds);
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];

      if (!apsis_rect_is_empty (item->box) && !apsis_node_has (item->node, "widgets")
          && !apsis_sheet_item_within (item, selection))
        g_array_append_val (targets, item->box);
    }
  return targets;
}

static ApsisAxis
across (ApsisAxis axis)
{
  return axis == APSIS_AXIS_X ? APSIS_AXIS_Y : APSIS_AXIS_X;
}

/* The nearest of the places that were offered. Of two as near, the first wins. */
typedef struct
{
  double wanted, reach;
  gboolean found;
  int place;
} Nearest;

static void
offer (Nearest *nearest, int place)
{
  double distance = fabs (place - nearest->wanted);

  if (nearest->reach > 0
      && (nearest->found ? distance < fabs (nearest->place - nearest->wanted) : distance <= nearest->reach))
    {
      nearest->found = TRUE;
      nearest->place = place;
    }
}

static int
settle (const Nearest *nearest, int grid)
{
  if (nearest->found)
    return nearest->place;
  grid = MAX (grid, 1);
  return (int) floor (nearest->wanted / grid + 0.5) * grid;
}

/* Where something of @size starts when it is in the middle between @start and @end. An odd pixel goes after it. */
static int
centred (int start, int end, int size)
{
  return (int) floor ((start + end - size) / 2.0);
}

/* The index of the nearest target before or after @box that faces it; 0, the display's, if there is none. */
static guint
find_neighbour (const GArray *targets, ApsisRect box, ApsisAxis axis, gboolean after)
{
  ApsisAxis other = across (axis);
  guint found = 0;
  int least = G_MAXINT;

  for (guint i = 1; i < targets->len; i++)
    {
      ApsisRect target = g_array_index (targets, ApsisRect, i);
      int gap = after ? apsis_rect_start (target, axis) - apsis_rect_end (box, axis)
                      : apsis_rect_start (box, axis) - apsis_rect_end (target, axis);

      if (gap >= 0 && gap < least && apsis_rect_start (target, other) < apsis_rect_end (box, other)
          && apsis_rect_start (box, other) < apsis_rect_end (target, other))
        {
          found = i;
          least = gap;
        }
    }
  return found;
}

/* Halfway between two neighbours, or as far from one as that is from the next. */
static void
offer_equal_gaps (Nearest *nearest, const GArray *targets, ApsisRect box, ApsisAxis axis)
{
  const ApsisRect *boxes = &g_array_index (targets, ApsisRect, 0);
  guint before = find_neighbour (targets, box, axis, FALSE), after = find_neighbour (targets, box, axis, TRUE);
  guint earlier = before != 0 ? find_neighbour (targets, boxes[before], axis, FALSE) : 0;
  guint later = after != 0 ? find_neighbour (targets, boxes[after], axis, TRUE) : 0;
  int size = apsis_rect_size (box, axis), from = apsis_rect_end (boxes[before], axis),
      to = apsis_rect_start (boxes[after], axis);

  if (before != 0 && after != 0)
    offer (nearest, centred (from, to, size));
  if (earlier != 0)
    offer (nearest, from + apsis_rect_start (boxes[before], axis) - apsis_rect_end (boxes[earlier], axis));
  if (later != 0)
    offer (nearest, to - size - apsis_rect_start (boxes[later], axis) + apsis_rect_end (boxes[after], axis));
}

int
apsis_snap_box (const ApsisSnap *snap, const GArray *targets, ApsisRect box, ApsisAxis axis)
{
  Nearest nearest = { .wanted = apsis_rect_start (box, axis), .reach = snap->reach };
  int size = apsis_rect_size (box, axis);

  for (guint i = 0; i < targets->len; i++)
    {
      ApsisRect target = g_array_index (targets, ApsisRect, i);
      int start = apsis_rect_start (target, axis), end = apsis_rect_end (target, axis);

      offer (&nearest, start);
      offer (&nearest, end - size);
      offer (&nearest, centred (start, end, size));
      if (i > 0)
        {
          offer (&nearest, end);
          offer (&nearest, start - size);
        }
    }
  offer_equal_gaps (&nearest, targets, box, axis);
  return settle (&nearest, snap->grid) - apsis_rect_start (box, axis);
}

static int
snap_to_sides (const ApsisSnap *snap, const GArray *targets, double wanted, ApsisAxis axis, int inset)
{
  Nearest nearest = { .wanted = wanted, .reach = snap->reach };

  for (guint i = 0; i < targets->len; i++)
    {
      offer (&nearest, apsis_rect_start (g_array_index (targets, ApsisRect, i), axis));
      offer (&nearest, apsis_rect_end (g_array_index (targets, ApsisRect, i), axis) - inset);
    }
  return settle (&nearest, snap->grid);
}

int
apsis_snap_edge (const ApsisSnap *snap, const GArray *targets, double edge, ApsisAxis axis)
{
  return snap_to_sides (snap, targets, edge, axis, 0);
}

int
apsis_snap_pixel (const ApsisSnap *snap, const GArray *targets, int pixel, ApsisAxis axis)
{
  return snap_to_sides (snap, targets, pixel, axis, 1);
}

/* A line that runs along @axis from @from to @to, and lies at @at on the other. */
static void
add_mark (GArray *marks, ApsisAxis axis, double from, double to, double at, int distance)
{
  ApsisMark mark = { .x1 = from, .y1 = at, .x2 = to, .y2 = at, .distance = distance };

  if (axis == APSIS_AXIS_Y)
    mark = (ApsisMark){ .x1 = at, .y1 = from, .x2 = at, .y2 = to, .distance = distance };
  g_array_append_val (marks, mark);
}

/* @part is 0, 1 or 2 for the start, the middle or the end of @box. */
static void
add_guide (const GArray *targets, ApsisRect box, ApsisAxis axis, int part, GArray *marks)
{
  double at = apsis_rect_start (box, axis) + apsis_rect_size (box, axis) * part / 2.0;
  ApsisRect span = { 0 };

  for (guint i = 0; i < targets->len; i++)
    {
      ApsisRect target = g_array_index (targets, ApsisRect, i);
      int start = apsis_rect_start (target, axis), end = apsis_rect_end (target, axis);

      if (part == 1 ? centred (start, end, apsis_rect_size (box, axis)) == apsis_rect_start (box, axis)
                          && (i == 0 || end - start != apsis_rect_size (box, axis))
                    : start == (int) at || end == (int) at)
        span = apsis_rect_union (span, apsis_rect_union (box, target));
    }
  if (!apsis_rect_is_empty (span))
    add_mark (marks, across (axis), apsis_rect_start (span, across (axis)), apsis_rect_end (span, across (axis)), at,
              0);
}

void
apsis_snap_add_guides (const GArray *targets, ApsisRect box, GArray *marks)
{
  for (int part = 0; part < 3; part++)
    {
      add_guide (targets, box, APSIS_AXIS_X, part, marks);
      add_guide (targets, box, APSIS_AXIS_Y, part, marks);
    }
}

static void
add_distance (const GArray *targets, ApsisRect box, ApsisAxis axis, gboolean after, GArray *marks)
{
  guint index = find_neighbour (targets, box, axis, after);
  ApsisRect target = g_array_index (targets, ApsisRect, index);
  ApsisAxis other = across (axis);
  /* The display is measured to from the inside, and a widget from the outside. */
  int side = after == (index == 0) ? apsis_rect_end (target, axis) : apsis_rect_start (target, axis);
  int from = after ? apsis_rect_end (box, axis) : side, to = after ? side : apsis_rect_start (box, axis);
  int low = MAX (apsis_rect_start (box, other), apsis_rect_start (target, other)),
      high = MIN (apsis_rect_end (box, other), apsis_rect_end (target, other));

  if (to > from && high > low)
    add_mark (marks, axis, from, to, (low + high) / 2.0, to - from);
}

void
apsis_snap_add_distances (const GArray *targets, ApsisRect box, GArray *marks)
{
  for (int after = 0; after < 2; after++)
    {
      add_distance (targets, box, APSIS_AXIS_X, after, marks);
      add_distance (targets, box, APSIS_AXIS_Y, after, marks);
    }
}
