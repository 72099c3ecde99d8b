/* Telling picture files apart. The loaders of gdk-pixbuf accept a file that is cut short and allocate whatever a header
 * asks for, so the outline of each file is checked first. */
#include "graphics/picture-formats.h"

#include "graphics/picture-files.h"
#include "graphics/picture-gif.h"
#include "graphics/picture-webp.h"

static gboolean
outline_bmp (ApsisReader *reader, gint64 *width, gint64 *height)
{
  guint32 start, header, side, bits, compression, size, colours = 0;

  apsis_reader_seek (reader, 10);
  start = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
  header = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
  side = header == 12 ? 2 : 4;
  *width = (gint32) apsis_reader_uint (reader, side, APSIS_LITTLE_ENDIAN);
  *height = (gint32) apsis_reader_uint (reader, side, APSIS_LITTLE_ENDIAN);
  *height = ABS (*height);
  bits = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) >> 16;
  compression = side == 4 ? apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) : 0;
  size = side == 4 ? apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN) : 0;
  if (header >= 40)
    {
      apsis_reader_seek (reader, 46);
      colours = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
    }
  if (reader->overrun || header > reader->size || (bits <= 8 && colours > reader->size)
      || !apsis_picture_check_size (*width, *height, NULL))
    return FALSE;
  return start + (compression == 1 || compression == 2 ? size : (*width * bits + 31) / 32 * 4 * *height)
         <= (gint64) reader->size;
}

static gboolean
outline_jpeg (ApsisReader *reader, gint64 *width, gint64 *height)
{
  apsis_reader_seek (reader, 2);
  while (apsis_reader_u8 (reader) == 0xFF)
    {
      guint marker = apsis_reader_u8 (reader);
      gsize start = reader->offset;
      guint length = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);

      if (marker == 0xDA)
        return !reader->overrun && memmem (reader->data + start, reader->size - start, "\xFF\xD9", 2) != NULL;
      if (marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC)
        {
          apsis_reader_u8 (reader);
          *height = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);
          *width = apsis_reader_uint (reader, 2, APSIS_BIG_ENDIAN);
        }
      apsis_reader_seek (reader, marker == 0xFF ? start - 1 : start + length);
    }
  return FALSE;
}

/* XBM is C source, with two digits at least for each eight pixels. */
static gboolean
outline_xbm (ApsisReader *reader, gint64 *width, gint64 *height)
{
  g_autofree char *text = g_strndup ((const char *) reader->data, reader->size);
  const char *across = strstr (text, "width"), *down = strstr (text, "height");
  gint64 bytes = 0;

  while (across != NULL && !g_ascii_isspace (across[5]))
    across = strstr (across + 1, "width");
  while (down != NULL && !g_ascii_isspace (down[6]))
    down = strstr (down + 1, "height");
  *width = across != NULL ? (gint32) g_ascii_strtoll (across + 5, NULL, 10) : 0;
  *height = down != NULL ? (gint32) g_ascii_strtoll (down + 6, NULL, 10) : 0;
  for (const char *at = strchr (text, '{'); at != NULL && *at != '\0'; at++)
    bytes += *at == 'x' || *at == 'X';
  return strchr (text, '}') != NULL && bytes * (strstr (text, "short ") != NULL ? 16 : 8) >= *width * *height;
}

static gint64
read_pnm_number (ApsisReader *reader)
{
  gboolean comment = FALSE;
  gint64 number = 0;
  char next;

  while (!g_ascii_isdigit (next = (char) apsis_reader_u8 (reader)) || comment)
    {
      if (reader->overrun)
        return 0;
      comment = next == '#' || (comment && next != '\n');
    }
  for (; g_ascii_isdigit (next); next = (char) apsis_reader_u8 (reader))
    number = MIN (10 * number + next - '0', G_MAXINT32);
  return number;
}

/* P1 to P3 are text, with a digit at least for each value, and P4 packs eight pixels into a byte. */
static gboolean
outline_pnm (ApsisReader *reader, gint64 *width, gint64 *height)
{
  int kind = reader->data[1] - '0';

  apsis_reader_seek (reader, 2);
  *width = read_pnm_number (reader);
  *height = read_pnm_number (reader);
  if (kind % 3 != 1)
    read_pnm_number (reader);
  return !reader->overrun
         && (kind == 4 ? (*width + 7) / 8 : *width) * *height
                <= (gint64) apsis_reader_left (reader) / (kind % 3 == 0 ? 3 : 1);
}

/* The largest of an icon file's pictures. FALSE if it does not lie within the file. */
static gboolean
find_largest_icon (ApsisReader *reader, gint64 *width, gint64 *height, gsize *start, gsize *size)
{
  *width = *height = 0;
  *start = *size = 0;
  apsis_reader_seek (reader, 4);
  for (guint count = apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN); count > 0; count--)
    {
      gint64 across = (apsis_reader_u8 (reader) + 255) % 256 + 1, down = (apsis_reader_u8 (reader) + 255) % 256 + 1;
      gsize length, offset;

      apsis_reader_take (reader, 6);
      length = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
      offset = apsis_reader_uint (reader, 4, APSIS_LITTLE_ENDIAN);
      if (across * down <= *width * *height)
        continue;
      *width = across;
      *height = down;
      *start = offset;
      *size = length;
    }
  return !reader->overrun && (guint64) *start + *size <= reader->size;
}

static gboolean
outline_ico (ApsisReader *reader, gint64 *width, gint64 *height)
{
  gsize start, size;

  return find_largest_icon (reader, width, height, &start, &size);
}

/* gdk-pixbuf does not read the PNG that the larger sizes are kept as. */
static GBytes *
unwrap_ico (GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  gint64 width, height;
  gsize start, size;

  if (find_largest_icon (&reader, &width, &height, &start, &size) && size > 4
      && memcmp (reader.data + start, "\x89PNG", 4) == 0)
    return g_bytes_new_from_bytes (file, start, size);
  return g_bytes_ref (file);
}

/* gdk-pixbuf takes the pixels of a true-colour BMP to follow its header, so whatever lies between is taken out. */
static GBytes *
close_bmp_gap (GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  guint32 start, header, bits, end;
  GByteArray *out;

  apsis_reader_seek (&reader, 10);
  start = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);
  header = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);
  apsis_reader_seek (&reader, 28);
  bits = apsis_reader_uint (&reader, 2, APSIS_LITTLE_ENDIAN);
  end = 14 + header + (header == 40 && apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN) == 3 ? 12 : 0);
  if (header < 40 || header > 124 || bits <= 8 || start <= end || start > reader.size)
    return g_bytes_ref (file);
  out = g_byte_array_append (g_byte_array_new (), reader.data, 10);
  apsis_append_uint (out, end, 4, APSIS_LITTLE_ENDIAN);
  g_byte_array_append (out, reader.data + 14, end - 14);
  memset (out->data + 46, 0, 8); /* the palette's counts */
  return g_byte_array_free_to_bytes (g_byte_array_append (out, reader.data + start, reader.size - start));
}

/* gdk-pixbuf needs line feeds, and misreads a last value that has none after it. */
static GBytes *
end_lines (GBytes *file)
{
  GByteArray *out = g_bytes_unref_to_array (g_bytes_ref (file));
  gboolean text = out->data[0] != 'P' || out->data[1] <= '3';

  for (guint i = 0; text && i < out->len; i++)
    out->data[i] = out->data[i] == '\r' ? '\n' : out->data[i];
  if (text)
    apsis_append_u8 (out, '\n');
  return g_byte_array_free_to_bytes (out);
}

static gboolean
is_webp (const char *data, gsize size)
{
  return size >= 12 && memcmp (data, "RIFF", 4) == 0 && memcmp (data + 8, "WEBP", 4) == 0;
}

static gboolean
is_tiff (const char *data, gsize size)
{
  return memcmp (data, "II*\0", 4) == 0 || memcmp (data, "MM\0*", 4) == 0;
}

static gboolean
is_ico (const char *data, gsize size)
{
  return size >= 22 && memcmp (data, "\0\0\1\0", 4) == 0 && data[4] != 0 && data[5] == 0
         && (guint8) data[18] + 256 * (guint8) data[19] >= 6 + 16 * (guint8) data[4] && (guint8) data[10] <= 1;
}

static gboolean
is_pnm (const char *data, gsize size)
{
  return data[0] == 'P' && data[1] >= '1' && data[1] <= '6' && g_ascii_isspace (data[2]);
}

/* Comments of any length may come before it. */
static gboolean
text_holds (const char *data, gsize size, const char *mark)
{
  const char *end = memchr (data, 0, size);

  return memmem (data, end != NULL ? (gsize) (end - data) : size, mark, strlen (mark)) != NULL;
}

static gboolean
is_svg (const char *data, gsize size)
{
  return text_holds (data, size, "<svg");
}

static gboolean
is_xbm (const char *data, gsize size)
{
  return text_holds (data, size, "#define") && text_holds (data, size, "_width") && text_holds (data, size, "_bits");
}

static const ApsisPictureFormat formats[] = {
  { .name = "PNG", .magic = "\x89PNG" },
  { .name = "BMP", .loader = "bmp", .magic = "BM", .outline = outline_bmp, .prepare = close_bmp_gap },
  { .name = "GIF", .magic = "GIF8", .decode = apsis_picture_decode_gif },
  { .name = "JPEG", .loader = "jpeg", .magic = "\xFF\xD8\xFF", .outline = outline_jpeg },
  { .name = "WebP", .matches = is_webp, .decode = apsis_picture_decode_webp },
  { .name = "TIFF", .loader = "tiff", .matches = is_tiff },
  { .name = "ICO", .loader = "ico", .matches = is_ico, .outline = outline_ico, .prepare = unwrap_ico },
  { .name = "PNM", .loader = "pnm", .matches = is_pnm, .outline = outline_pnm, .prepare = end_lines },
  { .name = "SVG", .loader = "svg", .matches = is_svg },
  { .name = "XBM", .loader = "xbm", .matches = is_xbm, .outline = outline_xbm, .prepare = end_lines },
};

const ApsisPictureFormat *
apsis_picture_find_format (GBytes *file)
{
  gsize size;
  const char *data = g_bytes_get_data (file, &size);

  for (guint i = 0; size >= 4 && i < G_N_ELEMENTS (formats); i++)
    if (formats[i].magic != NULL ? memcmp (data, formats[i].magic, strlen (formats[i].magic)) == 0
                                 : formats[i].matches (data, size))
      return &formats[i];
  return NULL;
}

gboolean
apsis_picture_recognise (GBytes *file)
{
  return apsis_picture_find_format (file) != NULL;
}

gboolean
apsis_picture_is_common (GBytes *file)
{
  const ApsisPictureFormat *format = apsis_picture_find_format (file);

  return format != NULL && format->magic != NULL;
}

gboolean
apsis_picture_is_drawing (GBytes *file)
{
  const ApsisPictureFormat *format = apsis_picture_find_format (file);

  return format != NULL && g_str_equal (format->name, "SVG");
}
