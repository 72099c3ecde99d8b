/* Making a font as a GLK keeps it: choosing its characters, giving them codes and setting them in cells of one height.
 */
#include "assets/cache.h"
#include "assets/characters.h"
#include "assets/font-source.h"
#include "assets/glyph-maker.h"
#include "assets/touch-ups.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#define MAX_CHAIN 8
#define MAX_LISTED_MISSING 1024

typedef struct
{
  const ApsisNode *fonts[MAX_CHAIN + 1]; /* the font, its fallback, that one's fallback …, NULL */
  const GArray *used;
  const char *used_text;
  const GArray *needed;
} Request;

typedef struct
{
  const Request *request;
  const ApsisNode *node;
  ApsisGlyphMaker makers[MAX_CHAIN];
  ApsisGlyph glyphs[256]; /* by code */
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
read_touch_up (const ApsisNode *touch_up, int ascent)
{
  ApsisSurface *pixels = apsis_drawing_read (touch_up);
  int baseline = apsis_node_int (touch_up, "baseline");

  for (int i = 0; i < pixels->width * pixels->height; i++)
    pixels->pixels[i] = pixels->pixels[i] == APSIS_INK_SET;
  return (ApsisGlyph){ .pixels = pixels, .above = baseline >= 0 ? baseline : ascent };
}

static ApsisGlyph
find_glyph (const Conversion *self, gunichar character)
{
  ApsisGlyph glyph = { NULL };

  for (guint i = 0; glyph.pixels == NULL && self->request->fonts[i] != NULL; i++)
    {
      const ApsisNode *touch_up = apsis_font_find_touch_up (self->request->fonts[i], character);

      glyph = touch_up != NULL ? read_touch_up (touch_up, self->makers[i].ascent)
                               : apsis_glyph_maker_draw (&self->makers[i], character);
    }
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

/* A character keeps its code in the font's encoding, so that a host can send plain text. The rest take what is left,
 * those that the project shows first. */
static void
place_all (Conversion *self, const GArray *wanted)
{
  gboolean listed = apsis_node_is_set (self->node, "characters");

  for (int pass = 0; pass < 3; pass++)
    for (guint i = 0; i < wanted->len; i++)
      {
        gunichar character = g_array_index (wanted, gunichar, i);
        int code = apsis_glyph_maker_code (&self->makers[0], character);
        gboolean used = apsis_characters_contain (self->request->used, character);

        if (pass == (is_safe (code) ? 0 : used ? 1 : 2))
          place (self, character, pass == 0 ? code : find_free_code (self), listed || used);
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

      cell = make_cell (&self->glyphs[code], line, digit ? digit_width : 0, apsis_node_int (self->node, "spacing"));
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

  for (guint i = 0; request->fonts[i] != NULL; i++)
    {
      const ApsisFontSource *source = apsis_assets_get_font_source (assets, request->fonts[i], error);

      if (source == NULL)
        return NULL;
      apsis_glyph_maker_init (&self.makers[i], source, request->fonts[i]);
    }
  if ((wanted = choose_characters (&self, error)) == NULL)
    return NULL;
  /* A font that no text uses yet is still a font. */
  if (wanted->len == 0)
    g_array_append_val (wanted, (gunichar){ ' ' });
  self.missing = g_string_new (NULL);
  place_all (&self, wanted);
  result->missing = g_string_free (self.missing, FALSE);
  set_cells (&self);
  if (self.makers[0].source->bitmaps != NULL)
    keep_header (result->font, self.makers[0].source->bitmaps);
  if (!check_used_glyphs (&self, error) || (result->file = apsis_font_encode (result->font, error)) == NULL)
    return NULL;
  *cost = 16 * g_bytes_get_size (result->file);
  return g_steal_pointer (&result);
}

static gpointer
make_builtin (gpointer unused)
{
  return apsis_node_new (&apsis_font_kind);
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
  static GOnce builtin = G_ONCE_INIT;
  g_autoptr (GArray) characters = apsis_characters_of (used);
  g_autoptr (GArray) more = apsis_characters_of (needed);
  g_autoptr (GString) key = g_string_new ("font");
  Request request = { .used = characters, .used_text = used, .needed = more };
  ApsisCodedFont *result;

  if (font == NULL)
    font = g_once (&builtin, make_builtin, NULL);
  for (guint i = 0; i < MAX_CHAIN && font != NULL; i++)
    {
      request.fonts[i] = font;
      g_string_append_printf (key, " %p", (void *) font);
      font = apsis_assets_find_font (assets, apsis_node_text (font, "fallback"));
    }
  for (guint i = 0; i < more->len; i++)
    g_string_append_printf (key, "+%x", g_array_index (more, gunichar, i));
  g_string_append_c (key, '\n');
  for (guint i = 0; i < characters->len; i++)
    g_string_append_unichar (key, g_array_index (characters, gunichar, i));
  result = apsis_assets_obtain (assets, &recipe, key->str, request.fonts, &request, error);
  return result != NULL ? apsis_coded_font_ref (result) : NULL;
}
