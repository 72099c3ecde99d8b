/* A virtual GTT's bitmaps, 9-slices and animations, and clearing its buffers. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

enum
{
  GTT_ANIMATIONS,
  GTT_BITMAPS,
  GTT_NINE_SLICES,
  GTT_FONTS,
  GTT_LABELS,
  GTT_TRACES,
  GTT_N_BUFFERS,
};

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_picture_handlers[];

/* These give a status. */
int apsis_gtt_load_picture (Gtt *self, const char *path, ApsisSurface **slot);
int apsis_gtt_read_nine_slice (Gtt *self, const char *path, GttPicture *nine);

gboolean apsis_gtt_paint_bitmap (Gtt *self, int id, int x, int y);
gboolean apsis_gtt_paint_nine_slice (Gtt *self, int id, ApsisRect box);
void apsis_gtt_clear_buffer (Gtt *self, int type, int id);
void apsis_gtt_tick_animations (Gtt *self);
