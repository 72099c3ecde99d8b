/* A screen's widgets as a flat list with their boxes. */
#include "editing/sheet.h"

#include "compiler/ids.h"
#include "editing/layout.h"
#include "project/tree.h"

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
      if (apsis_widget_is (item->node, APSIS_WIDGET_GROUP))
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

      if (!apsis_widget_is (item->node, APSIS_WIDGET_GROUP) && !backdrop && apsis_rect_overlaps (item->box, box))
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
