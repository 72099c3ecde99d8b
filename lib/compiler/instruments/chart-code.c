/* The code of a strip chart. A GTT's own trace would rise from 0 to the first sample, and can leave no gap, so there
 * the program draws the samples itself. */
#include "compiler/instruments/chart-code.h"

#include "compiler/instruments/chart-marks.h"
#include "compiler/instruments/chart-samples.h"
#include "compiler/instruments/history.h"
#include "compiler/instruments/pen.h"
#include "compiler/lowering/backdrop.h"
#include "compiler/values/expression.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

#include <math.h>

/* With its "history" off it keeps so many, for those that come faster than they are drawn. */
#define SHORT_DEPTH 16
#define NO_LEVEL 0xFFFF

typedef struct
{
  ApsisLowering *lowering;
  const ApsisBuild *build;
  const ApsisChart *chart;
  ApsisHistory history;
  ApsisCell before, now; /* for each trace: the level that was drawn last, and the one that is being drawn */
  ApsisCell room;        /* the steps by which the plot has moved for samples that are still to be drawn */
} Writing;

static void
seed (const Writing *self, const GArray *levels)
{
  ApsisCode *init = self->lowering->init, *table = apsis_table_new (self->lowering->codes);
  gboolean small = self->history.cells.type == APSIS_CELL_BYTE;
  ApsisTerm index = apsis_load (apsis_argument (0)),
            level = (small ? apsis_table_byte : apsis_table_word) (table, index);

  for (guint i = 0; i < levels->len; i++)
    if (small)
      apsis_table_add_byte (table, g_array_index (levels, int, i));
    else
      apsis_table_add_word (table, g_array_index (levels, int, i) & NO_LEVEL);
  apsis_code_store (init, self->history.serial, apsis_constant (floor ((double) levels->len / self->chart->n_traces)));
  apsis_code_store (init, apsis_argument (0), apsis_constant (levels->len));
  apsis_code_while (init, index);
  apsis_code_store (init, apsis_argument (0), apsis_plus (index, -1));
  apsis_code_store_at (init, self->history.cells, index,
                       small ? level : apsis_divide (level, apsis_less (level, apsis_constant (NO_LEVEL))));
  apsis_code_end (init);
}

static ApsisTerm
value_of (const Writing *self, const ApsisChartTrace *trace)
{
  ApsisReference reference;

  if (trace->input >= 0)
    return apsis_load (apsis_argument (2 + trace->input));
  if (!apsis_lower_reference (self->lowering, apsis_node_text (trace->node, "variable"), FALSE, &reference, NULL))
    return apsis_constant (NAN);
  return apsis_read_number (self->lowering, &reference);
}

static ApsisTerm
first_cell (const Writing *self, ApsisTerm place)
{
  return apsis_times (place, self->chart->n_traces);
}

static void
record_samples (const Writing *self, const ApsisReading *reading)
{
  const ApsisChart *chart = self->chart;
  ApsisCode *code = apsis_history_listen (self->lowering, reading, FALSE);

  apsis_code_store (code, apsis_argument (0),
                    first_cell (self, apsis_history_place (&self->history, apsis_constant (0))));
  for (guint i = 0; i < chart->n_traces; i++)
    {
      const ApsisRange *range = &chart->scales[chart->traces[i].scale];
      ApsisTerm value = value_of (self, &chart->traces[i]);

      /* Dividing by a condition leaves a number as it is, or makes it unknown. */
      apsis_code_store_at (
          code, apsis_cell_after (self->history.cells, i), apsis_load (apsis_argument (0)),
          apsis_divide (apsis_spread (value, range->minimum, range->maximum, 0, apsis_chart_top (chart)),
                        apsis_known (value)));
    }
  apsis_history_commit (&self->history, code);
}

static void
forget_last_levels (const Writing *self, ApsisCode *code)
{
  for (guint i = 0; self->chart->way != APSIS_CHART_NATIVE && i < self->chart->n_traces; i++)
    apsis_code_store (code, apsis_cell_after (self->before, i), apsis_constant (NAN));
}

static void
prepare (Writing *self, const ApsisReading *reading, const GArray *levels)
{
  const ApsisChart *chart = self->chart;
  guint showing = apsis_chart_count_showing (chart), depth = showing;
  g_autofree char *shape = g_strdup_printf ("%d %d", apsis_chart_top (chart), chart->way);

  /* Each language's numbers leave the plot another length. With room for the whole box, they share one history. */
  if (apsis_node_count (self->build->source, "languages") > 1 && !apsis_node_is_set (chart->node, "values"))
    depth = showing =
        MAX (showing, (guint) (apsis_rect_length (self->lowering->piece->box, chart->time) / chart->step));
  if (!apsis_node_bool (chart->node, "history") && chart->way != APSIS_CHART_REPAINTED)
    depth = MIN (showing, MAX (SHORT_DEPTH, levels->len / chart->n_traces));
  self->history = apsis_history_find (self->lowering, shape, depth, depth < showing,
                                      apsis_cell_type_for (apsis_chart_top (chart)), (depth + 2) * chart->n_traces);
  self->before = apsis_cell_after (self->history.cells, depth * chart->n_traces);
  self->now = apsis_cell_after (self->before, chart->n_traces);
  self->room = apsis_lower_memory (self->lowering, NULL, "room of a chart", APSIS_CELL_NUMBER, 1, NULL);
  if (!self->history.is_new)
    return;
  if (levels->len > 0)
    seed (self, levels);
  /* A host that joins a screen does not know what the chart shows. */
  forget_last_levels (self, self->lowering->init);
  if (!self->lowering->whole)
    return;
  record_samples (self, reading);
  if (chart->way == APSIS_CHART_REPAINTED)
    g_array_append_vals (reading->variable->samples_kept,
                         &(ApsisKeptSamples){ .in_bytes = self->history.cells.type == APSIS_CELL_BYTE,
                                              .place = self->history.cells.place,
                                              .count = depth * chart->n_traces,
                                              .serial = self->history.serial.place },
                         1);
}

static void
put_scroll (const Writing *self, ApsisCode *code, ApsisTerm pixels)
{
  const ApsisChart *chart = self->chart;
  ApsisWriter out = apsis_pen_writer (self->build, code);
  ApsisTerm moves[2] = { apsis_constant (0), apsis_constant (0) };

  moves[chart->time % 2] =
      chart->time == APSIS_TOWARD_RIGHT || chart->time == APSIS_TOWARD_DOWN ? apsis_negate (pixels) : pixels;
  if (self->build->in_colour)
    apsis_gtt_set_background_drawing_color (out, APSIS_RGB (chart->background));
  apsis_pen_fill_in (code,
                     self->build->in_colour ? apsis_gtt_scroll (out, APSIS_BOX (chart->plot), 0, 0)
                                            : apsis_glk_scroll_screen (out, APSIS_CORNERS (chart->plot), 0, 0),
                     moves, 2);
}

static void
put_native_sample (const Writing *self, ApsisCode *code)
{
  ApsisTerm level = apsis_load (self->now);

  apsis_code_if (code, apsis_known (level));
  APSIS_PEN_FILL_IN (code, apsis_glk_update_strip_chart (apsis_pen_writer (self->build, code), self->chart->id, 0),
                     level);
  apsis_code_else (code);
  put_scroll (self, code, apsis_constant (self->chart->step));
  apsis_code_put (code, self->chart->restart);
  apsis_code_end (code);
}

/* How many samples can be drawn side by side without reaching out of the plot. */
static int
count_fitting (const ApsisChart *chart)
{
  int reach = 0;

  for (guint i = 0; apsis_chart_has_lines (chart) && i < chart->n_traces; i++)
    reach = MAX (reach, chart->traces[i].thickness);
  return (apsis_rect_length (chart->plot, chart->time) - reach) / chart->step;
}

/* Makes room for the sample, and gives the place along the time axis at which its step begins. The plot is moved once
 * for as many as are waiting. */
static ApsisTerm
move_on (const Writing *self, ApsisCode *code)
{
  const ApsisChart *chart = self->chart;
  ApsisTerm newest = apsis_constant (apsis_rect_length (chart->plot, chart->time) - chart->step);
  ApsisTerm room = apsis_load (self->room), waiting = apsis_plus (apsis_load (self->history.left), 1);

  if (chart->way == APSIS_CHART_NATIVE)
    put_native_sample (self, code);
  else if (chart->way == APSIS_CHART_SCROLLER)
    apsis_glk_shift_scroller (apsis_pen_writer (self->build, code),
                              chart->id | (chart->time == APSIS_TOWARD_LEFT ? 0x80 : 0));
  if (chart->way <= APSIS_CHART_SCROLLER)
    return newest;
  if (chart->way == APSIS_CHART_REPAINTED)
    return apsis_subtract (newest, apsis_times (apsis_load (self->history.left), chart->step));
  apsis_code_if (code, apsis_not (room));
  apsis_code_store (code, self->room, apsis_minimum (waiting, apsis_constant (count_fitting (chart))));
  put_scroll (self, code, apsis_times (room, chart->step));
  apsis_code_end (code);
  apsis_code_store (code, self->room, apsis_plus (room, -1));
  return apsis_subtract (newest, apsis_times (room, chart->step));
}

static gboolean
is_brief (const ApsisChart *chart)
{
  return chart->n_traces == 1 && chart->traces[0].thickness == 1 && !chart->traces[0].dotted;
}

static void
put_marks (const Writing *self, ApsisCode *code, ApsisTerm start)
{
  const ApsisChart *chart = self->chart;
  ApsisCode *background = apsis_chart_write_background (self->build, code->codes, chart);
  g_autoptr (GPtrArray) ink = apsis_chart_write_ink (self->build, code->codes, chart);

  if (background != NULL)
    apsis_code_do (code, apsis_call (background, start));
  for (guint i = 0; chart->way != APSIS_CHART_NATIVE && i < chart->n_traces; i++)
    {
      if (!is_brief (chart))
        apsis_code_yield (code);
      apsis_code_do (code, apsis_call (apsis_chart_write_trace (self->build, code->codes, chart, i), start,
                                       apsis_load (apsis_cell_after (self->before, i)),
                                       apsis_load (apsis_cell_after (self->now, i))));
    }
  for (guint i = 0; i < ink->len; i++)
    {
      if (i > 0 || !is_brief (chart))
        apsis_code_yield (code);
      apsis_code_do (code, apsis_call (ink->pdata[i], start));
    }
}

static void
put_sample (const Writing *self, ApsisCode *code)
{
  const ApsisChart *chart = self->chart;
  ApsisTerm start = move_on (self, code);

  if (chart->way == APSIS_CHART_REPAINTED)
    apsis_code_if (code, apsis_less (apsis_load (self->history.left), apsis_constant (count_fitting (chart))));
  put_marks (self, code, start);
  if (chart->way == APSIS_CHART_REPAINTED)
    apsis_code_end (code);
  for (guint i = 0; chart->way != APSIS_CHART_NATIVE && i < chart->n_traces; i++)
    apsis_code_store (code, apsis_cell_after (self->before, i), apsis_load (apsis_cell_after (self->now, i)));
}

static void
take_sample (const Writing *self, ApsisCode *code, gboolean all)
{
  ApsisTerm first = first_cell (self, apsis_history_begin_entry (&self->history, code, all));

  for (guint i = 0; i < self->chart->n_traces; i++)
    apsis_code_store (code, apsis_cell_after (self->now, i),
                      apsis_load_at (apsis_cell_after (self->history.cells, i), first));
}

static void
draw_samples (const Writing *self, ApsisCode *code, gboolean dirty)
{
  const ApsisChart *chart = self->chart;
  gboolean repaints = chart->way == APSIS_CHART_REPAINTED;

  apsis_history_begin (self->lowering, &self->history, code, chart->clear, dirty);
  if (repaints)
    {
      apsis_code_else (code);
      apsis_lower_holding (self->lowering, code);
      apsis_code_put (code, chart->clear);
      apsis_code_end (code);
    }
  forget_last_levels (self, code);
  if (!repaints)
    apsis_code_end (code);
  if (chart->way == APSIS_CHART_SCROLLED)
    apsis_code_store (code, self->room, apsis_constant (0));
  take_sample (self, code, repaints);
  put_sample (self, code);
  apsis_history_end_entry (code);
}

/* A script on the display cannot keep samples to draw them again, and leaves that to the GTT's own traces. */
static void
feed_traces (const Writing *self, ApsisCode *code)
{
  const ApsisBinding *binding = self->lowering->piece->binding;
  ApsisTerm values[APSIS_MAX_INPUTS], known = apsis_constant (1);

  apsis_history_begin (self->lowering, &self->history, code, self->chart->restart, FALSE);
  apsis_code_end (code);
  take_sample (self, code, FALSE);
  for (guint i = 0; i < self->chart->n_traces; i++)
    {
      ApsisTerm level = apsis_load (apsis_cell_after (self->now, i));

      known = apsis_and (known, apsis_known (level));
      values[i] = apsis_plus (apsis_divide (apsis_times (level, binding->maximum - binding->minimum),
                                            apsis_constant (apsis_chart_top (self->chart))),
                              binding->minimum);
    }
  apsis_code_if (code, known);
  apsis_code_put_slots (code, binding, values);
  apsis_code_end (code);
  apsis_history_end_entry (code);
}

/* See ApsisTraceEnd. Defining a trace draws nothing. */
static void
leave_ends (const Writing *self, ApsisCode *code, const ApsisReading *reading, const GArray *levels)
{
  const ApsisChart *chart = self->chart;
  ApsisTraceEnd end = { .in_byte = self->before.type == APSIS_CELL_BYTE };

  g_ptr_array_find (self->build->scenes, self->build->scene, &end.screen);
  apsis_code_return_if (code, apsis_hosted ());
  for (guint i = 0; i < chart->n_traces; i++)
    {
      ApsisTerm level = apsis_load (apsis_cell_after (self->before, i));

      end.id = chart->id + i;
      end.place = self->before.place + i;
      end.first_level = levels->len > 0 ? g_array_index (levels, int, levels->len - chart->n_traces + i) : -1;
      g_array_append_val (reading->variable->trace_ends, end);
      apsis_code_fill_parameter (code,
                                 apsis_gtt_initialize_trace (apsis_pen_writer (self->build, code), end.id,
                                                             chart->plot.x, chart->plot.y, 1, 1, 0,
                                                             APSIS_TRACE_END_MARK, 1, 0, 0, 0, 0),
                                 "min", apsis_choose (apsis_known (level), level, apsis_constant (-1)));
    }
}

void
apsis_chart_draw (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisChart *chart = lowering->piece->data;
  Writing self = { .lowering = lowering, .build = lowering->build, .chart = chart };
  g_autoptr (GArray) levels = NULL;
  const char *addition;
  ApsisReading reading;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  addition = apsis_history_addition (lowering, &reading);
  levels = addition != NULL ? apsis_chart_parse_levels (chart, addition)
                            : apsis_chart_first_levels (chart, lowering->moment);
  prepare (&self, &reading, levels);
  if (chart->way == APSIS_CHART_REPAINTED && chart->restart != NULL && addition != NULL)
    {
      feed_traces (&self, code);
      return;
    }
  draw_samples (&self, code,
                addition == NULL && lowering->piece->alone->len > 0 && apsis_node_is_set (chart->node, "values"));
  if (chart->way == APSIS_CHART_SCROLLED && apsis_chart_has_lines (chart) && lowering->piece->answers_alone
      && apsis_build_has (self.build, APSIS_CMD_GET_TRACE_MIN_MAX) && (lowering->whole || addition != NULL))
    leave_ends (&self, code, &reading, levels);
}
