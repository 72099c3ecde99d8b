/* A bar whose length shows a number. */
#include "compiler/instruments/bar-scale.h"
#include "compiler/instruments/pen.h"
#include "compiler/instruments/zones.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

/* With fewer whole numbers in its range, a bar would move in jumps. */
#define FEWEST_STEPS 50

typedef struct
{
  int fill, track;
} Slices;

static void
scale_free (gpointer data)
{
  g_bytes_unref (((ApsisBarScale *) data)->clear_lane);
  g_free (((ApsisBarScale *) data)->ruler);
  g_free (data);
}

static void
paint_border (ApsisBuild *build, gconstpointer data)
{
  const ApsisBarScale *scale = data;
  int radius = build->in_colour ? apsis_node_int (scale->node, "radius") : 0;

  apsis_paint_box (build, scale->frame, radius, 0, apsis_colour_or (build, scale->node, "background", APSIS_OFF));
  if (apsis_node_bool (scale->node, "border"))
    apsis_paint_box (build, scale->frame, radius, 1, apsis_colour_or (build, scale->node, "colour", APSIS_ON));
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

static int
border_gap (const ApsisNode *node, ApsisRect frame)
{
  int thickness = MIN (frame.width, frame.height);

  return !apsis_node_bool (node, "border") ? 0 : thickness > 5 ? 2 : thickness > 2;
}

/* Returns the bar's own part of the frame. One with an origin has square ends, which keep clear of round corners. */
static ApsisRect
lay_out (ApsisBuild *build, ApsisBarScale *scale)
{
  const ApsisNode *node = scale->node;
  int gap, margin;

  apsis_bar_scale_lay_out (build, scale, 0);
  margin = gap = border_gap (node, scale->frame);
  if (build->in_colour && apsis_node_is_set (node, "origin"))
    margin = MAX (gap, MIN (apsis_node_int (node, "radius"), MIN (scale->frame.width, scale->frame.height) / 2));
  apsis_bar_scale_lay_out (build, scale, margin);
  return apsis_rect_intersect (apsis_rect_inset (scale->frame, gap), scale->span);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisBarScale *scale = g_new0 (ApsisBarScale, 1);
  gboolean has_origin = apsis_node_is_set (node, "origin");
  int id = apsis_widget_id (build);
  ApsisBinding *binding;
  ApsisRect bar;
  Slices slices;

  build->piece->data = scale;
  build->piece->free_data = scale_free;
  scale->node = node;
  scale->ruler = g_new0 (ApsisRuler, 1);
  scale->toward = apsis_node_choice (node, "direction");
  bar = lay_out (build, scale);
  if (apsis_rect_is_empty (bar))
    {
      apsis_report_error (build, "too-small", _ ("Its scale leaves no room for the bar. Make it larger."));
      return;
    }
  if (has_origin || !apsis_rect_equal (bar, scale->frame))
    apsis_paint (build, scale->frame,
                 build->in_colour && apsis_node_is_set (node, "radius") ? APSIS_BAKE_ALWAYS : APSIS_BAKE_AUTO,
                 paint_border, scale);
  apsis_bar_scale_paint (build, scale);
  g_clear_pointer (&scale->ruler, g_free);
  scale->bar = bar = apsis_rect_intersect (bar, build->screen);
  if (id < 0 || apsis_rect_is_empty (bar))
    return;
  binding = apsis_bind (build, APSIS_VALUE_NUMBER, id);
  if (has_origin && (apsis_node_is_set (node, "image") || apsis_node_is_set (node, "track-image")))
    apsis_report_warning (build, "unsupported", _ ("A bar with an origin has no pictures, and is drawn plain."));
  if (has_origin)
    return;
  ways[build->dialect->id].define (build, id, bar, scale->toward,
                                   keep_slices (build, node, bar, &slices) ? &slices : NULL);
  apsis_template_end (build, &binding->before);
}

static void
put_stretch (const ApsisBuild *build, const ApsisBarScale *scale, ApsisCode *code, ApsisTerm start, ApsisTerm end,
             gboolean filled)
{
  apsis_code_if (code, apsis_less (start, end));
  apsis_pen_band (
      build, code, scale->bar, scale->toward, start, apsis_subtract (end, start),
      apsis_colour_or (build, scale->node, filled ? "colour" : "background", filled ? APSIS_ON : APSIS_OFF));
  apsis_code_end (code);
}

/* A display's own bar grows only from an end. At its origin this one is a line, and while it is unknown, nothing. */
static void
draw_from_origin (const ApsisBuild *build, const ApsisBarScale *scale, ApsisCode *code, ApsisTerm value)
{
  ApsisRange range = apsis_range_of (scale->node);
  int length = apsis_rect_length (scale->bar, scale->toward);
  ApsisTerm origin =
      apsis_constant ((int) (apsis_range_part (range, apsis_node_number (scale->node, "origin")) * (length - 1) + 0.5));
  ApsisTerm place =
      apsis_load (apsis_code_let (code, apsis_spread (value, range.minimum, range.maximum, 0, length - 1)));
  ApsisTerm start = apsis_load (apsis_code_let (code, apsis_minimum (place, origin)));
  ApsisTerm end = apsis_load (
      apsis_code_let (code, apsis_choose (apsis_known (value), apsis_plus (apsis_maximum (place, origin), 1), start)));

  put_stretch (build, scale, code, apsis_constant (0), start, FALSE);
  put_stretch (build, scale, code, start, end, TRUE);
  put_stretch (build, scale, code, end, apsis_constant (length), FALSE);
}

static void
draw (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisBarScale *scale = lowering->piece->data;
  ApsisReading reading;

  apsis_lower_reading (lowering, &reading, NULL);
  if (apsis_node_is_set (scale->node, "origin"))
    draw_from_origin (lowering->build, scale, code, reading.number);
  else
    apsis_code_put_slots (code, lowering->piece->binding, &reading.number);
  apsis_bar_scale_draw (lowering, scale, code);
}

/* clang-format off */
const ApsisKind apsis_bargraph_kind = {
  WIDGET_KIND ("bargraph", N_ ("Bar graph"), N_ ("A bar whose length shows a number."), .compile = compile, .draw = draw,
               .shows = SHOWS (NUMBER),
               .pool = APSIS_POOL_BARS, .named = TRUE, .mono = "{'sample': <'60'>}",
               .colour = "{'width': <180>, 'height': <16>, 'sample': <'60'>, 'border': <false>, 'radius': <8>,"
                         " 'colour': <'#3584e4'>, 'background': <'#304050'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (64, 9),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    VALUE_PROPERTY,
    PROPERTY (NUMBER, "origin", N_ ("Origin"), N_ ("The value from which it grows to either side; without one, the minimum."),
              IN_VALUE, RANGE (-1e9, 1e9, 0), .flags = APSIS_PROPERTY_OPTIONAL, .format = 2),
    PROPERTY (CHOICE, "direction", N_ ("Direction"), N_ ("The way in which it grows."), IN_LOOK,
              CHOICES (TOWARD_CHOICES)),
    PROPERTY (BOOL, "border", N_ ("Border"), N_ ("Draws a frame, with the bar inside it."), IN_LOOK,
              .default_number = TRUE),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the filled part."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Of the empty part."), "off", IN_COLOUR),
    RADIUS_PROPERTY (0, IN_COLOUR),
    IMAGE_PROPERTY ("image", N_ ("Fill picture"), N_ ("A 9-slice for the filled part.")),
    IMAGE_PROPERTY ("track-image", N_ ("Track picture"), N_ ("A 9-slice for the empty part.")),
    NUMBERS_PROPERTY,
    ROUND_TICKS_PROPERTY,
    PROPERTY (REFERENCE, "font", N_ ("Font"), N_ ("Without one, the built-in font serves."), IN_SCALE, .refers = "font"),
    PROPERTY (COLOUR, "scale-colour", N_ ("Scale colour"), N_ ("Of the ticks and their numbers."), IN_SCALE, IN_COLOUR,
              .default_text = "#8090a0"),
    ZONES_PROPERTY (N_ ("Zones"), apsis_zone_family),
    PROPERTY (TEXT, "marker", N_ ("Marker"), N_ ("A number, a variable or an expression, at which a triangle points."), IN_SCALE,
              .flags = APSIS_PROPERTY_EXPRESSION | APSIS_PROPERTY_LITERAL),
    PROPERTY (COLOUR, "marker-colour", N_ ("Marker colour"), N_ ("Of the marker."), IN_SCALE, IN_COLOUR, .default_text = "on"),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
