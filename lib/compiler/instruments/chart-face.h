/* What stands still around a chart's plot: its title, legend, scales and frame. */
#pragma once

#include "compiler/instruments/chart.h"

typedef struct
{
  const ApsisChart *chart;
  ApsisTextFont *font; /* NULL if nothing is written */
  ApsisColour colour;
  ApsisRuler values[2], time;
  ApsisRect body;           /* the frame and the scales */
  ApsisRect heading, units; /* rows above that, which may be empty or the same */
  ApsisRect legend;
} ApsisChartFace;

/* Gives @chart its .frame and .plot. */
void apsis_chart_lay_out (ApsisBuild *build, ApsisChart *chart, ApsisChartFace *face);
/* An ApsisArtFunc for an ApsisChartFace: all but the frame and what lies in it. */
void apsis_paint_chart_face (ApsisBuild *build, gconstpointer face);
