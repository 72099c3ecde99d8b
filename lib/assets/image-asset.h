/* A picture, converted for a display. */
#pragma once

#include "assets/asset-cache.h"
#include "graphics/picture.h"
#include "graphics/shapes.h"

typedef struct
{
  ApsisPicture *picture; /* after crop, scale and adjustments; for a monochrome display, before dithering */
  ApsisSurface *surface; /* in the display's format; 0 where it is transparent */
  ApsisSurface *mask;    /* monochrome, set where it is opaque; NULL if it has no transparency at all */
  guint milliseconds;
} ApsisImageFrame;

typedef struct
{
  int width, height;               /* of every frame */
  int source_width, source_height; /* before crop and scale */
  ApsisImageFrame *frames;
  guint n_frames; /* at least 1 */
  gboolean has_slices;
  ApsisSlices slices; /* they fit the size, and leave a middle */
  gboolean keyed;     /* on a GTT, transparency is to be a key colour; every alpha is then 0 or 255 */
  gboolean is_shape;  /* it takes its widget's colour */
} ApsisImage;

ApsisImage *apsis_image_ref (ApsisImage *image);
void apsis_image_unref (ApsisImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisImage, apsis_image_unref)

/* A @width or @height of 0 is the picture's own, or keeps its proportions if the other is given. */
ApsisImage *apsis_assets_get_image (ApsisAssets *assets, const ApsisNode *image, ApsisFormat format, int width,
                                    int height, GError **error);
/* The size that it has by itself, without converting it: that may be too large for a conversion. It is empty for one
 * that has no file or cannot be read, and for a 9-slice, which is never scaled. */
ApsisRect apsis_assets_measure_image (ApsisAssets *assets, const ApsisNode *image);
