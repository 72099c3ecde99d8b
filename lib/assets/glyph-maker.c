/* Drawing one glyph of a font's source, in black and white. */
#include "assets/glyph-maker.h"

#include "assets/characters.h"
#include "assets/font-formats/colour-glyphs.h"
#include "assets/font-source.h"

#define BUILTIN_HEIGHT 7
/* Far past the format's limit, so that the message about that limit can give the real size. */
#define MAX_SIDE 2048

/* In the order of the property's choices. */
static const FT_Int32 hinting_flags[] = { FT_LOAD_TARGET_MONO, FT_LOAD_TARGET_MONO | FT_LOAD_FORCE_AUTOHINT,
                                          FT_LOAD_TARGET_LIGHT, FT_LOAD_NO_HINTING };

static int
ink_bottom (const ApsisSurface *glyph)
{
  int count = glyph->width * glyph->height;

  while (count > 0 && glyph->pixels[count - 1] == 0)
    count--;
  return (count + glyph->width - 1) / glyph->width;
}

/* The format has no baseline, but these characters stand on it. */
static int
find_baseline (const ApsisFont *font)
{
  for (const char *code = "HE1x"; *code != '\0'; code++)
    {
      const ApsisSurface *glyph = font->glyphs[(guint8) *code];

      if (glyph != NULL && ink_bottom (glyph) > 0)
        return ink_bottom (glyph);
    }
  return font->height;
}

void
apsis_glyph_maker_init (ApsisGlyphMaker *maker, const ApsisFontSource *source, const ApsisNode *font)
{
  const char *encoding = source->encoding != NULL ? source->encoding : "windows-1252";

  *maker = (ApsisGlyphMaker){ .source = source,
                              .size = apsis_node_int (font, "size"),
                              .threshold = apsis_node_int (font, "threshold"),
                              .hinting = apsis_node_choice (font, "hinting") };
  apsis_encoding_table (apsis_node_is_set (font, "encoding") ? apsis_node_text (font, "encoding") : encoding,
                        maker->codes);
  if (apsis_face_is_pictures (source->face))
    {
      maker->ascent = apsis_colour_glyph_ascent (maker->size);
      maker->descent = maker->size - maker->ascent;
    }
  else if (source->face != NULL)
    {
      apsis_face_set_size (source->face, maker->size);
      maker->ascent = (int) CLAMP ((source->face->face->size->metrics.ascender + 32) / 64, 1, MAX_SIDE);
      maker->descent = (int) CLAMP ((32 - source->face->face->size->metrics.descender) / 64, 0, MAX_SIDE);
    }
  else if (source->bitmaps != NULL)
    {
      maker->ascent = find_baseline (source->bitmaps);
      maker->descent = source->bitmaps->height - maker->ascent;
    }
  else
    maker->ascent = MAX (maker->size / BUILTIN_HEIGHT, 1) * BUILTIN_HEIGHT;
}

FT_Int32
apsis_glyph_maker_load_flags (const ApsisGlyphMaker *maker)
{
  return hinting_flags[maker->hinting];
}

int
apsis_glyph_maker_code (const ApsisGlyphMaker *maker, gunichar character)
{
  for (int code = 0; code < 256; code++)
    if (maker->codes[code] == character)
      return code;
  return -1;
}

static FT_UInt
find_index (const ApsisGlyphMaker *maker, gunichar character)
{
  FT_Face face = maker->source->face->face;
  int code = maker->source->encoding != NULL ? apsis_glyph_maker_code (maker, character) : -1;

  if (maker->source->encoding == NULL)
    return FT_Get_Char_Index (face, character);
  if (code < 0 || g_hash_table_contains (maker->source->wide_codes, GUINT_TO_POINTER (character)))
    return GPOINTER_TO_UINT (g_hash_table_lookup (maker->source->wide_codes, GUINT_TO_POINTER (character)));
  return FT_Get_Char_Index (face, code) != 0 ? FT_Get_Char_Index (face, code) : FT_Get_Char_Index (face, 0xF000 + code);
}

/* A glyph's width is its advance, so the cell grows where ink would stick out of it. */
static ApsisGlyph
cut_cell (FT_GlyphSlot slot, int threshold)
{
  const FT_Bitmap *bitmap = &slot->bitmap;
  g_autoptr (ApsisSurface) blank = apsis_surface_new (APSIS_FORMAT_MONO, (int) bitmap->width, (int) bitmap->rows);
  g_autoptr (ApsisSurface) drawn = apsis_surface_copy (blank);
  int advance = (int) CLAMP ((slot->advance.x + 32) / 64, 1, MAX_SIDE),
      left = CLAMP (slot->bitmap_left, -MAX_SIDE, MAX_SIDE);
  ApsisRect ink, cell;

  for (int y = 0; y < drawn->height; y++)
    for (int x = 0; x < drawn->width; x++)
      drawn->pixels[y * drawn->width + x] = (int) apsis_face_coverage (bitmap, x, y) >= threshold;
  ink = apsis_surface_difference (drawn, blank);
  if (apsis_rect_is_empty (ink))
    return (ApsisGlyph){ .pixels = apsis_surface_new (APSIS_FORMAT_MONO, advance, 0) };
  cell = apsis_rect_union (ink, apsis_rect (-left, ink.y, advance, ink.height));
  return (ApsisGlyph){ .pixels = apsis_surface_crop (drawn, cell),
                       .above = CLAMP (slot->bitmap_top, -MAX_SIDE, MAX_SIDE) - ink.y };
}

static ApsisGlyph
draw_from_face (const ApsisGlyphMaker *maker, gunichar character)
{
  FT_Face face = maker->source->face->face;
  FT_UInt index = find_index (maker, character);
  /* FreeType's own monochrome renderer keeps thin stems from dropping out, but knows no threshold. */
  gboolean mono = (hinting_flags[maker->hinting] & FT_LOAD_TARGET_MONO) != 0 && maker->threshold == 128;
  /* A fallback font may share the face. */
  if (FT_IS_SCALABLE (face) ? face->size->metrics.y_ppem != maker->size : face->num_fixed_sizes > 1)
    apsis_face_set_size (maker->source->face, maker->size);
  if (index == 0 || FT_Load_Glyph (face, index, hinting_flags[maker->hinting]) != 0
      || MAX (face->glyph->metrics.width, face->glyph->metrics.height) > 64L * MAX_SIDE
      || FT_Render_Glyph (face->glyph, mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) != 0)
    return (ApsisGlyph){ NULL };
  return cut_cell (face->glyph, maker->threshold);
}

static ApsisGlyph
draw_from_picture (const ApsisGlyphMaker *maker, gunichar character)
{
  g_autoptr (ApsisPicture) picture = apsis_colour_glyph_new (maker->source->face, character, maker->size);

  return (ApsisGlyph){ .pixels = picture != NULL ? apsis_colour_glyph_to_mono (picture) : NULL,
                       .above = apsis_colour_glyph_ascent (maker->size) };
}

static ApsisSurface *
enlarge (const ApsisSurface *glyph, int factor)
{
  ApsisSurface *large = apsis_surface_new (APSIS_FORMAT_MONO, glyph->width * factor, glyph->height * factor);

  for (int i = 0; i < large->width * large->height; i++)
    large->pixels[i] = apsis_surface_get (glyph, i % large->width / factor, i / large->width / factor);
  return large;
}

ApsisGlyph
apsis_glyph_maker_draw (const ApsisGlyphMaker *maker, gunichar character)
{
  const ApsisFont *bitmaps = maker->source->bitmaps;
  const ApsisSurface *glyph;
  int code;

  if (apsis_face_is_pictures (maker->source->face))
    return draw_from_picture (maker, character);
  if (maker->source->face != NULL)
    return draw_from_face (maker, character);
  code = apsis_glyph_maker_code (maker, character);
  glyph = bitmaps == NULL ? apsis_font_builtin_glyph (character) : code >= 0 ? bitmaps->glyphs[code] : NULL;
  return (ApsisGlyph){ .pixels =
                           glyph != NULL ? enlarge (glyph, bitmaps == NULL ? maker->ascent / BUILTIN_HEIGHT : 1) : NULL,
                       .above = maker->ascent };
}

void
apsis_glyph_maker_list (const ApsisGlyphMaker *maker, GArray *characters)
{
  const ApsisFontSource *source = maker->source;
  GHashTableIter wide;
  gpointer key;
  FT_UInt index;

  for (guint code = 0; source->bitmaps != NULL && code < 256; code++)
    if (source->bitmaps->glyphs[code] != NULL)
      g_array_append_val (characters, maker->codes[code]);
  for (gunichar character = 0; source->path == NULL && character < 0x2800; character++)
    if (apsis_font_builtin_glyph (character) != NULL)
      g_array_append_val (characters, character);
  if (source->face == NULL)
    return;
  for (gunichar code = FT_Get_First_Char (source->face->face, &index); index != 0;
       code = FT_Get_Next_Char (source->face->face, code, &index))
    if (source->encoding == NULL || code < 256 || code >> 8 == 0xF0)
      g_array_append_vals (characters, source->encoding != NULL ? &maker->codes[code & 0xFF] : &code, 1);
  if (source->wide_codes == NULL)
    return;
  g_hash_table_iter_init (&wide, source->wide_codes);
  while (g_hash_table_iter_next (&wide, &key, NULL))
    if (GPOINTER_TO_UINT (key) >> 8 != 0xF0)
      g_array_append_val (characters, (gunichar){ GPOINTER_TO_UINT (key) });
}
