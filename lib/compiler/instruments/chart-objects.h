/* The display's own objects behind a chart, and the binding's template, which feeds them. */
#pragma once

#include "compiler/instruments/chart.h"

/* The present widget must have its binding. A GTT's traces are there for scripts, and for programs that send the
 * template themselves. */
void apsis_chart_define (ApsisBuild *build, ApsisChart *chart);
