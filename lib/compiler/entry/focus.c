/* The controls that the focus stops at, and their order. */
#include "compiler/entry/focus.h"

#include "compiler/start-settings.h"

/* A touch screen that also has a keypad's connector may have a host that gives those keys its own meanings. */
gboolean
apsis_focus_moves (const ApsisBuild *build)
{
  const ApsisNode *entry = apsis_node_child (build->project, "entry", 0);

  if (!apsis_build_can (build, APSIS_CAN_TOUCH))
    return TRUE;
  if (apsis_node_is_set (entry, "focus"))
    return g_str_equal (apsis_node_text (entry, "focus"), "yes");
  return apsis_node_count (build->project, "variables") > 0 || apsis_node_is_set (entry, "keys");
}

gboolean
apsis_widget_takes_focus (const ApsisBuild *build, const ApsisNode *widget)
{
  return apsis_widget_is (widget, APSIS_WIDGET_CONTROL) && !apsis_widget_is (widget, APSIS_WIDGET_KEY)
         && apsis_build_hears_keys (build)
         && ((apsis_widget_class (widget)->steer != NULL && !apsis_widget_is (widget, APSIS_WIDGET_DRAGGED))
             || apsis_focus_moves (build));
}

static int
compare_tops (gconstpointer a, gconstpointer b)
{
  return ((const ApsisStop *) a)->box.y - ((const ApsisStop *) b)->box.y;
}

/* A row goes on while controls begin above the middle of its first. */
static void
sort_in_rows (GArray *stops)
{
  int middle = G_MININT;

  g_array_sort (stops, compare_tops);
  for (guint i = 0, first = 0; i < stops->len; i++)
    {
      ApsisStop stop = *apsis_stop_at (stops, i);
      guint place = i;

      if (stop.box.y > middle)
        {
          first = i;
          middle = stop.box.y + (stop.box.height - 1) / 2;
        }
      for (; place > first && apsis_stop_at (stops, place - 1)->box.x > stop.box.x; place--)
        *apsis_stop_at (stops, place) = *apsis_stop_at (stops, place - 1);
      *apsis_stop_at (stops, place) = stop;
    }
}

/* The nearest stop above or below, for a @way of −1 or 1; past the edge it comes round from the other one. */
static guint
find_in_column (const ApsisBuild *build, const GArray *stops, guint index, int way, guint otherwise)
{
  ApsisRect from = apsis_stop_at (stops, index)->box;
  gint64 best = G_MAXINT64;

  for (guint i = 0; i < stops->len; i++)
    {
      ApsisRect to = apsis_stop_at (stops, i)->box;
      int along = way * (2 * (to.y - from.y) + to.height - from.height),
          across = ABS (2 * (to.x - from.x) + to.width - from.width);
      gint64 distance = (along > 0 ? along : along + 4 * build->screen.height) + (gint64) across;

      if (2 * ABS (along) > from.height + to.height && distance < best)
        {
          best = distance;
          otherwise = i;
        }
    }
  return otherwise;
}

/* Up and down may go by columns only where left and right are sure to reach every stop. */
static gboolean
goes_by_columns (const ApsisBuild *build, const GArray *stops)
{
  guint free_ways = 0;
  ApsisKeyRoles roles;

  apsis_key_roles_read (&roles, build->project, build->target.model, NULL);
  for (guint i = 0; i < build->scene->parts->len; i++)
    {
      const ApsisPiece *piece = build->scene->pieces->pdata[i];

      if (piece->listens == APSIS_RT_BY_KEY)
        roles.roles[MIN (piece->binding->input_id, APSIS_MAX_KEY_INDEX)] = APSIS_ROLE_NONE;
    }
  for (guint i = 0; i < stops->len; i++)
    if (apsis_widget_class (apsis_stop_at (stops, i)->part->node)->steer != NULL)
      return FALSE;
  for (guint role = APSIS_ROLE_LEFT; role <= APSIS_ROLE_RIGHT; role++)
    free_ways += apsis_key_roles_have (&roles, role);
  /* The keys in a matrix's fifth column may not be fitted. */
  return free_ways > 0 && !apsis_key_roles_have (&roles, '0');
}

static void
link_stops (const ApsisBuild *build, GArray *stops)
{
  gboolean by_columns = stops->len > 0 && goes_by_columns (build, stops);

  for (guint i = 0; i < stops->len; i++)
    {
      ApsisStop *stop = apsis_stop_at (stops, i);
      guint before = (i + stops->len - 1) % stops->len, after = (i + 1) % stops->len;

      stop->neighbours[APSIS_ROLE_LEFT] = before;
      stop->neighbours[APSIS_ROLE_RIGHT] = after;
      stop->neighbours[APSIS_ROLE_UP] = by_columns ? find_in_column (build, stops, i, -1, before) : before;
      stop->neighbours[APSIS_ROLE_DOWN] = by_columns ? find_in_column (build, stops, i, 1, after) : after;
      stop->twin = i > 0 && apsis_rect_overlaps (stop->box, stop[-1].box) ? stop[-1].twin : i;
    }
}

GArray *
apsis_focus_list_stops (const ApsisBuild *build)
{
  GArray *stops = g_array_new (FALSE, FALSE, sizeof (ApsisStop));

  for (guint i = 0; i < build->scene->parts->len; i++)
    {
      const ApsisPart *part = build->scene->parts->pdata[i];
      const ApsisPiece *piece = part->pieces->pdata[0];
      ApsisStop stop = { .part = part, .box = apsis_rect_intersect (piece->box, build->scene->result->box) };

      /* One that could not be compiled has neither. */
      if (apsis_widget_takes_focus (build, part->node) && !apsis_rect_is_empty (stop.box)
          && (piece->binding != NULL || piece->data != NULL))
        g_array_append_val (stops, stop);
    }
  sort_in_rows (stops);
  if (stops->len > 1 && !apsis_focus_moves (build))
    g_array_set_size (stops, 1);
  link_stops (build, stops);
  return stops;
}

gboolean
apsis_focus_is_marked (const GArray *stops)
{
  return stops->len > 1
         || (stops->len == 1 && apsis_widget_class (apsis_stop_at (stops, 0)->part->node)->steer == NULL);
}

gboolean
apsis_focus_shows_at_first (const ApsisBuild *build, const GArray *stops)
{
  return !apsis_build_can (build, APSIS_CAN_TOUCH) || !apsis_focus_is_marked (stops);
}
