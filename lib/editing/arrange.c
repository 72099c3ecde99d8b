/* Moving, stretching and aligning widgets, and setting their flags. */
#include "editing/arrange.h"

#include "editing/layout.h"
#include "editing/reuse/look-edits.h"
#include "project/tree.h"

#include <math.h>

/* Notes a node that may have been changed. */
static void
put_back (GHashTable *changes, const ApsisSheetItem *item, const ApsisNode *node)
{
  if (!apsis_node_equal (item->node, node))
    apsis_tree_changes_add (changes, item->uid, node);
}

static void
move_item (GHashTable *changes, const ApsisSheetItem *item, int dx, int dy)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (item->node);

  apsis_widget_move (&node, dx, dy);
  put_back (changes, item, node);
}

static void
move_item_to (GHashTable *changes, const ApsisSheetItem *item, ApsisAxis axis, int start)
{
  int by = start - apsis_rect_start (item->box, axis);

  move_item (changes, item, axis == APSIS_AXIS_X ? by : 0, axis == APSIS_AXIS_Y ? by : 0);
}

/* A side that is stretched becomes the widget's own. */
static void
take_size_from_look (const ApsisNode *project, ApsisNode **widget, const char *side, gboolean stretched)
{
  g_autoptr (ApsisNode) shown = apsis_widget_dup_with_look (project, *widget);

  if (stretched && apsis_node_has_set (shown, side))
    apsis_node_set_int (widget, side, apsis_node_int (shown, side));
}

static void
reshape_item (const ApsisNode *project, GHashTable *changes, const ApsisSheetItem *item, ApsisRect from, ApsisRect to)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (item->node);

  if (apsis_rect_equal (from, to))
    return;
  take_size_from_look (project, &node, "width", from.width != to.width);
  take_size_from_look (project, &node, "height", from.height != to.height);
  apsis_widget_reshape (&node, from, to);
  put_back (changes, item, node);
}

void
apsis_edit_move (ApsisNode **project, const GPtrArray *items, int dx, int dy)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len; i++)
    move_item (changes, apsis_item_at (items, i), dx, dy);
  apsis_tree_replace_many (project, changes);
}

static int
scale_edge (int edge, ApsisRect from, ApsisRect to, ApsisAxis axis)
{
  return apsis_rect_start (to, axis)
         + (int) lround ((double) (edge - apsis_rect_start (from, axis)) * apsis_rect_size (to, axis)
                         / apsis_rect_size (from, axis));
}

void
apsis_edit_reshape (ApsisNode **project, const GPtrArray *items, ApsisRect from, ApsisRect to)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len && !apsis_rect_is_empty (from); i++)
    {
      ApsisRect box = apsis_item_at (items, i)->box;
      int x = scale_edge (box.x, from, to, APSIS_AXIS_X), y = scale_edge (box.y, from, to, APSIS_AXIS_Y);
      int width = scale_edge (box.x + box.width, from, to, APSIS_AXIS_X) - x,
          height = scale_edge (box.y + box.height, from, to, APSIS_AXIS_Y) - y;

      if (!apsis_rect_is_empty (box))
        reshape_item (*project, changes, apsis_item_at (items, i), box,
                      apsis_rect (x, y, MAX (width, 1), MAX (height, 1)));
    }
  apsis_tree_replace_many (project, changes);
}

static GPtrArray *
with_boxes (const GPtrArray *items)
{
  GPtrArray *placed = g_ptr_array_new ();

  for (guint i = 0; i < items->len; i++)
    if (!apsis_rect_is_empty (apsis_item_at (items, i)->box))
      g_ptr_array_add (placed, items->pdata[i]);
  return placed;
}

void
apsis_edit_align (ApsisNode **project, const GPtrArray *items, ApsisRect bounds, ApsisAxis axis, ApsisLineUp how)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();
  g_autoptr (GPtrArray) placed = with_boxes (items);
  ApsisRect around = placed->len > 1 ? apsis_sheet_items_box (placed) : bounds;

  for (guint i = 0; i < placed->len; i++)
    {
      int spare = apsis_rect_size (around, axis) - apsis_rect_size (apsis_item_at (placed, i)->box, axis);

      move_item_to (changes, apsis_item_at (placed, i), axis, apsis_rect_start (around, axis) + spare * (int) how / 2);
    }
  apsis_tree_replace_many (project, changes);
}

static int
compare_middles (gconstpointer a, gconstpointer b, gpointer data)
{
  ApsisAxis axis = GPOINTER_TO_INT (data);
  ApsisRect first = (*(const ApsisSheetItem *const *) a)->box, second = (*(const ApsisSheetItem *const *) b)->box;

  return apsis_rect_start (first, axis) + apsis_rect_end (first, axis) - apsis_rect_start (second, axis)
         - apsis_rect_end (second, axis);
}

void
apsis_edit_distribute (ApsisNode **project, const GPtrArray *items, ApsisAxis axis)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();
  g_autoptr (GPtrArray) placed = with_boxes (items);
  int spare, start;

  if (placed->len < 3)
    return;
  g_ptr_array_sort_with_data (placed, compare_middles, GINT_TO_POINTER (axis));
  start = apsis_rect_start (apsis_item_at (placed, 0)->box, axis);
  spare = apsis_rect_end (apsis_item_at (placed, placed->len - 1)->box, axis) - start;
  for (guint i = 0; i < placed->len; i++)
    spare -= apsis_rect_size (apsis_item_at (placed, i)->box, axis);
  for (guint i = 0; i < placed->len; i++)
    {
      move_item_to (changes, apsis_item_at (placed, i), axis,
                    start + (int) lround ((double) spare * i / (placed->len - 1)));
      start += apsis_rect_size (apsis_item_at (placed, i)->box, axis);
    }
  apsis_tree_replace_many (project, changes);
}

void
apsis_edit_same_size (ApsisNode **project, const GPtrArray *items, ApsisAxis axis)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();
  g_autoptr (GPtrArray) placed = with_boxes (items);
  int size = 0;

  for (guint i = 0; i < placed->len; i++)
    size = MAX (size, apsis_rect_size (apsis_item_at (placed, i)->box, axis));
  for (guint i = 0; i < placed->len; i++)
    {
      ApsisRect box = apsis_item_at (placed, i)->box;

      *(axis == APSIS_AXIS_X ? &box.width : &box.height) = size;
      reshape_item (*project, changes, apsis_item_at (placed, i), apsis_item_at (placed, i)->box, box);
    }
  apsis_tree_replace_many (project, changes);
}

gboolean
apsis_items_have_flag (const GPtrArray *items, const char *flag)
{
  for (guint i = 0; i < items->len; i++)
    if (!apsis_node_bool (apsis_item_at (items, i)->node, flag))
      return FALSE;
  return items->len > 0;
}

void
apsis_edit_set_flag (ApsisNode **project, const GPtrArray *items, const char *flag, gboolean value)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (ApsisNode) node = apsis_node_ref (apsis_item_at (items, i)->node);

      apsis_node_set_bool (&node, flag, value);
      put_back (changes, apsis_item_at (items, i), node);
    }
  apsis_tree_replace_many (project, changes);
}

gboolean
apsis_edit_toggle_point (ApsisNode **project, const ApsisSheetItem *item, double x, double y, double reach)
{
  g_autoptr (GArray) points = apsis_widget_dup_points (item->node);
  g_autoptr (ApsisNode) node = apsis_node_ref (item->node);
  int added[2] = { (int) floor (x), (int) floor (y) };
  guint nearest = G_MAXUINT, before = 2;
  double least = INFINITY;

  if (points == NULL || points->len < 4 || !apsis_widget_is (node, APSIS_WIDGET_ANY_POINTS))
    return FALSE;
  for (guint i = 0; i < points->len; i += 2)
    {
      const int *p = &g_array_index (points, int, i);
      double distance = hypot (p[0] + 0.5 - x, p[1] + 0.5 - y);
      double detour =
          i > 0 ? distance + hypot (p[-2] + 0.5 - x, p[-1] + 0.5 - y) - hypot (p[0] - p[-2], p[1] - p[-1]) : INFINITY;

      if (distance <= reach)
        nearest = i;
      if (detour < least)
        {
          least = detour;
          before = i;
        }
    }
  if (nearest == G_MAXUINT)
    g_array_insert_vals (points, before, added, 2);
  else if (points->len > 4)
    g_array_remove_range (points, nearest, 2);
  apsis_widget_set_points (&node, points);
  if (!apsis_node_equal (item->node, node))
    apsis_tree_replace (project, item->uid, node);
  return TRUE;
}
