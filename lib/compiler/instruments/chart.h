/* A strip chart, as this target makes it: the data of its piece. */
#pragma once

#include "compiler/instruments/scale.h"
#include "emulator/graphs.h"

typedef enum
{
  APSIS_CHART_NATIVE,    /* a GLK's own strip chart */
  APSIS_CHART_SCROLLER,  /* the old scroller moves it, and the program draws each sample */
  APSIS_CHART_SCROLLED,  /* the same, with the command that moves any box */
  APSIS_CHART_REPAINTED, /* its background cannot move, so all is drawn again for each sample */
} ApsisChartWay;

typedef struct
{
  const ApsisNode *node; /* the chart's own, for the first */
  ApsisColour colour;
  guint scale;
  int thickness;
  gboolean dotted;
  int input; /* which of the numbers that the chart is given; or −1 if it has a variable of its own */
} ApsisChartTrace;

typedef struct
{
  const ApsisNode *node;
  ApsisChartWay way;
  ApsisRect frame, plot;
  ApsisToward time, rise; /* from older samples to newer ones, and from low values to high ones */
  ApsisTraceType type;
  int id, step;
  ApsisRange scales[2];
  char *units[2];
  gboolean has_second;
  ApsisChartTrace traces[APSIS_MAX_INPUTS];
  guint n_traces, n_inputs;

  /* What moves along with the samples. In colour: the background and, unless that is plain, the id of a picture of one
   * step of it, or of all of it. On a GLK: the pixels of one step. */
  ApsisColour background;
  int picture;
  ApsisSurface *ink;
  GBytes *clear, *restart; /* empties the plot; has the display's own chart, if any, forget its values */
} ApsisChart;

static inline gboolean
apsis_chart_has_lines (const ApsisChart *chart)
{
  return chart->type == APSIS_TRACE_LINE || chart->type == APSIS_TRACE_STEP;
}

/* A sample is kept as a level, from 0 to this: a line's row, or a bar's length. */
static inline int
apsis_chart_top (const ApsisChart *chart)
{
  return apsis_rect_length (chart->plot, chart->rise)
         - (apsis_chart_has_lines (chart) || chart->way == APSIS_CHART_SCROLLER);
}
