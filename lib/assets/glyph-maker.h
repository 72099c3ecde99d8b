/* Drawing one glyph of a font's source, in black and white. */
#pragma once

#include "assets/font-source.h"

/* A source with a font's settings. */
typedef struct
{
  const ApsisFontSource *source;
  int size, threshold, ascent, descent;
  guint hinting;
  gunichar codes[256]; /* the character of each code, in the font's encoding */
} ApsisGlyphMaker;

typedef struct
{
  ApsisSurface *pixels; /* owned, and as wide as its advance; NULL if there is no such glyph */
  int above;            /* how many of its rows lie above the baseline */
} ApsisGlyph;

void apsis_glyph_maker_init (ApsisGlyphMaker *maker, const ApsisFontSource *source, const ApsisNode *font);
/* How FreeType is to load its outlines. */
FT_Int32 apsis_glyph_maker_load_flags (const ApsisGlyphMaker *maker);
ApsisGlyph apsis_glyph_maker_draw (const ApsisGlyphMaker *maker, gunichar character);
/* Appends every character that the source has. */
void apsis_glyph_maker_list (const ApsisGlyphMaker *maker, GArray *characters);
/* -1 if the encoding lacks it. */
int apsis_glyph_maker_code (const ApsisGlyphMaker *maker, gunichar character);
