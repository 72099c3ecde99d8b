/* How a font or picture looks on a display, and how much room it takes there. */
#pragma once

#include "assets/assets.h"

/* Whether @target draws the font from its outlines, and so has no use for glyphs, hinting or a choice of characters. */
gboolean apsis_font_stays_outline (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target);

/* @text in the font, wrapped at @width pixels unless that is 0. @used is as for apsis_assets_get_font(). Characters
 * that the font would lack, even if the project used them, are added to @missing, which may be NULL. */
ApsisSurface *apsis_font_specimen (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target,
                                   const char *used, const char *text, int width, GString *missing, GError **error);

typedef struct
{
  ApsisImage *image; /* this for a picture, and the next for a font */
  ApsisSurface *sample;
  char *description; /* "48 × 32", "14 px high, 95 glyphs" */
  gsize bytes;
  char *complaint; /* why it cannot be stored as it is, or NULL */
} ApsisAssetSummary;

/* Borrowed until the next round. */
const ApsisAssetSummary *apsis_asset_summarise (ApsisAssets *assets, const ApsisNode *asset, const ApsisTarget *target,
                                                const char *used, GError **error);

/* Enlarges a widget's box, if need be, to hold its text in @font. A box that follows its contents is left so. */
void apsis_font_make_room (ApsisAssets *assets, const ApsisNode *font, const ApsisTarget *target, ApsisNode **widget);
