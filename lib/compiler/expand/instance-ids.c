/* Keeping the ids of the widgets that instances make. */
#include "compiler/expand/instance-ids.h"

#include "compiler/expand/components.h"
#include "compiler/expand/expand.h"
#include "compiler/expand/instance-names.h"
#include "compiler/ids.h"
#include "project/project-target.h"
#include "project/tree.h"

#define N_SLOTS 1024

typedef struct
{
  ApsisComponents *components; /* of the project as it was */
  GHashTable *rows;            /* a component to a GByteArray: whether each of its places is in use */
  GHashTable *numbered;        /* a component to what it has become */
} Numbering;

typedef struct
{
  Numbering *numbering;
  GByteArray *taken;
  gboolean giving; /* at first, places are only kept or cleared */
} Row;

static const GByteArray *number_component (Numbering *numbering, const ApsisNode *component);

static gboolean
has_id (const ApsisNode *node)
{
  return apsis_node_has_role (node, "widget") && apsis_widget_class (node)->pool != APSIS_POOL_NONE;
}

static const ApsisNode *
sound_component (ApsisComponents *components, const ApsisNode *node)
{
  const ApsisNode *component =
      apsis_widget_is (node, APSIS_WIDGET_INSTANCE) ? apsis_components_find (components, node) : NULL;

  return component != NULL && apsis_components_measure (components, component).state == APSIS_COMPONENT_SOUND
             ? component
             : NULL;
}

static gint32
id_at (const ApsisNode *instance, gsize slot)
{
  gsize count;
  const gint32 *ids = apsis_node_ints (instance, "ids", &count);

  return slot < count ? ids[slot] : -1;
}

static void
set_ids (ApsisNode **instance, const gint32 *ids, gsize count)
{
  while (count > 0 && ids[count - 1] < 0)
    count--;
  apsis_node_set_ints (instance, "ids", ids, count);
}

static gint32
claim (Row *row, gint32 slot)
{
  const guint8 *free_place = memchr (row->taken->data, FALSE, N_SLOTS);

  if (row->giving && slot < 0 && free_place != NULL)
    slot = (gint32) (free_place - row->taken->data);
  else if (!row->giving && slot >= 0 && row->taken->data[slot])
    return -1;
  if (slot >= 0)
    row->taken->data[slot] = TRUE;
  return slot;
}

static void
number_widget (ApsisNode **node, gpointer data)
{
  Row *row = data;
  const ApsisNode *component = sound_component (row->numbering->components, *node);
  const GByteArray *inner = component != NULL ? number_component (row->numbering, component) : NULL;
  g_autofree gint32 *slots = inner != NULL ? g_new (gint32, N_SLOTS) : NULL;

  if (has_id (*node))
    apsis_node_set_int (node, "id", claim (row, apsis_node_int (*node, "id")));
  for (guint i = 0; inner != NULL && i < N_SLOTS; i++)
    slots[i] = inner->data[i] ? claim (row, id_at (*node, i)) : -1;
  if (inner != NULL)
    set_ids (node, slots, N_SLOTS);
}

static const GByteArray *
number_component (Numbering *numbering, const ApsisNode *component)
{
  Row row = { .numbering = numbering, .taken = g_hash_table_lookup (numbering->rows, component) };
  ApsisNode *numbered;

  if (row.taken != NULL)
    return row.taken;
  row.taken = g_byte_array_new_take (g_malloc0 (N_SLOTS), N_SLOTS);
  g_hash_table_insert (numbering->rows, (gpointer) component, row.taken);
  numbered = apsis_node_ref (component);
  apsis_tree_map (&numbered, number_widget, &row);
  row.giving = TRUE;
  apsis_tree_map (&numbered, number_widget, &row);
  g_hash_table_insert (numbering->numbered, (gpointer) component, numbered);
  return row.taken;
}

static void
number_components (ApsisNode **project)
{
  g_autoptr (ApsisComponents) components = apsis_components_new (*project);
  g_autoptr (GHashTable) rows = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_byte_array_unref);
  g_autoptr (GHashTable) numbered = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) apsis_node_unref);

  for (guint i = 0; i < apsis_node_count (*project, "components"); i++)
    {
      const ApsisNode *component = apsis_node_child (*project, "components", i);

      number_component (&(Numbering){ .components = components, .rows = rows, .numbered = numbered }, component);
      apsis_node_set_child (project, "components", i, g_hash_table_lookup (numbered, component));
    }
}

/* Fills in @ids from the widgets of @plain, which were made from those of @holder. */
static void
gather_ids (ApsisComponents *components, const ApsisNode *holder, const ApsisNode *plain, gint32 *ids)
{
  for (guint i = 0; i < apsis_node_count (plain, "widgets"); i++)
    {
      const ApsisNode *widget = apsis_node_child (holder, "widgets", i), *made = apsis_node_child (plain, "widgets", i);
      const ApsisNode *component = sound_component (components, widget);
      g_autofree gint32 *inner =
          component != NULL ? memset (g_new (gint32, N_SLOTS), -1, N_SLOTS * sizeof (gint32)) : NULL;
      gsize count = 0;
      const gint32 *slots = component != NULL ? apsis_node_ints (widget, "ids", &count) : NULL;

      if (apsis_widget_is (widget, APSIS_WIDGET_GROUP))
        gather_ids (components, widget, made, ids);
      else if (has_id (widget) && apsis_node_int (widget, "id") >= 0)
        ids[apsis_node_int (widget, "id")] = apsis_node_int (made, "id");
      else if (component != NULL)
        gather_ids (components, component, made, inner);
      for (gsize j = 0; j < MIN (count, N_SLOTS); j++)
        if (slots[j] >= 0)
          ids[slots[j]] = inner[j];
    }
}

/* Gives @node, and its widgets, the ids that @plain has. */
static void
take_ids (ApsisComponents *components, ApsisNode **node, const ApsisNode *plain)
{
  const ApsisNode *component = sound_component (components, *node);

  if (apsis_node_has (*node, "id"))
    apsis_node_set_int (node, "id", apsis_node_int (plain, "id"));
  if (component != NULL && apsis_node_is_set (plain, "widgets"))
    {
      g_autofree gint32 *ids = memset (g_new (gint32, N_SLOTS), -1, N_SLOTS * sizeof (gint32));

      gather_ids (components, component, plain, ids);
      set_ids (node, ids, N_SLOTS);
    }
  for (guint i = 0; apsis_node_has (*node, "widgets") && i < apsis_node_count (*node, "widgets"); i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (*node, "widgets", i));

      if (widget != apsis_node_child (plain, "widgets", i))
        take_ids (components, &widget, apsis_node_child (plain, "widgets", i));
      apsis_node_set_child (node, "widgets", i, widget);
    }
}

/* An instance that has changed its component may have ids that are now of another sort, and taken. */
static void
release_taken (ApsisNode **screen)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*screen);
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  guint8 taken[APSIS_N_POOLS][N_SLOTS] = { { FALSE } };

  apsis_collect_widgets (before, TRUE, widgets);
  for (guint turn = 0; turn < 2 * widgets->len; turn++)
    {
      const ApsisNode *widget = widgets->pdata[turn % widgets->len];
      int id = has_id (widget) ? apsis_node_int (widget, "id") : -1;
      g_autoptr (ApsisNode) released = NULL;

      if (id < 0 || (apsis_node_origin (widget) != 0) != (turn >= widgets->len))
        continue;
      if (taken[apsis_widget_class (widget)->pool][id] && apsis_node_origin (widget) != 0)
        {
          released = apsis_node_ref (widget);
          apsis_node_set (&released, "id", NULL);
          apsis_tree_replace (screen, apsis_node_uid (widget), released);
        }
      taken[apsis_widget_class (widget)->pool][id] = TRUE;
    }
}

/* This follows every step of editing, so what the last step left alone is not written out again. */
static ApsisNode *
expand_again (const ApsisNode *project)
{
  static ApsisExpander *expander;
  G_LOCK_DEFINE_STATIC (expander);
  ApsisNode *plain;

  G_LOCK (expander);
  if (expander == NULL)
    expander = apsis_expander_new ();
  plain = apsis_expand (expander, project, 0, NULL);
  G_UNLOCK (expander);
  return plain;
}

static void
release_lacking (ApsisNode **node, gpointer target)
{
  ApsisIdRange range = has_id (*node) ? apsis_node_id_range (target, *node) : (ApsisIdRange){ 0 };

  if (range.end > 0 && (apsis_node_int (*node, "id") < range.first || apsis_node_int (*node, "id") >= range.end))
    apsis_node_set (node, "id", NULL);
}

/* With a @target, the ids that do not suit it are chosen anew. */
static void
complete_through_plain (ApsisNode **project, ApsisTarget *target)
{
  static const char *const lists[] = { "fonts", "images", "scripts", "screens" };
  g_autoptr (ApsisComponents) components = apsis_components_new (*project);
  g_autoptr (ApsisNode) plain = expand_again (*project);

  for (guint i = 0; i < apsis_node_count (plain, "screens"); i++)
    {
      g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (plain, "screens", i));

      release_taken (&screen);
      apsis_node_set_child (&plain, "screens", i, screen);
    }
  if (target != NULL)
    {
      apsis_tree_map (&plain, release_lacking, target);
      apsis_project_release_crowded_ids (&plain);
    }
  apsis_project_assign_ids (&plain);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (*project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*project, lists[i], j));

        if (child != apsis_node_child (plain, lists[i], j))
          take_ids (components, &child, apsis_node_child (plain, lists[i], j));
        apsis_node_set_child (project, lists[i], j, child);
      }
}

void
apsis_project_complete (ApsisNode **project)
{
  if (!apsis_node_is_set (*project, "components"))
    {
      apsis_project_assign_ids (project);
      return;
    }
  apsis_project_name_instances (project);
  number_components (project);
  complete_through_plain (project, NULL);
}

void
apsis_project_release_placed_ids (ApsisNode **project)
{
  ApsisTarget target;

  if (!apsis_node_is_set (*project, "components") || !apsis_project_get_target (*project, &target, NULL))
    return;
  number_components (project);
  complete_through_plain (project, &target);
}
