/* Which widgets a point or a rubber band means. */
#include "editing/picking.h"

#include "editing/layout.h"

#include <math.h>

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
    return !apsis_node_bool (item->node, "filled") && !apsis_node_has_set (item->node, "background");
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

  if (apsis_widget_is (item->node, APSIS_WIDGET_GROUP) || !is_reachable (item) || !is_near_box (item->box, x, y, reach))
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

      if (other != item && !apsis_widget_is (other->node, APSIS_WIDGET_GROUP) && is_reachable (other)
          && apsis_rect_covers (item->box, other->box))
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

      if (apsis_widget_is (item->node, APSIS_WIDGET_GROUP) || !is_reachable (item)
          || !apsis_rect_overlaps (band, item->box) || apsis_rect_covers (apsis_rect_inset (item->box, 1), band))
        continue;
      while (item->group != NULL)
        item = item->group;
      if (!apsis_selection_has (selection, item->uid))
        g_array_append_val (selection, item->uid);
    }
  return selection;
}
