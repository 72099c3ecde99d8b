/* Shaping a line of text. */
#include "graphics/shaping.h"

#include <hb-ft.h>
#include <hb-ot.h>
#include <unicode/ubidi.h>
#include <unicode/uchar.h>

/* HarfBuzz counts in these parts of a pixel, or in the second where FreeType gives it the advances. */
#define UNIT 1024
#define HINTED_UNIT 64

struct ApsisShaper
{
  hb_font_t *font;
  int unit;
  ApsisMeasureFunc measure;
  gpointer data;
};

/* What is known of each unit of a line's UTF-16. */
typedef struct
{
  guint offset, font;
  hb_script_t script;
} Unit;

typedef struct
{
  ApsisShaper *const *fonts;
  gunichar2 *text;
  int length;
  Unit *units;
  GArray *glyphs;
} Line;

ApsisShaper *
apsis_shaper_new (FT_Face face, double size, FT_Int32 load_flags)
{
  ApsisShaper *self = g_new0 (ApsisShaper, 1);

  self->font = hb_ft_font_create_referenced (face);
  self->unit = (load_flags & FT_LOAD_TARGET_MONO) != 0 ? HINTED_UNIT : UNIT;
  hb_ft_font_set_load_flags (self->font, load_flags);
  /* Only monochrome hinting changes how wide a glyph is. */
  if (self->unit == UNIT)
    {
      hb_ot_font_set_funcs (self->font);
      hb_font_set_scale (self->font, (int) (size * UNIT), (int) (size * UNIT));
    }
  return self;
}

static hb_bool_t
find_simple_glyph (hb_font_t *font, void *data, hb_codepoint_t character, hb_codepoint_t *glyph, void *unused)
{
  const ApsisShaper *self = data;

  *glyph = self->measure (self->data, character, &(int){ 0 }, &(ApsisRect){ 0 }) ? character : 0;
  return *glyph != 0;
}

static hb_position_t
find_simple_advance (hb_font_t *font, void *data, hb_codepoint_t glyph, void *unused)
{
  const ApsisShaper *self = data;
  int advance = 0;

  self->measure (self->data, glyph, &advance, &(ApsisRect){ 0 });
  return advance * UNIT;
}

static hb_bool_t
find_simple_extents (hb_font_t *font, void *data, hb_codepoint_t glyph, hb_glyph_extents_t *extents, void *unused)
{
  const ApsisShaper *self = data;
  ApsisRect ink = { 0 };
  gboolean found = self->measure (self->data, glyph, &(int){ 0 }, &ink);

  *extents = (hb_glyph_extents_t){
    .x_bearing = ink.x * UNIT, .y_bearing = -ink.y * UNIT, .width = ink.width * UNIT, .height = -ink.height * UNIT
  };
  return found;
}

/* With no tables to go by, HarfBuzz joins Arabic through its presentation forms, and stacks marks by their ink. */
ApsisShaper *
apsis_shaper_new_simple (ApsisMeasureFunc measure, gpointer data, int size)
{
  ApsisShaper *self = g_new (ApsisShaper, 1);
  hb_font_funcs_t *funcs = hb_font_funcs_create ();
  hb_face_t *face = hb_face_create (hb_blob_get_empty (), 0);

  hb_face_set_glyph_count (face, 0x110000);
  *self = (ApsisShaper){ .font = hb_font_create (face), .unit = UNIT, .measure = measure, .data = data };
  hb_font_funcs_set_nominal_glyph_func (funcs, find_simple_glyph, NULL, NULL);
  hb_font_funcs_set_glyph_h_advance_func (funcs, find_simple_advance, NULL, NULL);
  hb_font_funcs_set_glyph_extents_func (funcs, find_simple_extents, NULL, NULL);
  hb_font_set_funcs (self->font, funcs, self, NULL);
  hb_font_set_scale (self->font, MAX (size, 16) * UNIT, MAX (size, 16) * UNIT);
  hb_font_funcs_destroy (funcs);
  hb_face_destroy (face);
  return self;
}

void
apsis_shaper_free (ApsisShaper *self)
{
  hb_font_destroy (self->font);
  g_free (self);
}

/* @n_fonts if none has it, whole or in parts. */
static guint
find_font (const Line *line, guint n_fonts, gunichar character)
{
  gunichar base, mark;
  hb_codepoint_t glyph;

  for (guint i = 0; i < n_fonts; i++)
    if (hb_font_get_nominal_glyph (line->fonts[i]->font, character, &glyph))
      return i;
  return g_unichar_decompose (character, &base, &mark) ? find_font (line, n_fonts, base) : n_fonts;
}

static gboolean
is_shared (hb_script_t script)
{
  return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
}

/* Digits, signs and spaces go with the script before them. A mark and its letter come from the same font. */
static void
describe_units (Line *line, guint n_fonts, const char *text)
{
  Unit unit = { .script = HB_SCRIPT_COMMON };
  int count = 0, base = 0;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      hb_script_t script = hb_unicode_script (hb_unicode_funcs_get_default (), character);
      guint font = find_font (line, n_fonts, character) % n_fonts;

      unit.offset = at - text;
      unit.script = is_shared (script) ? unit.script : script;
      if (g_unichar_ismark (character))
        unit.font = MAX (unit.font, font);
      else if (!u_hasBinaryProperty ((int) character, UCHAR_DEFAULT_IGNORABLE_CODE_POINT))
        {
          unit.font = font;
          base = count;
        }
      for (int i = MAX (base, count - 32); i < count; i++)
        line->units[i].font = unit.font;
      for (int i = 0; i < U16_LENGTH (character); i++)
        line->units[count++] = unit;
    }
  for (int i = count - 1; i > 0; i--)
    if (is_shared (line->units[i - 1].script))
      line->units[i - 1].script = line->units[i].script;
}

static int
to_pixels (hb_position_t position, int unit)
{
  return (CLAMP (position, -G_MAXINT16 * unit, G_MAXINT16 * unit) + G_MAXINT16 * unit + unit / 2) / unit - G_MAXINT16;
}

/* Its glyphs go in at @place. */
static void
shape_item (Line *line, int start, int end, gboolean leftwards, guint place)
{
  hb_buffer_t *buffer = hb_buffer_create ();
  const Unit *first = &line->units[start];
  const hb_glyph_info_t *infos;
  const hb_glyph_position_t *positions;
  int unit = line->fonts[first->font]->unit;
  guint count;

  hb_buffer_add_utf16 (buffer, line->text, line->length, start, end - start);
  hb_buffer_set_direction (buffer, leftwards ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_script (buffer, first->script);
  hb_buffer_set_flags (buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
  hb_shape (line->fonts[first->font]->font, buffer, NULL, 0);
  infos = hb_buffer_get_glyph_infos (buffer, &count);
  positions = hb_buffer_get_glyph_positions (buffer, NULL);
  for (guint i = 0; i < count; i++)
    g_array_insert_vals (
        line->glyphs, place + i,
        &(ApsisShapedGlyph){ .font = first->font,
                             .glyph = infos[i].codepoint,
                             .cluster = line->units[infos[i].cluster].offset,
                             .advance = infos[i].codepoint != 0 ? to_pixels (positions[i].x_advance, unit) : 0,
                             .x = to_pixels (positions[i].x_offset, unit),
                             .y = to_pixels (-positions[i].y_offset, unit) },
        1);
  hb_buffer_destroy (buffer);
}

static void
shape_run (Line *line, int start, int limit, gboolean leftwards)
{
  guint left = line->glyphs->len;

  for (int end = start; start < limit; start = end)
    {
      while (end < limit && line->units[end].font == line->units[start].font
             && line->units[end].script == line->units[start].script)
        end++;
      shape_item (line, start, end, leftwards, leftwards ? left : line->glyphs->len);
    }
}

GArray *
apsis_shape_line (ApsisShaper *const *fonts, guint n_fonts, const char *text)
{
  glong length = 0;
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (text, -1, NULL, &length, NULL);
  g_autofree Unit *units = g_new0 (Unit, length + 1);
  Line line = { .fonts = fonts,
                .text = wide,
                .length = (int) length,
                .units = units,
                .glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisShapedGlyph)) };
  UErrorCode status = U_ZERO_ERROR;
  UBiDi *order = ubidi_open ();

  describe_units (&line, n_fonts, text);
  ubidi_setPara (order, wide, line.length, UBIDI_DEFAULT_LTR, NULL, &status);
  for (int i = 0, count = ubidi_countRuns (order, &status); i < count; i++)
    {
      int start, size;
      gboolean leftwards = ubidi_getVisualRun (order, i, &start, &size) == UBIDI_RTL;

      shape_run (&line, start, start + size, leftwards);
    }
  ubidi_close (order);
  return line.glyphs;
}
