/* Text in an outline font, measured and drawn as a GTT does it: glyph after glyph, whole pixels apart, with no kerning.
 * Text is UTF-8 and one line; a byte that is not UTF-8 counts as U+FFFD. */
#pragma once

#include "graphics/surface.h"

/* Reference counted, atomically. It caches glyphs, so one thread at a time may use it. */
typedef struct ApsisTypeface ApsisTypeface;

/* From a TrueType, OpenType or .fon file, which it keeps a reference to. The caller adds the file's name to an error.
 */
ApsisTypeface *apsis_typeface_new (GBytes *file, GError **error);

/* A character's bitmap, borrowed for good, or NULL. Its width is also its advance. */
typedef ApsisSurface *(*ApsisGlyphFunc) (gunichar character);
/* A face of one size, whatever the style asks for, from bitmaps as high as the line. */
ApsisTypeface *apsis_typeface_new_fixed (ApsisGlyphFunc glyphs, int ascent, int line_height);

ApsisTypeface *apsis_typeface_ref (ApsisTypeface *face);
void apsis_typeface_unref (ApsisTypeface *face);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisTypeface, apsis_typeface_unref)

typedef struct
{
  double size;         /* pixels per em */
  gboolean monochrome; /* otherwise edges are blended; it does not change any measure */
  int rotation;        /* degrees clockwise, about the start of the baseline; measures ignore it */
} ApsisTextStyle;

static inline double
apsis_points_to_pixels (double points, double dpi)
{
  return points * dpi / 72;
}

/* In pixels. A line is @ascent rows above the baseline and @descent from it down; the next follows at once. */
typedef struct
{
  int ascent, descent, line_height;
} ApsisLineMetrics;

ApsisLineMetrics apsis_typeface_metrics (ApsisTypeface *face, const ApsisTextStyle *style);
/* A character that it lacks is drawn as the font's own "missing" glyph. */
gboolean apsis_typeface_has_glyph (ApsisTypeface *face, gunichar character);
/* Fails if it has a glyph for @character that cannot be read, and would be drawn as nothing. */
gboolean apsis_typeface_check_glyph (ApsisTypeface *face, gunichar character, GError **error);
int apsis_typeface_advance (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character);
/* The same for a character that may never be drawn, so that its glyph is not made and kept. */
int apsis_typeface_advance_once (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character);
/* The largest advance from @first, which is not 0, to before @end; 0 if it has none of those characters. */
int apsis_typeface_widest (ApsisTypeface *face, const ApsisTextStyle *style, gunichar first, gunichar end);
/* Where its glyph draws, from the start of the baseline. */
ApsisRect apsis_typeface_ink (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character);
/* The sum of the advances. A negative @length means up to the NUL. */
int apsis_typeface_measure (ApsisTypeface *face, const ApsisTextStyle *style, const char *text, gssize length);

/* Into an RGB565 surface, with the baseline starting at the top left corner of pixel (@x, @y). */
void apsis_typeface_draw (ApsisTypeface *face, const ApsisTextStyle *style, ApsisSurface *surface, int x, int y,
                          const char *text, gssize length, ApsisPixel colour);
