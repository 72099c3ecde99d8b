/* The figures that are given by points: line, polyline and triangle. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#define MAX_POINTS 1000

static void
paint_figure (ApsisBuild *build, gconstpointer shape)
{
  apsis_paint_shape (build, shape, apsis_colour (build->piece->node, "colour"));
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (GArray) points = apsis_widget_dup_points (node);
  gboolean triangle = apsis_node_kind (node) == &apsis_triangle_kind;
  ApsisShape shape = { .type = triangle ? APSIS_SHAPE_TRIANGLE : APSIS_SHAPE_POLYLINE,
                       .points = (const int *) points->data,
                       .n_points = MIN (points->len / 2, MAX_POINTS) };

  build->piece->box = apsis_shape_bounds (&shape);
  if (triangle ? points->len != 6 : points->len < 4 || points->len % 2 != 0 || points->len > 2 * MAX_POINTS)
    {
      if (triangle)
        apsis_report_error (build, "value", _ ("Its “points” must be three pairs of x and y."));
      else
        apsis_report_error (build, "value", _ ("Its “points” must be from 2 to %d pairs of x and y."), MAX_POINTS);
      return;
    }
  shape.thickness = triangle && apsis_node_bool (node, "filled") ? 0 : apsis_node_int (node, "thickness");
  build->piece->bounds = apsis_shape_bounds (&shape);
  apsis_paint (build, build->piece->bounds, apsis_widget_bake (node), paint_figure, &shape);
}

/* clang-format off */
#define LINE_PROPERTIES \
  COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("What it is drawn in."), "on", CLEAR), THICKNESS_PROPERTY, \
  BAKE_PROPERTY, END_WIDGET

const ApsisKind apsis_line_kind = {
  WIDGET_KIND ("line", N_ ("Line"), N_ ("A straight line, with both of its ends."), .compile = compile,
               .mono = "{'x2': <39>}", .colour = "{'x2': <119>}",
               .traits = APSIS_WIDGET_TWO_ENDS),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    X_PROPERTY ("x1", N_ ("X1"), N_ ("Where it starts.")),
    Y_PROPERTY ("y1", N_ ("Y1"), N_ ("Where it starts.")),
    X_PROPERTY ("x2", N_ ("X2"), N_ ("Where it ends.")),
    Y_PROPERTY ("y2", N_ ("Y2"), N_ ("Where it ends.")),
    LINE_PROPERTIES,
  },
};

const ApsisKind apsis_polyline_kind = {
  WIDGET_KIND ("polyline", N_ ("Polyline"), N_ ("Lines from point to point."), .compile = compile,
               .mono = "{'points': <[0, 15, 12, 0, 24, 15, 36, 0]>}",
               .colour = "{'points': <[0, 48, 36, 0, 72, 48, 108, 0]>, 'thickness': <2>, 'bake': <'picture'>}",
               .traits = APSIS_WIDGET_ANY_POINTS),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY, POINTS_PROPERTY (N_ ("The x and y of each point in turn.")), LINE_PROPERTIES,
  },
};

const ApsisKind apsis_triangle_kind = {
  WIDGET_KIND ("triangle", N_ ("Triangle"), N_ ("A triangle, outlined or filled."), .compile = compile,
               .mono = "{'points': <[0, 16, 10, 0, 20, 16]>}",
               .colour = "{'points': <[0, 48, 28, 0, 56, 48]>, 'filled': <true>, 'colour': <'#f5c211'>,"
                         " 'bake': <'picture'>}"),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    POINTS_PROPERTY (N_ ("The x and y of each point in turn.")),
    PROPERTY (BOOL, "filled", N_ ("Filled"), N_ ("Fills it with its colour."), IN_LOOK),
    LINE_PROPERTIES,
  },
};
/* clang-format on */
