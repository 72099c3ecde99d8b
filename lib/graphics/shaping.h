/* Shaping a line of text: its direction by ICU, and its glyphs and their places by HarfBuzz. */
#pragma once

#include "graphics/face.h"
#include "graphics/rect.h"

typedef struct ApsisShaper ApsisShaper;

/* For an OpenType face that is set to @size, in pixels per em, whenever this is used. Borrows @face. */
ApsisShaper *apsis_shaper_new (FT_Face face, double size, FT_Int32 load_flags);

/* How far the glyph of @character moves the pen, and where its ink is, from the start of the baseline; FALSE if there
 * is none. */
typedef gboolean (*ApsisMeasureFunc) (gpointer data, gunichar character, int *advance, ApsisRect *ink);
/* For a font that only has a glyph for each character. Its glyphs are known by those. */
ApsisShaper *apsis_shaper_new_simple (ApsisMeasureFunc measure, gpointer data, int size);
void apsis_shaper_free (ApsisShaper *self);

typedef struct
{
  guint font;
  guint glyph;       /* 0 where no font has the character */
  guint cluster;     /* the place in the text, in bytes, of the characters that it is one of the glyphs of */
  int advance, x, y; /* in pixels; the last two move it right and down from the pen */
} ApsisShapedGlyph;

/* An array of ApsisShapedGlyph, from left to right. A character is taken from the first of @fonts that has it. */
GArray *apsis_shape_line (ApsisShaper *const *fonts, guint n_fonts, const char *line);
