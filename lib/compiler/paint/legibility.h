/* Text that cannot be read: for its colour, or for what lies around it. */
#pragma once

#include "compiler/build.h"

/* Reports such text on the present scene. */
void apsis_check_legibility (ApsisBuild *build);
