/* What an operator or an action sets has no more decimals than its variable, even at the ends of its range. */
#pragma once

#include "program/program.h"
#include "program/term.h"

typedef struct
{
  double minimum, maximum;
} ApsisEnds;

/* The lowest and the highest number within @ends that have so many @decimals; or @ends, for −1 or if there is none. */
ApsisEnds apsis_ends_on_grid (ApsisEnds ends, int decimals);
/* The same for a variable's own range. */
ApsisEnds apsis_variable_ends (const ApsisVariable *variable);
/* @value, kept within those where they are not the range's. */
ApsisTerm apsis_keep_on_grid (const ApsisVariable *variable, ApsisTerm value);
