/* The GLK's picture files: bitmap (and mask), 9-slice and animation. A side is at most 255 pixels. */
#pragma once

#include "base/bytes.h"
#include "graphics/shapes.h"

/* Bits run on from row to row, the highest first. Unpacking gives NULL when they are not all there. */
ApsisSurface *apsis_bits_unpack (ApsisReader *reader, int width, int height);
void apsis_bits_pack (const ApsisSurface *surface, GByteArray *out);

ApsisSurface *apsis_bitmap_decode (GBytes *file, GError **error);
GBytes *apsis_bitmap_encode (const ApsisSurface *surface, GError **error);

ApsisSurface *apsis_nine_slice_decode (GBytes *file, ApsisSlices *slices, GError **error);
GBytes *apsis_nine_slice_encode (const ApsisSurface *surface, const ApsisSlices *slices, GError **error);

typedef struct
{
  ApsisSurface *surface; /* owned */
  guint milliseconds;
} ApsisFrame;

/* An empty array of ApsisFrame, which releases their surfaces. */
GArray *apsis_frames_new (void);
GArray *apsis_animation_decode (GBytes *file, GError **error);
GBytes *apsis_animation_encode (const GArray *frames, GError **error);
/* Some firmware may want each frame's time behind its offset. This turns the usual file into one that is so
 * @interleaved, or with FALSE back again. What is no animation is left as it is. */
GBytes *apsis_animation_reorder (GBytes *file, gboolean interleaved);
