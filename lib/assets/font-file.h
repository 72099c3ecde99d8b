/* A font as a GTT keeps it. */
#pragma once

#include "assets/asset-cache.h"

typedef struct
{
  GBytes *bytes;         /* NULL for a font that a GTT cannot load: one made of bitmaps, for example */
  const char *extension; /* "ttf" or "otf" */
  GArray *characters;    /* those that it has, in order */
  GPtrArray *phrases;    /* ApsisPhrase, if it was composed; or NULL */
  guint number;          /* no other has had it */
} ApsisFontFile;

/* For this folder: one with no bytes and no characters. */
ApsisFontFile *apsis_font_file_new (void);
ApsisFontFile *apsis_font_file_ref (ApsisFontFile *file);
void apsis_font_file_unref (ApsisFontFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisFontFile, apsis_font_file_unref)

gboolean apsis_font_file_has (const ApsisFontFile *file, gunichar character);

/* @font is NULL for the built-in DejaVu Sans, which a font with neither file nor family also gets. The file holds only
 * the font's characters, of which @used is the project's text; with NULL for that, it is whole. */
ApsisFontFile *apsis_assets_get_font_file (ApsisAssets *assets, const ApsisNode *font, const char *used,
                                           GError **error);
/* Those that such a file is to hold: all, unless the font names some. */
const char *apsis_font_file_characters (const ApsisNode *font);
