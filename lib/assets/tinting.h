/* Pictures that are only a shape, and take their widget's colour. */
#pragma once

#include "assets/image-asset.h"

typedef enum
{
  APSIS_TINTING_AUTO,
  APSIS_TINTING_ALWAYS,
  APSIS_TINTING_NEVER,
} ApsisTinting;

/* @pictures are those of @image's file. */
gboolean apsis_image_is_shape (const ApsisNode *image, const GPtrArray *pictures);
/* In place: all that is not transparent gets that colour. */
void apsis_picture_tint (ApsisPicture *picture, guint32 rgb);
/* The colour of its first frame's most opaque pixel. */
guint32 apsis_image_own_colour (const ApsisImage *image);
/* A copy in the colour @rgb, which is @pixel on the display. */
ApsisImage *apsis_image_new_tinted (const ApsisImage *image, guint32 rgb, ApsisPixel pixel);
