/* The problems of the ways from screen to screen. */
#pragma once

#include "compiler/build.h"

void apsis_check_routes (ApsisBuild *build);
