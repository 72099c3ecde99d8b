/* Routines that draw one sample of a chart. Each takes first the place along the time axis at which its step begins. */
#pragma once

#include "compiler/instruments/chart.h"

/* Takes the level before, and the sample's own. An unknown sample leaves a gap, and the one after it starts level. */
ApsisCode *apsis_chart_write_trace (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart, guint trace);
/* In colour: puts back the background, before the traces are drawn. NULL if moving the plot has done that. */
ApsisCode *apsis_chart_write_background (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart);
/* On a GLK: routines, each short enough for a step, that draw its grid, bands and limits after the traces. */
GPtrArray *apsis_chart_write_ink (const ApsisBuild *build, ApsisCodes *codes, const ApsisChart *chart);
