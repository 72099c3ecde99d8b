/* The text files on a GTT's card that describe 9-slices, animations and touch regions.
 *
 * They are read as people save them. An error names the line, and the caller adds the file's name. Paths are from the
 * card's root with either slash, and are written with backslashes. */
#pragma once

#include "graphics/shapes.h"

typedef struct
{
  char *bitmap;
  ApsisSlices slices;
  gboolean has_transparent;
  guint32 transparent; /* 0xRRGGBB */
} ApsisGttNineSlice;

ApsisGttNineSlice *apsis_gtt_nine_slice_decode (GBytes *file, GError **error);
GBytes *apsis_gtt_nine_slice_encode (const ApsisGttNineSlice *nine_slice);
void apsis_gtt_nine_slice_free (ApsisGttNineSlice *nine_slice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisGttNineSlice, apsis_gtt_nine_slice_free)

typedef struct
{
  guint milliseconds;
  char *bitmap; /* owned */
} ApsisGttFrame;

/* An empty array of ApsisGttFrame, which frees their paths. */
GArray *apsis_gtt_frames_new (void);
/* At least one frame. */
GArray *apsis_gtt_animation_decode (GBytes *file, GError **error);
GBytes *apsis_gtt_animation_encode (const GArray *frames);

typedef struct
{
  guint8 id;
  ApsisRect box;
  guint8 down_bitmap, up_bitmap;
} ApsisGttRegion;

/* An array of ApsisGttRegion. */
GArray *apsis_gtt_regions_decode (GBytes *file, GError **error);
