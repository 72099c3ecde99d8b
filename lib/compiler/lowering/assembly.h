/* Putting a project's program together. */
#pragma once

#include "compiler/build.h"

/* For the first edition, once the screens of all are drawn and the start-up settings are known. It gives the bundle its
 * program, stores what that needs on the display, and reports what is wrong with expressions. */
void apsis_assemble_program (ApsisBuild *build);
