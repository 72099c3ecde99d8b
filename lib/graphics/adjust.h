/* Preparing a picture for a display: cropping, scaling, tone and dithering. None of these changes its source. */
#pragma once

#include "graphics/picture.h"

typedef enum
{
  APSIS_SCALING_AUTO,
  APSIS_SCALING_SMOOTH,
  APSIS_SCALING_SHARP,
} ApsisScaling;

typedef enum
{
  APSIS_DITHER_AUTO,
  APSIS_DITHER_NONE,
  APSIS_DITHER_FLOYD_STEINBERG,
  APSIS_DITHER_ATKINSON,
  APSIS_DITHER_ORDERED,
} ApsisDither;

/* @area, which lies inside @picture, at the size @width × @height. */
ApsisPicture *apsis_picture_scale (const ApsisPicture *picture, ApsisRect area, int width, int height,
                                   ApsisScaling scaling);
/* In place. @brightness and @contrast run from -100 to 100. */
void apsis_picture_tone (ApsisPicture *picture, int brightness, int contrast, gboolean invert);
/* Dark is set; transparent is clear. Pure black and white stay as they are. */
ApsisSurface *apsis_picture_dither (const ApsisPicture *picture, ApsisDither dither, int threshold);
/* Set where @picture is at least half opaque; NULL if it is wholly opaque. */
ApsisSurface *apsis_picture_mask (const ApsisPicture *picture);
/* Whether an ordered dither sets the pixel at (@x, @y) for a darkness from 0 to 255. */
gboolean apsis_dither_ordered (int x, int y, int darkness);
