/* Drawing one step of a chart. */
#include "emulator/graphs.h"

int
apsis_scale_value (int value, int minimum, int maximum, int length)
{
  gint64 span = (gint64) maximum - minimum, part = (gint64) value - minimum;

  if (span < 0)
    {
      span = -span;
      part = -part;
    }
  return span == 0 || length <= 0 ? 0 : (int) ((2 * CLAMP (part, 0, span) * length + span) / (2 * span));
}

static ApsisRect
cell (const ApsisTrace *trace, int start, int length, int low, int height)
{
  return apsis_rect_band (apsis_rect_band (trace->box, trace->time, start, length), trace->rise, low, height);
}

static int
level (const ApsisTrace *trace, int value)
{
  return apsis_scale_value (value, trace->minimum, trace->maximum, apsis_rect_length (trace->box, trace->rise) - 1);
}

ApsisRect
apsis_trace_bar (const ApsisTrace *trace, int start, int value)
{
  int gap = trace->type >= APSIS_TRACE_SEPARATED_BAR && trace->step > 1;

  return cell (trace, start + gap, trace->step - gap, 0,
               apsis_scale_value (value, trace->minimum, trace->maximum, apsis_rect_length (trace->box, trace->rise)));
}

void
apsis_trace_draw (const ApsisTrace *trace, ApsisSurface *surface, int start, int before, int value, ApsisPixel pixel)
{
  int from = level (trace, before), to = level (trace, value);
  ApsisRect first = cell (trace, start - 1, 1, from, 1), last = cell (trace, start + trace->step - 1, 1, to, 1),
            old = apsis_surface_narrow_clip (surface, trace->box);

  if (trace->type == APSIS_TRACE_LINE)
    apsis_draw_line (surface, first.x, first.y, last.x, last.y, pixel);
  else if (trace->type == APSIS_TRACE_STEP)
    {
      apsis_surface_fill (surface, cell (trace, start, 1, MIN (from, to), ABS (to - from) + 1), pixel);
      apsis_surface_fill (surface, cell (trace, start, trace->step, to, 1), pixel);
    }
  else
    apsis_draw_rectangle (surface, apsis_trace_bar (trace, start, value), 0,
                          trace->type != APSIS_TRACE_BOX && trace->type != APSIS_TRACE_SEPARATED_BOX, pixel);
  apsis_surface_set_clip (surface, old);
}
