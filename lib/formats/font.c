/* The GLK's font file, and the built-in font. */
#include "formats/font.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "formats/bitmap.h"

ApsisFont *
apsis_font_new (int height)
{
  ApsisFont *font = g_atomic_rc_box_new0 (ApsisFont);

  font->height = height;
  font->first = 255;
  return font;
}

static void
font_clear (gpointer font)
{
  for (guint code = 0; code < 256; code++)
    apsis_surface_unref (((ApsisFont *) font)->glyphs[code]);
}

void
apsis_font_unref (ApsisFont *font)
{
  if (font != NULL)
    g_atomic_rc_box_release_full (font, font_clear);
}

void
apsis_font_set_glyph (ApsisFont *font, guint8 code, ApsisSurface *glyph)
{
  apsis_surface_ref (glyph);
  apsis_surface_unref (font->glyphs[code]);
  font->glyphs[code] = glyph;
  font->first = MIN (font->first, code);
  font->last = MAX (font->last, code);
  font->width = MAX (font->width, glyph->width);
}

int
apsis_font_measure (const ApsisFont *font, const guint8 *codes, gsize length)
{
  int width = 0;

  for (gsize i = 0; i < length && width < 1 << 24; i++)
    width += font->glyphs[codes[i]] != NULL ? font->glyphs[codes[i]]->width : 0;
  return width;
}

void
apsis_font_draw (const ApsisFont *font, ApsisSurface *surface, int x, int y, const char *codes, int spacing,
                 ApsisPixel pixel)
{
  for (const guint8 *code = (const guint8 *) codes; *code != 0 && x < surface->width; code++)
    if (font->glyphs[*code] != NULL)
      {
        apsis_surface_stamp (surface, x, y, font->glyphs[*code], pixel);
        x += font->glyphs[*code]->width + spacing;
      }
}

ApsisFont *
apsis_font_decode (GBytes *file, GError **error)
{
  ApsisReader table = apsis_reader_for_bytes (file), data = table;
  const guint8 *header = apsis_reader_take (&table, 4);
  g_autoptr (ApsisFont) font = NULL;

  if (header == NULL || header[1] == 0 || header[2] > header[3])
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a font in the display’s format."));
  font = apsis_font_new (header[1]);
  for (guint code = header[2]; code <= header[3]; code++)
    {
      guint offset = apsis_reader_uint (&table, 2, APSIS_BIG_ENDIAN);
      int width = apsis_reader_u8 (&table);
      g_autoptr (ApsisSurface) glyph = NULL;

      if (width == 0 && !table.overrun)
        continue;
      apsis_reader_seek (&data, offset);
      glyph = apsis_bits_unpack (&data, width, font->height);
      if (table.overrun || glyph == NULL || offset < 4 + 3U * (header[3] - header[2] + 1))
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The font is damaged or cut short at character %u."),
                                code);
      apsis_font_set_glyph (font, code, glyph);
    }
  font->width = header[0];
  font->first = header[2];
  font->last = header[3];
  return g_steal_pointer (&font);
}

GBytes *
apsis_font_encode (const ApsisFont *font, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GByteArray) data = g_byte_array_new ();

  if (font->first > font->last)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("The font has none of the characters that were asked for."));
  if (MAX (font->width, font->height) > 255)
    return apsis_fail_null (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("The glyphs are up to %d × %d pixels, and the display’s format ends at 255. Reduce the size."), font->width,
        font->height);
  g_byte_array_append (out, (guint8[]){ font->width, font->height, font->first, font->last }, 4);
  for (guint code = font->first; code <= font->last; code++)
    {
      guint offset = 4 + 3 * (font->last - font->first + 1) + data->len;
      const ApsisSurface *glyph = font->glyphs[code];

      if (offset > 0xFFFF)
        return apsis_fail_null (
            error, G_IO_ERROR_NO_SPACE,
            _ ("The font is larger than the 64 KB that the display’s format can address. Reduce its size, or keep only the characters that are used."));
      apsis_append_uint (out, offset, 2, APSIS_BIG_ENDIAN);
      apsis_append_u8 (out, glyph != NULL ? glyph->width : 0);
      if (glyph != NULL)
        apsis_bits_pack (glyph, data);
    }
  g_byte_array_append (out, data->data, data->len);
  return apsis_bytes_take (out);
}

static struct
{
  GHashTable *glyphs;
  ApsisFont *latin;
} builtin;

static gpointer
load_builtin (gpointer unused)
{
  g_autoptr (GBytes) file = apsis_resource ("fonts/builtin-5x7.txt");
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (file, NULL), "\n", -1);

  builtin.glyphs = g_hash_table_new (NULL, NULL);
  builtin.latin = apsis_font_new (7);
  for (char **line = lines; *line != NULL; line++)
    for (gsize column = 0; g_ascii_isxdigit (**line) && column < strlen (*line); column += 6)
      {
        gunichar character = g_ascii_strtoull (*line + column, NULL, 16);
        ApsisSurface *glyph = apsis_surface_new (APSIS_FORMAT_MONO, 6, 7);

        for (int i = 0; i < 5 * 7; i++)
          apsis_surface_set (glyph, i % 5, i / 5, line[1 + i / 5][column + i % 5] == '#');
        g_hash_table_insert (builtin.glyphs, GUINT_TO_POINTER (character), glyph);
        if (character < 254)
          apsis_font_set_glyph (builtin.latin, character, glyph);
      }
  return builtin.latin;
}

ApsisFont *
apsis_font_builtin (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_builtin, NULL);
}

ApsisSurface *
apsis_font_builtin_glyph (gunichar character)
{
  /* Characters that look the same at this size, in pairs. */
  static const gunichar twins[] = { 0x3BC, 0xB5,   0x2126, 0x3A9,  0x2212, '-',    0x2013, '-',  0x2018,
                                    '\'',  0x2019, '\'',   0x201C, '"',    0x201D, '"',    0xA0, ' ' };

  apsis_font_builtin ();
  for (guint i = 0; i < G_N_ELEMENTS (twins); i += 2)
    if (twins[i] == character)
      character = twins[i + 1];
  return g_hash_table_lookup (builtin.glyphs, GUINT_TO_POINTER (character));
}
