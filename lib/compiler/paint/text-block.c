/* Static text: breaking it into lines, measuring it and drawing it. */
#include "compiler/paint/text-block.h"

#include "base/text.h"
#include "base/writing.h"
#include "compiler/dialect-table.h"
#include "compiler/paint/fonts.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/shaped-lines.h"
#include "compiler/paint/text-width.h"
#include "compiler/problems.h"

/* Where the line that begins at @start ends: at the last space that fits, or else within a word. */
static const char *
line_end (const ApsisTextBlock *block, const char *start)
{
  const char *space = NULL, *at = start;

  for (int width = 0; *at != '\0'; at = g_utf8_next_char (at))
    {
      space = *at == ' ' ? at : space;
      width += apsis_text_advance (block->font, g_utf8_get_char (at));
      if (width > block->box.width && at > start)
        return space != NULL ? space : at;
    }
  return at;
}

static void
wrap_paragraph (const ApsisTextBlock *block, const char *paragraph, GPtrArray *lines)
{
  for (const char *start = paragraph, *end;; start = end + (*end == ' '))
    {
      end = line_end (block, start);
      g_ptr_array_add (lines, g_strndup (start, end - start));
      if (*end == '\0')
        return;
    }
}

/* Composed, and with no control characters. */
static GPtrArray *
break_lines (const ApsisTextBlock *block)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = apsis_text_compose (block->text);
  g_autoptr (GString) paragraph = g_string_new (NULL);

  for (const char *at = text;; at = g_utf8_next_char (at))
    {
      if (!g_unichar_iscntrl (g_utf8_get_char (at)))
        g_string_append_unichar (paragraph, g_utf8_get_char (at));
      if (*at != '\n' && *at != '\0')
        continue;
      if (!block->wrap)
        g_ptr_array_add (lines, g_strdup (paragraph->str));
      else if (apsis_line_is_shaped (block->font, paragraph->str))
        apsis_wrap_shaped (block, paragraph->str, lines);
      else
        wrap_paragraph (block, paragraph->str, lines);
      g_string_truncate (paragraph, 0);
      if (*at == '\0')
        return lines;
    }
}

static int
lines_height (const ApsisTextBlock *block, guint count)
{
  return (int) MIN ((gint64) count * (block->font->height + block->spacing) - block->spacing, G_MAXINT16);
}

ApsisRect
apsis_text_measure (const ApsisTextBlock *block)
{
  g_autoptr (GPtrArray) lines = break_lines (block);
  int width = 0;

  for (guint i = 0; i < lines->len; i++)
    width = MAX (width, apsis_text_width (block->font, lines->pdata[i]));
  return apsis_rect (block->box.x, block->box.y, width, lines_height (block, lines->len));
}

static void
report_missing (ApsisBuild *build, const char *missing, gboolean out_of_codes)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (const char *at = missing; *at != '\0' && list->len < 100; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (character == '\n')
        continue;
      g_string_append (list, list->len > 0 ? " " : "");
      if (g_unichar_isgraph (character))
        g_string_append_unichar (list, character);
      else
        g_string_append_printf (list, "U+%04X", character);
    }
  if (list->len > 0)
    apsis_report_warning (build, "missing-glyph",
                          out_of_codes
                              ? _ ("Its font has no code left for %s. Give the font fewer characters.")
                              : _ ("Its font has no glyph for %s. Choose another font, or give this one a fallback."),
                          list->str);
}

void
apsis_check_codes (ApsisBuild *build, const ApsisCodedFont *font, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autofree char *composed = apsis_text_compose (text);

  if (apsis_phrases_find (font->phrases, composed) == NULL)
    g_free (apsis_coded_font_translate (font, composed, missing));
  report_missing (build, missing->str, font->out_of_codes);
}

/* Adds to @missing. FALSE, after reporting, if a glyph is damaged. */
static gboolean
check_line (ApsisBuild *build, ApsisTextFont *font, const char *line, GString *missing)
{
  gboolean shaped = apsis_line_is_shaped (font, line);

  for (const char *at = shaped ? apsis_typesetter_set (font->typesetter, font->style.size, line)->missing : line;
       *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      ApsisTypeface *face = font->coded == NULL ? apsis_text_font_for (font, character).face : NULL;
      g_autoptr (GError) error = NULL;

      if (face != NULL && !apsis_typeface_check_glyph (face, character, &error))
        {
          apsis_report_error (build, "asset", "%s", error->message);
          return FALSE;
        }
      if (shaped || g_unichar_iscntrl (character)
          || !(face != NULL ? apsis_typeface_has_glyph (face, character)
                            : apsis_coded_font_code (font->coded, character) != 0))
        apsis_text_add_once (missing, character);
    }
  return TRUE;
}

static void
check_glyphs (ApsisBuild *build, ApsisTextFont *font, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autofree char *composed = apsis_text_compose (text);
  g_auto (GStrv) lines = g_strsplit (composed, "\n", -1);
  char **line = lines;

  while (*line != NULL && check_line (build, font, *line, missing))
    line++;
  report_missing (build, missing->str, font->coded != NULL && font->coded->out_of_codes);
}

static void
check_words (ApsisBuild *build, const ApsisTextBlock *block)
{
  g_autofree guint8 *breaks = apsis_text_find_breaks (block->text);

  for (gsize start = 0, end = 1; block->text[end - 1] != '\0'; end++)
    {
      g_autofree char *word = breaks[end] ? g_strchomp (g_strndup (block->text + start, end - start)) : NULL;

      start = breaks[end] ? end : start;
      if (word == NULL || apsis_text_width (block->font, word) <= block->box.width)
        continue;
      apsis_report_warning (
          build, "clipped-text",
          _ ("“%s” takes %d pixels and has room for %d, so it is broken. Make it wider, or the word shorter."), word,
          apsis_text_width (block->font, word), MAX (block->box.width, 0));
      return;
    }
}

gboolean
apsis_text_check (ApsisBuild *build, const ApsisTextBlock *block)
{
  ApsisRect size = apsis_text_measure (block);
  /* Most text leaves the top and bottom of an outline font's line empty. */
  int slack = block->font->height >= 10 ? block->font->height / 5 : 0;

  check_glyphs (build, block->font, block->text);
  if (apsis_rect_is_empty (build->piece->words) && apsis_rect_covers (build->piece->box, block->box)
      && *block->text != '\0')
    build->piece->words = apsis_rect_intersect (
        apsis_rect (block->box.x + MAX (block->box.width - size.width, 0) * (int) block->align / 2,
                    block->box.y + MAX (block->box.height - size.height, 0) * (int) block->valign / 2 + slack,
                    size.width, size.height - 2 * slack),
        block->box);
  if (*block->text == '\0' || (size.width <= block->box.width + 1 && size.height <= block->box.height + slack))
    {
      if (block->wrap && size.height > block->font->height)
        check_words (build, block);
      return TRUE;
    }
  apsis_report_warning (
      build, "clipped-text",
      _ ("Its text takes %d × %d pixels, and it has room for %d × %d. Make it larger, or the text shorter."),
      size.width, size.height, MAX (block->box.width, 0), MAX (block->box.height, 0));
  return FALSE;
}

static void
list_codes (ApsisLettering *lettering, const ApsisCodedFont *font, ApsisRect place, ApsisRect shown, const char *codes)
{
  for (const guint8 *code = (const guint8 *) codes; lettering != NULL && *code != 0; code++)
    {
      const ApsisSurface *glyph = font->font->glyphs[*code];

      if (glyph == NULL)
        continue;
      apsis_lettering_add_glyph (lettering, APSIS_NO_CODES, font->characters[*code], glyph, place.x, place.y, shown);
      place.x += glyph->width;
    }
}

/* @line lies in @place, of which only the block's box is to show. */
static void
paint_coded_line (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *line)
{
  ApsisTextFont *font = block->font;
  g_autofree char *codes = apsis_coded_font_translate (font->coded, line, NULL);
  ApsisRect shown = apsis_rect_intersect (apsis_rect_intersect (place, block->box), build->screen);
  g_autoptr (ApsisSurface) stencil = NULL;

  list_codes (build->bundle->lettering, font->coded, place, shown, codes);
  if (build->raster == NULL && !apsis_build_loads_outlines (build) && apsis_rect_equal (shown, place)
      && build->dialect->artwork->draw_coded_text (build, block, place, codes))
    return;
  stencil = apsis_surface_new (APSIS_FORMAT_MONO, shown.width, shown.height);
  apsis_font_draw (font->coded->font, stencil, place.x - shown.x, place.y - shown.y, codes, 0, 1);
  apsis_paint_stencil (build, shown.x, shown.y, stencil, block->colour);
}

static void
paint_run (ApsisBuild *build, const ApsisTextBlock *block, ApsisTextFont *font, int x, int baseline, const char *run)
{
  ApsisRect old;

  if (build->raster == NULL)
    {
      /* The display would wrap at the screen's edge, and keeps its cursor inside. */
      build->must_bake |=
          !apsis_rect_covers (build->screen, apsis_rect (x, baseline - font->ascent, apsis_text_width (font, run), 1));
      build->dialect->artwork->draw_outline_text (build, font, block->colour, x, baseline - font->ascent, run);
      return;
    }
  apsis_lettering_add_text (build->bundle->lettering, font->face, &font->style, x, baseline, run,
                            apsis_rect_intersect (block->box, build->screen));
  old = apsis_surface_narrow_clip (build->raster,
                                   apsis_rect_move (block->box, -build->raster_box.x, -build->raster_box.y));
  apsis_typeface_draw (font->face, &font->style, build->raster, x - build->raster_box.x, baseline - build->raster_box.y,
                       run, -1, apsis_pixel_from_rgb (block->colour));
  apsis_surface_set_clip (build->raster, old);
}

static void
paint_outline_line (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *line)
{
  int x = place.x;

  build->must_bake |= !apsis_rect_covers (block->box, place);
  /* Glyphs may reach out of their line. */
  if (build->raster == NULL)
    build->piece->bounds = apsis_rect_union (
        build->piece->bounds, apsis_rect_inset (apsis_rect_intersect (place, block->box), -block->font->height / 2));
  for (const char *start = line, *end = line; *start != '\0' && x < build->screen.width; start = end)
    {
      ApsisTextFont font = apsis_text_font_for (block->font, g_utf8_get_char (start));
      g_autofree char *run = NULL;

      while (*end != '\0' && apsis_text_font_for (block->font, g_utf8_get_char (end)).node == font.node)
        end = g_utf8_next_char (end);
      run = g_strndup (start, MIN (end - start, APSIS_MAX_STRING / 2));
      paint_run (build, block, &font, x, place.y + block->font->ascent, run);
      x += apsis_text_width (&font, run);
    }
}

void
apsis_paint_text (ApsisBuild *build, const ApsisTextBlock *block)
{
  g_autoptr (GPtrArray) lines = break_lines (block);
  int y = block->box.y + (block->box.height - lines_height (block, lines->len)) * (int) block->valign / 2;

  for (guint i = 0; i < lines->len && y < build->screen.height && apsis_colour_shows (build, block->colour);
       i++, y += block->font->height + block->spacing)
    {
      int width = apsis_text_width (block->font, lines->pdata[i]);
      ApsisRect place = apsis_rect (block->box.x + MAX (block->box.width - width, 0) * (int) block->align / 2, y, width,
                                    block->font->height);

      if (build->bundle->lettering != NULL)
        build->bundle->lettering->line++;
      if (!apsis_rect_overlaps (place, apsis_rect_intersect (block->box, build->screen)))
        continue;
      if (apsis_line_is_shaped (block->font, lines->pdata[i]))
        apsis_paint_shaped (build, block, place, lines->pdata[i]);
      else
        (block->font->coded != NULL ? paint_coded_line : paint_outline_line) (build, block, place, lines->pdata[i]);
    }
}
