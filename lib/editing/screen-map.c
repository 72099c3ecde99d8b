/* What leads from screen to screen. */
#include "editing/screen-map.h"

#include "compiler/widget-class.h"

#define UNPLACED G_MAXUINT

static ApsisMapPlace *
place_at (const ApsisScreenMap *map, guint index)
{
  return &g_array_index (map->places, ApsisMapPlace, index);
}

static void
add_route (ApsisScreenMap *map, guint from, const ApsisNode *screen, const ApsisNode *trigger)
{
  ApsisMapRoute route = { .from = from };
  guint i = map->routes->len;

  while (place_at (map, route.to)->screen != screen)
    route.to++;
  if (route.to == from)
    return;
  while (i > 0 && g_array_index (map->routes, ApsisMapRoute, i - 1).from == from
         && g_array_index (map->routes, ApsisMapRoute, i - 1).to != route.to)
    i--;
  if (i == 0 || g_array_index (map->routes, ApsisMapRoute, i - 1).from != from)
    {
      route.triggers = g_ptr_array_new ();
      i = g_array_append_val (map->routes, route)->len;
    }
  route = g_array_index (map->routes, ApsisMapRoute, i - 1);
  if (!g_ptr_array_find (route.triggers, trigger, NULL))
    g_ptr_array_add (route.triggers, (gpointer) trigger);
}

static void
find_routes (ApsisScreenMap *map, const ApsisNode *project, guint from, const ApsisNode *node, const ApsisNode *trigger)
{
  const ApsisNode *next = apsis_node_has (node, "goto")
                              ? apsis_node_child_named (project, "screens", apsis_node_text (node, "goto"))
                              : NULL;
  const ApsisNode *component = apsis_node_has (node, "component")
                                   ? apsis_node_child_named (project, "components", apsis_node_text (node, "component"))
                                   : NULL;

  if (next != NULL)
    add_route (map, from, next, trigger);
  /* One level is enough for a map, and cannot go round in a circle. */
  if (component != NULL && !apsis_node_has (trigger, "component"))
    find_routes (map, project, from, component, node);
  for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
    {
      gboolean keeps = apsis_node_has_role (node, "action") || apsis_node_has (trigger, "component");
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      for (guint i = 0; i < count; i++)
        find_routes (map, project, from, children[i], keeps ? trigger : node);
    }
}

/* Places @first, and then all that it leads to and that has no place yet. */
static void
place_from (ApsisScreenMap *map, guint first, guint column, guint *heights)
{
  g_autoptr (GArray) queue = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint)), first);

  place_at (map, first)->column = column;
  for (guint i = 0; i < queue->len; i++)
    {
      guint index = g_array_index (queue, guint, i);
      ApsisMapPlace *place = place_at (map, index);

      place->row = heights[place->column]++;
      for (guint j = 0; j < map->routes->len; j++)
        {
          const ApsisMapRoute *route = &g_array_index (map->routes, ApsisMapRoute, j);

          if (route->from != index || place_at (map, route->to)->column != UNPLACED)
            continue;
          place_at (map, route->to)->column = place->column + 1;
          g_array_append_val (queue, route->to);
        }
    }
}

ApsisScreenMap *
apsis_screen_map_new (const ApsisNode *project)
{
  ApsisScreenMap *map = g_new (ApsisScreenMap, 1);
  guint count = apsis_node_count (project, "screens");
  g_autofree guint *heights = g_new0 (guint, count + 1);

  map->places = g_array_new (FALSE, FALSE, sizeof (ApsisMapPlace));
  map->routes = g_array_new (FALSE, FALSE, sizeof (ApsisMapRoute));
  for (guint i = 0; i < count; i++)
    g_array_append_vals (map->places,
                         &(ApsisMapPlace){ .screen = apsis_node_child (project, "screens", i), .column = UNPLACED }, 1);
  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GPtrArray) layers = apsis_screen_layers (project, place_at (map, i)->screen);

      for (guint j = 0; j < layers->len; j++)
        find_routes (map, project, i, layers->pdata[j], layers->pdata[j]);
    }
  for (guint i = 0; i < count; i++)
    if (place_at (map, i)->column == UNPLACED)
      place_from (map, i, 0, heights);
  return map;
}

void
apsis_screen_map_free (ApsisScreenMap *map)
{
  for (guint i = 0; i < map->routes->len; i++)
    g_ptr_array_unref (g_array_index (map->routes, ApsisMapRoute, i).triggers);
  g_array_unref (map->routes);
  g_array_unref (map->places);
  g_free (map);
}
