/* What stands still around a chart's plot. */
#include "compiler/instruments/chart-face.h"

#include "base/text.h"
#include "compiler/instruments/zones.h"
#include "compiler/paint/text-width.h"
#include "compiler/widgets/widget.h"

static ApsisToward
opposite (ApsisToward toward)
{
  return (toward + 2) % 4;
}

static int
word_gap (const ApsisChartFace *face)
{
  return face->font->height * 2 / 3;
}

static int
swatch_width (const ApsisChartFace *face)
{
  return face->font->height | 1;
}

static const char *
unit_of (const ApsisChartFace *face, guint scale)
{
  const char *unit = face->chart->units[scale];

  return unit + strspn (unit, " ");
}

static const char *
caption_of (const ApsisChartTrace *trace)
{
  if (apsis_node_is_set (trace->node, "caption") || !apsis_node_is_set (trace->node, "variable"))
    return apsis_node_text (trace->node, "caption");
  return apsis_node_text (trace->node, "variable");
}

static int
entry_width (const ApsisChartFace *face, const ApsisChartTrace *trace)
{
  if (!apsis_node_bool (face->chart->node, "legend") || *caption_of (trace) == '\0')
    return 0;
  return swatch_width (face) + word_gap (face) / 2 + apsis_text_width (face->font, caption_of (trace))
         + word_gap (face);
}

static int
legend_width (const ApsisChartFace *face)
{
  int width = 0;

  for (guint i = 0; i < face->chart->n_traces; i++)
    width += entry_width (face, &face->chart->traces[i]);
  return width > 0 ? width - word_gap (face) : 0;
}

static int
width_with_gap (const ApsisChartFace *face, const char *text)
{
  return *text != '\0' ? apsis_text_width (face->font, text) + word_gap (face) : 0;
}

static ApsisRect
take_row (ApsisBuild *build, ApsisChartFace *face)
{
  ApsisRect row = apsis_rect_band (face->body, APSIS_TOWARD_DOWN, 0, face->font->height);

  face->body = apsis_rect_without (face->body, APSIS_TOWARD_UP, row.height + 1 + build->in_colour);
  return row;
}

/* The units lie at the ends of a row, each over its scale. The title and the legend share that row while they can. */
static void
lay_out_heading (ApsisBuild *build, ApsisChartFace *face)
{
  int first = width_with_gap (face, unit_of (face, 0)), second = width_with_gap (face, unit_of (face, 1));
  int title = width_with_gap (face, apsis_node_text (face->chart->node, "title")), legend = legend_width (face);
  int room = face->body.width - first - second;

  if (title + legend + first + second == 0)
    return;
  if (title > 0 && title + legend > room)
    face->heading = take_row (build, face);
  if (legend > room)
    face->legend = title > 0 && title + legend <= face->body.width ? face->heading : take_row (build, face);
  if (first + second > 0 || (legend > 0 && face->legend.width == 0) || (title > 0 && face->heading.width == 0))
    face->units = take_row (build, face);
  if (face->heading.width == 0)
    face->heading = apsis_rect (face->units.x + first, face->units.y, room, face->units.height);
  if (face->legend.width == 0)
    face->legend = apsis_rect (face->units.x + first, face->units.y, room, face->units.height);
  if (MAX (title - word_gap (face), legend) > face->body.width || room < -word_gap (face))
    apsis_report_warning (build, "clipped-text",
                          _ ("Its title, legend or units have no room. Make it wider, or them shorter."));
}

/* The two numbers of "axis-labels": paints them, or only measures them. Returns what is left for the frame. */
static ApsisRect
lay_out_ends (ApsisBuild *build, const ApsisChartFace *face, gboolean paint)
{
  g_autofree char *low = apsis_number_format (apsis_node_number (face->chart->node, "min"));
  g_autofree char *high = apsis_number_format (apsis_node_number (face->chart->node, "max"));
  ApsisRect box = apsis_rect_without (face->body, face->time.side, apsis_ruler_depth (build, &face->time));
  ApsisTextBlock block = { .font = face->font, .colour = face->colour };
  gboolean beside = face->chart->rise == APSIS_TOWARD_UP;
  ApsisToward side = beside ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_UP;
  int room =
      beside ? MAX (apsis_text_width (block.font, low), apsis_text_width (block.font, high)) : block.font->height;

  block.box = apsis_rect_intersect (box, apsis_rect_band (box, side, 0, room));
  for (guint end = 0; paint && end <= 2; end += 2)
    {
      block.text = end == 0 ? low : high;
      block.align = beside ? 2 : end;
      block.valign = beside ? 2 - end : 2;
      apsis_paint_text (build, &block);
    }
  return apsis_rect_without (face->body, opposite (side), room + 1 + 3 * build->in_colour);
}

static gboolean
has_only_ends (const ApsisChart *chart)
{
  return apsis_node_bool (chart->node, "axis-labels") && !apsis_node_bool (chart->node, "numbers");
}

/* The second scale shares the first one's ticks, and so its grid, where that gives it numbers as round. */
static void
divide_values (ApsisBuild *build, ApsisChartFace *face, int length)
{
  const ApsisChart *chart = face->chart;
  const ApsisTicks *first = &face->values[0].ticks;
  guint count = apsis_node_int (chart->node, "ticks");
  ApsisRuler shared;

  if (apsis_node_bool (chart->node, "numbers") || count > 0)
    apsis_ruler_divide (build, &face->values[0], chart->scales[0], count, length);
  if (!chart->has_second || (face->values[1].font == NULL && count == 0))
    return;
  apsis_ruler_divide (build, &face->values[1], chart->scales[1], count, length);
  if (count > 0 || first->count < 3 || first->ticks[0].part > 0 || first->ticks[first->count - 1].part < 1)
    return;
  shared = face->values[1];
  apsis_ruler_divide (build, &shared, chart->scales[1], first->count, length);
  if (apsis_ticks_widest (&shared.ticks, face->font) <= apsis_ticks_widest (&face->values[1].ticks, face->font))
    face->values[1] = shared;
}

static void
divide_time (ApsisBuild *build, ApsisChartFace *face, int length)
{
  double interval = apsis_node_number (face->chart->node, "interval"), samples = (length - 1.0) / face->chart->step;

  if (interval > 0)
    apsis_ruler_divide_time (build, &face->time, samples * interval, length);
  else if (apsis_node_bool (face->chart->node, "count-samples"))
    apsis_ruler_divide_count (build, &face->time, samples, length);
}

static ApsisRect
within_scales (ApsisBuild *build, const ApsisChartFace *face)
{
  ApsisRect frame = has_only_ends (face->chart) ? lay_out_ends (build, face, FALSE) : face->body;

  for (guint i = 0; i < 2; i++)
    frame = apsis_rect_without (frame, face->values[i].side, apsis_ruler_depth (build, &face->values[i]));
  frame = apsis_rect_without (frame, face->time.side, apsis_ruler_depth (build, &face->time));
  /* In colour there is room for the topmost number to lie level with its tick. */
  if (build->in_colour && face->values[0].font != NULL && face->chart->rise == APSIS_TOWARD_UP)
    {
      frame = apsis_rect_without (frame, APSIS_TOWARD_UP, face->font->height / 2 - 1);
      frame = apsis_rect_without (frame, APSIS_TOWARD_DOWN, face->time.ticks.count == 0 ? face->font->height / 2 : 0);
    }
  return frame;
}

static void
place_plot (ApsisBuild *build, ApsisChart *chart, const ApsisChartFace *face)
{
  chart->frame = within_scales (build, face);
  chart->plot =
      apsis_rect_intersect (apsis_rect_inset (chart->frame, apsis_node_bool (chart->node, "frame")), build->screen);
  if (chart->way == APSIS_CHART_SCROLLER)
    {
      int left = (chart->plot.x + chart->step - 1) / chart->step * chart->step;

      chart->plot.width = (chart->plot.x + chart->plot.width - left) / chart->step * chart->step;
      chart->plot.x = left;
    }
}

static gboolean
writes (const ApsisChart *chart)
{
  static const char *const keys[] = { "axis-labels", "numbers", "interval", "count-samples", "title", "legend" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (apsis_node_is_set (chart->node, keys[i]))
      return TRUE;
  return *chart->units[0] != '\0' || *chart->units[1] != '\0';
}

static void
check_words (ApsisBuild *build, const ApsisChartFace *face)
{
  g_autoptr (GString) words = g_string_new (apsis_node_text (face->chart->node, "title"));

  g_string_append_printf (words, "%s%s", unit_of (face, 0), unit_of (face, 1));
  for (guint i = 0; apsis_node_bool (face->chart->node, "legend") && i < face->chart->n_traces; i++)
    g_string_append (words, caption_of (&face->chart->traces[i]));
  for (guint i = 0; i < face->time.ticks.count; i++)
    g_string_append (words, face->time.ticks.ticks[i].text);
  apsis_text_check (
      build,
      &(ApsisTextBlock){ .font = face->font, .text = words->str, .box = apsis_rect (0, 0, G_MAXINT16, G_MAXINT16) });
}

void
apsis_chart_lay_out (ApsisBuild *build, ApsisChart *chart, ApsisChartFace *face)
{

  ApsisToward first_side = chart->rise == APSIS_TOWARD_UP ? APSIS_TOWARD_LEFT : APSIS_TOWARD_DOWN;

  *face = (ApsisChartFace){ .chart = chart,
                            .font = writes (chart) ? apsis_widget_font (build) : NULL,
                            .colour = apsis_widget_ink (build, "frame-colour"),
                            .body = build->piece->box };
  for (guint i = 0; i < 2; i++)
    face->values[i] =
        (ApsisRuler){ .font = apsis_node_bool (chart->node, "numbers") || (i > 0 && has_only_ends (chart)) ? face->font
                                                                                                           : NULL,
                      .rise = chart->rise,
                      .side = i == 0 ? first_side : opposite (first_side),
                      .colour = face->colour };
  face->time =
      (ApsisRuler){ .font = face->font, .rise = chart->time, .side = opposite (chart->rise), .colour = face->colour };
  /* With two scales, each has the colour of its first trace. */
  for (guint i = chart->n_traces; build->in_colour && chart->has_second && i-- > 0;)
    face->values[chart->traces[i].scale].colour = chart->traces[i].colour;
  if (face->font != NULL)
    lay_out_heading (build, face);
  /* Each scale takes room from the other, so the first round only finds out how much. */
  for (guint round = 0; round < 3; round++)
    {
      place_plot (build, chart, face);
      if (round < 2)
        divide_values (build, face, MAX (apsis_rect_length (chart->plot, chart->rise), 1));
      divide_time (build, face, MAX (apsis_rect_length (chart->plot, chart->time), 2));
      if (round == 2 && !apsis_rect_equal (within_scales (build, face), chart->frame))
        place_plot (build, chart, face);
    }
  if (face->font != NULL)
    check_words (build, face);
}

static void
paint_swatch (ApsisBuild *build, const ApsisChartFace *face, const ApsisChartTrace *trace, int x)
{
  int thickness =
      apsis_chart_has_lines (face->chart) ? MAX (trace->thickness, 1 + build->in_colour) : face->font->height / 2;
  int y = face->legend.y + (face->legend.height - thickness) / 2;
  ApsisColour colour = build->in_colour ? trace->colour : face->colour;

  if (!trace->dotted)
    apsis_paint_box (build, apsis_rect (x, y, swatch_width (face), thickness), 0, 0, colour);
  for (int along = 0; trace->dotted && along + thickness <= swatch_width (face); along += 2 * thickness)
    apsis_paint_box (build, apsis_rect (x + along, y, thickness, thickness), 0, 0, colour);
}

static void
paint_heading (ApsisBuild *build, const ApsisChartFace *face)
{
  const ApsisChart *chart = face->chart;
  ApsisColour colour = build->in_colour && apsis_node_is_set (chart->node, "text-colour")
                           ? apsis_colour (chart->node, "text-colour")
                           : face->colour;
  int x = MAX (face->legend.x + face->legend.width - legend_width (face), face->body.x);

  apsis_paint_words (build, face->font, apsis_node_text (chart->node, "title"), face->heading.x, face->heading.y,
                     colour);
  apsis_paint_words (build, face->font, unit_of (face, 0), face->units.x, face->units.y, face->values[0].colour);
  apsis_paint_words (build, face->font, unit_of (face, 1),
                     face->units.x + face->units.width - apsis_text_width (face->font, unit_of (face, 1)),
                     face->units.y, face->values[1].colour);
  for (guint i = 0; i < chart->n_traces; i++)
    {
      const ApsisChartTrace *trace = &chart->traces[i];

      if (entry_width (face, trace) == 0 || x + swatch_width (face) > face->body.x + face->body.width)
        continue;
      paint_swatch (build, face, trace, x);
      apsis_paint_words (build, face->font, caption_of (trace), x + swatch_width (face) + word_gap (face) / 2,
                         face->legend.y, colour);
      x += entry_width (face, trace);
    }
}

/* As long as the plot, and as thick as the frame. */
static ApsisRect
span_of (const ApsisChart *chart, const ApsisRuler *ruler)
{
  ApsisRect frame = chart->frame, plot = chart->plot;

  return ruler->rise % 2 == 0 ? apsis_rect (plot.x, frame.y, plot.width, frame.height)
                              : apsis_rect (frame.x, plot.y, frame.width, plot.height);
}

/* Without colour a band's dots are faint, so it also has a bar among its scale's ticks. */
static void
paint_band_bars (ApsisBuild *build, const ApsisChartFace *face)
{
  const ApsisChart *chart = face->chart;

  for (guint i = 0; !build->in_colour && i < apsis_node_count (chart->node, "zones"); i++)
    {
      const ApsisNode *band = apsis_node_child (chart->node, "zones", i);
      guint scale = apsis_node_choice (band, "scale");
      const ApsisRuler *ruler = &face->values[scale];
      ApsisRect strip = apsis_rect_beside (span_of (chart, ruler), ruler->side, 0, 2);
      double from, to;

      if (ruler->ticks.count > 0 && apsis_zone_parts (band, chart->scales[scale], &from, &to))
        apsis_paint_box (
            build,
            apsis_rect_union (apsis_span_line (strip, chart->rise, from), apsis_span_line (strip, chart->rise, to)), 0,
            0, face->colour);
    }
}

void
apsis_paint_chart_face (ApsisBuild *build, gconstpointer data)
{
  const ApsisChartFace *face = data;

  if (face->font != NULL)
    paint_heading (build, face);
  if (has_only_ends (face->chart))
    lay_out_ends (build, face, TRUE);
  for (guint i = 0; i < 2; i++)
    apsis_paint_ruler (build, &face->values[i], span_of (face->chart, &face->values[i]), 0, face->body);
  paint_band_bars (build, face);
  /* Its numbers keep out of the corners, which the other scales' may reach into. */
  apsis_paint_ruler (build, &face->time, span_of (face->chart, &face->time), 0,
                     apsis_rect_intersect (apsis_rect_inset (face->chart->frame, -2), face->body));
}
