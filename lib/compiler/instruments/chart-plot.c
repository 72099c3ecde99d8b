/* A chart's frame, and what lies behind its traces. */
#include "compiler/instruments/chart-plot.h"

#include "compiler/dialect-table.h"
#include "compiler/instruments/zones.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/problems.h"

#include <math.h>

/* Of a band on a monochrome display: the least rows from one dot to the next, and the most dots. */
#define DOT_PITCH 3
#define MOST_DOTS 12

static int
row_at (const ApsisChart *chart, double part)
{
  return (int) floor (part * (apsis_rect_length (chart->plot, chart->rise) - 1) + 0.5 + 1e-6);
}

/* In colour it is painted across the plot. Otherwise it goes into the ink, as so many pixels of each step. */
static void
mark_rows (ApsisBuild *build, const ApsisChart *chart, int row, int count, ApsisColour colour, int pixels)
{
  ApsisColour background = apsis_colour (chart->node, "background");

  if (!build->in_colour)
    apsis_surface_fill (chart->ink, apsis_rect (chart->step - pixels, row, pixels, count), 1);
  else /* Mixed here, a colour that is partly transparent needs no picture. */
    apsis_paint_box (build, apsis_rect_band (chart->plot, chart->rise, row, count), 0, 0,
                     background >= APSIS_OFF ? APSIS_OFF | apsis_rgb_mix (background, colour, colour >> 24) : colour);
}

static void
mark_band (ApsisBuild *build, const ApsisChart *chart, const ApsisNode *band)
{
  double from, to;
  int low, height, gaps;

  if (!apsis_zone_parts (band, chart->scales[apsis_node_choice (band, "scale")], &from, &to))
    return;
  low = row_at (chart, from);
  height = row_at (chart, to) - low;
  gaps = CLAMP (height / DOT_PITCH, 1, MOST_DOTS - 1);
  if (build->in_colour)
    mark_rows (build, chart, low, height + 1, apsis_colour (band, "colour"), 0);
  for (int i = 0; !build->in_colour && i <= gaps; i++)
    mark_rows (build, chart, low + (height * i + gaps / 2) / gaps, 1, APSIS_ON, 1);
}

/* Where the scale has ticks, the grid follows them. */
static void
mark_grid (ApsisBuild *build, const ApsisChart *chart, const ApsisTicks *ticks)
{
  int count = apsis_node_int (chart->node, "grid"), last = apsis_rect_length (chart->plot, chart->rise) - 1;
  ApsisColour colour = apsis_colour (chart->node, "grid-colour");

  for (int i = 1; ticks->count == 0 && i <= count; i++)
    mark_rows (build, chart, last * i / (count + 1), 1, colour, 1);
  for (guint i = 0; count > 0 && i < ticks->count; i++)
    if (ticks->ticks[i].text[0] != '\0' && row_at (chart, ticks->ticks[i].part) % last != 0)
      mark_rows (build, chart, row_at (chart, ticks->ticks[i].part), 1, colour, 1);
}

static void
mark_all (ApsisBuild *build, const ApsisChartFace *face)
{
  const ApsisChart *chart = face->chart;

  for (guint i = 0; i < apsis_node_count (chart->node, "zones"); i++)
    mark_band (build, chart, apsis_node_child (chart->node, "zones", i));
  mark_grid (build, chart, &face->values[0].ticks);
  for (guint i = 0; i < apsis_node_count (chart->node, "limits"); i++)
    {
      const ApsisNode *limit = apsis_node_child (chart->node, "limits", i);
      ApsisRange range = chart->scales[apsis_node_choice (limit, "scale")];
      double value = apsis_node_number (limit, "value");

      if (value < range.minimum || value > range.maximum)
        apsis_report_warning (build, "value", _ ("Its limit line %u lies outside the scale."), i + 1);
      else
        mark_rows (build, chart, row_at (chart, apsis_range_part (range, value)), 1, apsis_colour (limit, "colour"),
                   chart->step - chart->step / 3);
    }
}

static void
paint_ink (ApsisBuild *build, const ApsisChart *chart)
{
  g_autoptr (ApsisSurface) dots = apsis_surface_new (APSIS_FORMAT_MONO, chart->plot.width, chart->plot.height);
  int length = apsis_rect_length (chart->plot, chart->time);

  for (int age = 0; age < length; age++)
    for (int row = 0; row < chart->ink->height; row++)
      if (apsis_surface_get (chart->ink, chart->step - 1 - age % chart->step, row) != 0)
        apsis_surface_fill (
            dots,
            apsis_rect_band (apsis_rect_band (apsis_surface_bounds (dots), chart->time, length - 1 - age, 1),
                             chart->rise, row, 1),
            1);
  apsis_paint_stencil (build, chart->plot.x, chart->plot.y, dots, APSIS_ON);
}

static void
paint_frame (ApsisBuild *build, gconstpointer data)
{
  const ApsisChartFace *face = data;
  const ApsisChart *chart = face->chart;

  apsis_paint_box (build, chart->frame, 0, 0, apsis_colour_or (build, chart->node, "background", APSIS_OFF));
  if (apsis_node_bool (chart->node, "frame"))
    apsis_paint_box (build, chart->frame, 0, 1, face->colour);
  if (build->in_colour)
    mark_all (build, face);
  else
    paint_ink (build, chart);
}

/* Painting a background that is not solid would leave the samples where they are. */
static GBytes *
clear_to (ApsisBuild *build, const ApsisChart *chart, const ApsisSurface *plot)
{
  GByteArray *out = apsis_build_redirect (build, g_byte_array_new ());

  if (chart->way == APSIS_CHART_REPAINTED)
    build->dialect->artwork->draw_kept_bitmap (build, chart->picture, chart->plot.x, chart->plot.y);
  else if (chart->picture >= 0)
    apsis_emit_surface (build, chart->plot.x, chart->plot.y, plot, NULL, NULL);
  else
    {
      build->dialect->artwork->use_colour (build, chart->background);
      build->dialect->artwork->fill (build, chart->plot, chart->background);
    }
  return g_byte_array_free_to_bytes (apsis_build_redirect (build, out));
}

/* What a GTT's plot shows before any sample: plain, the same at every step, or neither. */
static void
keep_background (ApsisBuild *build, ApsisChart *chart, const ApsisChartFace *face)
{
  g_autoptr (ApsisSurface) plot = apsis_bake (build, chart->plot, paint_frame, face, NULL);
  g_autoptr (ApsisSurface) step = NULL;
  gboolean plain = TRUE, even = TRUE;

  for (int y = 0; y < plot->height; y++)
    for (int x = 0; x < plot->width; x++)
      {
        plain &= apsis_surface_get (plot, x, y) == plot->pixels[0];
        even &=
            apsis_surface_get (plot, x, y) == (chart->time % 2 == 0 ? apsis_surface_get (plot, 0, y) : plot->pixels[x]);
      }
  chart->background = APSIS_OFF | apsis_pixel_to_rgb (plot->format, plot->pixels[0]);
  step = apsis_surface_crop (plot, apsis_rect_band (apsis_surface_bounds (plot), chart->time, 0, chart->step));
  if (!plain)
    chart->picture = build->dialect->artwork->keep_picture (build, even ? step : plot, NULL, NULL, NULL);
  if (!even)
    {
      chart->way = APSIS_CHART_REPAINTED;
      apsis_report (
          build, APSIS_SEVERITY_NOTE, "slow",
          _ ("What shows through it cannot move with the traces, so they are all drawn again for each value. A solid background is quicker."));
    }
  if (apsis_colour (chart->node, "background") < APSIS_OFF)
    chart->clear = clear_to (build, chart, plot);
}

void
apsis_chart_paint (ApsisBuild *build, ApsisChart *chart, const ApsisChartFace *face)
{
  guint start;

  chart->picture = -1;
  if (build->in_colour)
    keep_background (build, chart, face);
  else
    {
      chart->ink = apsis_surface_new (APSIS_FORMAT_MONO, chart->step, apsis_rect_length (chart->plot, chart->rise));
      mark_all (build, face);
    }
  apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, apsis_paint_chart_face, face);
  start = build->out->len;
  apsis_paint (build, chart->frame, APSIS_BAKE_AUTO, paint_frame, face);
  if (chart->clear == NULL)
    chart->clear = g_bytes_new (build->out->data + start, build->out->len - start);
}
