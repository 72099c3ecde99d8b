/* The code of a strip chart: keeping its samples, and moving its plot on. */
#pragma once

#include "compiler/instruments/chart.h"
#include "compiler/lowering/drawing-code.h"

/* A widget class's .draw. */
void apsis_chart_draw (ApsisLowering *lowering, ApsisCode *code);
