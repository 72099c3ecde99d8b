/* What lies beside a bar graph: its zones, ticks and numbers on one side, and its marker on the other. */
#pragma once

#include "compiler/instruments/scale.h"
#include "compiler/lowering/drawing-code.h"

typedef struct
{
  const ApsisNode *node;
  ApsisToward toward;
  ApsisRect frame;   /* the bar and its border */
  ApsisRect span;    /* the part of that along which values lie */
  ApsisRect bar;     /* what the bar fills at most, on the screen */
  ApsisRect lane;    /* in which the marker moves; or empty */
  ApsisRuler *ruler; /* only until the bar is painted, since it is large */
  GBytes *clear_lane;
} ApsisBarScale;

/* Divides the piece's box. The values are to lie @margin pixels from each end of the frame. */
void apsis_bar_scale_lay_out (ApsisBuild *build, ApsisBarScale *scale, int margin);
/* Paints what stands still, and reports what is wrong with the rest. */
void apsis_bar_scale_paint (ApsisBuild *build, ApsisBarScale *scale);
/* Appends the code that draws the marker, if there is one. */
void apsis_bar_scale_draw (ApsisLowering *lowering, const ApsisBarScale *scale, ApsisCode *code);
