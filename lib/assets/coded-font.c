/* Making a font as a GLK keeps it: choosing its characters, giving them codes and setting them in cells of one height.
 */
#include "assets/cache.h"
#include "assets/characters.h"
#include "assets/font-source.h"
#include "assets/shaping/phrase-cells.h"
#include "assets/used-text.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/writing.h"
#include "program/phrases.h"

#define MAX_LISTED_MISSING 1024

typedef struct
{
  const ApsisNode *fonts[APSIS_MAX_FONT_CHAIN + 1];
  const GArray *used;
  const char *used_text;
  const GArray *needed;
  GStrv phrases;
} Request;

typedef struct
{
  const Request *request;
  const ApsisNode *node;
  ApsisGlyphMaker makers[APSIS_MAX_FONT_CHAIN];
  ApsisGlyph glyphs[256]; /* by code */
  gboolean is_cell[256];  /* of a phrase */
  gunichar last_private;
  ApsisCodedFont *result;
  GString *missing;
} Conversion;

ApsisCodedFont *
apsis_coded_font_ref (ApsisCodedFont *font)
{
  return g_atomic_rc_box_acquire (font);
}

static void
coded_font_clear (gpointer data)
{
  ApsisCodedFont *font = data;

  apsis_font_unref (font->font);
  g_clear_pointer (&font->file, g_bytes_unref);
  g_clear_pointer (&font->phrases, g_ptr_array_unref);
  g_free (font->missing);
}

void
apsis_coded_font_unref (ApsisCodedFont *font)
{
  if (font != NULL)
    g_atomic_rc_box_release_full (font, coded_font_clear);
}

static gboolean
is_safe (int code)
{
  return code > 0 && code != 7 && code != 10 && code != 13 && code != 254;
}

guint8
apsis_coded_font_code (const ApsisCodedFont *font, gunichar character)
{
  if (character < 256 && font->characters[character] == character)
    return character;
  for (guint code = 1; code < 256; code++)
    if (font->characters[code] == character)
      return code;
  return 0;
}

char *
apsis_coded_font_translate (const ApsisCodedFont *font, const char *text, GString *missing)
{
  GString *codes = g_string_new (NULL);

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      guint8 code = apsis_coded_font_code (font, g_utf8_get_char (text));

      if (code != 0)
        g_string_append_c (codes, (char) code);
      else if (missing != NULL)
        apsis_text_add_once (missing, g_utf8_get_char (text));
    }
  return g_string_free (codes, FALSE);
}

static ApsisGlyph
find_glyph (const Conversion *self, gunichar character)
{
  ApsisGlyph glyph = { NULL };

  for (guint i = 0; glyph.pixels == NULL && self->request->fonts[i] != NULL; i++)
    glyph = apsis_font_draw_glyph (self->request->fonts[i], &self->makers[i], character);
  return glyph;
}

/* The codes that terminals and flow control give a meaning to go last. */
static int
find_free_code (const Conversion *self)
{
  static const guint8 ranges[][2] = { { 128, 255 }, { 32, 127 }, { 20, 31 }, { 14, 16 }, { 1, 6 }, { 8, 19 } };

  for (guint i = 0; i < G_N_ELEMENTS (ranges); i++)
    for (int code = ranges[i][0]; code <= ranges[i][1]; code++)
      if (is_safe (code) && code != ' ' && self->glyphs[code].pixels == NULL)
        return code;
  return 0;
}

/* A @code of 0 means that there is none left. */
static void
place (Conversion *self, gunichar character, int code, gboolean asked_for)
{
  ApsisGlyph glyph = code != 0 || !self->result->out_of_codes ? find_glyph (self, character) : (ApsisGlyph){ NULL };

  if (glyph.pixels != NULL && code != 0)
    {
      self->glyphs[code] = glyph;
      self->result->characters[code] = character;
      return;
    }
  self->result->out_of_codes |= glyph.pixels != NULL;
  if ((asked_for || glyph.pixels != NULL) && self->missing->len < MAX_LISTED_MISSING)
    g_string_append_unichar (self->missing, character);
  apsis_surface_unref (glyph.pixels);
}

/* Cells that look the same share a code. 0 if there is none left. */
static gunichar
place_cell (Conversion *self, const GArray *wanted, ApsisGlyph cell)
{
  int code = find_free_code (self);

  for (guint i = 0; i < 256; i++)
    if (self->is_cell[i] && self->glyphs[i].above == cell.above
        && apsis_surface_equal (self->glyphs[i].pixels, cell.pixels))
      return self->result->characters[i];
  if (code == 0 || apsis_characters_next_private (wanted, &self->last_private) == 0)
    return 0;
  self->glyphs[code] = (ApsisGlyph){ .pixels = apsis_surface_copy (cell.pixels), .above = cell.above };
  self->is_cell[code] = TRUE;
  return self->result->characters[code] = self->last_private;
}

static gboolean
place_phrase (Conversion *self, const GArray *wanted, const char *text, const GArray *cells)
{
  ApsisPhrase *phrase = apsis_phrases_add (self->result->phrases, text);

  for (guint i = 0; i < cells->len; i++)
    {
      const ApsisPhraseCell *cell = &g_array_index (cells, ApsisPhraseCell, i);
      ApsisCluster cluster = { .character = place_cell (self, wanted, cell->glyph), .offset = cell->offset };

      if (cluster.character == 0)
        return !g_ptr_array_remove (self->result->phrases, phrase);
      g_array_append_val (phrase->clusters, cluster);
    }
  return TRUE;
}

static void
drop_phrases (Conversion *self)
{
  for (guint code = 0; code < 256; code++)
    if (self->is_cell[code])
      {
        g_clear_pointer (&self->glyphs[code].pixels, apsis_surface_unref);
        self->result->characters[code] = self->is_cell[code] = 0;
      }
  g_ptr_array_set_size (self->result->phrases, 0);
  self->last_private = apsis_characters_first_private (self->request->phrases);
}

/* Where there are more different clusters than codes, there may yet be few enough words. */
static void
place_phrases (Conversion *self, ApsisAssets *assets, const GArray *wanted)
{
  g_autoptr (ApsisTypesetter) typesetter = apsis_typesetter_new (assets, self->node, FALSE);
  gboolean all = FALSE;

  for (int coarse = 0; coarse < 2 && !all; coarse++)
    {
      drop_phrases (self);
      all = TRUE;
      for (char **text = self->request->phrases; *text != NULL && (all || coarse); text++)
        {
          g_autoptr (GArray) cells = apsis_phrase_cut (typesetter, *text, coarse);

          all &= place_phrase (self, wanted, *text, cells);
        }
    }
}

/* A character keeps its code in the font's encoding, so that a host can send plain text. The rest take what is left:
 * first those that the project shows as they are, and then the cells of its phrases. */
static void
place_all (Conversion *self, ApsisAssets *assets, const GArray *wanted)
{
  gboolean listed = apsis_node_is_set (self->node, "characters");

  for (int pass = 0; pass < 3; pass++)
    {
      if (pass == 2)
        place_phrases (self, assets, wanted);
      for (guint i = 0; i < wanted->len; i++)
        {
          gunichar character = g_array_index (wanted, gunichar, i);
          int code = apsis_glyph_maker_code (&self->makers[0], character);
          gboolean used = apsis_characters_contain (self->request->used, character);
          gboolean shaped = apsis_character_needs_shaping (character);

          if (pass != (is_safe (code) ? 0 : used && !shaped ? 1 : 2))
            continue;
          code = pass == 0 ? code : find_free_code (self);
          if (code != 0 || !shaped)
            place (self, character, code, listed || used);
        }
    }
}

static GArray *
choose_characters (const Conversion *self, GError **error)
{
  const ApsisGlyphMaker *maker = &self->makers[0];
  const char *text = apsis_font_source_characters (maker->source, self->node);
  GArray *wanted = apsis_characters_parse (text, self->request->used_text,
                                           maker->source->encoding != NULL ? maker->codes : NULL, error);

  if (wanted == NULL)
    return NULL;
  if (apsis_characters_name (text, "all"))
    apsis_glyph_maker_list (maker, wanted);
  for (guint i = 0; i < apsis_node_count (self->node, "glyphs"); i++)
    g_array_append_val (wanted, (gunichar){ g_utf8_get_char (
                                    apsis_node_text (apsis_node_child (self->node, "glyphs", i), "character")) });
  g_array_append_vals (wanted, self->request->needed->data, self->request->needed->len);
  apsis_characters_tidy (wanted);
  return wanted;
}

static ApsisRect
ink_of (const ApsisSurface *pixels)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (APSIS_FORMAT_MONO, pixels->width, pixels->height);

  return apsis_surface_difference (pixels, blank);
}

/* The rows that the cells cover, counted from the baseline. */
static ApsisRect
measure_line (const Conversion *self)
{
  ApsisRect line = apsis_rect (0, -self->makers[0].ascent, 1, self->makers[0].ascent + self->makers[0].descent),
            ink = { 0 };

  for (guint code = 0; code < 256; code++)
    if (self->glyphs[code].pixels != NULL)
      ink = apsis_rect_union (ink, apsis_rect_move (ink_of (self->glyphs[code].pixels), 0, -self->glyphs[code].above));
  return apsis_node_bool (self->node, "trim") && !apsis_rect_is_empty (ink) ? ink : apsis_rect_union (line, ink);
}

/* Narrowing takes blank columns from the right and then from the left, and never cuts ink. */
static ApsisSurface *
make_cell (const ApsisGlyph *glyph, ApsisRect line, int least_width, int spacing)
{
  ApsisRect ink = ink_of (glyph->pixels);
  int width = MAX (glyph->pixels->width, least_width), x = (glyph->pixels->width - width) / 2;

  width = MAX (width + spacing, MAX (ink.width, 1));
  return apsis_surface_crop (glyph->pixels, apsis_rect (ink.width > 0 ? MAX (x, ink.x + ink.width - width) : x,
                                                        line.y + glyph->above, width, line.height));
}

static void
set_cells (Conversion *self)
{
  ApsisRect line = measure_line (self);
  ApsisFont *font = self->result->font = apsis_font_new (line.height);
  int digit_width = 0;

  self->result->baseline = -line.y;
  for (guint code = '0'; code <= '9' && apsis_node_bool (self->node, "fixed-digits"); code++)
    if (self->glyphs[code].pixels != NULL)
      digit_width = MAX (digit_width, self->glyphs[code].pixels->width);
  for (guint code = 0; code < 256; code++)
    {
      gunichar character = self->result->characters[code];
      gboolean digit = character >= '0' && character <= '9';
      g_autoptr (ApsisSurface) cell = NULL;

      if (self->glyphs[code].pixels == NULL)
        continue;

      cell = make_cell (&self->glyphs[code], line, digit ? digit_width : 0,
                        self->is_cell[code] ? 0 : apsis_node_int (self->node, "spacing"));
      apsis_font_set_glyph (font, code, cell);
      g_clear_pointer (&self->glyphs[code].pixels, apsis_surface_unref);
    }
}

/* A font in the display's format that nothing has changed keeps its header, and so its very bytes. */
static void
keep_header (ApsisFont *font, const ApsisFont *original)
{
  for (guint code = 0; code < 256; code++)
    {
      const ApsisSurface *now = font->glyphs[code], *before = original->glyphs[code];

      if ((now == NULL) != (before == NULL) || (now != NULL && !apsis_surface_equal (now, before)))
        return;
    }
  font->width = original->width;
  font->first = original->first;
  font->last = original->last;
}

/* Fails if a character that the project shows has no code because its glyph is damaged. */
static gboolean
check_used_glyphs (const Conversion *self, GError **error)
{
  for (guint i = 0; i < self->request->used->len; i++)
    {
      gunichar character = g_array_index (self->request->used, gunichar, i);

      for (guint k = 0; self->request->fonts[k] != NULL && apsis_coded_font_code (self->result, character) == 0; k++)
        {
          const ApsisFontSource *source = self->makers[k].source;

          if (source->face != NULL && !apsis_face_check_glyph (source->face, character, error))
            {
              g_prefix_error (error, "%s: ", source->path);
              return FALSE;
            }
        }
    }
  return TRUE;
}

static gpointer
convert (ApsisAssets *assets, gconstpointer data, gsize *cost, GError **error)
{
  const Request *request = data;
  g_autoptr (ApsisCodedFont) result = g_atomic_rc_box_new0 (ApsisCodedFont);
  Conversion self = { .request = request, .node = request->fonts[0], .result = result };
  g_autoptr (GArray) wanted = NULL;

  if (!apsis_font_chain_open (assets, request->fonts, self.makers, error)
      || (wanted = choose_characters (&self, error)) == NULL)
    return NULL;
  /* A font that no text uses yet is still a font. */
  if (wanted->len == 0)
    g_array_append_val (wanted, (gunichar){ ' ' });
  self.missing = g_string_new (NULL);
  result->phrases = apsis_phrases_new ();
  place_all (&self, assets, wanted);
  result->missing = g_string_free (self.missing, FALSE);
  set_cells (&self);
  if (self.makers[0].source->bitmaps != NULL)
    keep_header (result->font, self.makers[0].source->bitmaps);
  if (!check_used_glyphs (&self, error) || (result->file = apsis_font_encode (result->font, error)) == NULL)
    return NULL;
  *cost = 16 * g_bytes_get_size (result->file);
  return g_steal_pointer (&result);
}

ApsisCodedFont *
apsis_assets_get_font (ApsisAssets *assets, const ApsisNode *font, const char *used, GError **error)
{
  return apsis_assets_get_font_with (assets, font, used, NULL, error);
}

ApsisCodedFont *
apsis_assets_get_font_with (ApsisAssets *assets, const ApsisNode *font, const char *used, const char *needed,
                            GError **error)
{
  static const ApsisRecipe recipe = { .make = convert, .free = (GDestroyNotify) apsis_coded_font_unref };
  g_autoptr (GArray) characters = apsis_characters_of (used);
  g_autoptr (GArray) more = apsis_characters_of (needed);
  g_autoptr (GString) key = g_string_new ("font");
  g_auto (GStrv) phrases = apsis_used_text_list_phrases (used);
  Request request = { .used = characters, .used_text = used, .needed = more, .phrases = phrases };
  ApsisCodedFont *result;

  apsis_font_chain (assets, font, request.fonts);
  for (guint i = 0; request.fonts[i] != NULL; i++)
    g_string_append_printf (key, " %p", (void *) request.fonts[i]);
  for (guint i = 0; i < more->len; i++)
    g_string_append_printf (key, "+%x", g_array_index (more, gunichar, i));
  g_string_append_c (key, '\n');
  for (guint i = 0; i < characters->len; i++)
    g_string_append_unichar (key, g_array_index (characters, gunichar, i));
  for (char **phrase = phrases; *phrase != NULL; phrase++)
    g_string_append_printf (key, "\n%s", *phrase);
  result = apsis_assets_obtain (assets, &recipe, key->str, request.fonts, &request, error);
  return result != NULL ? apsis_coded_font_ref (result) : NULL;
}
