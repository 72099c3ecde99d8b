/* Cuts the changed area in two again and again, and keeps for each part the cheapest way to draw it. */
#include "deploy/patch.h"

#include "link/bands.h"
#include "link/flow.h"
#include "protocol/writer.h"

#define FILL_BYTES 7
#define BITMAP_BYTES 6
#define CURSOR_BYTES 4
#define MAX_DEPTH 16
#define FIRST_PRINTABLE 32

typedef struct
{
  const ApsisCommandSet *set;
  const ApsisSurface *from, *to;
  const ApsisFont *font;
  GByteArray *out;
} Patch;

static const ApsisPixel *
at (const ApsisSurface *surface, int x, int y)
{
  return surface->pixels + (gsize) y * surface->width + x;
}

static gboolean
is_clean (const Patch *patch, ApsisRect area)
{
  for (int y = area.y; y < area.y + area.height; y++)
    if (memcmp (at (patch->from, area.x, y), at (patch->to, area.x, y), area.width * sizeof (ApsisPixel)) != 0)
      return FALSE;
  return TRUE;
}

static gboolean
is_plain (const Patch *patch, ApsisRect area)
{
  const ApsisPixel *first = at (patch->to, area.x, area.y);

  if (memcmp (first, first + 1, (area.width - 1) * sizeof *first) != 0)
    return FALSE;
  for (int y = 1; y < area.height; y++)
    if (memcmp (first, at (patch->to, area.x, area.y + y), area.width * sizeof *first) != 0)
      return FALSE;
  return TRUE;
}

/* To what has changed in it. */
static ApsisRect
shrink (const Patch *patch, ApsisRect area)
{
  static const ApsisToward sides[] = { APSIS_TOWARD_DOWN, APSIS_TOWARD_UP, APSIS_TOWARD_RIGHT, APSIS_TOWARD_LEFT };

  for (guint i = 0; i < G_N_ELEMENTS (sides) && !apsis_rect_is_empty (area); i++)
    {
      int length = apsis_rect_length (area, sides[i]), clean = 0;

      while (clean < length && is_clean (patch, apsis_rect_band (area, sides[i], clean, 1)))
        clean++;
      area = apsis_rect_band (area, sides[i], clean, length - clean);
    }
  return area;
}

static gboolean
shows_glyph (const ApsisSurface *screen, const ApsisSurface *glyph, int x, int y)
{
  if (glyph == NULL || glyph->width == 0 || x + glyph->width > screen->width)
    return FALSE;
  for (int row = 0; row < glyph->height; row++)
    if (memcmp (at (screen, x, y + row), at (glyph, 0, row), glyph->width * sizeof (ApsisPixel)) != 0)
      return FALSE;
  return TRUE;
}

/* The codes whose glyphs are exactly what is wanted from (@x, @y) to beyond @end. 0 if there are none within @limit. */
static guint
read_text (const Patch *patch, int x, int y, int end, guint8 *codes, guint limit)
{
  const ApsisFont *font = patch->font;
  guint length = 0;

  while (x < end)
    {
      int width = 0;

      for (guint code = MAX (font->first, FIRST_PRINTABLE); length < limit && code <= font->last; code++)
        if (code != APSIS_COMMAND_PREFIX && shows_glyph (patch->to, font->glyphs[code], x, y)
            && font->glyphs[code]->width > width)
          {
            width = font->glyphs[code]->width;
            codes[length] = code;
          }
      if (width == 0)
        return 0;
      x += width;
      length++;
    }
  return length;
}

/* Draws @area as text, if that takes fewer than @budget bytes. */
static gboolean
try_text (const Patch *patch, ApsisRect area, guint budget)
{
  const ApsisFont *font = patch->font;
  guint8 codes[64];

  if (font == NULL || budget <= CURSOR_BYTES + 1)
    return FALSE;
  for (int y = MIN (area.y, patch->to->height - font->height); y >= MAX (area.y + area.height - font->height, 0); y--)
    for (int x = area.x; x >= MAX (area.x - font->width + 1, 0); x--)
      {
        guint length =
            read_text (patch, x, y, area.x + area.width, codes, MIN (budget - CURSOR_BYTES - 1, sizeof codes));

        if (length == 0)
          continue;
        apsis_glk_set_cursor_coordinate (apsis_writer (patch->set, patch->out), x, y);
        g_byte_array_append (patch->out, codes, length);
        return TRUE;
      }
  return FALSE;
}

typedef struct
{
  ApsisToward toward;
  int place, worth;
} Cut;

/* Best is the widest run of lines that have not changed, and then the widest that one fill can draw. */
static void
find_cut (const Patch *patch, ApsisRect area, ApsisToward toward, Cut *best)
{
  int length = apsis_rect_length (area, toward), breadth = area.width + area.height - length, clean = 0, plain = 0;

  for (int i = 0; i < length; i++)
    {
      ApsisRect line = apsis_rect_band (area, toward, i, 1);

      clean = is_clean (patch, line) ? clean + 1 : 0;
      plain = is_plain (patch, line) ? plain + 1 : 0;
      if (4 * clean * breadth > best->worth)
        *best = (Cut){ .toward = toward, .place = i, .worth = 4 * clean * breadth };
      else if (plain * breadth > best->worth && plain < length)
        *best = (Cut){ .toward = toward, .place = plain == i + 1 ? i + 1 : i + 1 - plain, .worth = plain * breadth };
    }
}

static Cut
choose_cut (const Patch *patch, ApsisRect area)
{
  ApsisToward longer = area.width > area.height ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_DOWN;
  Cut cut = { .toward = longer, .place = apsis_rect_length (area, longer) / 2, .worth = 8 * BITMAP_BYTES };

  find_cut (patch, area, APSIS_TOWARD_DOWN, &cut);
  find_cut (patch, area, APSIS_TOWARD_RIGHT, &cut);
  return cut;
}

static gboolean
solve (const Patch *patch, ApsisRect area, guint depth)
{
  guint start = patch->out->len, size, window = apsis_flow_window (apsis_command_set_target (patch->set));
  gboolean plain, text = FALSE;

  area = shrink (patch, area);
  if (apsis_rect_is_empty (area))
    return FALSE;
  plain = is_plain (patch, area);
  size = (area.width * area.height + 7) / 8;
  size = plain ? FILL_BYTES : size + BITMAP_BYTES * (1 + size / (window - BITMAP_BYTES));

  if (size > 2 * CURSOR_BYTES + 2 && depth < MAX_DEPTH)
    {
      Cut cut = choose_cut (patch, area);

      text = solve (patch, apsis_rect_band (area, cut.toward, 0, cut.place), depth + 1);
      text |=
          solve (patch, apsis_rect_band (area, cut.toward, cut.place, apsis_rect_length (area, cut.toward) - cut.place),
                 depth + 1);
    }
  if (patch->out->len == start || patch->out->len - start >= size)
    {
      g_byte_array_set_size (patch->out, start);
      text = FALSE;
      if (plain)
        apsis_glk_draw_filled_rectangle (apsis_writer (patch->set, patch->out), *at (patch->to, area.x, area.y), area.x,
                                         area.y, apsis_rect_right (area), apsis_rect_bottom (area));
      else
        apsis_encode_bands (patch->set, patch->out, patch->to, area, area.x, area.y);
    }
  size = patch->out->len - start;
  if (!try_text (patch, area, size))
    return text;
  g_byte_array_remove_range (patch->out, start, size);
  return TRUE;
}

gboolean
apsis_patch (const ApsisCommandSet *set, const ApsisSurface *from, const ApsisSurface *to, const ApsisFont *font,
             GByteArray *out)
{
  return solve (&(Patch){ .set = set, .from = from, .to = to, .font = font, .out = out }, apsis_surface_bounds (to), 0);
}
