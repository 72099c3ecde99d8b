/* Making a font file one that FreeType reads, and knowing one in the display's format. */
#include "assets/font-formats/font-unpacking.h"

#include "assets/font-formats/bdf-reader.h"
#include "assets/font-formats/psf-reader.h"
#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"

#define MAX_UNPACKED (64 << 20)

static GBytes *
gunzip (GBytes *file, GError **error)
{
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream) packed = g_memory_input_stream_new_from_bytes (file);
  g_autoptr (GInputStream) stream = g_converter_input_stream_new (packed, G_CONVERTER (gzip));
  g_autoptr (GByteArray) out = g_byte_array_new ();
  guint8 buffer[16384];
  gssize count;

  while ((count = g_input_stream_read (stream, buffer, sizeof buffer, NULL, NULL)) > 0 && out->len <= MAX_UNPACKED)
    g_byte_array_append (out, buffer, count);
  if (count == 0)
    return apsis_bytes_take (out);
  return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, "%s",
                          count > 0 ? _ ("Unpacked, the font takes more than 64 MB.")
                                    : _ ("The gzip file is damaged or cut short."));
}

GBytes *
apsis_font_unpack (GBytes *file, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  g_autoptr (GBytes) plain =
      apsis_reader_uint (&reader, 3, APSIS_BIG_ENDIAN) == 0x1F8B08 ? gunzip (file, error) : g_bytes_ref (file);

  if (plain != NULL && apsis_psf_recognise (plain))
    return apsis_psf_to_bdf (plain, error);
  if (plain != NULL && apsis_bdf_recognise (plain))
    return apsis_bdf_mend (plain, error);
  return g_steal_pointer (&plain);
}

static int
compare_spans (const void *a, const void *b)
{
  return ((const int *) a)[0] - ((const int *) b)[0];
}

/* Codes may share a glyph, and some writers leave a spare byte after each. */
gboolean
apsis_font_check_native (GBytes *file, GError **error)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  guint32 header = apsis_reader_uint (&reader, 4, APSIS_BIG_ENDIAN);
  int spans[256][2], height = (int) (header >> 16 & 0xFF), count = 0, end;
  gboolean sound = TRUE;

  for (guint code = header >> 8 & 0xFF; code <= (header & 0xFF); code++)
    {
      spans[count][0] = (int) apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
      spans[count][1] = (apsis_reader_u8 (&reader) * height + 7) / 8;
      count += spans[count][1] > 0;
    }
  qsort (spans, count, sizeof *spans, compare_spans);
  end = (int) reader.offset;
  for (int i = 0; i < count; i++)
    {
      sound &= spans[i][0] == end || spans[i][0] == end + 1
               || (i > 0 && memcmp (spans[i], spans[i - 1], sizeof *spans) == 0);
      end = spans[i][0] + spans[i][1];
    }
  if (sound && count > 0 && !reader.overrun && reader.size >= (gsize) end && reader.size <= end + 1U)
    return TRUE;
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                     _ ("This is not a font in the display’s format: its table does not match the rest of the file."));
}
