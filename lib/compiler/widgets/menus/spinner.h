/* A value between two buttons, which step it down and up: a stepper, or a choice that has no room for segments. */
#pragma once

#include "compiler/widgets/menus/signs.h"

typedef struct
{
  ApsisPens pens;
  ApsisRect middle, buttons[2];
  int faces[2][APSIS_PEN_DIM + 1]; /* by button, and by pen */
} ApsisSpinner;

/* Once its pens are made: lays the present widget out in three areas, and paints its frame. */
void apsis_spinner_init (ApsisSpinner *spinner, ApsisBuild *build, const ApsisVariable *variable);
/* For a class's .draw. @variable says how the piece's value is shown and stepped. */
void apsis_spinner_draw (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code,
                         const ApsisVariable *variable);
/* For a class's .answer. A tap on the value goes on to the code that follows. */
void apsis_spinner_answer (const ApsisSpinner *spinner, ApsisLowering *lowering, ApsisCode *code,
                           const ApsisVariable *variable);
/* For a class's .steer. The key that accepts goes on to the code that follows. Without @wraps, choices stop at the
 * ends. */
void apsis_spinner_steer (ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable, gboolean wraps);

/* Gives the piece's variable @value, and runs "on-change" if that changes it. */
void apsis_code_turn_to (ApsisLowering *lowering, ApsisCode *code, ApsisTerm value);
/* The same for the value that is @steps from its own. */
void apsis_code_turn_by (ApsisLowering *lowering, ApsisCode *code, const ApsisVariable *variable, ApsisTerm steps);

#define CHANGE_PROPERTY                                                                                                \
  ACTIONS_PROPERTY ("on-change", N_ ("On change"), N_ ("What happens when the operator has changed it."))
