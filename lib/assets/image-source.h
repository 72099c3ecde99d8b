/* The pictures of one file, as they are before any adjustment. */
#pragma once

#include "assets/assets.h"

typedef struct
{
  GPtrArray *pictures; /* ApsisPicture, at least one */
  GArray *times;       /* guint: the milliseconds of each, or 0 */
  gboolean has_slices;
  ApsisSlices slices;
  gboolean scalable; /* a drawing, which can be had at any size */
} ApsisImageSource;

/* Borrowed until the next call. @path is as the project gives it. A drawing comes at least @width × @height. */
const ApsisImageSource *apsis_assets_get_image_source (ApsisAssets *assets, const char *path, int width, int height,
                                                       GError **error);
/* The part of a picture of that size which @image uses; empty if its crop lies outside. */
ApsisRect apsis_image_get_crop (const ApsisNode *image, int width, int height);
