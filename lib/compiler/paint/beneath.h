/* What a screen shows so far, from a scratch emulator. */
#pragma once

#include "compiler/build.h"

/* What the screen shows in @box before the present widget is drawn. */
ApsisSurface *apsis_scene_beneath (ApsisBuild *build, ApsisRect box);
