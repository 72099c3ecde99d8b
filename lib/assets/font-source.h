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
  char *encoding;         /* the likeliest meaning of its codes; NULL if it knows its characters by Unicode */
  GHashTable *wide_codes; /* of a face with an encoding: the characters whose codes are above 255, to their glyphs */
} ApsisFontSource;

/* Borrowed until the next round. @font may be NULL. */
ApsisFontSource *apsis_assets_get_font_source (ApsisAssets *assets, const ApsisNode *font, GError **error);

/* The font's "characters", or what leaving them out means for this source. */
const char *apsis_font_source_characters (const ApsisFontSource *source, const ApsisNode *font);
/* Whether its file has glyphs for any size. */
gboolean apsis_font_source_scales (const ApsisFontSource *source);
