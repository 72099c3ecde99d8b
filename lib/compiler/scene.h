/* Compiling one screen's widgets to pieces, which are reused where nothing that they depend on has changed. */
#pragma once

#include "compiler/build.h"

/* Where there are pop-ups, a screen may keep so many pictures in a display's slots, and they have the others. */
#define APSIS_SLOTS_BESIDE_POPUPS 128

/* Adds it to the build's scenes, with its pieces. */
void apsis_scene_draw (ApsisBuild *build, const ApsisNode *screen);
void apsis_scene_free (ApsisScene *scene);
/* NULL if it has not been drawn. */
ApsisScene *apsis_scene_find (const ApsisBuild *build, const ApsisNode *screen);
/* The screen that the canvas shows beneath a pop-up; NULL for another screen, or if there is none. */
const ApsisNode *apsis_popup_shown_over (const ApsisNode *project, const ApsisNode *popup);
