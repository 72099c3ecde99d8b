/* The GLK's font file. */
#pragma once

#include "graphics/surface.h"

/* Reference counted, atomically. */
typedef struct
{
  int width; /* the header's: a text column, at least in the factory fonts wider than any glyph */
  int height;
  guint first, last;
  ApsisSurface *glyphs[256]; /* owned; NULL where the font has none. A glyph's width is also its advance. */
} ApsisFont;

ApsisFont *apsis_font_new (int height);
void apsis_font_unref (ApsisFont *font);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisFont, apsis_font_unref)

/* Takes its own reference to @glyph, and widens the font's range and width to hold it. */
void apsis_font_set_glyph (ApsisFont *font, guint8 code, ApsisSurface *glyph);
/* The width of a line of codes, with no spacing between them. */
int apsis_font_measure (const ApsisFont *font, const guint8 *codes, gsize length);

/* Sets only the glyphs' own pixels. @codes ends with 0. */
void apsis_font_draw (const ApsisFont *font, ApsisSurface *surface, int x, int y, const char *codes, int spacing,
                      ApsisPixel pixel);

ApsisFont *apsis_font_decode (GBytes *file, GError **error);
/* Past the format's limits, the error says what to reduce. */
GBytes *apsis_font_encode (const ApsisFont *font, GError **error);

/* Our own 5×7 font, in glyphs 6 wide, coded as Latin-1. Borrowed. */
ApsisFont *apsis_font_builtin (void);
/* Its glyph for any Unicode character that it has, or NULL. Borrowed. */
ApsisSurface *apsis_font_builtin_glyph (gunichar character);
