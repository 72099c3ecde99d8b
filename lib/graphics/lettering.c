/* Where characters have been drawn, with their shapes. */
#include "graphics/lettering.h"

#define WHITE 0xFFFF
#define PRIVATE_PLANE 0x100000

static void
letter_clear (gpointer letter)
{
  apsis_surface_unref (((ApsisLetter *) letter)->shape);
}

static void
shaped_clear (gpointer data)
{
  ApsisShapedText *shaped = data;

  g_free (shaped->shown);
  g_free (shaped->blanks);
  g_free (shaped->text);
}

ApsisLettering *
apsis_lettering_new (gboolean overwrites)
{
  ApsisLettering *self = g_new (ApsisLettering, 1);

  *self = (ApsisLettering){ .letters = g_array_new (FALSE, FALSE, sizeof (ApsisLetter)),
                            .shaped = g_array_new (FALSE, FALSE, sizeof (ApsisShapedText)),
                            .overwrites = overwrites,
                            .codes = g_hash_table_new (NULL, NULL) };
  g_array_set_clear_func (self->letters, letter_clear);
  g_array_set_clear_func (self->shaped, shaped_clear);
  return self;
}

void
apsis_lettering_free (ApsisLettering *self)
{
  g_array_unref (self->letters);
  g_array_unref (self->shaped);
  g_hash_table_unref (self->codes);
  g_free (self);
}

static gboolean
holds_middle (ApsisRect a, ApsisRect b)
{
  return apsis_rect_contains (a, b.x + b.width / 2, b.y + b.height / 2);
}

static gboolean
has_ink_outside (const ApsisSurface *shape, ApsisRect area)
{
  for (int i = 0; i < shape->width * shape->height; i++)
    if (shape->pixels[i] != 0 && !apsis_rect_contains (area, i % shape->width, i / shape->width))
      return TRUE;
  return FALSE;
}

/* Takes the letter's shape. */
static void
add (ApsisLettering *self, ApsisLetter letter, ApsisRect clip)
{
  ApsisRect shown = apsis_rect_intersect (letter.cell, clip);

  if (apsis_rect_is_empty (shown)
      || has_ink_outside (letter.shape, apsis_rect_move (shown, -letter.cell.x, -letter.cell.y)))
    {
      letter_clear (&letter);
      return;
    }
  for (guint i = self->overwrites ? self->letters->len : 0; i-- > 0;)
    {
      ApsisRect old = g_array_index (self->letters, ApsisLetter, i).cell;

      if (holds_middle (old, letter.cell) || holds_middle (letter.cell, old))
        g_array_remove_index_fast (self->letters, i);
    }
  letter.line = self->line;
  g_array_append_val (self->letters, letter);
}

void
apsis_lettering_add_glyph (ApsisLettering *self, int font, gunichar character, const ApsisSurface *glyph, int x, int y,
                           ApsisRect clip)
{
  if (self != NULL)
    add (self,
         (ApsisLetter){ .character = character,
                        .font = font,
                        .cell = apsis_rect (x, y, glyph->width, glyph->height),
                        .shape = apsis_surface_copy (glyph) },
         clip);
}

/* The line is drawn whole, since a glyph may reach into its neighbour's cell. */
void
apsis_lettering_add_text (ApsisLettering *self, ApsisTypeface *face, const ApsisTextStyle *style, int x, int baseline,
                          const char *text, ApsisRect clip)
{
  g_autoptr (ApsisSurface) line = NULL;
  g_autofree char *valid = NULL;
  ApsisLineMetrics metrics;
  int pen = x;

  if (self == NULL || style->rotation != 0 || apsis_rect_is_empty (clip))
    return;
  valid = g_utf8_make_valid (text, -1);
  metrics = apsis_typeface_metrics (face, style);
  line = apsis_surface_new (APSIS_FORMAT_RGB565, clip.width, metrics.line_height);
  apsis_typeface_draw (face, style, line, x - clip.x, metrics.ascent, valid, -1, WHITE);
  for (const char *at = valid; *at != '\0' && pen <= apsis_rect_right (clip); at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      int width = apsis_typeface_advance (face, style, character);
      ApsisRect cell = apsis_rect (pen, baseline - metrics.ascent, width, metrics.line_height);

      if (width > 0 && pen >= clip.x - 1 && apsis_rect_right (cell) <= apsis_rect_right (clip) + 1)
        add (self,
             (ApsisLetter){ .character = character,
                            .font = APSIS_NO_CODES,
                            .cell = cell,
                            .shape = apsis_surface_crop (line, apsis_rect (pen - clip.x, 0, width, cell.height)) },
             clip);
      pen += width;
    }
}

void
apsis_lettering_name_shaped (ApsisLettering *self, const char *shown, const char *blanks, const char *text)
{
  ApsisShapedText shaped = { .shown = g_strdup (shown), .blanks = g_strdup (blanks), .text = g_strdup (text) };

  g_array_append_val (self->shaped, shaped);
}

void
apsis_lettering_add_shaped (ApsisLettering *self, const ApsisSurface *line, int x, int y, const char *text,
                            ApsisRect clip)
{
  char shown[8] = "";

  if (self == NULL)
    return;
  g_unichar_to_utf8 (PRIVATE_PLANE + self->shaped->len % 0xFFFE, shown);
  apsis_lettering_name_shaped (self, shown, "", text);
  apsis_lettering_add_glyph (self, APSIS_NO_CODES, g_utf8_get_char (shown), line, x, y, clip);
}

void
apsis_lettering_scroll (ApsisLettering *self, ApsisRect area, int dy)
{
  for (guint i = self != NULL ? self->letters->len : 0; i-- > 0;)
    {
      ApsisRect *cell = &g_array_index (self->letters, ApsisLetter, i).cell;

      if (!apsis_rect_covers (area, *cell))
        continue;
      cell->y += dy;
      if (!apsis_rect_covers (area, *cell))
        g_array_remove_index_fast (self->letters, i);
    }
}

void
apsis_lettering_name_code (ApsisLettering *self, int font, guint8 code, gunichar character)
{
  g_hash_table_insert (self->codes, GINT_TO_POINTER (font << 8 | code), GUINT_TO_POINTER (character));
}

gunichar
apsis_letter_get_character (const ApsisLetter *letter, const ApsisLettering *names)
{
  gpointer named =
      letter->font != APSIS_NO_CODES && names != NULL
          ? g_hash_table_lookup (names->codes, GINT_TO_POINTER (letter->font << 8 | (int) letter->character))
          : NULL;

  return named != NULL ? GPOINTER_TO_UINT (named) : letter->character;
}
