/* What a host sets besides the glass: outputs, LEDs and the backlight, which it restores after a restart; the buzzer;
 * and the project's scripts. */
#pragma once

#include "compiler/build.h"

struct ApsisOutputs
{
  /* Each is one more than what it stands for, and 0 until it is set. The states are by an output's number. */
  ApsisCell backlight, states;
};

/* Gives the lowering's .outputs their memory, and returns the items that keep the display up to date with it. */
GPtrArray *apsis_lower_outputs (ApsisLowering *lowering);
/* Fills in those of @routines, by ApsisRoutine, that set them. */
void apsis_lower_output_routines (ApsisLowering *lowering, ApsisCode **routines);
/* Appends what keeps in mind an output, an LED or a backlight that @action sets. */
void apsis_lower_remembering (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *action);
