/* Moving, aligning, ordering, grouping and deleting widgets. */
#include "editing/arrange.h"

#include "base/limits.h"
#include "editing/layout.h"
#include "editing/reuse/look-edits.h"
#include "project/tree.h"

#include <math.h>

/* A group takes two levels of JSON, and a file must stay readable. */
#define MAX_GROUP_DEPTH (APSIS_MAX_NESTING / 4)

static const ApsisSheetItem *
item_at (const GPtrArray *items, guint index)
{
  return items->pdata[index];
}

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

  if (stretched && apsis_node_has (shown, side) && apsis_node_is_set (shown, side))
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
    move_item (changes, item_at (items, i), dx, dy);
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
      ApsisRect box = item_at (items, i)->box;
      int x = scale_edge (box.x, from, to, APSIS_AXIS_X), y = scale_edge (box.y, from, to, APSIS_AXIS_Y);
      int width = scale_edge (box.x + box.width, from, to, APSIS_AXIS_X) - x,
          height = scale_edge (box.y + box.height, from, to, APSIS_AXIS_Y) - y;

      if (!apsis_rect_is_empty (box))
        reshape_item (*project, changes, item_at (items, i), box, apsis_rect (x, y, MAX (width, 1), MAX (height, 1)));
    }
  apsis_tree_replace_many (project, changes);
}

static GPtrArray *
with_boxes (const GPtrArray *items)
{
  GPtrArray *placed = g_ptr_array_new ();

  for (guint i = 0; i < items->len; i++)
    if (!apsis_rect_is_empty (item_at (items, i)->box))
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
      int spare = apsis_rect_size (around, axis) - apsis_rect_size (item_at (placed, i)->box, axis);

      move_item_to (changes, item_at (placed, i), axis, apsis_rect_start (around, axis) + spare * (int) how / 2);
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
  start = apsis_rect_start (item_at (placed, 0)->box, axis);
  spare = apsis_rect_end (item_at (placed, placed->len - 1)->box, axis) - start;
  for (guint i = 0; i < placed->len; i++)
    spare -= apsis_rect_size (item_at (placed, i)->box, axis);
  for (guint i = 0; i < placed->len; i++)
    {
      move_item_to (changes, item_at (placed, i), axis, start + (int) lround ((double) spare * i / (placed->len - 1)));
      start += apsis_rect_size (item_at (placed, i)->box, axis);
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
    size = MAX (size, apsis_rect_size (item_at (placed, i)->box, axis));
  for (guint i = 0; i < placed->len; i++)
    {
      ApsisRect box = item_at (placed, i)->box;

      *(axis == APSIS_AXIS_X ? &box.width : &box.height) = size;
      reshape_item (*project, changes, item_at (placed, i), item_at (placed, i)->box, box);
    }
  apsis_tree_replace_many (project, changes);
}

void
apsis_edit_insert (ApsisNode **project, guint holder, const char *list, int index, const ApsisNode *child)
{
  g_autoptr (ApsisNode) node = NULL;

  if (holder == apsis_node_uid (*project))
    {
      apsis_node_insert (project, list, index, child);
      return;
    }
  node = apsis_node_ref (apsis_tree_find (*project, holder, NULL));
  apsis_node_insert (&node, list, index, child);
  apsis_tree_replace (project, holder, node);
}

static gboolean
items_have (const GPtrArray *items, guint uid)
{
  for (guint i = 0; i < items->len; i++)
    if (item_at (items, i)->uid == uid)
      return TRUE;
  return FALSE;
}

static void
remove_items (ApsisNode **project, const GPtrArray *items)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len; i++)
    apsis_tree_changes_add (changes, item_at (items, i)->uid, NULL);
  apsis_tree_replace_many (project, changes);
}

static gboolean
is_chosen (GHashTable *chosen, const ApsisNode *widget)
{
  return g_hash_table_contains (chosen, GUINT_TO_POINTER (apsis_node_uid (widget)));
}

/* Those nearest to where they are going move first, and none passes another of them. */
static void
reorder (ApsisNode **holder, GHashTable *chosen, ApsisOrder order)
{
  g_autoptr (ApsisNode) old = apsis_node_ref (*holder);
  gboolean up = order == APSIS_ORDER_FRONT || order == APSIS_ORDER_FORWARD;
  gboolean far = order == APSIS_ORDER_FRONT || order == APSIS_ORDER_BACK;
  guint count = apsis_node_count (old, "widgets"), settled = 0;
  g_autoptr (GPtrArray) row = g_ptr_array_new (); /* from the end that they move to */

  for (guint i = 0; i < count; i++)
    {
      const ApsisNode *widget = apsis_node_child (old, "widgets", up ? count - 1 - i : i);
      guint place = i;

      if (is_chosen (chosen, widget))
        {
          place = far || i == settled ? settled : i - 1;
          settled = place + 1;
        }
      g_ptr_array_insert (row, (int) place, (gpointer) widget);
    }
  for (guint i = 0; i < count; i++)
    apsis_node_set_child (holder, "widgets", up ? count - 1 - i : i, row->pdata[i]);
}

void
apsis_edit_order (ApsisNode **project, const GPtrArray *items, ApsisOrder order)
{
  g_autoptr (GHashTable) chosen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < items->len; i++)
    g_hash_table_add (chosen, GUINT_TO_POINTER (item_at (items, i)->uid));
  for (guint i = 0; i < items->len; i++)
    if (g_hash_table_add (done, (gpointer) item_at (items, i)->group))
      {
        g_autoptr (ApsisNode) holder = NULL;
        ApsisPlace place;

        apsis_tree_find (*project, item_at (items, i)->uid, &place);
        holder = apsis_node_ref (place.parent);
        reorder (&holder, chosen, order);
        if (holder != place.parent)
          apsis_tree_replace (project, apsis_node_uid (holder), holder);
      }
}

static void
remove_empty_groups (ApsisNode **project, const GPtrArray *items)
{
  for (guint i = 0; i < items->len; i++)
    {
      /* Once is enough for neighbours in one group. */
      if (i > 0 && item_at (items, i - 1)->group == item_at (items, i)->group)
        continue;
      for (const ApsisSheetItem *group = item_at (items, i)->group; group != NULL; group = group->group)
        {
          const ApsisNode *node = apsis_tree_find (*project, group->uid, NULL);

          if (node != NULL && apsis_node_count (node, "widgets") == 0)
            apsis_tree_replace (project, group->uid, NULL);
        }
    }
}

const ApsisNode *
apsis_widget_find_holder (const ApsisNode *project, guint uid)
{
  const ApsisNode *screen = apsis_tree_ancestor (project, uid, "screen");

  return screen != NULL ? screen : apsis_tree_ancestor (project, uid, "component");
}

static guint
group_depth (const ApsisNode *node)
{
  guint deepest = 0;

  if (!apsis_node_has (node, "widgets"))
    return 0;
  for (guint i = 0; i < apsis_node_count (node, "widgets"); i++)
    {
      guint depth = group_depth (apsis_node_child (node, "widgets", i));

      deepest = MAX (deepest, depth);
    }
  return deepest + 1;
}

/* Takes over @edited, unless it changes nothing or nests too deeply around @uid. */
static gboolean
accept (ApsisNode **project, ApsisNode *edited, guint uid)
{
  gboolean good =
      group_depth (apsis_widget_find_holder (edited, uid)) <= MAX_GROUP_DEPTH && !apsis_node_equal (*project, edited);

  apsis_node_unref (good ? *project : edited);
  if (good)
    *project = edited;
  return good;
}

static void
restack (ApsisNode **project, const GPtrArray *items, guint holder, guint below)
{
  g_autoptr (ApsisNode) node = NULL;
  ApsisPlace place;
  guint index;

  remove_items (project, items);
  node = apsis_node_ref (apsis_tree_find (*project, holder, NULL));
  index =
      below != 0 && apsis_tree_find (node, below, &place) != NULL ? place.index : apsis_node_count (node, "widgets");
  for (guint i = 0; i < items->len; i++)
    apsis_node_insert (&node, "widgets", (int) (index + i), item_at (items, i)->node);
  apsis_tree_replace (project, holder, node);
  remove_empty_groups (project, items);
}

void
apsis_edit_restack (ApsisNode **project, const GPtrArray *items, guint holder, guint below)
{
  ApsisNode *edited;
  ApsisPlace place;

  for (guint i = 0; i < items->len; i++)
    if (apsis_tree_find (item_at (items, i)->node, holder, NULL) != NULL)
      return;
  while (below != 0 && items_have (items, below) && apsis_tree_find (*project, below, &place) != NULL)
    below = place.index + 1 < apsis_node_count (place.parent, "widgets")
                ? apsis_node_uid (apsis_node_child (place.parent, "widgets", place.index + 1))
                : 0;
  if (items->len == 0)
    return;
  edited = apsis_node_ref (*project);
  restack (&edited, items, holder, below);
  accept (project, edited, item_at (items, 0)->uid);
}

guint
apsis_edit_group (ApsisNode **project, const GPtrArray *items)
{
  g_autoptr (ApsisNode) group = apsis_node_new (&apsis_group_kind);
  guint uid = apsis_node_uid (group);
  ApsisNode *edited;
  ApsisPlace place;

  if (items->len == 0)
    return 0;
  edited = apsis_node_ref (*project);
  apsis_tree_find (*project, item_at (items, items->len - 1)->uid, &place);
  apsis_edit_insert (&edited, apsis_node_uid (place.parent), "widgets", (int) place.index, group);
  restack (&edited, items, uid, 0);
  return accept (project, edited, uid) ? uid : 0;
}

static void
dissolve (ApsisNode **project, const ApsisNode *group, GArray *selection)
{
  g_autoptr (ApsisNode) holder = NULL;
  ApsisPlace place;

  apsis_tree_find (*project, apsis_node_uid (group), &place);
  holder = apsis_node_ref (place.parent);
  apsis_node_remove (&holder, "widgets", place.index);
  for (guint i = 0; i < apsis_node_count (group, "widgets"); i++)
    {
      g_autoptr (ApsisNode) member = apsis_node_ref (apsis_node_child (group, "widgets", i));
      guint uid = apsis_node_uid (member);

      /* What the group hid must not appear on the display. */
      if (apsis_node_bool (group, "hidden"))
        apsis_node_set_bool (&member, "hidden", TRUE);
      apsis_node_insert (&holder, "widgets", (int) (place.index + i), member);
      g_array_append_val (selection, uid);
    }
  apsis_tree_replace (project, apsis_node_uid (holder), holder);
}

GArray *
apsis_edit_ungroup (ApsisNode **project, const GPtrArray *items)
{
  GArray *selection = apsis_selection_new ();

  for (guint i = 0; i < items->len; i++)
    if (apsis_widget_is (item_at (items, i)->node, APSIS_WIDGET_GROUP))
      dissolve (project, item_at (items, i)->node, selection);
    else
      g_array_append_val (selection, item_at (items, i)->uid);
  return selection;
}

gboolean
apsis_items_have_flag (const GPtrArray *items, const char *flag)
{
  for (guint i = 0; i < items->len; i++)
    if (!apsis_node_bool (item_at (items, i)->node, flag))
      return FALSE;
  return items->len > 0;
}

void
apsis_edit_set_flag (ApsisNode **project, const GPtrArray *items, const char *flag, gboolean value)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (ApsisNode) node = apsis_node_ref (item_at (items, i)->node);

      apsis_node_set_bool (&node, flag, value);
      put_back (changes, item_at (items, i), node);
    }
  apsis_tree_replace_many (project, changes);
}

void
apsis_edit_delete (ApsisNode **project, const GPtrArray *items)
{
  remove_items (project, items);
  remove_empty_groups (project, items);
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
