/* A chart's frame, and what lies behind its traces: the background, bands, the grid and limit lines. */
#pragma once

#include "compiler/instruments/chart-face.h"

/* Paints all of the chart that stands still, and settles how its background moves along with the samples. */
void apsis_chart_paint (ApsisBuild *build, ApsisChart *chart, const ApsisChartFace *face);
