/* What moves on a gauge: its needle or arc, and its read-out. */
#pragma once

#include "compiler/instruments/dial.h"
#include "compiler/lowering/drawing-code.h"

/* Works out each step's points, or stores its picture. The present widget must have its binding. */
void apsis_dial_make_steps (ApsisBuild *build, ApsisDial *dial);
/* A widget class's .draw. */
void apsis_dial_draw (ApsisLowering *lowering, ApsisCode *code);
