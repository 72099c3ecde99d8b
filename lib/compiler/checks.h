/* The problems that lie between widgets, and between screens. */
#pragma once

#include "compiler/build.h"

/* Of the present scene, once its script is made. */
void apsis_check_scene (ApsisBuild *build);
void apsis_check_project (ApsisBuild *build);
