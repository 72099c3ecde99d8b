/* Questions about widgets of any kind, and about the screens that hold them. */
#include "compiler/widget-class.h"

#include "base/limits.h"

static const char *const line_ends[] = { "x1", "y1", "x2", "y2" };

gboolean
apsis_kind_is (const ApsisKind *kind, ApsisWidgetTraits traits)
{
  return g_str_equal (kind->role, "widget") && (((const ApsisWidgetClass *) kind->behaviour)->traits & traits) != 0;
}

gboolean
apsis_widget_is (const ApsisNode *node, ApsisWidgetTraits traits)
{
  return apsis_kind_is (apsis_node_kind (node), traits);
}

int
apsis_widget_count_ids (const ApsisNode *node, const ApsisTarget *target)
{
  return apsis_widget_class (node)->count_ids != NULL ? apsis_widget_class (node)->count_ids (node, target) : 1;
}

GArray *
apsis_widget_dup_points (const ApsisNode *widget)
{
  gboolean line = apsis_widget_is (widget, APSIS_WIDGET_TWO_ENDS);
  GArray *points = line || apsis_node_has (widget, "points") ? g_array_new (FALSE, FALSE, sizeof (int)) : NULL;
  gsize count = 0;
  const gint32 *given = points != NULL && !line ? apsis_node_ints (widget, "points", &count) : NULL;

  for (guint i = 0; line && i < G_N_ELEMENTS (line_ends); i++)
    g_array_append_vals (points, &(int){ apsis_node_int (widget, line_ends[i]) }, 1);
  return given != NULL ? g_array_append_vals (points, given, count) : points;
}

void
apsis_widget_set_points (ApsisNode **widget, const GArray *points)
{
  g_autofree gint32 *values = g_new (gint32, points->len + 1);

  for (guint i = 0; i < points->len; i++)
    values[i] = CLAMP (g_array_index (points, int, i), -APSIS_MAX_COORDINATE, APSIS_MAX_COORDINATE);
  if (apsis_node_has (*widget, "points"))
    apsis_node_set_ints (widget, "points", values, points->len);
  else
    for (guint i = 0; i < MIN (points->len, G_N_ELEMENTS (line_ends)); i++)
      apsis_node_set_int (widget, line_ends[i], values[i]);
}

GPtrArray *
apsis_screen_layers (const ApsisNode *project, const ApsisNode *screen)
{
  GPtrArray *layers = g_ptr_array_new ();

  for (; screen != NULL && layers->len < APSIS_MAX_NESTING && !g_ptr_array_find (layers, screen, NULL);
       screen = apsis_node_child_named (project, "screens", apsis_node_text (screen, "background-screen")))
    g_ptr_array_insert (layers, 0, (gpointer) screen);
  return layers;
}

void
apsis_collect_widgets (const ApsisNode *parent, gboolean hidden_too, GPtrArray *widgets)
{
  guint count;
  const ApsisNode *const *children =
      apsis_node_children (parent, apsis_kind_find (apsis_node_kind (parent), "widgets"), &count);

  for (guint i = 0; i < count; i++)
    {
      if (!hidden_too && apsis_node_bool (children[i], "hidden"))
        continue;
      if (apsis_widget_is (children[i], APSIS_WIDGET_GROUP))
        apsis_collect_widgets (children[i], hidden_too, widgets);
      else
        g_ptr_array_add (widgets, (gpointer) children[i]);
    }
}
