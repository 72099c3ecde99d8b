/* What the codes of a font that is not in Unicode mean: code pages, and the national sets of two bytes. */
#include "assets/font-formats/charsets.h"

#include FT_BDF_H
#include FT_WINFONTS_H

#define PRIVATE_PLANE 0xF0000

typedef struct
{
  const char *registry; /* how X's name for it begins */
  const char *encoding;
  const char *prefix; /* the bytes before each code of two */
  guint high_bits;    /* that the encoding sets in such a code */
} Charset;

static const Charset charsets[] = {
  { .registry = "jisx0201", .encoding = "SHIFT_JIS" },
  { .registry = "jisx0208", .encoding = "EUC-JP", .prefix = "", .high_bits = 0x8080 },
  { .registry = "jisx0212", .encoding = "EUC-JP", .prefix = "\x8F", .high_bits = 0x8080 },
  { .registry = "jisx0213", .encoding = "EUC-JISX0213", .prefix = "", .high_bits = 0x8080 },
  { .registry = "gb2312", .encoding = "EUC-CN", .prefix = "", .high_bits = 0x8080 },
  { .registry = "gbk", .encoding = "GBK", .prefix = "" },
  { .registry = "ksc5601", .encoding = "EUC-KR", .prefix = "", .high_bits = 0x8080 },
  { .registry = "ksx1001", .encoding = "EUC-KR", .prefix = "", .high_bits = 0x8080 },
  { .registry = "big5hkscs", .encoding = "BIG5-HKSCS", .prefix = "" },
  { .registry = "big5", .encoding = "BIG5", .prefix = "" },
  { .registry = "tis620", .encoding = "TIS-620" },
  { .registry = "viscii", .encoding = "VISCII" },
  { .registry = "paratype", .encoding = "PT154" },
};

/* TrueType's own maps of these sets have the encodings' codes. */
static const Charset *
find_charset (FT_Face face)
{
  static const struct
  {
    FT_Encoding map;
    Charset charset;
  } maps[] = {
    { FT_ENCODING_SJIS, { .encoding = "CP932", .prefix = "" } },
    { FT_ENCODING_PRC, { .encoding = "GBK", .prefix = "" } },
    { FT_ENCODING_BIG5, { .encoding = "BIG5", .prefix = "" } },
    { FT_ENCODING_WANSUNG, { .encoding = "CP949", .prefix = "" } },
    { FT_ENCODING_JOHAB, { .encoding = "JOHAB", .prefix = "" } },
    { FT_ENCODING_APPLE_ROMAN, { .encoding = "MACINTOSH" } },
  };

  const char *registry = NULL, *variant = NULL;

  FT_Get_BDF_Charset_ID (face, &variant, &registry);
  for (guint i = 0; registry != NULL && i < G_N_ELEMENTS (charsets); i++)
    if (g_ascii_strncasecmp (registry, charsets[i].registry, strlen (charsets[i].registry)) == 0)
      return &charsets[i];
  for (guint i = 0; FT_IS_SFNT (face) && face->charmap != NULL && i < G_N_ELEMENTS (maps); i++)
    if (face->charmap->encoding == maps[i].map)
      return &maps[i].charset;
  return NULL;
}

char *
apsis_face_encoding (FT_Face face)
{
  static const struct
  {
    guint charset;
    const char *name;
  } windows[] = {
    { FT_WinFNT_ID_CP1250, "windows-1250" }, { FT_WinFNT_ID_CP1251, "windows-1251" },
    { FT_WinFNT_ID_CP1253, "windows-1253" }, { FT_WinFNT_ID_CP1254, "windows-1254" },
    { FT_WinFNT_ID_CP1255, "windows-1255" }, { FT_WinFNT_ID_CP1256, "windows-1256" },
    { FT_WinFNT_ID_CP1257, "windows-1257" }, { FT_WinFNT_ID_CP874, "cp874" },
    { FT_WinFNT_ID_OEM, "cp437" },
  };

  const Charset *charset = find_charset (face);
  const char *registry, *variant;
  FT_WinFNT_HeaderRec header;

  if (face->charmap != NULL && face->charmap->encoding == FT_ENCODING_UNICODE)
    return NULL;
  if (charset != NULL)
    return g_strdup (charset->encoding);
  if (FT_Get_BDF_Charset_ID (face, &variant, &registry) == 0 && registry != NULL && variant != NULL)
    return g_ascii_strncasecmp (variant, "cp", 2) == 0 ? g_strdup (variant)
                                                       : g_strconcat (registry, "-", variant, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (windows) && FT_Get_WinFNT_Header (face, &header) == 0; i++)
    if (header.charset == windows[i].charset)
      return g_strdup (windows[i].name);
  return g_strdup ("windows-1252");
}

/* 0 if it is not one character. */
static gunichar
decode (GIConv converter, const Charset *charset, guint code)
{
  g_autofree char *bytes = g_strdup_printf ("%s%c%c", charset->prefix, (int) ((code | charset->high_bits) >> 8),
                                            (int) ((code | charset->high_bits) & 0xFF));
  g_autofree char *text = g_convert_with_iconv (bytes, -1, converter, NULL, NULL, NULL);

  return text != NULL && g_utf8_strlen (text, -1) == 1 ? g_utf8_get_char (text) : 0;
}

GHashTable *
apsis_face_map_wide_codes (FT_Face face)
{
  GHashTable *glyphs = g_hash_table_new (NULL, NULL);
  const Charset *charset = find_charset (face);
  GIConv converter = g_iconv_open ("UTF-8", charset != NULL ? charset->encoding : "UTF-8");
  gboolean open = (gintptr) converter != -1, known = open && charset != NULL && charset->prefix != NULL;
  FT_UInt glyph;

  for (FT_ULong code = FT_Get_Next_Char (face, 255, &glyph); glyph != 0 && code < 0xFFFE;
       code = FT_Get_Next_Char (face, code, &glyph))
    {
      gunichar character = known ? decode (converter, charset, code) : 0;

      if (character == 0)
        character = code >> 8 == 0xF0 ? code : PRIVATE_PLANE + code;
      g_hash_table_insert (glyphs, GUINT_TO_POINTER (character), GUINT_TO_POINTER (glyph));
    }
  if (open)
    g_iconv_close (converter);
  return glyphs;
}
