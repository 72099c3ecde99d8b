/* The widths of a font's characters. */
#include "compiler/paint/measures.h"

#include "base/text.h"
#include "base/writing.h"

#include <math.h>

#define BLOCK 128
#define LATIN_1_END 0x100
/* These count as an em wide at least, so that their thousands make one range. */
#define IDEOGRAPHS 0x2E80
#define IDEOGRAPHS_END 0xD800
#define LAST_BLOCK 0x1FB00

static ApsisMeasures *
measure_coded (const ApsisCodedFont *font)
{
  GArray *glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisGlyphWidth));

  for (guint code = 1; code < G_N_ELEMENTS (font->characters); code++)
    if (font->characters[code] != 0 && apsis_coded_font_code (font, font->characters[code]) == code)
      g_array_append_vals (glyphs,
                           &(ApsisGlyphWidth){ .character = font->characters[code],
                                               .code = code,
                                               .width = apsis_font_measure (font->font, &(guint8){ code }, 1) },
                           1);
  return apsis_measures_new (glyphs, font->phrases);
}

static void
measure_block (ApsisTextFont *font, gunichar first, GArray *glyphs)
{
  for (gunichar character = first; character < first + BLOCK; character++)
    if (!g_unichar_iscntrl (character) && apsis_typeface_has_glyph (font->face, character))
      g_array_append_vals (
          glyphs,
          &(ApsisGlyphWidth){ .character = character,
                              .width = apsis_typeface_advance_once (font->face, &font->style, character) },
          1);
}

/* Each character counts as the block's widest. */
static void
bound_block (ApsisTextFont *font, gunichar first, GArray *glyphs)
{
  guint widest = apsis_typeface_widest (font->face, &font->style, first, first + BLOCK);

  if (widest > 0 && first >= IDEOGRAPHS && first < IDEOGRAPHS_END)
    widest = MAX (widest, (guint) ceil (font->style.size));
  for (gunichar character = first; widest > 0 && character < first + BLOCK; character++)
    g_array_append_vals (glyphs, &(ApsisGlyphWidth){ .character = character, .width = widest }, 1);
}

static ApsisMeasures *
measure_outlines (ApsisTextFont *font, const char *blocks)
{
  GArray *glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisGlyphWidth));

  for (gunichar first = 0; first < LAST_BLOCK; first += BLOCK)
    if (first < LATIN_1_END || g_utf8_strchr (blocks, -1, first) != NULL)
      measure_block (font, first, glyphs);
    else
      bound_block (font, first, glyphs);
  return apsis_measures_new (glyphs, font->phrases);
}

ApsisMeasures *
apsis_font_measures (ApsisBuild *build, ApsisTextFont *font, const char *text)
{
  g_autoptr (GString) key = NULL;
  g_autofree char *clusters = NULL;
  g_autofree char *composed = NULL;
  g_autofree char *exact = NULL;
  ApsisMeasures *measures;

  if (font->face == NULL && font->measures == NULL)
    font->measures = font->coded != NULL
                         ? measure_coded (font->coded)
                         : apsis_measures_new (g_array_new (FALSE, FALSE, sizeof (ApsisGlyphWidth)), NULL);
  if (font->face == NULL)
    return font->measures;
  key = g_string_new (NULL);
  g_string_printf (key, "%g ", font->style.size);
  clusters = apsis_phrases_list_characters (font->phrases);
  composed = apsis_text_compose (text);
  exact = g_strconcat (composed, clusters, NULL);
  for (const char *at = exact; *at != '\0'; at = g_utf8_next_char (at))
    if (g_utf8_get_char (at) >= LATIN_1_END)
      apsis_text_add_once (key, g_utf8_get_char (at) / BLOCK * BLOCK);
  measures = g_hash_table_lookup (font->known_measures, key->str);
  if (measures == NULL)
    {
      measures = measure_outlines (font, key->str);
      g_hash_table_insert (font->known_measures, g_strdup (key->str), measures);
    }
  return measures;
}
