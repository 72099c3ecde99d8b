/* Reading and writing numbers in byte strings. */
#include "base/bytes.h"

ApsisReader
apsis_reader (const void *data, gsize size)
{
  return (ApsisReader){ .data = data != NULL ? data : "", .size = size };
}

ApsisReader
apsis_reader_for_bytes (GBytes *bytes)
{
  return apsis_reader (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

gsize
apsis_reader_left (const ApsisReader *reader)
{
  return reader->size - reader->offset;
}

void
apsis_reader_seek (ApsisReader *reader, gsize offset)
{
  if (offset > reader->size)
    reader->overrun = TRUE;
  reader->offset = MIN (offset, reader->size);
}

const guint8 *
apsis_reader_take (ApsisReader *reader, gsize size)
{
  if (reader->overrun || size > apsis_reader_left (reader))
    {
      reader->overrun = TRUE;
      return NULL;
    }
  reader->offset += size;
  return reader->data + reader->offset - size;
}

guint8
apsis_reader_u8 (ApsisReader *reader)
{
  return apsis_reader_uint (reader, 1, APSIS_BIG_ENDIAN);
}

guint32
apsis_reader_uint (ApsisReader *reader, guint width, ApsisByteOrder order)
{
  const guint8 *data = apsis_reader_take (reader, width);
  guint32 value = 0;

  for (guint i = 0; data != NULL && i < width; i++)
    value = value << 8 | data[order == APSIS_BIG_ENDIAN ? i : width - 1 - i];
  return value;
}

void
apsis_append_u8 (GByteArray *out, guint value)
{
  guint8 byte = value;

  g_byte_array_append (out, &byte, 1);
}

void
apsis_append_uint (GByteArray *out, guint32 value, guint width, ApsisByteOrder order)
{
  for (guint i = 0; i < width; i++)
    apsis_append_u8 (out, value >> 8 * (order == APSIS_BIG_ENDIAN ? width - 1 - i : i));
}

void
apsis_append_bytes (GByteArray *out, GBytes *bytes)
{
  if (bytes != NULL)
    g_byte_array_append (out, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
apsis_append_repeated (GByteArray *out, guint8 value, gsize count)
{
  g_byte_array_set_size (out, out->len + count);
  if (count > 0)
    memset (out->data + out->len - count, value, count);
}

GBytes *
apsis_bytes_take (GByteArray *array)
{
  GBytes *bytes = g_bytes_new (array->data, array->len);

  g_byte_array_set_size (array, 0);
  return bytes;
}

GBytes *
apsis_bytes_from_text (const char *text)
{
  return g_bytes_new (text, strlen (text));
}

char *
apsis_hex_format (const void *data, gsize size)
{
  GString *text = g_string_sized_new (3 * size);

  for (gsize i = 0; i < size; i++)
    g_string_append_printf (text, i > 0 ? " %02X" : "%02X", ((const guint8 *) data)[i]);
  return g_string_free (text, FALSE);
}

guint16
apsis_crc16 (const guint8 *data, gsize size)
{
  guint16 crc = 0;

  for (gsize i = 0; i < size; i++)
    {
      crc ^= data[i] << 8;
      for (int bit = 0; bit < 8; bit++)
        crc = crc & 0x8000 ? crc << 1 ^ 0x1021 : crc << 1;
    }
  return crc;
}
