/* Reading BDF fonts as people publish them. FreeType insists on counts, an order and lines that editors leave out. */
#include "assets/font-formats/bdf-reader.h"

#include "assets/font-formats/bdf-writer.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#define NAME_LETTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._-"
#define UNSET G_MININT

typedef struct
{
  char *rest;
  guint line;
  ApsisBdfWriter writer;
  ApsisRect usual_box, ink;
  int usual_advance, depth, promised, seen, highest;
} Parser;

typedef struct
{
  int code, advance;
  ApsisRect box;
} Glyph;

gboolean
apsis_bdf_recognise (GBytes *file)
{
  gsize size;
  const char *data = g_bytes_get_data (file, &size);
  const char *mark = size > 0 ? memmem (data, MIN (size, 65536), "STARTFONT", 9) : NULL;

  return (mark != NULL && memchr (data, 0, mark - data) == NULL)
         || (size > 0 && memmem (data, MIN (size, 24), "S\0T\0A\0R\0T\0F\0O\0N\0T", 17) != NULL);
}

/* What follows @keyword, or NULL if the line has another. */
static const char *
after (const char *line, const char *keyword)
{
  gsize length = strlen (keyword);

  if (g_ascii_strncasecmp (line, keyword, length) != 0 || (line[length] != '\0' && !g_ascii_isspace (line[length])))
    return NULL;
  return line + length + strspn (line + length, " \t");
}

/* NULL at the end. */
static const char *
next_line (Parser *self)
{
  while (self->rest != NULL)
    {
      const char *line = g_strstrip (strsep (&self->rest, "\n"));

      self->line++;
      if (*line != '\0' && after (line, "COMMENT") == NULL)
        return line;
    }
  return NULL;
}

/* Returns how many it has read. */
static guint
read_numbers (const char *text, int *numbers, guint most, int limit)
{
  for (guint i = 0; i < most; i++)
    {
      char *end;
      gint64 number = g_ascii_strtoll (text += strspn (text, " \t\""), &end, 10);

      if (end == text || number > limit || number < -limit || (*end != '\0' && strchr (" \t\"", *end) == NULL))
        return i;
      numbers[i] = (int) number;
      text = end;
    }
  return most;
}

static gboolean
read_side (const char *text, int *side)
{
  return read_numbers (text, side, 1, APSIS_MAX_BDF_SIDE) == 1;
}

static gboolean
read_box (const char *text, ApsisRect *box)
{
  int numbers[4];

  if (read_numbers (text, numbers, 4, APSIS_MAX_BDF_SIDE) < 4 || numbers[0] < 0 || numbers[1] < 0)
    return FALSE;
  *box = (ApsisRect){ .x = numbers[2], .y = numbers[3], .width = numbers[0], .height = numbers[1] };
  return TRUE;
}

static void
read_name (const char *text, char **name)
{
  text += *text == '"';
  if (strspn (text, NAME_LETTERS) == 0)
    return;
  g_free (*name);
  *name = g_strndup (text, MIN (strspn (text, NAME_LETTERS), 64));
}

static gboolean
fail_line (const Parser *self, const char *line, GError **error)
{
  g_autofree char *start = g_utf8_substring (line, 0, MIN (g_utf8_strlen (line, -1), 40));

  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Line %u: the BDF font is damaged or cut short at “%s”."),
                     self->line, start);
}

static gboolean
fail_cut (GError **error)
{
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The font file is cut short."));
}

/* An X font name ends with its character set. */
static void
read_font_name (Parser *self, const char *text)
{
  g_auto (GStrv) fields = g_strsplit (text, "-", 16);

  if (g_strv_length (fields) != 15)
    return;
  read_name (fields[13], &self->writer.registry);
  read_name (fields[14], &self->writer.variant);
}

static gboolean
read_header_line (Parser *self, const char *line)
{
  int size[4] = { [3] = 1 };
  const char *text;

  if ((text = after (line, "FONTBOUNDINGBOX")) != NULL)
    return read_box (text, &self->usual_box);
  if ((text = after (line, "SIZE")) != NULL)
    {
      read_numbers (text, size, 4, G_MAXINT);
      self->depth = size[3];
      return size[3] == 1 || size[3] == 2 || size[3] == 4 || size[3] == 8;
    }
  if ((text = after (line, "FONT")) != NULL)
    read_font_name (self, text);
  else if ((text = after (line, "CHARSET_REGISTRY")) != NULL)
    read_name (text, &self->writer.registry);
  else if ((text = after (line, "CHARSET_ENCODING")) != NULL)
    read_name (text, &self->writer.variant);
  else if ((text = after (line, "FONT_ASCENT")) != NULL)
    return read_side (text, &self->writer.ascent);
  else if ((text = after (line, "FONT_DESCENT")) != NULL)
    return read_side (text, &self->writer.descent);
  else if ((text = after (line, "PIXEL_SIZE")) != NULL)
    read_side (text, &self->writer.size);
  else if ((text = after (line, "DWIDTH")) != NULL)
    return read_side (text, &self->usual_advance);
  else if ((text = after (line, "CHARS")) != NULL)
    read_numbers (text, &self->promised, 1, G_MAXINT);
  return after (line, "BITMAP") == NULL && after (line, "ENDCHAR") == NULL;
}

static gboolean
read_glyph_line (Glyph *glyph, const char *line)
{
  int codes[2] = { -1, -1 };
  const char *text;

  if ((text = after (line, "BBX")) != NULL)
    return read_box (text, &glyph->box);
  if ((text = after (line, "DWIDTH")) != NULL)
    return read_side (text, &glyph->advance);
  if ((text = after (line, "ENCODING")) == NULL)
    return after (line, "STARTCHAR") == NULL;
  if (read_numbers (text, codes, 2, 0x10FFFF) == 0)
    return FALSE;
  glyph->code = codes[0] >= 0 ? codes[0] : codes[1];
  return TRUE;
}

/* A row may be padded further than it need be, or lack its last zeros. Of shades, the darker half is set. */
static gboolean
read_row (const char *line, int width, int depth, guint8 *row)
{
  int digits = (int) MIN (strlen (line), APSIS_MAX_BDF_SIDE * 2);

  if (line[strspn (line, "0123456789abcdefABCDEF")] != '\0')
    return FALSE;
  for (int x = 0; x < width && x * depth / 4 < digits; x++)
    if (g_ascii_xdigit_value (line[x * depth / 4]) & 8 >> x * depth % 4)
      row[x / 8] |= 0x80 >> x % 8;
  return TRUE;
}

static void
add_glyph (Parser *self, const Glyph *glyph, const guint8 *rows)
{
  self->seen++;
  if (glyph->code < 0)
    return;
  self->highest = MAX (self->highest, glyph->code);
  self->ink = apsis_rect_union (self->ink, glyph->box);
  apsis_bdf_writer_add (&self->writer, glyph->code,
                        MAX (glyph->advance != UNSET ? glyph->advance : glyph->box.x + glyph->box.width, 0), glyph->box,
                        rows);
}

static gboolean
read_glyph (Parser *self, GError **error)
{
  Glyph glyph = { .code = -1, .advance = self->usual_advance, .box = self->usual_box };
  g_autofree guint8 *rows = NULL;
  const char *line;
  gsize stride;
  int y = 0;

  while ((line = next_line (self)) != NULL && after (line, "BITMAP") == NULL && after (line, "ENDCHAR") == NULL)
    if (!read_glyph_line (&glyph, line))
      return fail_line (self, line, error);
  stride = (glyph.box.width + 7) / 8;
  rows = g_malloc0 (stride * glyph.box.height + 1);
  while (line != NULL && after (line, "ENDCHAR") == NULL && (line = next_line (self)) != NULL
         && after (line, "ENDCHAR") == NULL)
    {
      /* Blank rows beyond the box lose nothing. */
      if (y < glyph.box.height ? !read_row (line, glyph.box.width, self->depth, rows + stride * y++)
                               : line[strspn (line, "0")] != '\0')
        return fail_line (self, line, error);
    }
  if (line == NULL)
    return fail_cut (error);
  if (y < glyph.box.height && y > 0)
    return fail_line (self, line, error);
  if (y == 0 && glyph.advance == UNSET)
    glyph.advance = glyph.box.x + glyph.box.width;
  glyph.box.height = y;
  add_glyph (self, &glyph, rows);
  return TRUE;
}

static void
fill_in_header (Parser *self)
{
  ApsisRect box = apsis_rect_is_empty (self->usual_box) ? self->ink : self->usual_box;
  ApsisBdfWriter *writer = &self->writer;

  writer->ascent = MAX (writer->ascent != UNSET ? writer->ascent : box.y + box.height, 0);
  writer->descent = MAX (writer->descent != UNSET ? writer->descent : -box.y, 0);
  /* Codes beyond a byte can then only be Unicode's. */
  if (writer->registry == NULL || (self->highest > 255 && g_ascii_strcasecmp (writer->registry, "ISO8859") == 0))
    {
      read_name (self->highest > 255 ? "ISO10646" : "FontSpecific", &writer->registry);
      read_name ("1", &writer->variant);
    }
  if (writer->variant == NULL)
    read_name ("1", &writer->variant);
}

static GBytes *
parse (Parser *self, GError **error)
{
  const char *line;

  while ((line = next_line (self)) != NULL && after (line, "ENDFONT") == NULL)
    if (after (line, "STARTCHAR") != NULL ? !read_glyph (self, error)
                                          : !read_header_line (self, line) && !fail_line (self, line, error))
      return NULL;
  if (line == NULL && self->seen < MAX (self->promised, 1))
    {
      fail_cut (error);
      return NULL;
    }
  fill_in_header (self);
  return apsis_bdf_writer_finish (&self->writer, error);
}

GBytes *
apsis_bdf_mend (GBytes *file, GError **error)
{
  g_autofree char *text = apsis_text_decode (file, error);
  Parser parser = { .rest = text, .writer = { .ascent = UNSET, .descent = UNSET }, .usual_advance = UNSET, .depth = 1 };
  GBytes *mended = text != NULL ? parse (&parser, error) : NULL;

  apsis_bdf_writer_clear (&parser.writer);
  return mended;
}
