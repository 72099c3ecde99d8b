/* A screen's widgets as a flat list with their boxes, and hit testing. */
#include "editing/sheet.h"

#include "compiler/ids.h"
#include "editing/layout.h"
#include "project/tree.h"

#include <math.h>

/* The side of an instance that shows nothing, so that it can still be picked. */
#define EMPTY_INSTANCE 12

GArray *
apsis_selection_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint));
}

gboolean
apsis_selection_has (const GArray *selection, guint uid)
{
  for (guint i = 0; i < selection->len; i++)
    if (g_array_index (selection, guint, i) == uid)
      return TRUE;
  return FALSE;
}

void
apsis_selection_toggle (GArray *selection, guint uid)
{
  for (guint i = 0; i < selection->len; i++)
    if (g_array_index (selection, guint, i) == uid)
      {
        g_array_remove_index (selection, i);
        return;
      }
  g_array_append_val (selection, uid);
}

static gboolean
is_group (const ApsisSheetItem *item)
{
  return apsis_widget_is (item->node, APSIS_WIDGET_GROUP);
}

/* An instance is as large as it is said to be, whatever its widgets cover. */
static ApsisRect
find_box (const ApsisSheet *sheet, const ApsisNode *node, const ApsisNode *placed)
{
  ApsisRect box =
      apsis_rect_move (apsis_bundle_screen_box (sheet->compiled, apsis_node_uid (placed)), -sheet->x, -sheet->y);
  const ApsisNode *component =
      apsis_widget_is (node, APSIS_WIDGET_INSTANCE)
          ? apsis_node_child_named (sheet->project, "components", apsis_node_text (node, "component"))
          : NULL;
  int width, height;

  if (!apsis_widget_is (node, APSIS_WIDGET_INSTANCE))
    return box;
  width = apsis_node_int (component != NULL && !apsis_node_is_set (node, "width") ? component : node, "width");
  height = apsis_node_int (component != NULL && !apsis_node_is_set (node, "height") ? component : node, "height");
  if ((width == 0 || height == 0) && !apsis_rect_is_empty (box))
    return box;
  return apsis_rect (apsis_node_int (node, "x"), apsis_node_int (node, "y"), width > 0 ? width : EMPTY_INSTANCE,
                     height > 0 ? height : EMPTY_INSTANCE);
}

static void
add_items (ApsisSheet *sheet, const ApsisNode *holder, const ApsisNode *placed, const ApsisSheetItem *group)
{
  for (guint i = 0; i < apsis_node_count (holder, "widgets"); i++)
    {
      ApsisSheetItem *item = g_new0 (ApsisSheetItem, 1);

      item->node = apsis_node_child (holder, "widgets", i);
      item->uid = apsis_node_uid (item->node);
      item->group = group;
      item->depth = group != NULL ? group->depth + 1 : 0;
      item->locked = apsis_node_bool (item->node, "locked") || (group != NULL && group->locked);
      item->hidden = apsis_node_bool (item->node, "hidden") || (group != NULL && group->hidden);
      if (!item->hidden)
        item->box = find_box (sheet, item->node, apsis_node_child (placed, "widgets", i));
      g_ptr_array_add (sheet->items, item);
      g_hash_table_insert (sheet->by_uid, GUINT_TO_POINTER (item->uid), item);
      if (is_group (item))
        add_items (sheet, item->node, apsis_node_child (placed, "widgets", i), item);
    }
}

static ApsisSheet *
sheet_new (ApsisBundle *bundle, guint screen)
{
  const ApsisBundleScreen *compiled = apsis_bundle_get_screen (bundle, screen);
  ApsisSheet *sheet;

  if (compiled == NULL)
    return NULL;
  sheet = g_rc_box_new0 (ApsisSheet);
  sheet->bundle = apsis_bundle_ref (bundle);
  sheet->project = bundle->source;
  sheet->screen = apsis_tree_find (bundle->source, screen, NULL);
  sheet->compiled = compiled;
  sheet->bounds = apsis_target_bounds (&bundle->target);
  sheet->items = g_ptr_array_new_with_free_func (g_free);
  sheet->by_uid = g_hash_table_new (NULL, NULL);
  return sheet;
}

ApsisSheet *
apsis_sheet_new (ApsisBundle *bundle, guint screen)
{
  ApsisSheet *sheet = sheet_new (bundle, screen);

  if (sheet != NULL)
    add_items (sheet, sheet->screen, sheet->screen, NULL);
  return sheet;
}

/* The corner of the instance that the group @placed was made from, on the display. */
static const ApsisNode *
find_corner (ApsisSheet *sheet, const ApsisNode *placed)
{
  const ApsisNode *instance = NULL;
  ApsisPlace place;

  for (; !apsis_node_has_role (placed, "screen"); placed = place.parent)
    {
      guint origin = apsis_node_origin (placed);
      const ApsisNode *written = apsis_tree_find (sheet->project, origin != 0 ? origin : apsis_node_uid (placed), NULL);

      instance = instance != NULL ? instance : written;
      if (apsis_widget_is (written, APSIS_WIDGET_INSTANCE))
        {
          sheet->x += apsis_node_int (written, "x");
          sheet->y += apsis_node_int (written, "y");
        }
      apsis_tree_find (sheet->bundle->project, apsis_node_uid (placed), &place);
    }
  return instance;
}

ApsisSheet *
apsis_sheet_new_within (ApsisBundle *bundle, guint screen, guint uid)
{
  g_autoptr (ApsisSheet) sheet = sheet_new (bundle, screen);
  const ApsisNode *placed = sheet != NULL ? apsis_tree_find (bundle->project, uid, NULL) : NULL;
  const ApsisNode *instance =
      placed != NULL && apsis_widget_is (placed, APSIS_WIDGET_GROUP) ? find_corner (sheet, placed) : NULL;

  if (instance == NULL || !apsis_widget_is (instance, APSIS_WIDGET_INSTANCE))
    return NULL;
  sheet->screen = apsis_node_child_named (sheet->project, "components", apsis_node_text (instance, "component"));
  if (sheet->screen == NULL || apsis_node_count (sheet->screen, "widgets") != apsis_node_count (placed, "widgets"))
    return NULL;
  sheet->placed = placed;
  sheet->bounds = apsis_rect_move (sheet->bounds, -sheet->x, -sheet->y);
  add_items (sheet, sheet->screen, placed, NULL);
  return g_steal_pointer (&sheet);
}

static guint
find_placed (const ApsisNode *holder, const ApsisNode *placed, guint uid)
{
  guint found = apsis_node_uid (holder) == uid ? apsis_node_uid (placed) : 0;

  for (guint i = 0; found == 0 && apsis_node_has (holder, "widgets") && i < apsis_node_count (holder, "widgets"); i++)
    found = find_placed (apsis_node_child (holder, "widgets", i), apsis_node_child (placed, "widgets", i), uid);
  return found;
}

guint
apsis_sheet_placed_uid (const ApsisSheet *sheet, guint uid)
{
  return sheet->placed != NULL ? find_placed (sheet->screen, sheet->placed, uid) : uid;
}

ApsisSheet *
apsis_sheet_ref (ApsisSheet *sheet)
{
  return g_rc_box_acquire (sheet);
}

static void
clear_sheet (gpointer data)
{
  ApsisSheet *sheet = data;

  g_hash_table_unref (sheet->by_uid);
  g_ptr_array_unref (sheet->items);
  apsis_bundle_unref (sheet->bundle);
}

void
apsis_sheet_unref (ApsisSheet *sheet)
{
  g_rc_box_release_full (sheet, clear_sheet);
}

const ApsisSheetItem *
apsis_sheet_find (const ApsisSheet *sheet, guint uid)
{
  return g_hash_table_lookup (sheet->by_uid, GUINT_TO_POINTER (uid));
}

gboolean
apsis_sheet_item_within (const ApsisSheetItem *item, const GArray *selection)
{
  for (; item != NULL; item = item->group)
    if (apsis_selection_has (selection, item->uid))
      return TRUE;
  return FALSE;
}

GPtrArray *
apsis_sheet_selected (const ApsisSheet *sheet, const GArray *selection)
{
  GPtrArray *items = g_ptr_array_new ();

  for (guint i = 0; i < sheet->items->len; i++)
    {
      ApsisSheetItem *item = sheet->items->pdata[i];

      if (apsis_selection_has (selection, item->uid) && !apsis_sheet_item_within (item->group, selection))
        g_ptr_array_add (items, item);
    }
  return items;
}

GPtrArray *
apsis_sheet_movable (const ApsisSheet *sheet, const GArray *selection)
{
  GPtrArray *items = apsis_sheet_selected (sheet, selection);

  for (guint i = items->len; i-- > 0;)
    {
      const ApsisSheetItem *item = items->pdata[i];

      if (item->locked || !apsis_widget_has_place (item->node))
        g_ptr_array_remove_index (items, i);
    }
  return items;
}

ApsisRect
apsis_sheet_items_box (const GPtrArray *items)
{
  ApsisRect box = { 0 };

  for (guint i = 0; i < items->len; i++)
    box = apsis_rect_union (box, ((const ApsisSheetItem *) items->pdata[i])->box);
  return box;
}

ApsisRect
apsis_sheet_frame (const ApsisSheet *sheet)
{
  ApsisRect box;

  if (sheet->placed == NULL)
    return sheet->bounds;
  box = apsis_rect (0, 0, apsis_node_int (sheet->screen, "width"), apsis_node_int (sheet->screen, "height"));
  return apsis_rect_is_empty (box) ? apsis_sheet_items_box (sheet->items) : box;
}

ApsisRect
apsis_sheet_extent (const ApsisSheet *sheet)
{
  return apsis_rect_union (sheet->bounds, apsis_sheet_items_box (sheet->items));
}

static gboolean
is_reachable (const ApsisSheetItem *item)
{
  return !item->locked && !apsis_rect_is_empty (item->box);
}

/* Whether one can see through its middle. */
static gboolean
is_hollow (const ApsisSheetItem *item)
{
  if (apsis_node_has (item->node, "filled"))
    return !apsis_node_bool (item->node, "filled")
           && !(apsis_node_has (item->node, "background") && apsis_node_is_set (item->node, "background"));
  return apsis_widget_is (item->node, APSIS_WIDGET_INVISIBLE);
}

static gboolean
is_near_box (ApsisRect box, double x, double y, double reach)
{
  return x >= box.x - reach && y >= box.y - reach && x < box.x + box.width + reach && y < box.y + box.height + reach;
}

static double
distance_to_segment (const int *from, const int *to, double x, double y)
{
  double dx = to[0] - from[0], dy = to[1] - from[1];
  double px = x - 0.5 - from[0], py = y - 0.5 - from[1];
  double square = dx * dx + dy * dy;
  double along = square > 0 ? CLAMP ((px * dx + py * dy) / square, 0, 1) : 0;

  return hypot (px - along * dx, py - along * dy);
}

typedef enum
{
  MISS,
  INSIDE,
  HIT,
} Contact;

/* A shape that can be filled is a closed one. */
static Contact
touch_points (const ApsisSheetItem *item, const GArray *points, double x, double y, double reach)
{
  const int *p = &g_array_index (points, int, 0);
  gsize count = points->len / 2;
  gboolean closed = apsis_node_has (item->node, "filled"), inside = FALSE;

  for (gsize i = closed ? 0 : 1; i < count; i++)
    {
      const int *from = p + 2 * ((i + count - 1) % count), *to = p + 2 * i;

      if (distance_to_segment (from, to, x, y) <= reach + 0.75)
        return HIT;
      if ((from[1] > y) != (to[1] > y) && x < from[0] + (y - from[1]) * (to[0] - from[0]) / (to[1] - from[1]))
        inside = !inside;
    }
  if (!closed || !inside)
    return MISS;
  return is_hollow (item) ? INSIDE : HIT;
}

static Contact
touch_ellipse (const ApsisSheetItem *item, double x, double y, double reach)
{
  double rx = item->box.width / 2.0, ry = item->box.height / 2.0, rim = reach + 1.5;
  double dx = x - item->box.x - rx, dy = y - item->box.y - ry;

  if (hypot (dx / (rx + reach), dy / (ry + reach)) > 1)
    return MISS;
  return is_hollow (item) && MIN (rx, ry) > rim && hypot (dx / (rx - rim), dy / (ry - rim)) < 1 ? INSIDE : HIT;
}

static Contact
touch (const ApsisSheetItem *item, double x, double y, double reach)
{
  g_autoptr (GArray) points = NULL;

  if (is_group (item) || !is_reachable (item) || !is_near_box (item->box, x, y, reach))
    return MISS;
  points = apsis_widget_dup_points (item->node);
  if (points != NULL && points->len >= 4)
    return touch_points (item, points, x, y, reach);
  if (apsis_widget_is (item->node, APSIS_WIDGET_ROUND))
    return touch_ellipse (item, x, y, reach);
  if (is_hollow (item))
    return is_near_box (item->box, x, y, -reach - 1) ? INSIDE : HIT;
  /* A solid widget needs no help to be hit, and would take clicks from its neighbours, unless it is a thin one. */
  return MIN (item->box.width, item->box.height) < 3 * reach || is_near_box (item->box, x, y, 0) ? HIT : MISS;
}

static gboolean
surrounds_others (const ApsisSheet *sheet, const ApsisSheetItem *item)
{
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *other = sheet->items->pdata[i];

      if (other != item && !is_group (other) && is_reachable (other) && apsis_rect_covers (item->box, other->box))
        return TRUE;
    }
  return FALSE;
}

const ApsisSheetItem *
apsis_sheet_hit (const ApsisSheet *sheet, double x, double y, double reach, gboolean *frame)
{
  const ApsisSheetItem *around = NULL;

  if (frame != NULL)
    *frame = FALSE;
  for (guint i = sheet->items->len; i-- > 0;)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];
      Contact contact = touch (item, x, y, reach);

      /* An outline on top of a larger, solid widget is nearer to what the user means than that backdrop. */
      if (contact == HIT && (around == NULL || !apsis_rect_covers (item->box, around->box)))
        return item;
      if (contact == HIT)
        break;
      if (contact == INSIDE && (around == NULL || apsis_rect_covers (around->box, item->box)))
        around = item;
    }
  if (frame != NULL && around != NULL)
    *frame = surrounds_others (sheet, around);
  return around;
}

static gboolean
holds_selected (const ApsisSheet *sheet, const ApsisSheetItem *group, const GArray *selection)
{
  for (guint i = 0; i < selection->len; i++)
    for (const ApsisSheetItem *item = apsis_sheet_find (sheet, g_array_index (selection, guint, i)); item != NULL;
         item = item->group)
      if (item->group == group)
        return TRUE;
  return FALSE;
}

guint
apsis_sheet_hit_beneath (const ApsisSheet *sheet, double x, double y, const ApsisNode **screen)
{
  g_autoptr (GPtrArray) layers = sheet->placed == NULL ? apsis_screen_layers (sheet->project, sheet->screen) : NULL;

  for (guint i = layers != NULL ? layers->len - 1 : 0; i-- > 0;)
    {
      g_autoptr (ApsisSheet) beneath = apsis_sheet_new (sheet->bundle, apsis_node_uid (layers->pdata[i]));
      const ApsisSheetItem *item = beneath != NULL ? apsis_sheet_hit (beneath, x, y, 0, NULL) : NULL;

      *screen = layers->pdata[i];
      if (item != NULL)
        return item->uid;
    }
  return 0;
}

const ApsisSheetItem *
apsis_sheet_pick (const ApsisSheet *sheet, const ApsisSheetItem *item, const GArray *selection)
{
  while (item != NULL && item->group != NULL && !holds_selected (sheet, item->group, selection))
    item = item->group;
  return item;
}

GArray *
apsis_sheet_band (const ApsisSheet *sheet, ApsisRect band)
{
  GArray *selection = apsis_selection_new ();

  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];

      if (is_group (item) || !is_reachable (item) || !apsis_rect_overlaps (band, item->box)
          || apsis_rect_covers (apsis_rect_inset (item->box, 1), band))
        continue;
      while (item->group != NULL)
        item = item->group;
      if (!apsis_selection_has (selection, item->uid))
        g_array_append_val (selection, item->uid);
    }
  return selection;
}

GArray *
apsis_sheet_all (const ApsisSheet *sheet)
{
  GArray *selection = apsis_selection_new ();

  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];

      if (item->group == NULL && !item->locked && !item->hidden)
        g_array_append_val (selection, item->uid);
    }
  return selection;
}

/* Backdrops and frames are there to be covered. */
static const ApsisSheetItem *
find_obstacle (const ApsisSheet *sheet, ApsisRect box)
{
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisSheetItem *item = sheet->items->pdata[i];
      gboolean backdrop =
          item->box.width > sheet->bounds.width * 3 / 4 && item->box.height > sheet->bounds.height * 3 / 4;

      if (!is_group (item) && !backdrop && apsis_rect_overlaps (item->box, box))
        return item;
    }
  return NULL;
}

ApsisRect
apsis_sheet_free_place (const ApsisSheet *sheet, ApsisRect box)
{
  int margin = MAX (2, sheet->bounds.height / 32);

  for (box.y = margin; box.y + box.height <= sheet->bounds.height; box.y += margin)
    for (box.x = margin; box.x + box.width <= sheet->bounds.width;)
      {
        const ApsisSheetItem *obstacle = find_obstacle (sheet, apsis_rect_inset (box, -margin));

        if (obstacle == NULL)
          return box;
        box.x = obstacle->box.x + obstacle->box.width + margin;
      }
  box.x = (sheet->bounds.width - box.width) / 2;
  box.y = (sheet->bounds.height - box.height) / 2;
  return box;
}

int
apsis_sheet_copy_offset (const ApsisSheet *sheet)
{
  return MAX (4, sheet->bounds.height / 24);
}
