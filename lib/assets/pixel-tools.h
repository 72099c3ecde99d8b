/* What the pixel and glyph editors do to a drawing, beyond lines and boxes. All change it in place. */
#pragma once

#include "assets/touch-ups.h"

/* Paints the pixels that are joined to (@x, @y) by their sides and have its ink. */
void apsis_drawing_flood (ApsisSurface *drawing, int x, int y, ApsisInk ink);
/* What leaves at one edge comes in at the other, so nothing is lost. */
void apsis_drawing_shift (ApsisSurface *drawing, int dx, int dy);
void apsis_drawing_flip (ApsisSurface *drawing, gboolean vertically);
void apsis_drawing_invert (ApsisSurface *drawing);
