/* A font as a GLK keeps it. */
#pragma once

#include "assets/asset-cache.h"
#include "formats/font.h"

typedef struct
{
  ApsisFont *font;
  GBytes *file;
  int baseline;             /* the number of rows above it */
  gunichar characters[256]; /* what each code shows; 0 where it is free */
  char *missing;            /* the characters that were asked for and that it lacks, each once; or "" */
  gboolean out_of_codes;    /* whether some of those are missing only for want of a free code */
  GPtrArray *phrases;       /* ApsisPhrase: the shaped text that it has had codes for */
} ApsisCodedFont;

ApsisCodedFont *apsis_coded_font_ref (ApsisCodedFont *font);
void apsis_coded_font_unref (ApsisCodedFont *font);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCodedFont, apsis_coded_font_unref)

/* 0 if the font lacks it. Never 7, 10, 13 or 254, so a code is always safe to send as text. */
guint8 apsis_coded_font_code (const ApsisCodedFont *font, gunichar character);
/* The codes for one line of UTF-8, ending in 0. Characters that the font lacks, control characters too, are left out,
 * and added once each to @missing if that is not NULL. */
char *apsis_coded_font_translate (const ApsisCodedFont *font, const char *text, GString *missing);

/* @font is NULL for the built-in 5×7. @used is the UTF-8 text that the project shows in it, in any order, or NULL.
 * This also serves for drawing a font that a GTT cannot load. */
ApsisCodedFont *apsis_assets_get_font (ApsisAssets *assets, const ApsisNode *font, const char *used, GError **error);
/* The same, with the characters of @needed even where the font's own list leaves them out. */
ApsisCodedFont *apsis_assets_get_font_with (ApsisAssets *assets, const ApsisNode *font, const char *used,
                                            const char *needed, GError **error);
