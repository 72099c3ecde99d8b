/* A gauge's layout and pixels: its face, and on a GTT its smooth needle or arc. */
#pragma once

#include "compiler/instruments/dial.h"

/* Makes it the largest that the piece's box holds, with room for a read-out of @readout_height. */
void apsis_dial_lay_out (ApsisBuild *build, ApsisDial *dial, int readout_height);
/* @part runs from 0 to 1 along the scale. */
void apsis_dial_point (const ApsisDial *dial, double part, double distance, int point[2]);
/* An ApsisArtFunc for an ApsisDial. */
void apsis_paint_dial_face (ApsisBuild *build, gconstpointer dial);
/* The widest clear place for a read-out, or the first that has @width. */
ApsisRect apsis_dial_find_room (ApsisBuild *build, const ApsisDial *dial, int width, int height);

/* These paint on a picture of the dial's box, and return the part of the screen that they may have changed. */
ApsisRect apsis_dial_blend_needle (const ApsisDial *dial, ApsisSurface *picture, double part);
ApsisRect apsis_dial_blend_arc (const ApsisDial *dial, ApsisSurface *picture, double from, double to);
