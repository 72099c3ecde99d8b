/* Routines that draw one sample of a chart. The pixels are those that emulator/graphs.c gives a display's own chart. */
#include "compiler/instruments/chart-marks.h"

#include "compiler/instruments/pen.h"

#define MOST_DOTS 4
#define MARKS_IN_A_STEP 6

#define START apsis_load (apsis_argument (0))
#define BEFORE apsis_load (apsis_argument (1))
#define LEVEL apsis_load (apsis_argument (2))

typedef struct
{
  const ApsisBuild *build;
  const ApsisChart *chart;
  const ApsisChartTrace *trace;
  ApsisCode *code;
} Marker;

static ApsisPenPoint
spot (const ApsisChart *chart, ApsisTerm time, ApsisTerm level)
{
  return apsis_pen_point (chart->plot, chart->time, time, chart->rise, level);
}

/* So many pixels in each direction, from @time and @level on. */
static void
put_box (const Marker *self, ApsisTerm time, int length, ApsisTerm level, ApsisTerm height, gboolean filled)
{
  guint axis = self->chart->rise % 2;
  ApsisTerm box[4], across[4];

  apsis_band_terms (self->chart->plot, self->chart->time, time, apsis_constant (length), box);
  apsis_band_terms (self->chart->plot, self->chart->rise, level, height, across);
  box[axis] = across[axis];
  box[2 + axis] = across[2 + axis];
  apsis_pen_box (self->build, self->code, box, filled, APSIS_ON);
}

/* Where a line of the trace's thickness begins, so that it lies around @level and within the plot. */
static ApsisTerm
lower_edge (const Marker *self, ApsisTerm level)
{
  int thickness = self->trace->thickness, below = (thickness - 1) / 2;

  return thickness == 1 ? level
                        : apsis_clamp (apsis_plus (level, -below), 0, apsis_chart_top (self->chart) + 1 - thickness);
}

static void
put_bar (const Marker *self)
{
  const ApsisChart *chart = self->chart;
  int gap = chart->type >= APSIS_TRACE_SEPARATED_BAR && chart->step > 1;

  if (chart->way != APSIS_CHART_SCROLLER)
    apsis_code_return_if (self->code, apsis_not (LEVEL));
  put_box (self, apsis_plus (START, gap), chart->step - gap, apsis_constant (0),
           apsis_plus (LEVEL, chart->way == APSIS_CHART_SCROLLER),
           chart->type != APSIS_TRACE_BOX && chart->type != APSIS_TRACE_SEPARATED_BOX);
}

static void
put_step (const Marker *self)
{
  int thickness = self->trace->thickness;
  ApsisTerm low = apsis_minimum (BEFORE, LEVEL);

  put_box (self, apsis_plus (START, 1 - thickness), thickness, low,
           apsis_plus (apsis_subtract (apsis_maximum (BEFORE, LEVEL), low), thickness), TRUE);
  put_box (self, START, self->chart->step, LEVEL, apsis_constant (thickness), TRUE);
}

static void
put_dots (const Marker *self)
{
  int thickness = self->trace->thickness, step = self->chart->step;
  int count = CLAMP (step / (2 * thickness), 1, MOST_DOTS);

  for (int i = 1; i <= count; i++)
    {
      int along = step * i / count;
      ApsisTerm between = apsis_add (
          BEFORE,
          apsis_round (apsis_divide (apsis_times (apsis_subtract (LEVEL, BEFORE), along), apsis_constant (step)), 0));

      put_box (self, apsis_plus (START, along - thickness), thickness,
               i == count || self->chart->type == APSIS_TRACE_STEP ? LEVEL : between, apsis_constant (thickness), TRUE);
    }
}

static void
put_thin_line (const Marker *self, ApsisTerm start, ApsisTerm from, ApsisTerm to)
{
  ApsisPenPoint first = spot (self->chart, apsis_plus (start, -1), from);
  ApsisPenPoint last = spot (self->chart, apsis_plus (start, self->chart->step - 1), to);

  apsis_pen_line (self->build, self->code, &first, &last);
}

/* A thick line is thin ones, on top of each other or, where it is steep, side by side. */
static void
put_line (const Marker *self)
{
  ApsisTerm change = apsis_subtract (LEVEL, BEFORE), steep, shift, lift;
  int thickness = self->trace->thickness, middle = (thickness - 1) / 2;
  ApsisCell count;

  if (thickness == 1)
    {
      put_thin_line (self, START, BEFORE, LEVEL);
      return;
    }
  steep = apsis_load (apsis_code_let (
      self->code, apsis_less (apsis_constant (self->chart->step), apsis_maximum (change, apsis_negate (change)))));
  count = apsis_code_let (self->code, apsis_constant (thickness));
  apsis_code_while (self->code, apsis_load (count));
  apsis_code_store (self->code, count, apsis_plus (apsis_load (count), -1));
  shift = apsis_multiply (apsis_load (count), steep);
  lift = apsis_choose (steep, apsis_constant (middle), apsis_load (count));
  put_thin_line (self, apsis_subtract (START, shift), apsis_add (BEFORE, lift), apsis_add (LEVEL, lift));
  apsis_code_end (self->code);
}

ApsisCode *
apsis_chart_write_trace (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart, guint trace)
{
  Marker self = { .build = build, .chart = chart, .trace = &chart->traces[trace], .code = apsis_code_new (codes, 3) };

  apsis_code_return_if (self.code, apsis_not (apsis_known (LEVEL)));
  if (build->in_colour)
    apsis_pen_colour (build, self.code, self.trace->colour);
  if (!apsis_chart_has_lines (chart))
    {
      put_bar (&self);
      return self.code;
    }
  apsis_code_store (self.code, apsis_argument (1),
                    lower_edge (&self, apsis_choose (apsis_known (BEFORE), BEFORE, LEVEL)));
  if (self.trace->thickness > 1)
    apsis_code_store (self.code, apsis_argument (2), lower_edge (&self, LEVEL));
  if (self.trace->dotted)
    put_dots (&self);
  else if (chart->type == APSIS_TRACE_STEP)
    put_step (&self);
  else
    put_line (&self);
  return self.code;
}

ApsisCode *
apsis_chart_write_background (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart)
{
  ApsisCode *code;
  ApsisTerm box[4];

  if (chart->picture < 0 || chart->way == APSIS_CHART_REPAINTED)
    return NULL;
  code = apsis_code_new (codes, 1);
  apsis_band_terms (chart->plot, chart->time, START, apsis_constant (chart->step), box);
  apsis_pen_fill_in (code, apsis_gtt_display_bitmap (apsis_pen_writer (build, code), chart->picture, 0, 0), box, 2);
  return code;
}

/* The ink's x runs with time, and its y with the level. Each of its rows has one run, which ends at the newest pixel.
 */
GPtrArray *
apsis_chart_write_ink (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart)
{
  GPtrArray *routines = g_ptr_array_new ();
  guint count = 0;

  for (int level = 0; chart->ink != NULL && level < chart->ink->height; level++)
    {
      ApsisPenPoint last = spot (chart, apsis_plus (START, chart->step - 1), apsis_constant (level)), first;
      ApsisCode *code;
      int length = 0;

      while (apsis_surface_get (chart->ink, chart->step - 1 - length, level) != 0)
        length++;
      if (length == 0)
        continue;
      if (count++ % MARKS_IN_A_STEP == 0)
        g_ptr_array_add (routines, apsis_code_new (codes, 1));
      code = routines->pdata[routines->len - 1];
      first = spot (chart, apsis_plus (START, chart->step - length), apsis_constant (level));
      if (length > 1)
        apsis_pen_line (build, code, &first, &last);
      else
        APSIS_PEN_FILL_IN (code, apsis_glk_draw_pixel (apsis_pen_writer (build, code), 0, 0), last.x, last.y);
    }
  return routines;
}
