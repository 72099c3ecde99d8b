/* The problems that lie between the widgets of one screen. */
#pragma once

#include "compiler/build.h"

/* Of the present scene, once its script is made. */
void apsis_check_scene (ApsisBuild *build);
