/* A bar whose length shows a number. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

/* With fewer whole numbers in its range, a bar would move in jumps. */
#define FEWEST_STEPS 50

typedef struct
{
  int fill, track;
} Slices;

static void
paint_border (ApsisBuild *build, gconstpointer data)
{
  const ApsisNode *node = data;
  int radius = build->in_colour ? apsis_node_int (node, "radius") : 0;

  apsis_paint_box (build, build->piece->box, radius, 0, apsis_colour_or (build, node, "background", APSIS_OFF));
  apsis_paint_box (build, build->piece->box, radius, 1, apsis_colour_or (build, node, "colour", APSIS_ON));
}

/* An empty track, for a bar that has a picture only for its fill. */
static int
keep_blank_track (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (apsis_target_format (&build->target), 3, 3);

  apsis_surface_fill (blank, apsis_surface_bounds (blank),
                      build->in_colour ? apsis_colour_pixel (build, apsis_colour (node, "background")) : 0);
  return apsis_keep_nine_slice (build,
                                &(ApsisImage){ .frames = &(ApsisImageFrame){ .surface = blank },
                                               .has_slices = TRUE,
                                               .slices = { 1, 1, 1, 1, TRUE, TRUE } },
                                NULL);
}

static void
define_glk (ApsisBuild *build, int id, ApsisRect bar, ApsisToward toward, const Slices *slices)
{
  static const int directions[] = {
    [APSIS_TOWARD_UP] = 0, [APSIS_TOWARD_RIGHT] = 1, [APSIS_TOWARD_DOWN] = 2, [APSIS_TOWARD_LEFT] = 3
  };
  /* A real unit draws only the change from the last value, so the bar must start out clear, and at 0. */
  apsis_glk_draw_filled_rectangle (apsis_out (build), 0, APSIS_CORNERS (bar));
  if (slices != NULL)
    apsis_glk_init_nine_slice_bar_graph (apsis_out (build), id, directions[toward], APSIS_CORNERS (bar), slices->fill,
                                         slices->track);
  else
    apsis_glk_init_bar_graph (apsis_out (build), id, directions[toward], APSIS_CORNERS (bar));
  apsis_glk_draw_bar_graph (apsis_out (build), id, 0);
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_glk_draw_bar_graph (apsis_out (build), id, 0), "value",
                       (ApsisSlot){ .to = apsis_rect_length (bar, toward) });
}

static void
define_gtt (ApsisBuild *build, int id, ApsisRect bar, ApsisToward toward, const Slices *slices)
{
  static const int directions[] = {
    [APSIS_TOWARD_UP] = 0, [APSIS_TOWARD_RIGHT] = 1, [APSIS_TOWARD_LEFT] = 2, [APSIS_TOWARD_DOWN] = 3
  };
  ApsisSlot scale = apsis_binding_scale (build->piece->binding, G_MININT16, FEWEST_STEPS);
  ApsisColour colour = apsis_colour (build->piece->node, "colour"),
              background = apsis_colour (build->piece->node, "background");

  if (slices != NULL)
    apsis_gtt_define9_slice_bar_graph (apsis_out (build), id, scale.from, scale.to, APSIS_BOX (bar), slices->fill,
                                       slices->track, directions[toward]);
  else
    apsis_gtt_define_plain_bar_graph (apsis_out (build), id, scale.from, scale.to, APSIS_BOX (bar), APSIS_RGB (colour),
                                      APSIS_RGB (background), directions[toward]);
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_gtt_update_value (apsis_out (build), id, 0), "value", scale);
}

static const struct
{
  ApsisCommandId sliced;
  void (*define) (ApsisBuild *build, int id, ApsisRect bar, ApsisToward toward, const Slices *slices);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .sliced = APSIS_CMD_INIT_NINE_SLICE_BAR_GRAPH, .define = define_glk },
  [APSIS_DIALECT_GTT] = { .sliced = APSIS_CMD_DEFINE9_SLICE_BAR_GRAPH, .define = define_gtt },
};

/* FALSE for a plain bar. */
static gboolean
keep_slices (ApsisBuild *build, const ApsisNode *node, ApsisRect bar, Slices *slices)
{
  const ApsisNode *fill_node = apsis_image_node (build, "image"), *track_node = apsis_image_node (build, "track-image");
  g_autoptr (ApsisImage) fill = apsis_build_image (build, fill_node, 0, 0);
  g_autoptr (ApsisImage) track = apsis_build_image (build, track_node, 0, 0);
  ApsisColour background = apsis_colour (node, "background");
  int radius = apsis_node_int (node, "radius");

  if (fill != NULL
      && apsis_build_needs (build, ways[build->dialect->id].sliced, APSIS_SEVERITY_WARNING,
                            _ ("It is drawn as a plain bar.")))
    {
      slices->fill = apsis_keep_nine_slice (build, fill, fill_node);
      slices->track = track != NULL ? apsis_keep_nine_slice (build, track, track_node) : keep_blank_track (build, node);
      return TRUE;
    }
  if (!build->in_colour || radius == 0)
    return FALSE;
  slices->track = apsis_keep_pill (build, bar, (ApsisRect){ 0 }, radius, background,
                                   apsis_node_bool (node, "border") ? background : apsis_colour_beneath (build, bar));
  slices->fill = apsis_keep_pill (build, bar, (ApsisRect){ 0 }, radius, apsis_colour (node, "colour"), background);
  return TRUE;
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisRect box = build->piece->box;
  int gap = !apsis_node_bool (node, "border") ? 0
            : MIN (box.width, box.height) > 5 ? 2
                                              : MIN (box.width, box.height) > 2;
  ApsisRect bar = apsis_rect_intersect (apsis_rect_inset (box, gap), build->screen);
  int id = apsis_widget_id (build);
  ApsisBinding *binding;
  Slices slices;

  if (gap > 0)
    apsis_paint (build, box,
                 build->in_colour && apsis_node_is_set (node, "radius") ? APSIS_BAKE_ALWAYS : APSIS_BAKE_AUTO,
                 paint_border, node);
  if (id < 0 || apsis_rect_is_empty (bar))
    return;
  binding = apsis_bind (build, APSIS_VALUE_NUMBER, id);
  ways[build->dialect->id].define (build, id, bar, apsis_node_choice (node, "direction"),
                                   keep_slices (build, node, bar, &slices) ? &slices : NULL);
  apsis_template_end (build, &binding->before);
}

/* clang-format off */
const ApsisKind apsis_bargraph_kind = {
  WIDGET_KIND ("bargraph", N_ ("Bar graph"), N_ ("A bar whose length shows a number."), .compile = compile,
               .shows = SHOWS (NUMBER),
               .pool = APSIS_POOL_BARS, .named = TRUE, .mono = "{'sample': <'60'>}",
               .colour = "{'width': <180>, 'height': <16>, 'sample': <'60'>, 'border': <false>, 'radius': <8>,"
                         " 'colour': <'#3584e4'>, 'background': <'#304050'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (64, 9),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    VALUE_PROPERTY,
    PROPERTY (CHOICE, "direction", N_ ("Direction"), N_ ("The way in which it grows."), IN_LOOK,
              CHOICES (TOWARD_CHOICES)),
    PROPERTY (BOOL, "border", N_ ("Border"), N_ ("Draws a frame, with the bar inside it."), IN_LOOK,
              .default_number = TRUE),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the filled part."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Of the empty part."), "off", IN_COLOUR),
    RADIUS_PROPERTY (0, IN_COLOUR),
    IMAGE_PROPERTY ("image", N_ ("Fill picture"), N_ ("A 9-slice for the filled part.")),
    IMAGE_PROPERTY ("track-image", N_ ("Track picture"), N_ ("A 9-slice for the empty part.")),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
