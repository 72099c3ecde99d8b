/* The drawing of charts and of range controls, which both dialects share. */
#pragma once

#include "graphics/shapes.h"

/* By the numbers that both dialects use; the last three are the GLK's alone. */
typedef enum
{
  APSIS_TRACE_BAR,
  APSIS_TRACE_LINE,
  APSIS_TRACE_STEP,
  APSIS_TRACE_BOX,
  APSIS_TRACE_NINE_SLICE,
  APSIS_TRACE_SEPARATED_BAR,
  APSIS_TRACE_SEPARATED_BOX,
} ApsisTraceType;

typedef struct
{
  ApsisRect box;
  ApsisToward time; /* from older values to newer ones */
  ApsisToward rise;
  ApsisTraceType type;
  int step, minimum, maximum;
} ApsisTrace;

/* Where @value lies between the ends, as a whole number from 0 to @length. */
int apsis_scale_value (int value, int minimum, int maximum, int length);
/* The bar for @value, in the step that begins @start pixels along the time axis. */
ApsisRect apsis_trace_bar (const ApsisTrace *trace, int start, int value);
/* Draws that step. @before is the value of the step before it. */
void apsis_trace_draw (const ApsisTrace *trace, ApsisSurface *surface, int start, int before, int value,
                       ApsisPixel pixel);
