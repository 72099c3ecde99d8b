/* Making a font as a GTT keeps it: one TrueType or OpenType face in a file of its own. */
#include "assets/cache.h"
#include "assets/characters.h"
#include "assets/font-formats/font-styles.h"
#include "assets/font-source.h"
#include "base/bytes.h"
#include "base/files.h"
#include "graphics/truetype-writer.h"

#include <hb-subset.h>

#include FT_TRUETYPE_TABLES_H
#include FT_TRUETYPE_TAGS_H

ApsisFontFile *
apsis_font_file_new (void)
{
  static int count;
  ApsisFontFile *self = g_atomic_rc_box_new (ApsisFontFile);

  *self = (ApsisFontFile){ .extension = "ttf",
                           .characters = apsis_characters_of (NULL),
                           .number = g_atomic_int_add (&count, 1) };
  return self;
}

ApsisFontFile *
apsis_font_file_ref (ApsisFontFile *file)
{
  return g_atomic_rc_box_acquire (file);
}

static void
font_file_clear (gpointer data)
{
  ApsisFontFile *self = data;

  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->phrases, g_ptr_array_unref);
  g_array_unref (self->characters);
}

void
apsis_font_file_unref (ApsisFontFile *file)
{
  if (file != NULL)
    g_atomic_rc_box_release_full (file, font_file_clear);
}

gboolean
apsis_font_file_has (const ApsisFontFile *file, gunichar character)
{
  return apsis_characters_contain (file->characters, character);
}

static void
append_table (FT_Face face, guint index, gsize start, GByteArray *directory, GByteArray *tables)
{
  FT_ULong tag = 0, length = 0;
  guint offset = tables->len;
  guint32 checksum = 0;
  ApsisReader words;

  FT_Sfnt_Table_Info (face, index, &tag, &length);
  apsis_append_repeated (tables, 0, (length + 3) / 4 * 4);
  FT_Load_Sfnt_Table (face, tag, 0, tables->data + offset, &length);
  words = apsis_reader (tables->data + offset, tables->len - offset);
  while (apsis_reader_left (&words) > 0)
    checksum += apsis_reader_uint (&words, 4, APSIS_BIG_ENDIAN);
  apsis_append_uint (directory, tag, 4, APSIS_BIG_ENDIAN);
  apsis_append_uint (directory, checksum, 4, APSIS_BIG_ENDIAN);
  apsis_append_uint (directory, start + offset, 4, APSIS_BIG_ENDIAN);
  apsis_append_uint (directory, length, 4, APSIS_BIG_ENDIAN);
}

/* Takes one face out of a collection or a web font. */
static GBytes *
extract_face (FT_Face face, gboolean cff)
{
  GByteArray *out = g_byte_array_new ();
  g_autoptr (GByteArray) tables = g_byte_array_new ();
  FT_ULong count = 0;
  guint level;

  FT_Sfnt_Table_Info (face, 0, NULL, &count);
  level = g_bit_storage (count) - 1;
  apsis_append_uint (out, cff ? TTAG_OTTO : 0x10000, 4, APSIS_BIG_ENDIAN);
  apsis_append_uint (out, count, 2, APSIS_BIG_ENDIAN);
  apsis_append_uint (out, 16 << level, 2, APSIS_BIG_ENDIAN);
  apsis_append_uint (out, level, 2, APSIS_BIG_ENDIAN);
  apsis_append_uint (out, 16 * count - (16 << level), 2, APSIS_BIG_ENDIAN);
  for (guint i = 0; i < count && tables->len < 1 << 28; i++)
    append_table (face, i, 12 + 16 * count, out, tables);
  g_byte_array_append (out, tables->data, tables->len);
  return g_byte_array_free_to_bytes (out);
}

static void
take_face (ApsisFontFile *self, const ApsisFace *face)
{
  ApsisReader reader = apsis_reader_for_bytes (face->file);
  guint32 tag = apsis_reader_uint (&reader, 4, APSIS_BIG_ENDIAN);
  FT_ULong length = 0;
  gboolean cff = FT_Load_Sfnt_Table (face->face, TTAG_CFF, 0, NULL, &length) == 0;
  FT_UInt index;

  self->extension = cff ? "otf" : "ttf";
  self->bytes = tag == 0x10000 || tag == TTAG_OTTO || tag == TTAG_true ? g_bytes_ref (face->file)
                                                                       : extract_face (face->face, cff);
  /* A GTT would draw a variable font in its default style. */
  if (face->face->face_index >> 16 != 0)
    {
      g_autoptr (GBytes) variable = self->bytes;

      self->bytes = apsis_font_fix_instance (variable, face->face);
    }
  for (gunichar character = FT_Get_First_Char (face->face, &index); index != 0;
       character = FT_Get_Next_Char (face->face, character, &index))
    g_array_append_val (self->characters, character);
}

/* A GTT looks characters up by Unicode, so a font with any other map is written anew. */
static void
take_recoded (ApsisFontFile *self, const ApsisFontSource *source)
{
  FT_Face face = source->face->face;
  g_autoptr (ApsisTrueTypeWriter) writer = apsis_truetype_writer_new (face);
  gunichar codes[256];
  FT_UInt narrow[256];

  apsis_encoding_table (source->encoding, codes);
  for (guint code = 0; code < 256; code++)
    narrow[code] =
        FT_Get_Char_Index (face, code) != 0 ? FT_Get_Char_Index (face, code) : FT_Get_Char_Index (face, 0xF000 + code);
  for (gunichar character = ' '; character < 0xFFFE; character++)
    {
      FT_UInt glyph = GPOINTER_TO_UINT (g_hash_table_lookup (source->wide_codes, GUINT_TO_POINTER (character)));
      int advance;

      for (guint code = ' '; glyph == 0 && code < 256; code++)
        glyph = codes[code] == character ? narrow[code] : 0;
      advance = glyph != 0 ? apsis_truetype_writer_draw (writer, face, glyph, 0, 0) : -1;
      if (advance >= 0 && apsis_truetype_writer_add (writer, character, advance))
        g_array_append_val (self->characters, character);
    }
  self->bytes = apsis_truetype_writer_finish (writer);
}

static gpointer
make_file (ApsisAssets *assets, gconstpointer request, gsize *cost, GError **error)
{
  const ApsisFontSource *source = apsis_assets_get_font_source (assets, request, error);
  g_autoptr (ApsisFace) builtin = NULL;
  const ApsisFace *face;
  ApsisFontFile *self;

  if (source == NULL)
    return NULL;
  if (source->path == NULL)
    {
      g_autoptr (GBytes) file = apsis_resource ("fonts/DejaVuSans.ttf");

      if ((builtin = apsis_face_new (file, 0, error)) == NULL)
        return NULL;
    }
  face = builtin != NULL ? builtin : source->face;
  self = apsis_font_file_new ();
  if (face == NULL || !FT_IS_SFNT (face->face) || !FT_IS_SCALABLE (face->face))
    return self;
  if (source->encoding != NULL)
    take_recoded (self, source);
  else
    take_face (self, face);
  return self;
}

typedef struct
{
  ApsisFontFile *whole;
  const GArray *wanted;
} Selection;

/* The names stay, since the font's licence is among them. */
static GBytes *
cut_down (GBytes *font, const GArray *characters)
{
  hb_blob_t *blob = hb_blob_create (g_bytes_get_data (font, NULL), g_bytes_get_size (font), HB_MEMORY_MODE_READONLY,
                                    NULL, NULL),
            *result;
  hb_face_t *face = hb_face_create (blob, 0), *subset;
  hb_subset_input_t *input = hb_subset_input_create_or_fail ();
  const char *data;
  GBytes *bytes;
  guint size;

  for (guint i = 0; i < characters->len; i++)
    hb_set_add (hb_subset_input_unicode_set (input), g_array_index (characters, gunichar, i));
  hb_set_add_range (hb_subset_input_set (input, HB_SUBSET_SETS_NAME_ID), 0, G_MAXUINT8);
  subset = hb_subset_or_fail (face, input);
  result = subset != NULL ? hb_face_reference_blob (subset) : hb_blob_get_empty ();
  data = hb_blob_get_data (result, &size);
  bytes = size > 0 ? g_bytes_new (data, size) : NULL;
  hb_blob_destroy (result);
  hb_face_destroy (subset);
  hb_subset_input_destroy (input);
  hb_face_destroy (face);
  hb_blob_destroy (blob);
  return bytes;
}

/* HarfBuzz would make a blank of a damaged one. */
static gboolean
glyphs_are_sound (GBytes *font, const GArray *characters)
{
  g_autoptr (ApsisFace) face = apsis_face_new (font, 0, NULL);
  gboolean sound = face != NULL;

  for (guint i = 0; sound && i < characters->len; i++)
    sound = apsis_face_check_glyph (face, g_array_index (characters, gunichar, i), NULL);
  return sound;
}

/* A font that cannot be cut down stays whole. */
static gpointer
make_selection (ApsisAssets *assets, gconstpointer request, gsize *cost, GError **error)
{
  const Selection *selection = request;
  GBytes *bytes = glyphs_are_sound (selection->whole->bytes, selection->wanted)
                      ? cut_down (selection->whole->bytes, selection->wanted)
                      : NULL;
  ApsisFontFile *self;

  if (bytes == NULL)
    return apsis_font_file_ref (selection->whole);
  self = apsis_font_file_new ();
  self->bytes = bytes;
  self->extension = selection->whole->extension;
  for (guint i = 0; i < selection->wanted->len; i++)
    if (apsis_font_file_has (selection->whole, g_array_index (selection->wanted, gunichar, i)))
      g_array_append_val (self->characters, g_array_index (selection->wanted, gunichar, i));
  *cost = g_bytes_get_size (bytes);
  return self;
}

static ApsisFontFile *
select_characters (ApsisAssets *assets, ApsisFontFile *whole, const char *source_key, const char *characters,
                   const char *used, GError **error)
{
  static const ApsisRecipe recipe = { .make = make_selection, .free = (GDestroyNotify) apsis_font_file_unref };
  g_autoptr (GArray) wanted = apsis_characters_parse (characters, used, NULL, error);
  g_autofree char *digest = NULL;
  g_autofree char *key = NULL;

  if (wanted == NULL)
    return NULL;
  digest = g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guint8 *) wanted->data, wanted->len * sizeof (gunichar));
  key = g_strconcat (digest, " of ", source_key, NULL);
  return apsis_assets_obtain (assets, &recipe, key, NULL, &(Selection){ .whole = whole, .wanted = wanted }, error);
}

typedef struct
{
  ApsisFontFile *whole;
  const char *source_key, *characters, *used;
} Wording;

static gpointer
make_for_wording (ApsisAssets *assets, gconstpointer request, gsize *cost, GError **error)
{
  const Wording *wording = request;
  ApsisFontFile *file =
      select_characters (assets, wording->whole, wording->source_key, wording->characters, wording->used, error);

  *cost = file != NULL ? g_bytes_get_size (file->bytes) : 0;
  return file != NULL ? apsis_font_file_ref (file) : NULL;
}

/* Every step of a drag asks again, in the same words. */
static ApsisFontFile *
select_as_before (ApsisAssets *assets, const Wording *wording, GError **error)
{
  static const ApsisRecipe recipe = { .make = make_for_wording, .free = (GDestroyNotify) apsis_font_file_unref };
  g_autofree char *key = g_strdup_printf ("%zu %zu %s%s of %s", strlen (wording->characters), strlen (wording->used),
                                          wording->characters, wording->used, wording->source_key);

  return apsis_assets_obtain (assets, &recipe, key, NULL, wording, error);
}

const char *
apsis_font_file_characters (const ApsisNode *font)
{
  /* Text with no font of its own gets an eighth of DejaVu Sans: Latin, Greek and Cyrillic letters, and common signs. */
  if (font == NULL)
    return "32-0x17F,0x218-0x21B,0x384-0x3CE,0x400-0x45F,0x490-0x491,0x1EA0-0x1EF9,0x2010-0x2044,0x2070-0x208E,0x20AC,"
           "0x2103,0x2109,0x2116,0x2122,0x2126,0x2190-0x2195,0x2202-0x221E,0x2248,0x2260-0x2265,0x25A0-0x25CF,0x26A0,"
           "0x2713-0x2718";
  return apsis_node_is_set (font, "characters") ? apsis_node_text (font, "characters") : "all";
}

/* Fonts that differ only in size share one result. */
ApsisFontFile *
apsis_assets_get_font_file (ApsisAssets *assets, const ApsisNode *font, const char *used, GError **error)
{
  static const ApsisRecipe recipe = { .make = make_file, .free = (GDestroyNotify) apsis_font_file_unref };
  const ApsisFontSource *source = apsis_assets_get_font_source (assets, font, error);
  const char *characters = apsis_font_file_characters (font);
  g_autofree char *key = NULL;
  ApsisFontFile *file;

  if (source == NULL)
    return NULL;
  key = g_strdup_printf ("font-file %ld %s", source->face != NULL ? source->face->face->face_index : -1,
                         source->path != NULL ? source->path : "");
  file = apsis_assets_obtain (assets, &recipe, key, NULL, font, error);
  if (file != NULL && file->bytes != NULL && used != NULL && !apsis_characters_name (characters, "all"))
    file = select_as_before (assets, &(Wording){ file, key, characters, used }, error);
  return file != NULL ? apsis_font_file_ref (file) : NULL;
}
