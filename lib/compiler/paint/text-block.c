/* Static text: breaking it into lines, measuring it and drawing it. */
#include "compiler/paint/text-block.h"

#include "base/text.h"
#include "compiler/dialect-table.h"
#include "compiler/paint/fonts.h"
#include "compiler/paint/paint.h"
#include "compiler/problems.h"

/* The font that draws @character, on a GTT. */
static ApsisTextFont *
font_for (ApsisTextFont *font, gunichar character)
{
  return font->fallback != NULL && !apsis_typeface_has_glyph (font->face, character)
                 && apsis_typeface_has_glyph (font->fallback->face, character)
             ? font->fallback
             : font;
}

static int
advance (ApsisTextFont *font, gunichar character)
{
  guint8 code = font->coded != NULL ? apsis_coded_font_code (font->coded, character) : 0;

  if (font->coded != NULL)
    return code != 0 ? apsis_font_measure (font->coded->font, &code, 1) : 0;
  font = font_for (font, character);
  return g_unichar_iscntrl (character) ? 0 : apsis_typeface_advance (font->face, &font->style, character);
}

int
apsis_text_width (ApsisTextFont *font, const char *line)
{
  gint64 width = 0;

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    width += advance (font, g_utf8_get_char (at));
  return (int) MIN (width, G_MAXINT16);
}

/* Where the line that begins at @start ends: at a line feed, or at the last space that fits, or else within a word. */
static const char *
line_end (const ApsisTextBlock *block, const char *start)
{
  const char *space = NULL, *at = start;

  for (int width = 0; *at != '\0' && *at != '\n'; at = g_utf8_next_char (at))
    {
      if (!block->wrap)
        continue;
      space = *at == ' ' ? at : space;
      width += advance (block->font, g_utf8_get_char (at));
      if (width > block->box.width && at > start)
        return space != NULL ? space : at;
    }
  return at;
}

/* With no control characters. */
static GPtrArray *
break_lines (const ApsisTextBlock *block)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);

  for (const char *start = block->text, *end;; start = end + (*end == '\n' || *end == ' '))
    {
      GString *line = g_string_new (NULL);

      end = line_end (block, start);
      for (const char *at = start; at < end; at = g_utf8_next_char (at))
        if (!g_unichar_iscntrl (g_utf8_get_char (at)))
          g_string_append_unichar (line, g_utf8_get_char (at));
      g_ptr_array_add (lines, g_string_free (line, FALSE));
      if (*end == '\0')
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
report_missing (ApsisBuild *build, const char *missing, gboolean out_of_codes, gboolean takes_fallback)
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
    apsis_report_warning (
        build, "missing-glyph",
        out_of_codes ? _ ("Its font has no code left for %s. Give the font fewer characters.")
        : takes_fallback
            ? _ ("Its font has no glyph for %s. Choose another font, or give this one a fallback.")
            : _ ("Its font has no glyph for %s, and on a GTT text that changes has no fallback. Choose another font."),
        list->str);
}

char *
apsis_translate (ApsisBuild *build, const ApsisCodedFont *font, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  char *codes = apsis_coded_font_translate (font, text, missing);

  report_missing (build, missing->str, font->out_of_codes, TRUE);
  return codes;
}

static void
check_glyphs (ApsisBuild *build, ApsisTextFont *font, const char *text)
{
  g_autoptr (GString) missing = g_string_new (NULL);

  if (font->coded != NULL)
    {
      g_free (apsis_translate (build, font->coded, text));
      return;
    }
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      ApsisTypeface *face = font_for (font, character)->face;
      g_autoptr (GError) error = NULL;

      if (g_unichar_iscntrl (character) || !apsis_typeface_has_glyph (face, character))
        apsis_text_add_once (missing, character);
      else if (!apsis_typeface_check_glyph (face, character, &error))
        {
          apsis_report_error (build, "asset", "%s", error->message);
          break;
        }
    }
  report_missing (build, missing->str, FALSE,
                  build->piece->binding == NULL || build->piece->binding->type != APSIS_VALUE_TEXT);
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
    return TRUE;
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
      ApsisTextFont *font = font_for (block->font, g_utf8_get_char (start));
      g_autofree char *run = NULL;

      while (*end != '\0' && font_for (block->font, g_utf8_get_char (end)) == font)
        end = g_utf8_next_char (end);
      run = g_strndup (start, MIN (end - start, APSIS_MAX_STRING / 2));
      paint_run (build, block, font, x, place.y + block->font->ascent, run);
      x += apsis_text_width (font, run);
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
      if (apsis_rect_overlaps (place, apsis_rect_intersect (block->box, build->screen)))
        (block->font->coded != NULL ? paint_coded_line : paint_outline_line) (build, block, place, lines->pdata[i]);
    }
}
