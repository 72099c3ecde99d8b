/* A chart that moves on with each value. */
#include "base/text.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"
#include "emulator/graphs.h"

#include <math.h>

/* The old scroller moves whole bytes of the screen's memory. */
#define SCROLLER_STEP 8
#define FEWEST_STEPS 50

typedef struct
{
  const ApsisNode *node;
  ApsisRect frame, plot;
  ApsisToward toward; /* the way in which old values move */
  ApsisTraceType type;
  int id, step;
  gboolean scroller;
} Chart;

/* By the order of the property "style". */
static const ApsisTraceType types[] = { APSIS_TRACE_LINE,      APSIS_TRACE_BAR,           APSIS_TRACE_STEP,
                                        APSIS_TRACE_BOX,       APSIS_TRACE_SEPARATED_BAR, APSIS_TRACE_SEPARATED_BOX,
                                        APSIS_TRACE_NINE_SLICE };

static int
count_traces (const ApsisNode *node, const ApsisTarget *target)
{
  return apsis_target_can (target, APSIS_CAN_COLOUR) ? 1 + (int) apsis_node_count (node, "traces") : 1;
}

static ApsisToward
rise (const Chart *chart)
{
  return chart->toward % 2 == 0 ? APSIS_TOWARD_UP : APSIS_TOWARD_RIGHT;
}

/* The part of the plot that was drawn @age values ago, from the newest pixel on. */
static ApsisRect
column (const Chart *chart, int age)
{
  return apsis_rect_band (chart->plot, chart->toward, age * chart->step, 1);
}

static ApsisRect
grid_line (const Chart *chart, ApsisRect area, int index)
{
  return apsis_rect_band (
      area, rise (chart),
      (apsis_rect_length (chart->plot, rise (chart)) - 1) * index / (apsis_node_int (chart->node, "grid") + 1), 1);
}

/* A GLK scrolls its grid along with the trace, so there it is a dot with each value. */
static void
paint_grid (ApsisBuild *build, const Chart *chart)
{
  g_autoptr (ApsisSurface) dots = apsis_surface_new (APSIS_FORMAT_MONO, chart->plot.width, chart->plot.height);

  for (int i = 1; i <= apsis_node_int (chart->node, "grid"); i++)
    if (build->in_colour)
      apsis_paint_box (build, grid_line (chart, chart->plot, i), 0, 0, apsis_colour (chart->node, "grid-colour"));
    else
      for (int age = 0; age * chart->step < apsis_rect_length (chart->plot, chart->toward); age++)
        apsis_surface_fill (
            dots, apsis_rect_move (grid_line (chart, column (chart, age), i), -chart->plot.x, -chart->plot.y), 1);
  if (!build->in_colour)
    apsis_paint_stencil (build, chart->plot.x, chart->plot.y, dots, APSIS_ON);
}

/* Paints the two numbers, or only measures them. Returns what is left of the box for the frame. */
static ApsisRect
lay_out_axis (ApsisBuild *build, const Chart *chart, gboolean paint)
{
  g_autofree char *low = apsis_number_format (apsis_node_number (chart->node, "min"));
  g_autofree char *high = apsis_number_format (apsis_node_number (chart->node, "max"));
  ApsisRect box = build->piece->box;
  ApsisTextBlock block = { .font = apsis_widget_font (build),
                           .colour = apsis_colour_or (build, chart->node, "frame-colour", APSIS_ON) };
  gboolean beside = rise (chart) == APSIS_TOWARD_UP;
  ApsisToward side = beside ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_UP;
  int room =
          beside ? MAX (apsis_text_width (block.font, low), apsis_text_width (block.font, high)) : block.font->height,
      gap = 1 + 3 * build->in_colour;

  block.box = apsis_rect_intersect (box, apsis_rect_band (box, side, 0, room));
  for (guint end = 0; paint && end <= 2; end += 2)
    {
      block.text = end == 0 ? low : high;
      block.align = beside ? 2 : end;
      block.valign = beside ? 2 - end : 2;
      apsis_paint_text (build, &block);
    }
  return apsis_rect_band (box, side, room + gap, apsis_rect_length (box, side) - room - gap);
}

static void
paint_chart (ApsisBuild *build, gconstpointer data)
{
  const Chart *chart = data;

  if (apsis_node_bool (chart->node, "axis-labels"))
    lay_out_axis (build, chart, TRUE);
  apsis_paint_box (build, chart->frame, 0, 0, apsis_colour_or (build, chart->node, "background", APSIS_OFF));
  if (apsis_node_bool (chart->node, "frame"))
    apsis_paint_box (build, chart->frame, 0, 1, apsis_colour_or (build, chart->node, "frame-colour", APSIS_ON));
  paint_grid (build, chart);
}

static void
define_gtt (ApsisBuild *build, const Chart *chart)
{
  static const int orientations[] = {
    [APSIS_TOWARD_LEFT] = 0, [APSIS_TOWARD_DOWN] = 1, [APSIS_TOWARD_RIGHT] = 4, [APSIS_TOWARD_UP] = 5
  };
  ApsisBinding *binding = build->piece->binding;
  ApsisSlot slot = apsis_binding_scale (binding, G_MININT16, FEWEST_STEPS);
  g_autoptr (GBytes) zeros =
      g_bytes_new_take (g_new0 (guint16, binding->n_inputs), sizeof (guint16) * binding->n_inputs);

  for (guint i = 0; i < binding->n_inputs; i++)
    {
      ApsisColour colour =
          apsis_colour (i == 0 ? chart->node : apsis_node_child (chart->node, "traces", i - 1), "colour");

      apsis_gtt_initialize_trace (apsis_out (build), chart->id + i, APSIS_BOX (chart->plot), slot.from, slot.to,
                                  chart->step, chart->type | orientations[chart->toward] << 4, APSIS_RGB (colour));
    }
  apsis_template_begin (build);
  if (binding->n_inputs == 1)
    {
      apsis_template_slot (build, apsis_gtt_update_trace (apsis_out (build), chart->id, 0), "value", slot);
      return;
    }
  apsis_gtt_update_multiple_traces (apsis_out (build), chart->id, zeros);
  for (slot.width = 2; slot.input < binding->n_inputs; slot.input++)
    {
      slot.offset = build->out->len - 2 * (binding->n_inputs - slot.input);
      g_array_append_val (binding->slots, slot);
    }
}

static void
define_glk_chart (ApsisBuild *build, const Chart *chart)
{
  static const int orientations[] = {
    [APSIS_TOWARD_LEFT] = 0, [APSIS_TOWARD_UP] = 1, [APSIS_TOWARD_RIGHT] = 4, [APSIS_TOWARD_DOWN] = 5
  };
  ApsisSlot slot = apsis_binding_scale (build->piece->binding, 0, FEWEST_STEPS);
  const ApsisNode *source = chart->type == APSIS_TRACE_NINE_SLICE ? apsis_widget_needs_image (build) : NULL;
  g_autoptr (ApsisImage) image = apsis_build_image (build, source, 0, 0);
  ApsisTraceType type = chart->type == APSIS_TRACE_NINE_SLICE && image == NULL ? APSIS_TRACE_BAR : chart->type;

  apsis_glk_init_strip_chart (apsis_out (build), chart->id, APSIS_CORNERS (chart->plot), slot.from, slot.to,
                              chart->step, type | orientations[chart->toward] << 5,
                              image != NULL ? apsis_keep_nine_slice (build, image, source) : 0);
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_glk_update_strip_chart (apsis_out (build), chart->id, 0), "value", slot);
}

/* The scroller only moves the picture; the host draws each value. */
static void
define_glk_scroller (ApsisBuild *build, const Chart *chart)
{
  int bottom = apsis_rect_bottom (chart->plot), new = column (chart, 0).x, old = column (chart, 1).x,
      way = new > old ? 1 : -1;
  ApsisSlot now = { .from = bottom, .to = chart->plot.y },
            before = { .from = bottom, .to = chart->plot.y, .previous = TRUE };
  int near = old + way * (chart->type >= APSIS_TRACE_SEPARATED_BAR ? 2 : 1);
  const ApsisCommand *line;

  apsis_glk_init_scroller (apsis_out (build), chart->id, APSIS_CORNERS (chart->plot));
  apsis_template_begin (build);
  apsis_glk_shift_scroller (apsis_out (build), chart->id | (way < 0 ? 0x80 : 0));
  if (chart->type != APSIS_TRACE_LINE && chart->type != APSIS_TRACE_STEP)
    {
      gboolean filled = chart->type == APSIS_TRACE_BAR || chart->type == APSIS_TRACE_SEPARATED_BAR;

      apsis_template_slot (build,
                           (filled ? apsis_glk_draw_filled_rectangle : apsis_glk_draw_rectangle) (
                               apsis_out (build), 1, MIN (near, new), 0, MAX (near, new), bottom),
                           "y1", now);
      return;
    }
  line = chart->type == APSIS_TRACE_LINE ? apsis_glk_draw_line (apsis_out (build), old, 0, new, 0)
                                         : apsis_glk_draw_line (apsis_out (build), near, 0, near, 0);
  apsis_template_slot (build, line, "y1", before);
  apsis_template_slot (build, line, "y2", now);
  if (chart->type == APSIS_TRACE_STEP)
    apsis_template_slot (build, apsis_glk_continue_line (apsis_out (build), new, 0), "y", now);
}

static void
define_glk (ApsisBuild *build, const Chart *chart)
{
  if (chart->scroller)
    define_glk_scroller (build, chart);
  else
    define_glk_chart (build, chart);
  for (int i = 1; i <= apsis_node_int (chart->node, "grid"); i++)
    {
      ApsisRect dot = grid_line (chart, column (chart, 0), i);

      apsis_glk_draw_pixel (apsis_out (build), dot.x, dot.y);
    }
}

static const struct
{
  ApsisCommandId needs;
  gboolean all_styles;
  void (*define) (ApsisBuild *build, const Chart *chart);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .needs = APSIS_CMD_INIT_STRIP_CHART, .all_styles = TRUE, .define = define_glk },
  [APSIS_DIALECT_GTT] = { .needs = APSIS_CMD_INITIALIZE_TRACE, .define = define_gtt },
};

/* Settles what this target makes of it. */
static void
fit_to_target (ApsisBuild *build, Chart *chart)
{
  if (chart->type >= APSIS_TRACE_NINE_SLICE
      && (!ways[build->dialect->id].all_styles || (chart->scroller && chart->type == APSIS_TRACE_NINE_SLICE)))
    {
      apsis_report_warning (build, "unsupported", _ ("A %s does not have that style, and draws the nearest one."),
                            build->target.model->name);
      chart->type = chart->type == APSIS_TRACE_SEPARATED_BOX ? APSIS_TRACE_BOX : APSIS_TRACE_BAR;
    }
  if (!build->in_colour && apsis_node_is_set (chart->node, "traces"))
    apsis_report_warning (build, "unsupported", _ ("Only a GTT draws several traces. This display shows the first."));
  if (chart->scroller && chart->toward % 2 != 0)
    {
      apsis_report_warning (build, "too-new",
                            _ ("Before firmware 8.3 a chart moves only sideways. This one moves to the left."));
      chart->toward = APSIS_TOWARD_LEFT;
    }
  chart->frame = apsis_node_bool (chart->node, "axis-labels") ? lay_out_axis (build, chart, FALSE) : build->piece->box;
  chart->plot =
      apsis_rect_intersect (apsis_rect_inset (chart->frame, apsis_node_bool (chart->node, "frame")), build->screen);
  if (chart->scroller)
    {
      int left = (chart->plot.x + SCROLLER_STEP - 1) / SCROLLER_STEP * SCROLLER_STEP;

      chart->plot =
          apsis_rect (left, chart->plot.y, (chart->plot.x + chart->plot.width - left) / SCROLLER_STEP * SCROLLER_STEP,
                      chart->plot.height);
      chart->step = SCROLLER_STEP;
    }
}

/* As many values as can have left a mark. */
static guint
count_showing (const Chart *chart)
{
  return apsis_rect_length (chart->plot, chart->toward) / chart->step + 2;
}

/* The chart's own "values", or else made-up ones as sample data. */
static void
push_values (ApsisBuild *build, const Chart *chart)
{
  const ApsisBinding *binding = build->piece->binding;
  gsize count, room = count_showing (chart);
  const gint32 *given = apsis_node_ints (chart->node, "values", &count);
  gsize rounds = count > 0 ? count / binding->n_inputs : room;
  double values[APSIS_MAX_INPUTS], previous[APSIS_MAX_INPUTS];

  for (gsize round = rounds > room ? rounds - room : 0, first = round; round < rounds; round++)
    {
      for (guint i = 0; i < binding->n_inputs; i++)
        {
          double phase = 9.0 * (double) round / (double) room + 2.1 * i;

          values[i] = count > 0 ? given[round * binding->n_inputs + i]
                                : binding->minimum
                                      + (binding->maximum - binding->minimum)
                                            * (0.5 + 0.28 * sin (phase) + 0.12 * sin (2.7 * phase + 1));
        }
      apsis_binding_put_numbers (binding, build->dialect->id, values, round > first ? previous : NULL,
                                 count > 0 ? build->out : build->piece->sample_data);
      memcpy (previous, values, binding->n_inputs * sizeof *values);
    }
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  Chart chart = { .node = node,
                  .toward = apsis_node_choice (node, "direction"),
                  .type = types[apsis_node_choice (node, "style")],
                  .step = apsis_node_int (node, "step"),
                  .scroller = apsis_build_has (build, APSIS_CMD_INIT_SCROLLER) };
  ApsisBinding *binding;

  if (!apsis_rect_overlaps (build->piece->box, build->screen))
    return;
  fit_to_target (build, &chart);
  if (chart.plot.width < (chart.scroller ? 2 * SCROLLER_STEP : 2) || chart.plot.height < 2)
    {
      apsis_report_error (build, "too-small", _ ("It has no room for a trace. Make it larger."));
      return;
    }
  apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, paint_chart, &chart);
  chart.id =
      chart.scroller
              || apsis_build_needs (build, ways[build->dialect->id].needs, APSIS_SEVERITY_ERROR, _ ("It stays empty."))
          ? apsis_widget_id (build)
          : -1;
  if (chart.id < 0)
    return;
  binding = apsis_bind (build, APSIS_VALUE_NUMBER, chart.id);
  binding->appends = TRUE;
  /* The scroller's line starts at the value before. */
  binding->depth = apsis_node_bool (node, "history") ? count_showing (&chart) : 1U + chart.scroller;
  binding->n_inputs = count_traces (node, &build->target);
  ways[build->dialect->id].define (build, &chart);
  apsis_template_end (build, &binding->before);
  push_values (build, &chart);
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->appends = TRUE;
  declaration->variable->n_inputs = 1 + apsis_node_count (node, "traces");
}

/* clang-format off */
static const ApsisKind trace_kind = {
  .name = "trace", .role = "trace", .label = N_ ("Trace"), .help = N_ ("A further line of a strip chart."),
  .properties = (const ApsisProperty[]){
    PROPERTY (COLOUR, "colour", N_ ("Colour"), N_ ("What it is drawn in."), .default_text = "#ff7800"),
    END_PROPERTIES,
  },
};
static const ApsisFamily trace_family = APSIS_SINGLE_FAMILY ("trace", trace_kind);

const ApsisKind apsis_strip_chart_kind = {
  WIDGET_KIND ("strip-chart", N_ ("Strip chart"), N_ ("A chart that moves on with each value."), .compile = compile,
               .declare = declare,
               .shows = SHOWS (NUMBER),
               .pool = APSIS_POOL_CHARTS, .count_ids = count_traces, .named = TRUE,
               .colour = "{'width': <220>, 'height': <110>, 'colour': <'#33d17a'>, 'background': <'#101820'>,"
                         " 'frame-colour': <'#8090a0'>, 'grid': <3>, 'step': <4>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (74, 30),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    PROPERTY (INTS, "values", N_ ("First values"), N_ ("What it shows at first: a number for each trace in turn."),
              IN_VALUE),
    HISTORY_PROPERTY,
    PROPERTY (CHOICE, "style", N_ ("Style"), N_ ("How a value is drawn; the last three need a GLK."), IN_LOOK,
              CHOICES ({ "line", N_ ("Line") }, { "bar", N_ ("Bars") }, { "step", N_ ("Steps") },
                       { "box", N_ ("Boxes") }, { "separated-bar", N_ ("Separate bars") },
                       { "separated-box", N_ ("Separate boxes") }, { "nine-slice", N_ ("9-slice") })),
    PROPERTY (CHOICE, "direction", N_ ("Direction"), N_ ("The way in which old values move."), IN_LOOK,
              CHOICES (TOWARD_CHOICES), .default_text = "left"),
    PROPERTY (INT, "step", N_ ("Step"), N_ ("Pixels for each value; always 8 before firmware 8.3."), IN_LOOK,
              RANGE (1, 255, 2)),
    PROPERTY (BOOL, "frame", N_ ("Frame"), N_ ("Draws a line around it."), IN_LOOK, .default_number = TRUE),
    PROPERTY (INT, "grid", N_ ("Grid lines"), N_ ("How many lie between the minimum and the maximum."), IN_LOOK,
              RANGE (0, 20, 0)),
    PROPERTY (BOOL, "axis-labels", N_ ("Axis labels"), N_ ("Writes the minimum and the maximum beside it."), IN_TEXT),
    FONT_PROPERTY,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the first trace."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", CLEAR, IN_COLOUR),
    COLOUR_PROPERTY ("frame-colour", N_ ("Frame colour"), N_ ("Of the frame and the axis labels."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("grid-colour", N_ ("Grid colour"), N_ ("Of the grid lines."), "#384858", IN_COLOUR),
    PROPERTY (LIST, "traces", N_ ("More traces"), N_ ("Each takes the next id."), IN_LOOK, .family = &trace_family,
              .maximum = APSIS_MAX_INPUTS - 1, IN_COLOUR),
    PROPERTY (REFERENCE, "image", N_ ("Picture"), N_ ("The bar of the 9-slice style."), IN_LOOK, .refers = "image",
              .needs = APSIS_CAN_PICTURE_CHARTS),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
