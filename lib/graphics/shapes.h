/* Lines and figures, without anti-aliasing, as the displays draw them. Any coordinates within ±100,000 are safe and
 * cheap, however far outside the surface. */
#pragma once

#include "graphics/surface.h"

/* Includes both ends. */
void apsis_draw_line (ApsisSurface *surface, int x1, int y1, int x2, int y2, ApsisPixel pixel);
/* An outline is one pixel wide and inside @box. A @radius of 0 gives square corners. */
void apsis_draw_rectangle (ApsisSurface *surface, ApsisRect box, int radius, gboolean filled, ApsisPixel pixel);
/* Touches all four sides of @box. A circle of radius r has a box of 2r + 1. */
void apsis_draw_ellipse (ApsisSurface *surface, ApsisRect box, gboolean filled, ApsisPixel pixel);
/* @points holds x1, y1, x2, y2, x3, y3. */
void apsis_draw_triangle (ApsisSurface *surface, const int points[6], gboolean filled, ApsisPixel pixel);

typedef struct
{
  int top, bottom, left, right;
  gboolean stretch_x, stretch_y; /* otherwise the middle slices repeat */
} ApsisSlices;

/* @source resized to @width × @height with its corners kept. */
ApsisSurface *apsis_nine_slice_resize (const ApsisSurface *source, const ApsisSlices *slices, int width, int height);

/* Draws @source resized to @box, but for its pixels that equal @transparent. Only what is visible costs anything. */
void apsis_draw_nine_slice (ApsisSurface *surface, ApsisRect box, const ApsisSurface *source, const ApsisSlices *slices,
                            int transparent);
