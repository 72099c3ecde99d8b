/* Cutting shaped text into cells. A glyph of a GLK cannot reach into its neighbour, so each cell has all the ink of its
 * columns, whichever glyph that is from. */
#include "assets/shaping/phrase-cells.h"

#define WIDEST_CELL 255
#define WIDEST_LINE 4096

static void
cell_clear (gpointer cell)
{
  apsis_surface_unref (((ApsisPhraseCell *) cell)->glyph.pixels);
}

static void
add_cells (GArray *cells, const ApsisSurface *drawn, int above, int left, int right, guint offset)
{
  for (; left < right; left += WIDEST_CELL)
    {
      int width = MIN (right - left, WIDEST_CELL);
      g_autoptr (ApsisSurface) columns = apsis_surface_crop (drawn, apsis_rect (left, 0, width, drawn->height));
      g_autoptr (ApsisSurface) blank = apsis_surface_new (APSIS_FORMAT_MONO, width, drawn->height);
      ApsisRect ink = apsis_surface_difference (columns, blank);
      ApsisGlyph glyph = { .pixels = apsis_surface_crop (columns, apsis_rect (0, ink.y, width, ink.height)),
                           .above = ink.height > 0 ? above - ink.y : 0 };

      g_array_append_vals (cells, &(ApsisPhraseCell){ .glyph = glyph, .offset = offset }, 1);
    }
}

GArray *
apsis_phrase_cut (ApsisTypesetter *typesetter, const char *text, gboolean coarse)
{
  const ApsisSetLine *line = apsis_typesetter_set (typesetter, 0, text);
  g_autoptr (ApsisSurface) drawn =
      apsis_surface_new (APSIS_FORMAT_MONO, MIN (line->width, WIDEST_LINE), line->ink.height);
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (ApsisPhraseCell));
  guint offset = G_MAXUINT;
  int left = 0, pen = line->lead;

  g_array_set_clear_func (cells, cell_clear);
  apsis_typesetter_draw (typesetter, drawn, 0, -line->ink.y, 1);
  for (guint i = 0; i < line->glyphs->len; i++)
    {
      const ApsisShapedGlyph *glyph = &g_array_index (line->glyphs, ApsisShapedGlyph, i);
      gboolean last = i + 1 == line->glyphs->len;
      int right;

      pen += glyph->advance;
      offset = MIN (offset, glyph->cluster);
      right = last ? drawn->width : MIN (pen, drawn->width);
      if (right <= left || (!last && glyph[1].cluster == glyph->cluster)
          || (!last && coarse && text[glyph->cluster] != ' ' && text[glyph[1].cluster] != ' '))
        continue;
      add_cells (cells, drawn, -line->ink.y, left, right, offset);
      left = right;
      offset = G_MAXUINT;
    }
  return cells;
}
