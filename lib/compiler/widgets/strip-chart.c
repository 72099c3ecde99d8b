/* A chart that moves on with each value. Its parts are in instruments/. */
#include "compiler/instruments/chart-code.h"
#include "compiler/instruments/chart-objects.h"
#include "compiler/instruments/chart-plot.h"
#include "compiler/instruments/zones.h"
#include "compiler/values/expression.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#include <math.h>

/* The old scroller moves whole bytes of the screen's memory. */
#define SCROLLER_STEP 8

enum
{
  PATTERN_AUTO,
  PATTERN_SOLID,
  PATTERN_DOTTED
};

/* By the order of the property "style". */
static const ApsisTraceType types[] = { APSIS_TRACE_LINE,      APSIS_TRACE_BAR,           APSIS_TRACE_STEP,
                                        APSIS_TRACE_BOX,       APSIS_TRACE_SEPARATED_BAR, APSIS_TRACE_SEPARATED_BOX,
                                        APSIS_TRACE_NINE_SLICE };

static void
chart_free (gpointer data)
{
  ApsisChart *chart = data;

  g_free (chart->units[0]);
  g_free (chart->units[1]);
  g_clear_pointer (&chart->ink, apsis_surface_unref);
  g_bytes_unref (chart->clear);
  g_bytes_unref (chart->restart);
  g_free (chart);
}

static int
count_ids (const ApsisNode *node, const ApsisTarget *target)
{
  return apsis_target_can (target, APSIS_CAN_COLOUR) ? 1 + (int) apsis_node_count (node, "traces") : 1;
}

/* A monochrome display draws further traces only if one has more than a colour to it. */
static gboolean
draws_all_traces (const ApsisBuild *build, const ApsisNode *node)
{
  for (guint i = 0; i < apsis_node_count (node, "traces"); i++)
    {
      const ApsisNode *trace = apsis_node_child (node, "traces", i);

      for (const ApsisProperty *property = apsis_node_kind (trace)->properties; property->name != NULL; property++)
        if (property->format > 1 && apsis_node_is_set (trace, property->name))
          return TRUE;
    }
  return build->in_colour;
}

/* What a trace's "variable" names, after reporting one that it cannot show; or NULL. */
static const ApsisVariable *
variable_of (ApsisBuild *build, const ApsisNode *trace)
{
  const char *reference = apsis_node_text (trace, "variable");
  const ApsisDeclaration *found = apsis_scope_follow (build->scope, reference);
  g_autoptr (GError) error = NULL;

  build->piece->reusable = FALSE;
  if (!apsis_check_reference (build->scope, reference, FALSE, &error))
    apsis_report_error (build, "expression", "%s", error->message);
  else if (found == NULL || !found->holds_number)
    apsis_report_error (build, "expression", _ ("It cannot show “%s”, which is of another type."), reference);
  else
    return found->variable;
  return NULL;
}

/* The second scale takes what it lacks from the variable of its first trace. */
static void
settle_second_scale (ApsisBuild *build, ApsisChart *chart, const ApsisVariable *variable)
{
  const ApsisNode *node = chart->node;
  ApsisRange *range = &chart->scales[1];

  chart->has_second = TRUE;
  if (variable != NULL && isfinite (variable->minimum) && !apsis_node_is_set (node, "second-min"))
    range->minimum = variable->minimum;
  if (variable != NULL && isfinite (variable->maximum) && !apsis_node_is_set (node, "second-max"))
    range->maximum = variable->maximum;
  if (variable != NULL && apsis_node_bool (node, "numbers") && !apsis_node_is_set (node, "second-unit"))
    chart->units[1] = g_strdup (variable->unit);
  if (range->maximum <= range->minimum)
    apsis_report_error (build, "value", _ ("The maximum of its second scale must be greater than the minimum."));
}

static void
add_trace (ApsisBuild *build, ApsisChart *chart, const ApsisNode *node)
{
  gboolean further = node != chart->node, own = further && apsis_node_is_set (node, "variable");
  const ApsisVariable *variable = own ? variable_of (build, node) : NULL;
  guint pattern = apsis_node_choice (node, "pattern");
  ApsisChartTrace *trace = &chart->traces[chart->n_traces++];

  *trace = (ApsisChartTrace){
    .node = node,
    .colour = apsis_colour_or (build, node, "colour", APSIS_ON),
    .scale = further ? apsis_node_choice (node, "scale") : 0,
    .thickness = apsis_node_int (apsis_node_is_set (node, "thickness") ? node : chart->node, "thickness"),
    .dotted = pattern == PATTERN_DOTTED || (pattern == PATTERN_AUTO && further && !build->in_colour),
    .input = own || (further && apsis_node_is_set (chart->node, "variable")) ? -1 : (int) chart->n_inputs++
  };
  /* Single pixels would be lost among those of the grid. */
  if (trace->dotted && !build->in_colour && chart->step > 2 && !apsis_node_is_set (node, "thickness"))
    trace->thickness = MAX (trace->thickness, 2);
  if (!own && trace->input < 0)
    apsis_report_warning (build, "unfinished", _ ("Its trace %u has no variable yet. Choose one."), chart->n_traces);
  if (trace->scale > 0 && !chart->has_second)
    settle_second_scale (build, chart, variable);
}

static void
read_traces (ApsisBuild *build, ApsisChart *chart)
{
  const ApsisNode *node = chart->node;
  gboolean all = draws_all_traces (build, node);

  chart->scales[0] = apsis_range_of (node);
  chart->scales[1] = (ApsisRange){ apsis_node_number (node, "second-min"), apsis_node_number (node, "second-max") };
  add_trace (build, chart, node);
  for (guint i = 0; all && i < apsis_node_count (node, "traces"); i++)
    add_trace (build, chart, apsis_node_child (node, "traces", i));
  if (!all && apsis_node_is_set (node, "traces"))
    apsis_report_warning (
        build, "unsupported",
        _ ("This display cannot tell traces apart by colour, and shows the first. Give the others a pattern."));
  if (!chart->has_second && (apsis_node_is_set (node, "second-min") || apsis_node_is_set (node, "second-max")))
    settle_second_scale (build, chart, NULL);
  if (chart->scales[1].maximum <= chart->scales[1].minimum)
    chart->scales[1].maximum = chart->scales[1].minimum + 1;
  /* A variable's unit is written only over numbers. */
  chart->units[0] = g_strdup (apsis_node_bool (node, "numbers") || apsis_node_is_set (build->piece->source, "unit")
                                  ? apsis_node_text (node, "unit")
                                  : "");
  if (chart->units[1] == NULL)
    chart->units[1] = g_strdup (apsis_node_text (node, "second-unit"));
}

static void
choose_way (ApsisBuild *build, ApsisChart *chart)
{
  gboolean simple =
      chart->n_traces == 1
      && (!apsis_chart_has_lines (chart) || (chart->traces[0].thickness == 1 && !chart->traces[0].dotted));

  chart->way = apsis_build_has (build, APSIS_CMD_INIT_SCROLLER) ? APSIS_CHART_SCROLLER
               : !build->in_colour && simple                    ? APSIS_CHART_NATIVE
                                                                : APSIS_CHART_SCROLLED;
  if (chart->type >= APSIS_TRACE_NINE_SLICE
      && (build->in_colour || (chart->way != APSIS_CHART_NATIVE && chart->type == APSIS_TRACE_NINE_SLICE)))
    {
      apsis_report_warning (build, "unsupported", _ ("A %s does not have that style, and draws the nearest one."),
                            build->target.model->name);
      chart->type = chart->type == APSIS_TRACE_SEPARATED_BOX ? APSIS_TRACE_BOX : APSIS_TRACE_BAR;
    }
  if (chart->way == APSIS_CHART_SCROLLER && chart->time % 2 != 0)
    {
      apsis_report_warning (build, "too-new",
                            _ ("Before firmware 8.3 a chart moves only sideways. This one moves to the left."));
      chart->time = APSIS_TOWARD_RIGHT;
    }
  chart->step = chart->way == APSIS_CHART_SCROLLER ? SCROLLER_STEP : chart->step;
  chart->rise = chart->time % 2 == 0 ? APSIS_TOWARD_UP : APSIS_TOWARD_RIGHT;
}

/* No command clips, so a sample must fit the plot together with the line that leads to it. */
static gboolean
fit_samples (ApsisChart *chart)
{
  int length = apsis_rect_length (chart->plot, chart->time), height = apsis_rect_length (chart->plot, chart->rise);

  if (length < (chart->way == APSIS_CHART_SCROLLER ? 2 * SCROLLER_STEP : 2) || height < 2)
    return FALSE;
  for (guint i = 0; i < chart->n_traces; i++)
    {
      chart->traces[i].thickness = MIN (chart->traces[i].thickness, MIN (length, height) / 2);
      chart->step = MIN (chart->step, length - (apsis_chart_has_lines (chart) ? chart->traces[i].thickness : 0));
    }
  return TRUE;
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  g_autofree ApsisChartFace *face = NULL;
  ApsisChart *chart;
  ApsisBinding *binding;

  if (!apsis_rect_overlaps (build->piece->box, build->screen))
    return;
  build->piece->data = chart = g_new (ApsisChart, 1);
  build->piece->free_data = chart_free;
  *chart = (ApsisChart){ .node = node,
                         .time = (apsis_node_choice (node, "direction") + 2) % 4,
                         .type = types[apsis_node_choice (node, "style")],
                         .step = apsis_node_int (node, "step") };
  read_traces (build, chart);
  choose_way (build, chart);
  face = g_new (ApsisChartFace, 1);
  apsis_chart_lay_out (build, chart, face);
  if (!fit_samples (chart))
    {
      apsis_report_error (build, "too-small", _ ("It has no room for a trace. Make it larger."));
      return;
    }
  apsis_check_zones (build, chart->scales);
  apsis_chart_paint (build, chart, face);
  chart->id = apsis_widget_id (build);
  if (chart->id < 0)
    return;
  binding = apsis_bind (build, APSIS_VALUE_NUMBER, chart->id);
  binding->appends = build->piece->scrolls = TRUE;
  binding->n_inputs = chart->n_inputs;
  apsis_chart_define (build, chart);
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->appends = TRUE;
  for (guint i = 0; i < apsis_node_count (node, "traces"); i++)
    declaration->variable->n_inputs += !apsis_node_is_set (apsis_node_child (node, "traces", i), "variable");
}

static gboolean
offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  if (apsis_node_is_set (node, property->name))
    return TRUE;
  if (g_str_has_prefix (property->name, "second-"))
    return apsis_node_is_set (node, "traces");
  if (g_str_equal (property->name, "count-samples"))
    return !apsis_node_is_set (node, "interval");
  return !g_str_equal (property->name, "caption") || apsis_node_bool (node, "legend");
}

/* clang-format off */
#define CAPTION_PROPERTY(...) \
  PROPERTY (TEXT, "caption", N_ ("Trace’s name"), N_ ("What the legend calls it; by default, its variable."), .format = 2, \
            __VA_ARGS__)
#define LINE_PROPERTIES(...) \
  PROPERTY (INT, "thickness", N_ ("Thickness"), N_ ("Of the line, in pixels."), RANGE (1, 5, 1), .format = 2, \
            __VA_ARGS__), \
  PROPERTY (CHOICE, "pattern", N_ ("Pattern"), N_ ("Left to itself, a further trace is dotted where there is no colour."), \
            CHOICES ({ "auto", N_ ("Automatic") }, { "solid", N_ ("Solid") }, { "dotted", N_ ("Dotted") }), .format = 2, \
            __VA_ARGS__)
#define SECOND_PROPERTY(key, title, usual) \
  PROPERTY (NUMBER, key, title, N_ ("Of the scale on the other side, for the traces that ask for it."), IN_SCALE, \
            RANGE (-1e9, 1e9, usual), .flags = APSIS_PROPERTY_OPTIONAL)

static const ApsisKind trace_kind = {
  .name = "trace", .role = "trace", .label = N_ ("Trace"), .help = N_ ("A further line of a strip chart."),
  .properties = (const ApsisProperty[]){
    EXPRESSION_PROPERTY ("variable", N_ ("Variable"), N_ ("It is read whenever the chart takes a sample."), .needs = 0),
    CAPTION_PROPERTY (.flags = 0),
    SCALE_PROPERTY,
    PROPERTY (COLOUR, "colour", N_ ("Colour"), N_ ("What it is drawn in."), .default_text = "#ff7800", IN_COLOUR),
    LINE_PROPERTIES (.flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (TEXT, "sample", N_ ("Sample"), N_ ("What the canvas shows. It never reaches a display."), GIVEN_VALUE,
              .format = 2),
    END_PROPERTIES,
  },
};
static const ApsisFamily trace_family = APSIS_SINGLE_FAMILY ("trace", trace_kind);

const ApsisKind apsis_strip_chart_kind = {
  WIDGET_KIND ("strip-chart", N_ ("Strip chart"), N_ ("A chart that moves on with each value."), .compile = compile,
               .declare = declare, .draw = apsis_chart_draw, .shows = SHOWS (NUMBER),
               .pool = APSIS_POOL_CHARTS, .count_ids = count_ids, .named = TRUE,
               .colour = "{'width': <220>, 'height': <110>, 'colour': <'#33d17a'>, 'background': <'#101820'>,"
                         " 'frame-colour': <'#8090a0'>, 'grid': <3>, 'step': <4>, 'numbers': <true>, 'thickness': <2>}"),
  .offers = offers,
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
    LINE_PROPERTIES (IN_LOOK),
    PROPERTY (CHOICE, "direction", N_ ("Direction"), N_ ("The way in which old values move."), IN_LOOK,
              CHOICES (TOWARD_CHOICES), .default_text = "left"),
    PROPERTY (INT, "step", N_ ("Step"), N_ ("Pixels for each value; always 8 before firmware 8.3."), IN_LOOK,
              RANGE (1, 255, 2)),
    PROPERTY (BOOL, "frame", N_ ("Frame"), N_ ("Draws a line around it."), IN_LOOK, .default_number = TRUE),
    PROPERTY (INT, "grid", N_ ("Grid lines"),
              N_ ("How many lie between the minimum and the maximum. With ticks, any number gives one at each."), IN_LOOK,
              RANGE (0, 20, 0)),
    NUMBERS_PROPERTY,
    ROUND_TICKS_PROPERTY,
    PROPERTY (TEXT, "unit", N_ ("Unit"), N_ ("Is written over the scale."), IN_SCALE, .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (NUMBER, "interval", N_ ("Interval"), N_ ("The seconds between two samples, for a time axis; 0 for none."),
              IN_SCALE, RANGE (0, 86400, 0)),
    PROPERTY (BOOL, "count-samples", N_ ("Count samples"), N_ ("Without an interval, numbers the samples along it, back from 0."),
              IN_SCALE),
    SECOND_PROPERTY ("second-min", N_ ("Second minimum"), 0),
    SECOND_PROPERTY ("second-max", N_ ("Second maximum"), 100),
    PROPERTY (TEXT, "second-unit", N_ ("Second unit"), N_ ("Is written over the second scale."), IN_SCALE,
              .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (LIST, "limits", N_ ("Limit lines"), N_ ("Lines across the chart, each at one value."), IN_SCALE,
              .family = &apsis_limit_family, .maximum = 8),
    ZONES_PROPERTY (N_ ("Bands"), apsis_band_family),
    PROPERTY (TEXT, "title", N_ ("Title"), N_ ("Is written over the chart."), IN_TEXT, .format = 2),
    PROPERTY (BOOL, "legend", N_ ("Legend"), N_ ("Names the traces, over the chart."), IN_TEXT, .format = 2),
    CAPTION_PROPERTY (IN_TEXT),
    PROPERTY (BOOL, "axis-labels", N_ ("Axis labels"), N_ ("Writes the minimum and the maximum beside it."), IN_TEXT),
    FONT_PROPERTY,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the first trace."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", CLEAR, IN_COLOUR),
    COLOUR_PROPERTY ("frame-colour", N_ ("Frame colour"), N_ ("Of the frame and the axis labels."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("grid-colour", N_ ("Grid colour"), N_ ("Of the grid lines."), "#384858", IN_COLOUR),
    COLOUR_PROPERTY ("text-colour", N_ ("Text colour"), N_ ("Of the title and the legend; by default, the frame’s."), "on",
                     IN_COLOUR, .flags = APSIS_PROPERTY_OPTIONAL, .format = 2),
    PROPERTY (LIST, "traces", N_ ("More traces"), N_ ("On a GTT each takes the next id."), IN_LOOK, .family = &trace_family,
              .maximum = APSIS_MAX_INPUTS - 1),
    PROPERTY (REFERENCE, "image", N_ ("Picture"), N_ ("The bar of the 9-slice style."), IN_LOOK, .refers = "image",
              .needs = APSIS_CAN_PICTURE_CHARTS),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
