/* Moving and stretching widgets, whatever their kind. */
#include "compiler/widget-place.h"

#include <math.h>

/* How one axis changes. */
typedef struct
{
  int from, from_length, to, to_length;
} Axis;

/* For the edge of a box, which lies between pixels. */
static int
map_edge (Axis axis, int edge)
{
  return axis.to
         + (axis.from_length > 0 ? (int) lround ((double) (edge - axis.from) * axis.to_length / axis.from_length)
                                 : edge - axis.from);
}

/* For a point, which is a pixel: the last of the old box becomes the last of the new. */
static int
map_point (Axis axis, int point)
{
  return map_edge ((Axis){ axis.from, axis.from_length - 1, axis.to, MAX (axis.to_length - 1, 0) }, point);
}

static void
reshape_side (ApsisNode **widget, Axis axis, const char *start, const char *length, gboolean alone)
{
  int first = apsis_node_int (*widget, start), size = apsis_node_int (*widget, length);
  /* A size of 0 follows the contents, until the widget itself is stretched. */
  if (size == 0 && alone && axis.from_length != axis.to_length)
    size = axis.from_length;
  /* What does not change stays as it is written: from a look, or a parameter. */
  if (map_edge (axis, first) != first)
    apsis_node_set_clamped (widget, start, map_edge (axis, first));
  if (size > 0 && map_edge (axis, first + size) - map_edge (axis, first) != apsis_node_int (*widget, length))
    apsis_node_set_clamped (widget, length, MAX (map_edge (axis, first + size) - map_edge (axis, first), 1));
}

static void
reshape (ApsisNode **widget, Axis across, Axis down, gboolean alone)
{
  g_autoptr (GArray) points = apsis_widget_dup_points (*widget);

  if (apsis_node_has (*widget, "width"))
    {
      /* A picture with one side given keeps its proportions, which is not what stretching one side means. */
      gboolean stretched = alone && apsis_node_has (*widget, "image")
                           && (across.from_length != across.to_length || down.from_length != down.to_length);

      if (stretched)
        {
          apsis_node_set_clamped (widget, "width", across.from_length);
          apsis_node_set_clamped (widget, "height", down.from_length);
        }
      reshape_side (widget, across, "x", "width", alone);
      reshape_side (widget, down, "y", "height", alone);
    }
  for (guint i = 0; points != NULL && i < points->len; i++)
    g_array_index (points, int, i) = map_point (i % 2 == 0 ? across : down, g_array_index (points, int, i));
  if (points != NULL)
    apsis_widget_set_points (widget, points);
  for (guint i = 0; apsis_node_has (*widget, "widgets") && i < apsis_node_count (*widget, "widgets"); i++)
    {
      g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*widget, "widgets", i));

      reshape (&child, across, down, FALSE);
      apsis_node_set_child (widget, "widgets", i, child);
    }
}

void
apsis_widget_reshape (ApsisNode **widget, ApsisRect from, ApsisRect to)
{
  gboolean alone = apsis_node_has (*widget, "width") && apsis_node_int (*widget, "x") == from.x
                   && apsis_node_int (*widget, "y") == from.y
                   && (apsis_node_int (*widget, "width") == from.width || apsis_node_int (*widget, "width") == 0)
                   && (apsis_node_int (*widget, "height") == from.height || apsis_node_int (*widget, "height") == 0);

  reshape (widget, (Axis){ from.x, from.width, to.x, to.width }, (Axis){ from.y, from.height, to.y, to.height }, alone);
}

void
apsis_widget_move (ApsisNode **widget, int dx, int dy)
{
  reshape (widget, (Axis){ .to = dx }, (Axis){ .to = dy }, FALSE);
}

void
apsis_widget_carry (ApsisNode **widget, ApsisRect from, ApsisRect to)
{
  reshape (widget, (Axis){ from.x, from.width, to.x, to.width }, (Axis){ from.y, from.height, to.y, to.height }, FALSE);
}
