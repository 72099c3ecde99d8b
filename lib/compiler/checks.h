/* The problems of a project as a whole. */
#pragma once

#include "compiler/scene-checks.h"

void apsis_check_project (ApsisBuild *build);
