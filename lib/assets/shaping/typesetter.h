/* Shaping and drawing lines of text in one of a project's fonts and its fallbacks. */
#pragma once

#include "assets/glyph-maker.h"
#include "graphics/shaping.h"

/* A font, its fallback, that one's fallback …: at most so many. */
#define APSIS_MAX_FONT_CHAIN 8

/* Fills @chain, and ends it with NULL. A NULL @font gives one that stands for the built-in font. */
void apsis_font_chain (ApsisAssets *assets, const ApsisNode *font, const ApsisNode *chain[APSIS_MAX_FONT_CHAIN + 1]);
/* A maker for each font of @chain. A fallback of outlines takes the size of a first font of outlines. */
gboolean apsis_font_chain_open (ApsisAssets *assets, const ApsisNode *const *chain, ApsisGlyphMaker *makers,
                                GError **error);
/* As @maker draws it, unless @font has it touched up. */
ApsisGlyph apsis_font_draw_glyph (const ApsisNode *font, const ApsisGlyphMaker *maker, gunichar character);

/* Serves for one round of its assets. It opens nothing until it is used. */
typedef struct ApsisTypesetter ApsisTypesetter;

/* With @smooth it draws outlines as a GTT does, and otherwise in black and white, by the font's settings. */
ApsisTypesetter *apsis_typesetter_new (ApsisAssets *assets, const ApsisNode *font, gboolean smooth);
void apsis_typesetter_free (ApsisTypesetter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisTypesetter, apsis_typesetter_free)

/* Whether its first font is made of colour pictures, which only a typesetter draws in colour. */
gboolean apsis_typesetter_has_colours (ApsisTypesetter *self);

typedef struct
{
  GArray *glyphs; /* ApsisShapedGlyph */
  int lead;       /* where the pen starts: ink may lie to the left of it */
  int width;      /* with all of the ink */
  ApsisRect ink;  /* from the line's left edge on the baseline */
  char *missing;  /* the characters that no font has */
} ApsisSetLine;

/* @size, in pixels per em, counts only for a smooth one. Borrowed until the typesetter is next used. */
const ApsisSetLine *apsis_typesetter_set (ApsisTypesetter *self, double size, const char *text);
/* Draws the line that was set last, with its left edge at @x. Edges are blended unless @surface is monochrome. */
void apsis_typesetter_draw (ApsisTypesetter *self, ApsisSurface *surface, int x, int baseline, ApsisPixel colour);
