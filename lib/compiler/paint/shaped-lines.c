/* Static text that is shaped, and stored as a picture. */
#include "compiler/paint/shaped-lines.h"

#include "base/writing.h"
#include "compiler/paint/text-width.h"

#define LEFT_TO_RIGHT_MARK "\u200E"
#define RIGHT_TO_LEFT_MARK "\u200F"
#define WHITE 0xFFFF
/* No line is tried with more bytes than these, however narrow its glyphs are. */
#define LONGEST_LINE 2000

/* A line keeps the direction of its paragraph, whichever letter it begins with. */
static char *
take_line (const char *paragraph, gsize start, gsize end)
{
  g_autofree char *line = g_strchomp (g_strndup (paragraph + start, end - start));
  gboolean leftwards = apsis_text_runs_leftwards (paragraph);
  const char *mark = leftwards ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK;

  return g_strconcat (apsis_text_runs_leftwards (line) != leftwards ? mark : "", line, NULL);
}

static gboolean
fits (const ApsisTextBlock *block, const char *paragraph, gsize start, gsize end)
{
  g_autofree char *line = end - start <= LONGEST_LINE ? take_line (paragraph, start, end) : NULL;

  return line != NULL && apsis_text_width (block->font, line) <= block->box.width;
}

static gsize
after_letter (const char *text, gsize offset)
{
  const char *at = g_utf8_next_char (text + offset);

  while (g_unichar_ismark (g_utf8_get_char (at)))
    at = g_utf8_next_char (at);
  return at - text;
}

/* At the last break that fits, or else within a word. */
static gsize
line_end (const ApsisTextBlock *block, const char *paragraph, const guint8 *breaks, gsize start)
{
  gsize end = start;

  for (gsize next = start + 1; paragraph[next - 1] != '\0' && (!breaks[next] || fits (block, paragraph, start, next));
       next++)
    end = breaks[next] ? next : end;
  if (end > start)
    return end;
  end = after_letter (paragraph, start);
  while (paragraph[end] != '\0' && fits (block, paragraph, start, after_letter (paragraph, end)))
    end = after_letter (paragraph, end);
  return end;
}

void
apsis_wrap_shaped (const ApsisTextBlock *block, const char *paragraph, GPtrArray *lines)
{
  g_autofree guint8 *breaks = apsis_text_find_breaks (paragraph);

  for (gsize start = 0, end; paragraph[start] != '\0'; start = end)
    {
      end = line_end (block, paragraph, breaks, start);
      g_ptr_array_add (lines, take_line (paragraph, start, end));
    }
}

/* So that the line can be found on the glass, its characters share its columns, in the order in which they are read. */
static void
list_letters (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, int baseline, const char *line)
{
  g_autoptr (ApsisSurface) drawn = apsis_surface_new (
      block->font->coded != NULL ? APSIS_FORMAT_MONO : APSIS_FORMAT_RGB565, place.width, place.height);

  apsis_typesetter_draw (block->font->typesetter, drawn, 0, baseline - place.y, block->font->coded != NULL ? 1 : WHITE);
  apsis_lettering_add_shaped (build->bundle->lettering, drawn, place.x, place.y, line,
                              apsis_rect_intersect (block->box, build->screen));
}

void
apsis_paint_shaped (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *line)
{
  ApsisTextFont *font = block->font;
  int baseline = place.y + font->ascent;
  ApsisRect ink, old;

  build->must_bake |= build->raster == NULL;
  if (build->raster == NULL)
    return;
  ink = apsis_rect_move (apsis_typesetter_set (font->typesetter, font->style.size, line)->ink, 0, baseline);
  /* Marks may be stacked beyond the font's line. They are not cut off while there is room on the other side. */
  if (ink.height <= block->box.height
      && apsis_rect_covers (block->box, apsis_rect (block->box.x, place.y, 1, place.height)))
    baseline += CLAMP (ink.y, block->box.y, block->box.y + block->box.height - ink.height) - ink.y;
  if (build->bundle->lettering != NULL)
    list_letters (build, block, place, baseline, line);
  old = apsis_surface_narrow_clip (build->raster,
                                   apsis_rect_move (block->box, -build->raster_box.x, -build->raster_box.y));
  apsis_typesetter_draw (font->typesetter, build->raster, place.x - build->raster_box.x, baseline - build->raster_box.y,
                         apsis_colour_pixel (build, block->colour));
  apsis_surface_set_clip (build->raster, old);
}
