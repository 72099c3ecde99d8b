/* What a screen shows so far, from a scratch emulator. */
#pragma once

#include "compiler/build.h"

/* What is certain to be in @box before the present widget is drawn: no values, and nothing that a condition may take
 * away from under it. */
ApsisSurface *apsis_scene_beneath (ApsisBuild *build, ApsisRect box);
/* Of the size of @box, and set where something lies beneath the present widget that may change. NULL if nothing does.
 */
ApsisSurface *apsis_scene_unsteady (ApsisBuild *build, ApsisRect box);
/* What @bytes draw in @box on the present scene, cleared to @background (0xRRGGBB). */
ApsisSurface *apsis_scene_play (ApsisBuild *build, const GByteArray *bytes, ApsisRect box, guint32 background);
