/* The samples that a chart has at first. */
#include "compiler/instruments/chart-samples.h"

#include <math.h>

guint
apsis_chart_count_showing (const ApsisChart *chart)
{
  return (apsis_rect_length (chart->plot, chart->time) - 1) / chart->step + 2;
}

static int
level_of (const ApsisChart *chart, guint trace, double value)
{
  const ApsisRange *range = &chart->scales[chart->traces[trace].scale];
  double level = (value - range->minimum) * apsis_chart_top (chart) / (range->maximum - range->minimum);

  return isnan (level) ? -1 : (int) floor (CLAMP (level, 0, apsis_chart_top (chart)) + 0.5);
}

/* The @index of the @count numbers in @text. */
static double
read_number (const char *text, guint index, guint count)
{
  g_autoptr (ApsisVariable) variable = apsis_variable_new ("", APSIS_VARIABLE_NUMBER);
  double numbers[APSIS_MAX_INPUTS];

  variable->n_inputs = count;
  return apsis_variable_parse (variable, text, numbers, NULL) ? numbers[index] : NAN;
}

static GArray *
unknown_levels (const ApsisChart *chart, guint count)
{
  GArray *levels = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < count * chart->n_traces; i++)
    g_array_append_vals (levels, &(int){ -1 }, 1);
  return levels;
}

GArray *
apsis_chart_parse_levels (const ApsisChart *chart, const char *text)
{
  GArray *levels = unknown_levels (chart, 1);

  for (guint i = 0; i < chart->n_traces; i++)
    if (chart->traces[i].input >= 0)
      g_array_index (levels, int, i) = level_of (chart, i, read_number (text, chart->traces[i].input, chart->n_inputs));
  return levels;
}

static GArray *
start_levels (const ApsisChart *chart)
{
  gsize given;
  const gint32 *values = apsis_node_ints (chart->node, "values", &given);
  guint rounds = given / chart->n_traces, count = MIN (rounds, apsis_chart_count_showing (chart));
  GArray *levels = unknown_levels (chart, count);

  for (guint i = 0; i < levels->len; i++)
    g_array_index (levels, int, i) =
        level_of (chart, i % chart->n_traces, values[(rounds - count) * chart->n_traces + i]);
  return levels;
}

static double
make_up (const ApsisChart *chart, guint trace, guint round)
{
  const ApsisRange *range = &chart->scales[chart->traces[trace].scale];
  double phase = 9.0 * round / apsis_chart_count_showing (chart) + 2.1 * trace;

  return range->minimum + (range->maximum - range->minimum) * (0.5 + 0.28 * sin (phase) + 0.12 * sin (2.7 * phase + 1));
}

/* A trace's samples end at the newest place. */
static void
fill_trace (const ApsisChart *chart, guint trace, GArray *levels)
{
  int input = chart->traces[trace].input;
  g_auto (GStrv) lines =
      g_strsplit (apsis_node_text (input >= 0 ? chart->node : chart->traces[trace].node, "sample"), "\n", -1);
  guint given = g_strv_length (lines), count = levels->len / chart->n_traces;

  for (guint round = given > 0 ? count - MIN (count, given) : 0; round < count; round++)
    g_array_index (levels, int, (round * chart->n_traces) + trace) = level_of (
        chart, trace,
        given > 0 ? read_number (lines[given + round - count], MAX (input, 0), input >= 0 ? chart->n_inputs : 1)
                  : make_up (chart, trace, round));
}

GArray *
apsis_chart_first_levels (const ApsisChart *chart, ApsisMoment moment)
{
  GArray *levels;

  if (moment == APSIS_MOMENT_START
      || (apsis_node_is_set (chart->node, "values") && !apsis_node_is_set (chart->node, "sample")))
    return start_levels (chart);
  levels = unknown_levels (chart, apsis_chart_count_showing (chart));
  for (guint i = 0; i < chart->n_traces; i++)
    fill_trace (chart, i, levels);
  return levels;
}
