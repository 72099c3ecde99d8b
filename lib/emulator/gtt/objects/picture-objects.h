/* GTT25 bitmaps and 9-slices, and the object that shows one as a picture or an LED. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_bitmap_class, apsis_gtt_nine_slice_class, apsis_gtt_image_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_picture_object_handlers[];

/* These take NULL, and return whether there was a picture to draw. */
gboolean apsis_gtt_bitmap_paint (Gtt *self, const GttObject *bitmap, int x, int y);
gboolean apsis_gtt_nine_slice_paint (Gtt *self, const GttObject *nine_slice, ApsisRect box);
/* At 0, 0; empty if it has no picture. */
ApsisRect apsis_gtt_bitmap_bounds (const GttObject *bitmap);
/* Draws the bitmap that @property names as what lies behind @box. */
gboolean apsis_gtt_paint_behind (Gtt *self, const GttObject *object, guint property, ApsisRect box);
/* For an object that does not cover its @box: puts back what was there when it was first drawn in that place. */
void apsis_gtt_object_erase (Gtt *self, GttObject *object, ApsisRect box);
