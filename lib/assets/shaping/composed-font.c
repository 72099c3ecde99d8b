/* Writing a GTT's font anew, with its fallbacks' glyphs and the clusters of its shaped text. */
#include "assets/shaping/composed-font.h"

#include "assets/cache.h"
#include "assets/characters.h"
#include "assets/shaping/typesetter.h"
#include "assets/used-text.h"
#include "base/writing.h"
#include "graphics/truetype-writer.h"
#include "program/phrases.h"

/* Of a larger fallback, a font takes only what is asked for. */
#define LARGEST_WHOLE_FALLBACK (1 << 20)

typedef struct
{
  ApsisFontFile *base;
  ApsisFontFile *wholes[APSIS_MAX_FONT_CHAIN]; /* of the fonts that have outlines */
  guint count;
  GArray *wanted; /* the characters that fallbacks are to give */
  GStrv phrases;
} Request;

typedef struct
{
  ApsisFace *faces[APSIS_MAX_FONT_CHAIN];
  ApsisShaper *shapers[APSIS_MAX_FONT_CHAIN];
  guint count;
  ApsisTrueTypeWriter *writer;
  GArray *characters;
  GHashTable *clusters; /* a description of each, to its character */
  gunichar last_private;
} Composition;

static void
request_clear (Request *request)
{
  for (guint i = 0; i < request->count; i++)
    apsis_font_file_unref (request->wholes[i]);
  g_clear_pointer (&request->wanted, g_array_unref);
  g_strfreev (request->phrases);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static gboolean
copy_glyph (Composition *self, gunichar character)
{
  for (guint i = 0; i < self->count; i++)
    {
      FT_UInt glyph = FT_Get_Char_Index (self->faces[i]->face, character);
      int advance = glyph != 0 ? apsis_truetype_writer_draw (self->writer, self->faces[i]->face, glyph, 0, 0) : -1;

      if (advance >= 0)
        return apsis_truetype_writer_add (self->writer, character, advance);
    }
  return FALSE;
}

static void
copy_glyphs (Composition *self, const Request *request)
{
  g_autoptr (GArray) all = g_array_copy (request->base->characters);

  g_array_append_vals (all, request->wanted->data, request->wanted->len);
  apsis_characters_tidy (all);
  for (guint i = 0; i < all->len; i++)
    if (copy_glyph (self, g_array_index (all, gunichar, i)))
      g_array_append_val (self->characters, g_array_index (all, gunichar, i));
}

/* 0 if there is no room for it. */
static gunichar
write_cluster (Composition *self, const ApsisShapedGlyph *glyphs, guint count)
{
  gunichar character = apsis_characters_next_private (self->characters, &self->last_private);
  int pen = 0;

  for (guint i = 0; character != 0 && i < count; i++)
    {
      if (glyphs[i].glyph != 0)
        apsis_truetype_writer_draw (self->writer, self->faces[glyphs[i].font]->face, glyphs[i].glyph, pen + glyphs[i].x,
                                    -glyphs[i].y);
      pen += glyphs[i].advance;
    }
  return character != 0 && apsis_truetype_writer_add (self->writer, character, pen) ? character : 0;
}

static gunichar
find_cluster (Composition *self, const ApsisShapedGlyph *glyphs, guint count, gunichar first)
{
  GString *key = NULL;
  gunichar character;

  if (count == 1 && !apsis_character_needs_shaping (first) && apsis_characters_contain (self->characters, first)
      && FT_Get_Char_Index (self->faces[glyphs->font]->face, first) == glyphs->glyph)
    return first;
  key = g_string_new (NULL);
  for (guint i = 0; i < count; i++)
    g_string_append_printf (key, "%u %u %d %d %d,", glyphs[i].font, glyphs[i].glyph, glyphs[i].advance, glyphs[i].x,
                            glyphs[i].y);
  character = GPOINTER_TO_UINT (g_hash_table_lookup (self->clusters, key->str));
  character = character != 0 ? character : write_cluster (self, glyphs, count);
  g_hash_table_insert (self->clusters, g_string_free (key, FALSE), GUINT_TO_POINTER (character));
  return character;
}

static void
add_phrase (Composition *self, GPtrArray *phrases, const char *text)
{
  g_autoptr (GArray) shaped = apsis_shape_line (self->shapers, self->count, text);
  const ApsisShapedGlyph *glyphs = (const ApsisShapedGlyph *) shaped->data;
  ApsisPhrase *phrase = apsis_phrases_add (phrases, text);

  for (guint start = 0, end = 0; start < shaped->len; start = end)
    {
      ApsisCluster cluster = { .offset = glyphs[start].cluster };

      while (end < shaped->len && glyphs[end].cluster == cluster.offset)
        end++;
      cluster.character = find_cluster (self, glyphs + start, end - start, g_utf8_get_char (text + cluster.offset));
      if (cluster.character == 0)
        {
          g_ptr_array_remove (phrases, phrase);
          return;
        }
      g_array_append_val (phrase->clusters, cluster);
    }
}

static ApsisFontFile *
write_font (Composition *self, const Request *request)
{
  g_autoptr (ApsisTrueTypeWriter) writer = self->writer = apsis_truetype_writer_new (self->faces[0]->face);
  g_autoptr (GHashTable) clusters = self->clusters = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  ApsisFontFile *file = apsis_font_file_new ();

  self->characters = file->characters;
  copy_glyphs (self, request);
  file->phrases = apsis_phrases_new ();
  for (char **text = request->phrases; *text != NULL; text++)
    add_phrase (self, file->phrases, *text);
  file->bytes = apsis_truetype_writer_finish (writer);
  return file;
}

/* Text is shaped with a pixel for each of the first font's units, so that the file serves at any size. */
static gpointer
compose (ApsisAssets *assets, gconstpointer data, gsize *cost, GError **error)
{
  const Request *request = data;
  Composition self = { .last_private = apsis_characters_first_private (request->phrases) };
  ApsisFontFile *file = NULL;

  for (; self.count < request->count; self.count++)
    {
      ApsisFace *face = self.faces[self.count] = apsis_face_new (request->wholes[self.count]->bytes, 0, error);

      if (face == NULL)
        break;
      apsis_face_set_size (face, self.faces[0]->face->units_per_EM);
      self.shapers[self.count] = apsis_shaper_new (face->face, self.faces[0]->face->units_per_EM, FT_LOAD_NO_HINTING);
    }
  if (self.count > 0 && self.count == request->count)
    file = write_font (&self, request);
  for (guint i = 0; i < self.count; i++)
    {
      apsis_shaper_free (self.shapers[i]);
      apsis_face_free (self.faces[i]);
    }
  *cost = file != NULL ? g_bytes_get_size (file->bytes) : 0;
  return file;
}

/* What a font's list names, of @whole's characters, and @request's first font lacks. */
static gboolean
want (Request *request, const ApsisFontFile *whole, const char *list, const char *used, GError **error)
{
  g_autoptr (GArray) named = apsis_characters_name (list, "all") ? g_array_ref (whole->characters)
                                                                 : apsis_characters_parse (list, used, NULL, error);

  for (guint i = 0; named != NULL && i < named->len; i++)
    {
      gunichar character = g_array_index (named, gunichar, i);

      if (apsis_font_file_has (whole, character) && !apsis_font_file_has (request->wholes[0], character))
        g_array_append_val (request->wanted, character);
    }
  return named != NULL;
}

static gboolean
add_font (ApsisAssets *assets, Request *request, const ApsisNode *first, const ApsisNode *font, const char *used,
          GError **error)
{
  g_autoptr (ApsisFontFile) whole = apsis_assets_get_font_file (assets, font, NULL, error);
  const ApsisNode *lister = apsis_node_is_set (first, "characters") ? first : font;

  if (whole == NULL || whole->bytes == NULL)
    return whole != NULL;
  request->wholes[request->count++] = apsis_font_file_ref (whole);
  if (request->count == 1)
    return TRUE;
  return want (request, whole, "used", used, error)
         && ((!apsis_node_is_set (lister, "characters") && g_bytes_get_size (whole->bytes) > LARGEST_WHOLE_FALLBACK)
             || want (request, whole, apsis_font_file_characters (lister), used, error));
}

/* A file's number is never used again, so the key needs no more of it. */
static char *
describe (const Request *request)
{
  g_autofree char *phrases = g_strjoinv ("\n", request->phrases);
  g_autofree char *digest = g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guint8 *) request->wanted->data,
                                                         request->wanted->len * sizeof (gunichar));
  GString *key = g_string_new (NULL);

  g_string_printf (key, "composed-font %s %u", digest, request->base->number);
  for (guint i = 0; i < request->count; i++)
    g_string_append_printf (key, " %u", request->wholes[i]->number);
  g_string_append_printf (key, "\n%s", phrases);
  return g_string_free (key, FALSE);
}

ApsisFontFile *
apsis_assets_compose_font (ApsisAssets *assets, const ApsisNode *font, ApsisFontFile *base, const char *used,
                           GError **error)
{
  static const ApsisRecipe recipe = { .make = compose, .free = (GDestroyNotify) apsis_font_file_unref };
  const ApsisNode *chain[APSIS_MAX_FONT_CHAIN + 1];
  g_auto (Request) request = { .base = base, .wanted = apsis_characters_of (NULL) };
  g_autofree char *key = NULL;
  ApsisFontFile *file;

  request.phrases = apsis_used_text_list_phrases (used);
  apsis_font_chain (assets, font, chain);
  if (base->bytes == NULL || !apsis_used_text_changes (used) || (chain[1] == NULL && *request.phrases == NULL))
    return apsis_font_file_ref (base);
  for (guint i = 0; chain[i] != NULL; i++)
    if (!add_font (assets, &request, chain[0], chain[i], used, error))
      return NULL;
  apsis_characters_tidy (request.wanted);
  if (request.wanted->len == 0 && *request.phrases == NULL)
    return apsis_font_file_ref (base);
  key = describe (&request);
  file = apsis_assets_obtain (assets, &recipe, key, NULL, &request, error);
  return file != NULL ? apsis_font_file_ref (file) : NULL;
}
