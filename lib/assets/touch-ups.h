/* Glyphs and pixels that are drawn in the project, and kept there as rows of text. */
#pragma once

#include "assets/assets.h"

/* The pixels of a drawing, which is a monochrome surface that may also hold the last two. */
typedef enum
{
  APSIS_INK_CLEAR,
  APSIS_INK_SET,
  APSIS_INK_TRANSPARENT,
  APSIS_INK_UNCHANGED,
} ApsisInk;

/* From the "rows" of a glyph or a touch-up; what a short row leaves out is unchanged. */
ApsisSurface *apsis_drawing_read (const ApsisNode *node);
/* The same rows as lines of text, for the clipboard. Text with other signs gives NULL. */
char *apsis_drawing_print (const ApsisSurface *drawing);
ApsisSurface *apsis_drawing_parse (const char *text);
/* How a frame looks. */
ApsisSurface *apsis_drawing_of_frame (const ApsisImageFrame *frame);

/* The font's own glyph for @character, or NULL. */
const ApsisNode *apsis_font_find_touch_up (const ApsisNode *font, gunichar character);
/* Keeps @pixels, with @baseline of their rows above the baseline, as that glyph. NULL returns to the source's. */
void apsis_font_touch_up (ApsisNode **font, gunichar character, const ApsisSurface *pixels, int baseline);

/* A sentence about the glyphs that were drawn when the font had another size; NULL if there are none. */
char *apsis_font_check_touch_ups (const ApsisNode *font);

const ApsisNode *apsis_image_find_touch_up (const ApsisNode *image, guint frame);
/* A touch-up's pixels for @image as it is cropped now and scaled to @width × @height, on the same part of the source as
 * they were drawn. */
ApsisSurface *apsis_touch_up_read (const ApsisNode *touch_up, const ApsisNode *image, const ApsisImage *converted,
                                   int width, int height);
/* Adds what differs between the frame of @converted, which has the picture's own size, and the drawing @after to the
 * frame's touch-up. With NULL for @after, drops it. */
void apsis_image_touch_up (ApsisNode **image, guint frame, const ApsisImage *converted, const ApsisSurface *after);

/* Whether each of the picture's @count frames is a file or a drawing of its own, unlike those of an animated GIF. */
gboolean apsis_image_can_arrange (const ApsisNode *image, guint count);
/* Then this makes the frames those with the old numbers in @order, with their times and touch-ups. */
void apsis_image_arrange (ApsisNode **image, const guint *order, guint count);
void apsis_image_set_frame_time (ApsisNode **image, guint frame, int milliseconds);
