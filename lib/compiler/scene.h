/* Compiling one screen: its widgets' pieces, reused where nothing they depend on has changed, and then its script. */
#pragma once

#include "compiler/build.h"

/* Adds it to the build's scenes, with its pieces. */
void apsis_scene_draw (ApsisBuild *build, const ApsisNode *screen);
/* Makes the present scene's script. */
void apsis_scene_finish (ApsisBuild *build);
void apsis_scene_free (ApsisScene *scene);
