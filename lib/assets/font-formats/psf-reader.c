/* Reading the Linux console's PSF fonts, which FreeType does not know. */
#include "assets/font-formats/psf-reader.h"

#include "assets/font-formats/bdf-writer.h"
#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"

#define MAGIC_1 0x0436
#define MAGIC_2 0x864AB572
/* In the table, as version 1 writes them. What follows the first is drawn from several characters. */
#define SEQUENCE 0xFFFE
#define GLYPH_END 0xFFFF

typedef struct
{
  gboolean modern, has_table;
  guint32 count, width, height, glyph_bytes;
  const guint8 *glyphs;
  GHashTable *characters; /* to their glyph's rows */
} Font;

gboolean
apsis_psf_recognise (GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  guint32 start = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);

  return start == MAGIC_2 || (start & 0xF8FFFF) == MAGIC_1;
}

static guint32
word (ApsisReader *reader)
{
  return apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
}

static gboolean
read_header (Font *font, ApsisReader *reader)
{
  guint32 start = word (reader), mode = start >> 16 & 0xFF;

  *font = (Font){ .has_table = mode > 1, .count = mode & 1 ? 512 : 256, .width = 8, .height = start >> 24 };
  font->glyph_bytes = font->height;
  if (start == MAGIC_2)
    {
      font->modern = TRUE;
      word (reader);
      start = word (reader);
      font->has_table = (word (reader) & 1) != 0;
      font->count = word (reader);
      font->glyph_bytes = word (reader);
      font->height = word (reader);
      font->width = word (reader);
      apsis_reader_seek (reader, MAX (start, 32));
    }
  return MIN (font->width, font->height) > 0 && MAX (font->width, font->height) <= APSIS_MAX_BDF_SIDE
         && font->glyph_bytes == (font->width + 7) / 8 * font->height && font->count <= 0x10000
         && (font->glyphs = apsis_reader_take (reader, (gsize) font->count * font->glyph_bytes)) != NULL;
}

/* More than U+10FFFF if there is none. */
static gunichar
read_entry (const Font *font, ApsisReader *reader)
{
  const char *at = (const char *) reader->data + reader->offset;
  gunichar character;

  if (apsis_reader_left (reader) < (font->modern ? 1U : 2U))
    return G_MAXUINT32;
  if (!font->modern)
    return apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
  if ((guint8) *at >= 0xFE || *at == '\0')
    return apsis_reader_u8 (reader) | (*at != '\0' ? 0xFF00 : 0);
  character = g_utf8_get_char_validated (at, (gssize) apsis_reader_left (reader));
  apsis_reader_take (reader, g_utf8_next_char (at) - at);
  return character;
}

static gboolean
read_table (Font *font, ApsisReader *reader)
{
  gboolean in_sequence = FALSE;

  for (gsize glyph = 0; glyph < font->count;)
    {
      gunichar character = font->has_table ? read_entry (font, reader) : glyph;

      if (character > 0x10FFFF)
        return FALSE;
      in_sequence = character == SEQUENCE || (in_sequence && character != GLYPH_END);
      if (!in_sequence && character != GLYPH_END)
        g_hash_table_insert (font->characters, GUINT_TO_POINTER (character),
                             (gpointer) (font->glyphs + glyph * font->glyph_bytes));
      glyph += character == GLYPH_END || !font->has_table;
    }
  return TRUE;
}

/* The format has no baseline, but an H stands on it. */
static int
find_ascent (const Font *font)
{
  const guint8 *rows = g_hash_table_lookup (font->characters, GUINT_TO_POINTER ('H'));
  guint stride = font->glyph_bytes / font->height, end = font->glyph_bytes;

  while (rows != NULL && end > 0 && rows[end - 1] == 0)
    end--;
  return (int) (end > 0 ? (end + stride - 1) / stride : font->height);
}

GBytes *
apsis_psf_to_bdf (GBytes *file, GError **error)
{
  g_autoptr (GHashTable) characters = g_hash_table_new (NULL, NULL);
  ApsisReader reader = apsis_reader_for_bytes (file);
  g_auto (ApsisBdfWriter) writer = { 0 };
  gpointer character, rows;
  GHashTableIter iterator;
  Font font;
  gboolean whole = read_header (&font, &reader);

  font.characters = characters;
  if (!whole || !read_table (&font, &reader))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The PSF font is damaged or cut short."));
  writer.ascent = find_ascent (&font);
  writer.descent = (int) font.height - writer.ascent;
  writer.registry = g_strdup (font.has_table ? "ISO10646" : "IBM");
  writer.variant = g_strdup (font.has_table ? "1" : "CP437");
  g_hash_table_iter_init (&iterator, characters);
  while (g_hash_table_iter_next (&iterator, &character, &rows))
    apsis_bdf_writer_add (&writer, GPOINTER_TO_UINT (character), (int) font.width,
                          apsis_rect (0, -writer.descent, (int) font.width, (int) font.height), rows);
  return apsis_bdf_writer_finish (&writer, error);
}
