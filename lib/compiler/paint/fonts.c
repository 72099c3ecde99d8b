/* A project's fonts, made ready for the target and stored. */
#include "compiler/paint/fonts.h"

#include "assets/characters.h"
#include "assets/font-settings.h"
#include "assets/shaping/composed-font.h"
#include "assets/touch-ups.h"
#include "assets/used-text.h"
#include "base/text.h"
#include "compiler/dialect-table.h"
#include "compiler/ids.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "program/phrases.h"
#include "project/tree.h"

#include <math.h>

/* The built-in font's pixels per em on a colour display. */
#define BUILTIN_SIZE 16
#define LARGEST_WHOLE_FONT (1 << 20)

typedef struct
{
  ApsisFontFile *file;
  ApsisTypeface *face;
  char *name;
  GHashTable *measures;
} Face;

static void
face_free (gpointer data)
{
  Face *face = data;

  apsis_font_file_unref (face->file);
  g_clear_pointer (&face->face, apsis_typeface_unref);
  g_hash_table_unref (face->measures);
  g_free (face->name);
  g_free (face);
}

GHashTable *
apsis_face_cache_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, face_free);
}

void
apsis_text_font_free (ApsisTextFont *font)
{
  g_clear_pointer (&font->coded, apsis_coded_font_unref);
  g_clear_pointer (&font->face, apsis_typeface_unref);
  g_clear_pointer (&font->measures, apsis_measures_unref);
  apsis_typesetter_free (font->typesetter);
  g_free (font->path);
  g_free (font);
}

static void
string_free (gpointer string)
{
  g_string_free (string, TRUE);
}

/* All editions have the same list of fonts, and each font carries the text of all. */
static GHashTable *
gather_text (const ApsisBuild *build, gboolean only_numbers)
{
  GHashTable *table = g_hash_table_new_full (NULL, NULL, NULL, string_free);
  guint n_fonts = apsis_node_count (build->project, "fonts");
  guint n_languages = MIN (MAX (apsis_node_count (build->source, "languages"), 1), build->wordings->len);

  for (guint i = 0; i < n_languages; i++)
    {
      const ApsisNode *project = build->wordings->pdata[i];
      g_autoptr (GHashTable) own = apsis_used_text_gather (project, only_numbers);

      for (guint j = 0; j <= n_fonts; j++)
        {
          const ApsisNode *font = j < n_fonts ? apsis_node_child (build->project, "fonts", j) : NULL;
          const char *text = apsis_used_text_get (own, j < n_fonts ? apsis_node_child (project, "fonts", j) : NULL);

          if (i == 0)
            g_hash_table_insert (table, (gpointer) font, g_string_new (NULL));
          g_string_append (g_hash_table_lookup (table, font), text);
          if (strchr (text, '.') != NULL && apsis_node_is_set (project, "decimal"))
            g_string_append (g_hash_table_lookup (table, font), apsis_node_text (project, "decimal"));
        }
    }
  return table;
}

const char *
apsis_build_used_text (ApsisBuild *build, const ApsisNode *font)
{
  if (build->used_text == NULL)
    build->used_text = gather_text (build, FALSE);
  return apsis_used_text_get (build->used_text, font);
}

static const char *
number_text (ApsisBuild *build, const ApsisNode *font)
{
  if (build->number_text == NULL)
    build->number_text = gather_text (build, TRUE);
  return apsis_used_text_get (build->number_text, font);
}

/* Whether its characters depend on the text of the project's widgets. */
static gboolean
follows_text (const ApsisTextFont *font)
{
  return font != NULL
         && (font->coded != NULL || font->too_large || font->phrases != NULL
             || (font->node != NULL && !apsis_characters_name (apsis_font_file_characters (font->node), "all")));
}

static ApsisFontFile *
get_with_more (ApsisBuild *build, const ApsisNode *font, const char *characters, const char *text, GError **error)
{
  g_autoptr (ApsisNode) widened = apsis_node_ref (font);
  g_autofree char *more = g_strconcat (characters, ", used", NULL);

  apsis_node_set_text (&widened, "characters", more);
  return apsis_assets_get_font_file (build->assets, widened, text, error);
}

/* A project that lists its languages has said which letters it needs, so a large font is not stored whole. */
static ApsisFontFile *
get_whole_or_cut (ApsisBuild *build, ApsisTextFont *font, GError **error)
{
  g_autoptr (ApsisFontFile) whole = apsis_assets_get_font_file (build->assets, font->node, "", error);

  font->too_large = whole != NULL && whole->bytes != NULL && g_bytes_get_size (whole->bytes) > LARGEST_WHOLE_FONT
                    && font->node != NULL && !apsis_node_is_set (font->node, "characters")
                    && apsis_node_is_set (build->source, "languages");
  return font->too_large ? get_with_more (build, font->node, "32-255", apsis_build_used_text (build, font->node), error)
                         : g_steal_pointer (&whole);
}

/* Whichever characters a font is given, it has those that its numbers need. */
static ApsisFontFile *
get_own_file (ApsisBuild *build, ApsisTextFont *font, GError **error)
{
  const char *characters = apsis_font_file_characters (font->node);

  if (!follows_text (font))
    return get_whole_or_cut (build, font, error);
  if (apsis_characters_name (characters, "used"))
    return apsis_assets_get_font_file (build->assets, font->node, apsis_build_used_text (build, font->node), error);
  return get_with_more (build, font->node, characters, number_text (build, font->node), error);
}

/* The project's text in a font, which is not gathered for a file that cannot depend on it. */
static const char *
text_to_compose (ApsisBuild *build, const ApsisNode *font)
{
  gboolean needed = build->used_text != NULL || (font != NULL && apsis_node_is_set (font, "fallback"));

  for (guint i = 0; !needed && i < MIN (MAX (apsis_node_count (build->source, "languages"), 1), build->wordings->len);
       i++)
    needed = apsis_used_text_may_have_phrases (build->wordings->pdata[i]);
  return needed ? apsis_build_used_text (build, font) : "";
}

static ApsisFontFile *
get_font_file (ApsisBuild *build, ApsisTextFont *font, GError **error)
{
  g_autoptr (ApsisFontFile) own = get_own_file (build, font, error);

  return own != NULL
             ? apsis_assets_compose_font (build->assets, font->node, own, text_to_compose (build, font->node), error)
             : NULL;
}

static void
report_idle_settings (ApsisBuild *build, const ApsisNode *font, gboolean as_outlines)
{
  g_auto (GStrv) messages = apsis_font_list_idle_settings (build->assets, font, as_outlines);

  for (char **message = messages; *message != NULL; message++)
    apsis_report_warning (build, "unsupported", "%s", *message);
}

/* A host could not send the characters that have got no code. */
static void
check_codes (ApsisBuild *build, const ApsisTextFont *font)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *some = NULL;

  if (font->node == NULL || !font->coded->out_of_codes || !apsis_node_is_set (font->node, "characters"))
    return;
  some = g_utf8_substring (font->coded->missing, 0, MIN (g_utf8_strlen (font->coded->missing, -1), 40));
  if (!apsis_font_check_all (build->assets, font->node, font->coded, &error))
    apsis_report_error (build, "asset", "%s", error->message);
  else
    apsis_report_warning (build, "missing-glyph", _ ("A font has 251 codes, and these characters are left out: %s"),
                          some);
}

static gboolean
prepare_coded (ApsisBuild *build, ApsisTextFont *font, GError **error)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_FONT, font->id);
  g_autofree char *stale = font->node != NULL ? apsis_font_check_touch_ups (font->node) : NULL;

  font->coded = apsis_assets_get_font_with (
      build->assets, font->node, apsis_build_used_text (build, font->node),
      font->node != NULL && apsis_node_is_set (font->node, "characters") ? number_text (build, font->node) : NULL,
      error);
  if (font->coded == NULL)
    return FALSE;
  if (stale != NULL)
    apsis_report_warning (build, "stale-glyph", "%s", stale);
  report_idle_settings (build, font->node, FALSE);
  if (!apsis_build_loads_outlines (build))
    check_codes (build, font);
  font->height = font->coded->font->height;
  font->ascent = font->coded->baseline;
  font->phrases = font->coded->phrases;
  if (!apsis_build_loads_outlines (build))
    apsis_store_at (build, name, font->coded->file, font->node != NULL ? apsis_node_name (font->node) : "5×7");
  return TRUE;
}

static const Face *
open_face (ApsisBuild *build, ApsisFontFile *file, GError **error)
{
  Face *face = g_hash_table_lookup (build->faces, file);
  g_autofree char *sum = NULL;
  ApsisTypeface *typeface;

  if (face != NULL)
    return face;
  typeface = apsis_typeface_new (file->bytes, error);
  if (typeface == NULL)
    return NULL;
  sum = g_compute_checksum_for_bytes (G_CHECKSUM_MD5, file->bytes);
  face = g_new (Face, 1);
  *face = (Face){ .file = apsis_font_file_ref (file),
                  .face = typeface,
                  .measures =
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) apsis_measures_unref),
                  .name = g_strdup_printf ("%.12s.%s", sum, file->extension) };
  g_hash_table_insert (build->faces, file, face);
  return face;
}

/* Text in any other font is stored as pictures. */
static gboolean
is_loadable (const ApsisBuild *build, const ApsisFontFile *file)
{
  return file->bytes != NULL && (!g_str_equal (file->extension, "otf") || apsis_build_can (build, APSIS_CAN_OPENTYPE));
}

static gboolean
prepare_outline (ApsisBuild *build, ApsisTextFont *font, GError **error)
{
  g_autoptr (ApsisFontFile) file = get_font_file (build, font, error);
  gboolean loads = file != NULL && is_loadable (build, file);
  const Face *face = loads ? open_face (build, file, error) : NULL;
  double dpi = build->target.model->dpi;
  ApsisLineMetrics metrics;

  if (face == NULL)
    return file != NULL && !loads && prepare_coded (build, font, error);
  report_idle_settings (build, font->node, TRUE);
  /* A GTT takes sizes in whole points. */
  font->points = (int) CLAMP (
      lround ((font->node != NULL ? apsis_node_int (font->node, "size") : BUILTIN_SIZE) * 72 / dpi), 1, 255);
  font->style.size = apsis_points_to_pixels (font->points, dpi);
  font->face = apsis_typeface_ref (face->face);
  font->phrases = face->file->phrases;
  font->known_measures = face->measures;
  font->path = g_strdup_printf ("%s\\fonts\\%s", build->card_folder, face->name);
  metrics = apsis_typeface_metrics (font->face, &font->style);
  font->height = metrics.line_height;
  font->ascent = metrics.ascent;
  apsis_store_at (build, font->path, file->bytes, font->node != NULL ? apsis_node_name (font->node) : "DejaVu Sans");
  return TRUE;
}

int
apsis_builtin_font_id (const ApsisBuild *build)
{
  int id = APSIS_BUILTIN_FONT_ID;

  for (guint i = 0; i < apsis_node_count (build->project, "fonts"); i++)
    if (apsis_node_int (apsis_node_child (build->project, "fonts", i), "id") == id)
      {
        id++;
        i = G_MAXUINT;
      }
  return id;
}

static void
check_phrases (ApsisBuild *build, const ApsisTextFont *font)
{
  g_auto (GStrv) phrases =
      apsis_used_text_list_phrases (font->phrases != NULL ? apsis_build_used_text (build, font->node) : NULL);
  char **phrase = phrases;

  while (*phrase != NULL && apsis_phrases_find (font->phrases, *phrase) != NULL)
    phrase++;
  if (*phrase != NULL)
    apsis_report_error (
        build, "missing-glyph",
        _ ("The font has no code left for the glyphs of “%s”. Give it fewer characters, or share its text among two fonts."),
        *phrase);
}

ApsisTextFont *
apsis_build_font (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (GError) error = NULL;
  ApsisTextFont *font = NULL;

  for (guint i = 0; i < build->fonts->len && font == NULL; i++)
    if (((ApsisTextFont *) build->fonts->pdata[i])->node == node)
      font = build->fonts->pdata[i];
  if (font == NULL)
    {
      font = g_new (ApsisTextFont, 1);
      *font =
          (ApsisTextFont){ .node = node,
                           .id = node != NULL ? MAX (apsis_node_int (node, "id"), 0) : apsis_builtin_font_id (build),
                           .inverse_id = -1 };
      g_ptr_array_add (build->fonts, font);
      if (!(apsis_build_loads_outlines (build) ? prepare_outline : prepare_coded) (build, font, &error))
        apsis_report_error (build, "asset", "%s", error->message);
      font->typesetter = apsis_typesetter_new (build->assets, node, font->face != NULL);
      check_phrases (build, font);
    }
  if (font->coded == NULL && font->face == NULL && node != NULL)
    return apsis_build_font (build, NULL);
  return font;
}

ApsisTextFont *
apsis_build_own_font (ApsisBuild *build, const ApsisNode *node, const char *used)
{
  if (*apsis_build_used_text (build, node) == '\0')
    g_hash_table_insert (build->used_text, (gpointer) node, g_string_new (used));
  return apsis_build_font (build, node);
}

ApsisTextFont *
apsis_widget_font (ApsisBuild *build)
{
  ApsisTextFont *font = apsis_build_font (build, apsis_build_follow (build, build->piece->node, "font", "fonts"));
  const ApsisNode *fallback =
      font->node != NULL ? apsis_node_child_named (build->project, "fonts", apsis_node_text (font->node, "fallback"))
                         : NULL;

  if (font->face != NULL && font->phrases == NULL && fallback != NULL
      && apsis_build_font (build, fallback)->face != NULL)
    font->fallback = apsis_build_font (build, fallback);
  if (follows_text (font) || fallback != NULL)
    build->piece->reusable = FALSE;
  return font;
}

int
apsis_build_inverse_font (ApsisBuild *build, ApsisTextFont *font)
{
  g_autoptr (ApsisFont) inverse = NULL;
  g_autoptr (GBytes) file = NULL;

  if (font->inverse_id >= 0)
    return font->inverse_id;
  inverse = apsis_font_new (font->height);
  for (guint code = 0; code < G_N_ELEMENTS (inverse->glyphs); code++)
    {
      const ApsisSurface *source = font->coded->font->glyphs[code];
      g_autoptr (ApsisSurface) glyph = source != NULL ? apsis_surface_copy (source) : NULL;

      if (glyph == NULL)
        continue;
      apsis_surface_fill (glyph, apsis_surface_bounds (glyph), 1);
      apsis_surface_stamp (glyph, 0, 0, source, 0);
      apsis_font_set_glyph (inverse, code, glyph);
    }
  file = apsis_font_encode (inverse, NULL);
  font->inverse_id = file != NULL ? apsis_store_file (build, APSIS_FILE_FONT, file, NULL, font->node) : font->id;
  return font->inverse_id;
}

static void
list_phrase (ApsisLettering *lettering, const ApsisPhrase *phrase)
{
  g_autofree char *shown = apsis_phrase_spell (phrase, 0, G_MAXSIZE);
  g_autoptr (GString) blanks = g_string_new (NULL);

  for (guint i = 0; i < phrase->clusters->len; i++)
    if (phrase->text[g_array_index (phrase->clusters, ApsisCluster, i).offset] == ' ')
      g_string_append_unichar (blanks, g_array_index (phrase->clusters, ApsisCluster, i).character);
  apsis_lettering_name_shaped (lettering, shown, blanks->str, phrase->text);
}

void
apsis_list_codes (ApsisBuild *build)
{
  for (guint i = 0; build->bundle->lettering != NULL && i < build->fonts->len; i++)
    {
      const ApsisTextFont *font = build->fonts->pdata[i];

      for (guint j = 0; font->phrases != NULL && j < font->phrases->len; j++)
        list_phrase (build->bundle->lettering, font->phrases->pdata[j]);
      for (guint code = 0; font->coded != NULL && code < G_N_ELEMENTS (font->coded->characters); code++)
        {
          apsis_lettering_name_code (build->bundle->lettering, font->id, code, font->coded->characters[code]);
          if (font->inverse_id >= 0)
            apsis_lettering_name_code (build->bundle->lettering, font->inverse_id, code, font->coded->characters[code]);
        }
    }
}
