/* Finding what hides part of a label. */
#include "compiler/paint/covers.h"

ApsisColour
apsis_widget_ground (const ApsisNode *node)
{
  ApsisColour colour = APSIS_MOTLEY;

  if (apsis_widget_is (node, APSIS_WIDGET_INVISIBLE))
    return 0;
  if (apsis_node_has (node, "filled") && apsis_node_has (node, "radius") && apsis_node_has (node, "background"))
    colour = apsis_colour (node, apsis_node_bool (node, "filled") ? "colour" : "background");
  else if (apsis_node_has (node, "inverse"))
    colour = apsis_colour (node, apsis_node_bool (node, "inverse") ? "colour" : "background");
  else if (apsis_node_has (node, "pressed-background") && !apsis_node_has_set (node, "image"))
    colour = apsis_colour (node, "background");
  return colour == 0 || colour >= APSIS_OFF ? colour : APSIS_MOTLEY;
}

static void
gather (const ApsisNode *parent, gboolean parent_stays, GArray *all)
{
  for (guint i = 0; i < apsis_node_count (parent, "widgets"); i++)
    {
      const ApsisNode *node = apsis_node_child (parent, "widgets", i);
      gboolean stays = parent_stays && !apsis_node_is_set (node, "visible-if");
      ApsisRect box = { 0 };

      if (apsis_node_bool (node, "hidden"))
        continue;
      if (apsis_widget_is (node, APSIS_WIDGET_GROUP))
        {
          gather (node, stays, all);
          continue;
        }
      if (stays && apsis_node_has (node, "width") && !apsis_widget_is (node, APSIS_WIDGET_ROUND)
          && apsis_widget_ground (node) >= APSIS_OFF)
        box = apsis_widget_written_box (node);
      g_array_append_val (all, box);
    }
}

GArray *
apsis_covers_gather (const GPtrArray *layers)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (ApsisRect));

  for (guint i = 0; i < layers->len; i++)
    gather (layers->pdata[i], TRUE, all);
  return all;
}

GArray *
apsis_covers_select (const GArray *all, guint index, const ApsisNode *label)
{
  ApsisRect box = apsis_widget_written_box (label);
  GArray *covers = NULL;

  /* Its font will decide. */
  if (box.height == 0)
    box.height = APSIS_MAX_COORDINATE;
  for (guint i = index + 1; i < all->len; i++)
    if (apsis_rect_overlaps (g_array_index (all, ApsisRect, i), box))
      {
        covers = covers != NULL ? covers : g_array_new (FALSE, FALSE, sizeof (ApsisRect));
        g_array_append_val (covers, g_array_index (all, ApsisRect, i));
      }
  return covers;
}

gboolean
apsis_covers_equal (const GArray *one, const GArray *other)
{
  if (one == NULL || other == NULL)
    return one == other;
  return one->len == other->len && memcmp (one->data, other->data, one->len * sizeof (ApsisRect)) == 0;
}

/* A digit that keeps more than half its height can still be read, and its last column is empty. */
int
apsis_covers_leave_room (const GArray *covers, ApsisRect line, guint align)
{
  int room = line.width;

  for (guint i = 0; covers != NULL && i < covers->len; i++)
    {
      ApsisRect hidden = apsis_rect_intersect (g_array_index (covers, ApsisRect, i), line);
      int before = hidden.x - line.x + 1, behind = line.x + line.width - hidden.x - hidden.width;

      if (apsis_rect_is_empty (hidden) || 2 * hidden.height < line.height || hidden.width == line.width)
        continue;
      room = MIN (room, align == 0 ? before : align == 2 ? behind : 2 * MAX (before, behind) - line.width);
    }
  return room < line.width ? MAX (room, 1) : 0;
}
