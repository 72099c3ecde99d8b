/* Where a font's glyphs come from: FreeType, a font in the display's format, or the built-in one. */
#pragma once

#include "assets/assets.h"
#include "graphics/face.h"

typedef struct
{
  char *path;      /* NULL for the built-in font */
  ApsisFace *face; /* this, or the next, or neither for the built-in font */
  ApsisFont *bitmaps;
  guint n_faces;
  char *encoding; /* the likeliest meaning of its codes; NULL if it knows its characters by Unicode */
} ApsisFontSource;

/* Borrowed until the next round. @font may be NULL. */
ApsisFontSource *apsis_assets_get_font_source (ApsisAssets *assets, const ApsisNode *font, GError **error);

/* The font's "characters", or what leaving them out means for this source. */
const char *apsis_font_source_characters (const ApsisFontSource *source, const ApsisNode *font);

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
ApsisGlyph apsis_glyph_maker_draw (const ApsisGlyphMaker *maker, gunichar character);
/* Appends every character that the source has. */
void apsis_glyph_maker_list (const ApsisGlyphMaker *maker, GArray *characters);
/* -1 if the encoding lacks it. */
int apsis_glyph_maker_code (const ApsisGlyphMaker *maker, gunichar character);

/* A MOGD# font, whose glyphs are pictures in a folder beside it. */
ApsisFont *apsis_mgf_read (ApsisAssets *assets, const char *path, GBytes *header, GError **error);
