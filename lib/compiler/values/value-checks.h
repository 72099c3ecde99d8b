/* The problems of variables, conditions and pop-ups. */
#pragma once

#include "compiler/build.h"

void apsis_check_variables (ApsisBuild *build);
/* Of the present scene and its widgets. It notes in the lowering whether they need a host. */
void apsis_check_values (ApsisLowering *lowering);
