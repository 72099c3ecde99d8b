/* The script with which a display shows a screen on its own, and the one with which the canvas shows it. */
#pragma once

#include "compiler/build.h"

/* For the present scene. What a pop-up is shown over must have been drawn. */
void apsis_write_screen_script (ApsisBuild *build);
/* Appends what clears the present scene's box, which is a pop-up's. */
void apsis_emit_popup_box (ApsisBuild *build);
