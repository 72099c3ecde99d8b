/* Telling font files apart and opening them. */
#include "assets/font-source.h"

#include "assets/cache.h"
#include "assets/characters.h"
#include "assets/families.h"
#include "assets/font-formats/charsets.h"
#include "assets/font-formats/font-styles.h"
#include "assets/font-formats/font-unpacking.h"
#include "assets/mgf-source.h"
#include "base/bytes.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "formats/image.h"
#include "formats/mgf.h"

static void
source_free (ApsisFontSource *source)
{
  apsis_face_free (source->face);
  apsis_font_unref (source->bitmaps);
  g_clear_pointer (&source->wide_codes, g_hash_table_unref);
  g_free (source->encoding);
  g_free (source->path);
  g_free (source);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisFontSource, source_free)

/* A font of bare codes gives its encoding away by the letters that look exactly like Latin ones. */
static const char *
guess_encoding (const ApsisFont *font)
{
  static const char *const candidates[] = { "windows-1251", "koi8-r", "cp866", "windows-1253" };
  static const char twins[] = "АAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcхxΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo";
  const char *best = "windows-1252";
  guint most = 2;

  for (guint i = 0; i < G_N_ELEMENTS (candidates); i++)
    {
      gunichar table[256];
      guint count = 0;

      apsis_encoding_table (candidates[i], table);
      for (guint code = 128; code < 256; code++)
        {
          const char *twin = font->glyphs[code] != NULL ? g_utf8_strchr (twins, -1, table[code]) : NULL;
          const ApsisSurface *latin = twin != NULL ? font->glyphs[(guint8) *g_utf8_next_char (twin)] : NULL;

          count += latin != NULL && apsis_surface_equal (latin, font->glyphs[code]);
        }
      if (count > most)
        {
          most = count;
          best = candidates[i];
        }
    }
  return best;
}

static gboolean
starts_with (GBytes *file, const char *magic, gsize length)
{
  return g_bytes_get_size (file) >= length && memcmp (g_bytes_get_data (file, NULL), magic, length) == 0;
}

/* FreeType passes over the tables that a file has lost, and then draws nothing. */
static gboolean
is_cut_sfnt (GBytes *file)
{
  ApsisReader reader = apsis_reader_for_bytes (file);
  guint tables;

  if (!starts_with (file, "\0\1\0\0", 4) && !starts_with (file, "OTTO", 4))
    return FALSE;
  apsis_reader_seek (&reader, 4);
  tables = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  for (guint i = 0; i < tables; i++)
    {
      guint64 offset;

      apsis_reader_seek (&reader, 20 + 16 * i);
      offset = apsis_reader_uint (&reader, 4, APSIS_BIG_ENDIAN);
      if (offset + apsis_reader_uint (&reader, 4, APSIS_BIG_ENDIAN) > reader.size)
        return TRUE;
    }
  return reader.overrun;
}

static gboolean
fail_face (int face, guint count, GError **error)
{
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                     apsis_ngettext ("The file holds %u font, counted from 0, so it has no face %d.",
                                     "The file holds %u fonts, counted from 0, so it has no face %d.", count),
                     count, face);
}

static gboolean
open_filesystem (ApsisFontSource *source, const ApsisStorage *files, int face, GError **error)
{
  GBytes *chosen = NULL;

  for (guint id = 0; id < 1024; id++)
    {
      g_autofree char *name = apsis_file_name (APSIS_FILE_FONT, id);
      GBytes *file = apsis_storage_get (files, name);

      if (file != NULL && source->n_faces++ == (guint) face)
        chosen = file;
    }
  if (chosen == NULL)
    return fail_face (face, source->n_faces, error);
  source->bitmaps = apsis_font_decode (chosen, error);
  return source->bitmaps != NULL;
}

static gboolean
open_face (ApsisFontSource *source, GBytes *file, int face, GError **error)
{
  source->face = apsis_face_new (file, 0, error);
  if (source->face == NULL)
    return FALSE;
  source->n_faces = source->face->face->num_faces;
  /* The high half of fontconfig's index picks an instance of a variable font. */
  if ((face & 0xFFFF) >= (int) source->n_faces)
    return fail_face (face, source->n_faces, error);
  if (face != 0)
    {
      apsis_face_free (source->face);
      source->face = apsis_face_new (file, face, error);
    }
  return source->face != NULL;
}

static gboolean
open_style (ApsisFontSource *source, GBytes *file, int face, const char *style, GError **error)
{
  if (!open_face (source, file, face, error))
    return FALSE;
  if (*style == '\0')
    return TRUE;
  g_clear_pointer (&source->face, apsis_face_free);
  return apsis_font_find_style (file, face > 0 ? face & 0xFFFF : -1, style, &face, error)
         && open_face (source, file, face, error);
}

static gboolean
open_native (ApsisFontSource *source, GBytes *file, int face, GError **error)
{
  g_autoptr (ApsisFont) font = apsis_font_decode (file, error);

  if (font == NULL || !apsis_font_check_native (file, error))
    return FALSE;
  source->n_faces = 1;
  source->bitmaps = g_steal_pointer (&font);
  return face == 0 || fail_face (face, 1, error);
}

static gboolean
open_file (ApsisAssets *assets, ApsisFontSource *source, GBytes *contents, int face, const char *style, GError **error)
{
  g_autoptr (GBytes) file = apsis_font_unpack (contents, error);
  g_autoptr (ApsisStorage) files = NULL;
  g_autoptr (GError) cause = NULL;
  gboolean native = apsis_file_has_extension (source->path, "bin") || apsis_file_has_extension (source->path, "data");

  if (file == NULL)
    return FALSE;
  if (g_bytes_get_size (file) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The file is empty."));
  if (is_cut_sfnt (file))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The font file is cut short."));
  if (apsis_mgf_recognise (file) || apsis_file_has_extension (source->path, "mgf"))
    return (face == 0 || fail_face (face, 1, error))
           && (source->bitmaps = apsis_mgf_read (assets, source->path, file, error)) != NULL;
  if (open_style (source, file, face, style, &cause))
    return TRUE;
  if (source->n_faces == 0)
    {
      if (apsis_font_check_native (file, NULL))
        return open_native (source, file, face, error);
      if (apsis_picture_recognise (file))
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("This is a picture, not a font."));
      if (apsis_file_has_extension (source->path, "ebin"))
        return (files = apsis_image_decode (file, NULL, error)) != NULL && open_filesystem (source, files, face, error);
      if ((files = apsis_image_decode (file, NULL, NULL)) != NULL)
        return open_filesystem (source, files, face, error);
      if (native)
        return open_native (source, file, face, error);
    }
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static gpointer
make_source (ApsisAssets *assets, gconstpointer request, gsize *cost, GError **error)
{
  const ApsisNode *font = request;
  g_autoptr (ApsisFontSource) source = g_new0 (ApsisFontSource, 1);
  g_autoptr (GBytes) file = NULL;
  int face = apsis_node_int (font, "face");

  if (apsis_node_is_set (font, "file"))
    source->path = apsis_assets_resolve (assets, apsis_node_text (font, "file"));
  else
    source->path =
        apsis_font_family_find (apsis_node_text (font, "family"), apsis_node_text (font, "style"), &face, error);
  if (source->path == NULL || (file = apsis_assets_read (assets, source->path, error)) == NULL)
    return NULL;
  if (!open_file (assets, source, file, face, apsis_node_is_set (font, "file") ? apsis_node_text (font, "style") : "",
                  error))
    {
      g_prefix_error (error, "%s: ", source->path);
      return NULL;
    }
  source->encoding =
      source->face != NULL ? apsis_face_encoding (source->face->face) : g_strdup (guess_encoding (source->bitmaps));
  if (source->face != NULL && source->encoding != NULL)
    source->wide_codes = apsis_face_map_wide_codes (source->face->face);
  *cost = g_bytes_get_size (source->face != NULL ? source->face->file : file);
  return g_steal_pointer (&source);
}

ApsisFontSource *
apsis_assets_get_font_source (ApsisAssets *assets, const ApsisNode *font, GError **error)
{
  static const ApsisRecipe recipe = { .make = make_source, .free = (GDestroyNotify) source_free };
  static ApsisFontSource builtin;
  g_autofree char *key = NULL;

  if (font == NULL || !(apsis_node_is_set (font, "file") || apsis_node_is_set (font, "family")))
    return &builtin;
  key = g_strdup_printf ("font-source %d %s\n%s\n%s", apsis_node_int (font, "face"), apsis_node_text (font, "file"),
                         apsis_node_text (font, "family"), apsis_node_text (font, "style"));
  return apsis_assets_obtain (assets, &recipe, key, NULL, font, error);
}

const char *
apsis_font_source_characters (const ApsisFontSource *source, const ApsisNode *font)
{
  if (apsis_node_is_set (font, "characters"))
    return apsis_node_text (font, "characters");
  if (source->path == NULL && source->bitmaps == NULL)
    return "ascii, 0xB0, 0xB5, used"; /* a host's values often have ° or µ in them */
  return source->bitmaps != NULL ? "all, used" : "ascii, used";
}

gboolean
apsis_font_source_scales (const ApsisFontSource *source)
{
  return source->face != NULL && (FT_IS_SCALABLE (source->face->face) || FT_HAS_COLOR (source->face->face));
}
