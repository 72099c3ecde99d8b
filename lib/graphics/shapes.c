/* Lines and figures. The work is bounded by the clip, not by the size of the figure. */
#include "graphics/shapes.h"

#include <math.h>

/* @numerator / @denominator to the nearest whole number, halves going up. @denominator is positive. */
static int
divide_rounding (gint64 numerator, gint64 denominator)
{
  gint64 doubled = 2 * numerator + denominator;
  gint64 quotient = doubled / (2 * denominator);

  return (int) (doubled % (2 * denominator) < 0 ? quotient - 1 : quotient);
}

/* A line as steps along its longer axis. The ends are put in order, so that it is the same from either. */
typedef struct
{
  gboolean steep;
  int first, last;
  int across, rise;
} Line;

static Line
line_between (int x1, int y1, int x2, int y2)
{
  gboolean steep = ABS (y2 - y1) > ABS (x2 - x1);
  int along1 = steep ? y1 : x1, along2 = steep ? y2 : x2;
  int across1 = steep ? x1 : y1, across2 = steep ? x2 : y2;

  if (along1 <= along2)
    return (Line){ .steep = steep, .first = along1, .last = along2, .across = across1, .rise = across2 - across1 };
  return (Line){ .steep = steep, .first = along2, .last = along1, .across = across2, .rise = across1 - across2 };
}

static int
line_across (const Line *line, int along)
{
  if (line->first == line->last)
    return line->across;
  return line->across + divide_rounding ((gint64) (along - line->first) * line->rise, line->last - line->first);
}

void
apsis_draw_line (ApsisSurface *surface, int x1, int y1, int x2, int y2, ApsisPixel pixel)
{
  Line line = line_between (x1, y1, x2, y2);
  ApsisRect clip = surface->clip;
  int first = MAX (line.first, line.steep ? clip.y : clip.x);
  int last = MIN (line.last, (line.steep ? clip.y + clip.height : clip.x + clip.width) - 1);

  if (x1 == x2 || y1 == y2)
    {
      apsis_surface_fill (surface, apsis_rect_from_corners (x1, y1, x2, y2), pixel);
      return;
    }
  for (int along = first; along <= last; along++)
    {
      int across = line_across (&line, along);

      apsis_surface_set (surface, line.steep ? across : along, line.steep ? along : across, pixel);
    }
}

/* A box whose corners are the quarters of an ellipse of @corner_width × @corner_height. */
typedef struct
{
  ApsisRect box;
  int corner_width, corner_height;
} RoundedBox;

/* How many pixels at each end of @row, counted from the top of the box, lie outside the figure. */
static int
row_inset (const RoundedBox *figure, int row)
{
  int from_edge = MIN (row, figure->box.height - 1 - row);
  double radius_x = figure->corner_width / 2.0, radius_y = figure->corner_height / 2.0;
  double rise, half_width;

  if (from_edge < 0)
    return figure->box.width;
  /* The middle rows are whole, so that even a very flat or narrow ellipse touches its sides. */
  if (from_edge >= (figure->corner_height - 1) / 2)
    return 0;

  /* A pixel is in when its centre is. Radii a little short of the box keep small circles from looking square. */
  rise = (radius_y - from_edge - 0.5) / (radius_y - 0.1);
  half_width = (radius_x - 0.1) * sqrt (1 - rise * rise);
  return MIN ((int) ceil (radius_x - half_width - 0.5), (figure->corner_width - 1) / 2);
}

static void
draw_rounded_box (ApsisSurface *surface, const RoundedBox *figure, gboolean filled, ApsisPixel pixel)
{
  ApsisRect box = figure->box;
  ApsisRect visible = apsis_rect_intersect (box, surface->clip);
  /* Between the corners, and a row away from them, all rows are alike. */
  int straight = MAX ((figure->corner_height - 1) / 2, 0) + 1;

  for (int y = visible.y, rows; y < visible.y + visible.height; y += rows)
    {
      int row = y - box.y;
      int inset = row_inset (figure, row);
      int run = box.width - 2 * inset;

      rows = row >= straight ? MAX (box.height - straight - row, 1) : 1;
      /* An outline reaches in as far as the rows beside it begin. */
      if (!filled)
        {
          int neighbours = MAX (row_inset (figure, row - 1), row_inset (figure, row + 1));

          run = CLAMP (neighbours - inset, 1, run);
          apsis_surface_fill (surface, apsis_rect (box.x + box.width - inset - run, y, run, rows), pixel);
        }
      apsis_surface_fill (surface, apsis_rect (box.x + inset, y, run, rows), pixel);
    }
}

void
apsis_draw_rectangle (ApsisSurface *surface, ApsisRect box, int radius, gboolean filled, ApsisPixel pixel)
{
  int corner = MIN (2 * MAX (radius, 0) + 1, MIN (box.width, box.height));
  RoundedBox figure = { .box = box, .corner_width = corner, .corner_height = corner };

  if (filled && radius <= 0)
    apsis_surface_fill (surface, box, pixel);
  else
    draw_rounded_box (surface, &figure, filled, pixel);
}

void
apsis_draw_ellipse (ApsisSurface *surface, ApsisRect box, gboolean filled, ApsisPixel pixel)
{
  RoundedBox figure = { .box = box, .corner_width = box.width, .corner_height = box.height };

  draw_rounded_box (surface, &figure, filled, pixel);
}

/* Fills between the places where the edges cross row @y. */
static void
fill_triangle_row (ApsisSurface *surface, const int points[6], int y, ApsisPixel pixel)
{
  int left = G_MAXINT, right = G_MININT;

  for (int i = 0; i < 6; i += 2)
    {
      const int *a = &points[i], *b = &points[(i + 2) % 6];
      const int *top = a[1] < b[1] ? a : b, *bottom = a[1] < b[1] ? b : a;
      int x;

      if (top[1] == bottom[1] || y < top[1] || y > bottom[1])
        continue;
      x = top[0] + divide_rounding ((gint64) (y - top[1]) * (bottom[0] - top[0]), bottom[1] - top[1]);
      left = MIN (left, x);
      right = MAX (right, x);
    }
  if (left <= right)
    apsis_surface_fill (surface, apsis_rect_from_corners (left, y, right, y), pixel);
}

void
apsis_draw_triangle (ApsisSurface *surface, const int points[6], gboolean filled, ApsisPixel pixel)
{
  int top = MAX (MIN (points[1], MIN (points[3], points[5])), surface->clip.y);
  int bottom = MIN (MAX (points[1], MAX (points[3], points[5])), surface->clip.y + surface->clip.height - 1);

  for (int y = top; filled && y <= bottom; y++)
    fill_triangle_row (surface, points, y, pixel);
  for (int i = 0; i < 6; i += 2)
    apsis_draw_line (surface, points[i], points[i + 1], points[(i + 2) % 6], points[(i + 3) % 6], pixel);
}

/* One direction of a 9-slice. */
typedef struct
{
  int source_size, size;
  int before, after;
  gboolean stretch;
} SliceAxis;

/* The source's column or row that is shown at @position. */
static int
slice_source (const SliceAxis *axis, int position)
{
  int before = CLAMP (axis->before, 0, axis->source_size);
  int after = CLAMP (axis->after, 0, axis->source_size - before);
  int source_middle = axis->source_size - before - after;

  /* Where both ends do not fit, each gives up its inner part. */
  if (axis->size < before + after)
    {
      before = (int) ((gint64) axis->size * before / (before + after));
      after = axis->size - before;
    }
  if (position < before)
    return position;
  if (position >= axis->size - after)
    return axis->source_size - (axis->size - position);
  if (source_middle == 0)
    return MAX (before - 1, 0);
  if (axis->stretch)
    return before + (int) ((gint64) (position - before) * source_middle / (axis->size - before - after));
  return before + (position - before) % source_middle;
}

void
apsis_draw_nine_slice (ApsisSurface *surface, ApsisRect box, const ApsisSurface *source, const ApsisSlices *slices,
                       int transparent)
{
  SliceAxis across = { .source_size = source->width,
                       .size = box.width,
                       .before = slices->left,
                       .after = slices->right,
                       .stretch = slices->stretch_x };
  SliceAxis down = { .source_size = source->height,
                     .size = box.height,
                     .before = slices->top,
                     .after = slices->bottom,
                     .stretch = slices->stretch_y };
  ApsisRect visible = apsis_rect_intersect (box, surface->clip);
  g_autofree int *columns = NULL;
  const ApsisPixel *above = NULL;

  if (apsis_rect_is_empty (visible) || source->width == 0 || source->height == 0)
    return;

  columns = g_new (int, visible.width);
  for (int i = 0; i < visible.width; i++)
    columns[i] = slice_source (&across, visible.x + i - box.x);
  for (int y = visible.y; y < visible.y + visible.height; y++)
    {
      const ApsisPixel *from = source->pixels + (gsize) slice_source (&down, y - box.y) * source->width;
      ApsisPixel *to = surface->pixels + (gsize) y * surface->width + visible.x;

      if (transparent == APSIS_OPAQUE && from == above)
        memcpy (to, to - surface->width, sizeof (ApsisPixel) * visible.width);
      else
        for (int i = 0; i < visible.width; i++)
          if (from[columns[i]] != transparent)
            to[i] = from[columns[i]];
      above = from;
    }
  apsis_surface_add_damage (surface, visible);
}

ApsisSurface *
apsis_nine_slice_resize (const ApsisSurface *source, const ApsisSlices *slices, int width, int height)
{
  ApsisSurface *resized = apsis_surface_new (source->format, MAX (width, 0), MAX (height, 0));

  apsis_draw_nine_slice (resized, apsis_surface_bounds (resized), source, slices, APSIS_OPAQUE);
  return resized;
}
