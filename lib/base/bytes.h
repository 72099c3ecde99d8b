/* The bounds-checked reader for bytes from outside, and its counterpart for writing. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_LITTLE_ENDIAN,
  APSIS_BIG_ENDIAN,
} ApsisByteOrder;

/* A read past the end yields 0 or NULL and sets @overrun for good, so a parser may check once, after several reads. */
typedef struct
{
  const guint8 *data;
  gsize size;
  gsize offset;
  gboolean overrun;
} ApsisReader;

ApsisReader apsis_reader (const void *data, gsize size);
/* Borrows @bytes. */
ApsisReader apsis_reader_for_bytes (GBytes *bytes);
gsize apsis_reader_left (const ApsisReader *reader);
void apsis_reader_seek (ApsisReader *reader, gsize offset);
const guint8 *apsis_reader_take (ApsisReader *reader, gsize size);
guint8 apsis_reader_u8 (ApsisReader *reader);
/* An unsigned number of @width bytes, 1 to 4. */
guint32 apsis_reader_uint (ApsisReader *reader, guint width, ApsisByteOrder order);

void apsis_append_u8 (GByteArray *out, guint value);
void apsis_append_uint (GByteArray *out, guint32 value, guint width, ApsisByteOrder order);
void apsis_append_bytes (GByteArray *out, GBytes *bytes);

/* "FE 2E 00" */
char *apsis_hex_format (const void *data, gsize size);

void apsis_append_repeated (GByteArray *out, guint8 value, gsize count);
/* Gives what @array holds, and leaves it empty. */
GBytes *apsis_bytes_take (GByteArray *array);
/* Without the NUL. */
GBytes *apsis_bytes_from_text (const char *text);
/* XModem's checksum. */
guint16 apsis_crc16 (const guint8 *data, gsize size);
