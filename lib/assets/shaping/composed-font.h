/* A GTT writes a label in one font, character after character. So where text that changes needs shaping or a fallback,
 * the font's file is written anew with those glyphs in it. */
#pragma once

#include "assets/font-file.h"

/* @base is what apsis_assets_get_font_file() gave for @font, and @used is the project's text in it. Gives @base again
 * if it lacks nothing. */
ApsisFontFile *apsis_assets_compose_font (ApsisAssets *assets, const ApsisNode *font, ApsisFontFile *base,
                                          const char *used, GError **error);
