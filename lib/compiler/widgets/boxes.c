/* The figures that fill a box: rectangle and ellipse. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

static void
paint_figure (ApsisBuild *build, gconstpointer data)
{
  const ApsisNode *node = data;
  gboolean round = apsis_widget_is (node, APSIS_WIDGET_ROUND);
  ApsisShape shape = { .type = round ? APSIS_SHAPE_ELLIPSE : APSIS_SHAPE_RECTANGLE,
                       .box = build->piece->box,
                       .radius = round ? 0 : apsis_node_int (node, "radius") };

  if (!apsis_node_bool (node, "filled"))
    {
      apsis_paint_shape (build, &shape, apsis_colour (node, "background"));
      shape.thickness = apsis_node_int (node, "thickness");
    }
  apsis_paint_shape (build, &shape, apsis_colour (node, "colour"));
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  apsis_paint (build, build->piece->box, apsis_widget_bake (node), paint_figure, node);
}

/* A coloured panel becomes a frame, so that what lies on it still shows. */
static void
keep_contrast (ApsisNode **widget, const ApsisNode *old)
{
  if (!apsis_node_bool (*widget, "filled") || apsis_node_int (*widget, "width") <= 8
      || apsis_node_int (*widget, "height") <= 8 || *apsis_node_text (old, "colour") != '#')
    return;
  apsis_node_set_bool (widget, "filled", FALSE);
  apsis_node_set_text (widget, "colour", "on");
  apsis_node_set_text (widget, "background", "off");
}

/* clang-format off */
#define FIGURE_PROPERTIES \
  PROPERTY (BOOL, "filled", N_ ("Filled"), N_ ("Fills it with its colour."), IN_LOOK), \
  COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("What it is drawn in."), "on", CLEAR), \
  COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the inside of an outline."), "none", CLEAR), \
  THICKNESS_PROPERTY

const ApsisKind apsis_rectangle_kind = {
  WIDGET_KIND ("rectangle", N_ ("Rectangle"), N_ ("A frame or a panel, with square or round corners."),
               .compile = compile,
               .colour = "{'width': <120>, 'height': <72>, 'filled': <true>, 'colour': <'#304050'>, 'radius': <8>,"
                         " 'bake': <'picture'>}",
               .keep_contrast = keep_contrast),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (40, 20), FIGURE_PROPERTIES, RADIUS_PROPERTY (0, .needs = 0), BAKE_PROPERTY, END_WIDGET,
  },
};

const ApsisKind apsis_ellipse_kind = {
  WIDGET_KIND ("ellipse", N_ ("Ellipse"), N_ ("A circle or an ellipse that touches the sides of its box."),
               .compile = compile,
               .colour = "{'width': <57>, 'height': <57>, 'filled': <true>, 'colour': <'#3584e4'>,"
                         " 'bake': <'picture'>}",
               .traits = APSIS_WIDGET_ROUND, .keep_contrast = keep_contrast),
  .properties = (const ApsisProperty[]){ BOX_PROPERTIES (21, 21), FIGURE_PROPERTIES, BAKE_PROPERTY, END_WIDGET },
};
/* clang-format on */
