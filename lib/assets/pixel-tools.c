/* Filling, shifting, flipping and inverting drawings. */
#include "assets/pixel-tools.h"

void
apsis_drawing_flood (ApsisSurface *drawing, int x, int y, ApsisInk ink)
{
  static const int steps[][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
  ApsisRect bounds = apsis_surface_bounds (drawing);
  ApsisPixel old = apsis_surface_get (drawing, x, y);
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (int));

  if (old == ink || !apsis_rect_contains (bounds, x, y))
    return;
  apsis_surface_set (drawing, x, y, ink);
  g_array_append_val (waiting, (int){ y * bounds.width + x });
  for (guint i = 0; i < waiting->len; i++)
    for (guint side = 0; side < G_N_ELEMENTS (steps); side++)
      {
        int at = g_array_index (waiting, int, i), column = at % bounds.width + steps[side][0],
            row = at / bounds.width + steps[side][1];

        if (!apsis_rect_contains (bounds, column, row) || apsis_surface_get (drawing, column, row) != old)
          continue;
        apsis_surface_set (drawing, column, row, ink);
        g_array_append_val (waiting, (int){ row * bounds.width + column });
      }
}

/* Each pixel comes from (@x_sign × x + @dx, @y_sign × y + @dy), wrapped. */
static void
remap (ApsisSurface *drawing, int x_sign, int dx, int y_sign, int dy)
{
  g_autoptr (ApsisSurface) old = apsis_surface_copy (drawing);
  int width = old->width, height = old->height;

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      apsis_surface_set (drawing, x, y,
                         apsis_surface_get (old, ((x_sign * x + dx) % width + width) % width,
                                            ((y_sign * y + dy) % height + height) % height));
}

void
apsis_drawing_shift (ApsisSurface *drawing, int dx, int dy)
{
  remap (drawing, 1, -dx, 1, -dy);
}

void
apsis_drawing_flip (ApsisSurface *drawing, gboolean vertically)
{
  if (vertically)
    remap (drawing, 1, 0, -1, -1);
  else
    remap (drawing, -1, -1, 1, 0);
}

void
apsis_drawing_invert (ApsisSurface *drawing)
{
  for (int i = 0; i < drawing->width * drawing->height; i++)
    if (drawing->pixels[i] <= APSIS_INK_SET)
      drawing->pixels[i] ^= 1;
}
