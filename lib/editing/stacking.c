/* Inserting, ordering, grouping and deleting widgets. */
#include "editing/stacking.h"

#include "base/limits.h"
#include "compiler/widget-class.h"
#include "compiler/widgets/widget-list.h"
#include "project/tree.h"

/* A group takes two levels of JSON, and a file must stay readable. */
#define MAX_GROUP_DEPTH (APSIS_MAX_NESTING / 4)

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
    if (apsis_item_at (items, i)->uid == uid)
      return TRUE;
  return FALSE;
}

static void
remove_items (ApsisNode **project, const GPtrArray *items)
{
  g_autoptr (GHashTable) changes = apsis_tree_changes_new ();

  for (guint i = 0; i < items->len; i++)
    apsis_tree_changes_add (changes, apsis_item_at (items, i)->uid, NULL);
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
    g_hash_table_add (chosen, GUINT_TO_POINTER (apsis_item_at (items, i)->uid));
  for (guint i = 0; i < items->len; i++)
    if (g_hash_table_add (done, (gpointer) apsis_item_at (items, i)->group))
      {
        g_autoptr (ApsisNode) holder = NULL;
        ApsisPlace place;

        apsis_tree_find (*project, apsis_item_at (items, i)->uid, &place);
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
      if (i > 0 && apsis_item_at (items, i - 1)->group == apsis_item_at (items, i)->group)
        continue;
      for (const ApsisSheetItem *group = apsis_item_at (items, i)->group; group != NULL; group = group->group)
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
    apsis_node_insert (&node, "widgets", (int) (index + i), apsis_item_at (items, i)->node);
  apsis_tree_replace (project, holder, node);
  remove_empty_groups (project, items);
}

void
apsis_edit_restack (ApsisNode **project, const GPtrArray *items, guint holder, guint below)
{
  ApsisNode *edited;
  ApsisPlace place;

  for (guint i = 0; i < items->len; i++)
    if (apsis_tree_find (apsis_item_at (items, i)->node, holder, NULL) != NULL)
      return;
  while (below != 0 && items_have (items, below) && apsis_tree_find (*project, below, &place) != NULL)
    below = place.index + 1 < apsis_node_count (place.parent, "widgets")
                ? apsis_node_uid (apsis_node_child (place.parent, "widgets", place.index + 1))
                : 0;
  if (items->len == 0)
    return;
  edited = apsis_node_ref (*project);
  restack (&edited, items, holder, below);
  accept (project, edited, apsis_item_at (items, 0)->uid);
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
  apsis_tree_find (*project, apsis_item_at (items, items->len - 1)->uid, &place);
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
    if (apsis_widget_is (apsis_item_at (items, i)->node, APSIS_WIDGET_GROUP))
      dissolve (project, apsis_item_at (items, i)->node, selection);
    else
      g_array_append_val (selection, apsis_item_at (items, i)->uid);
  return selection;
}

void
apsis_edit_delete (ApsisNode **project, const GPtrArray *items)
{
  remove_items (project, items);
  remove_empty_groups (project, items);
}
