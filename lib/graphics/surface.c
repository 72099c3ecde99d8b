/* Grids of pixels. */
#include "graphics/surface.h"

/* Pixels that one instruction handles, at any address. A run's last step overlaps the one before it. */
#define N_LANES 8
typedef ApsisPixel Lanes __attribute__ ((vector_size (N_LANES * sizeof (ApsisPixel)), aligned (2), may_alias));

ApsisSurface *
apsis_surface_new (ApsisFormat format, int width, int height)
{
  ApsisSurface *surface = g_atomic_rc_box_new0 (ApsisSurface);

  surface->format = format;
  surface->width = MAX (width, 0);
  surface->height = MAX (height, 0);
  surface->pixels = g_new0 (ApsisPixel, (gsize) surface->width * surface->height + 1);
  surface->clip = apsis_surface_bounds (surface);
  return surface;
}

ApsisSurface *
apsis_surface_ref (ApsisSurface *surface)
{
  return g_atomic_rc_box_acquire (surface);
}

static void
surface_clear (gpointer surface)
{
  g_free (((ApsisSurface *) surface)->pixels);
}

void
apsis_surface_unref (ApsisSurface *surface)
{
  if (surface != NULL)
    g_atomic_rc_box_release_full (surface, surface_clear);
}

static ApsisPixel *
pixel_at (const ApsisSurface *surface, int x, int y)
{
  return surface->pixels + (gsize) y * surface->width + x;
}

ApsisSurface *
apsis_surface_copy (const ApsisSurface *surface)
{
  return apsis_surface_crop (surface, apsis_surface_bounds (surface));
}

ApsisSurface *
apsis_surface_crop (const ApsisSurface *surface, ApsisRect area)
{
  ApsisSurface *part = apsis_surface_new (surface->format, area.width, area.height);

  apsis_surface_blit (part, 0, 0, surface, area);
  return part;
}

ApsisRect
apsis_surface_bounds (const ApsisSurface *surface)
{
  return apsis_rect (0, 0, surface->width, surface->height);
}

gboolean
apsis_surface_equal (const ApsisSurface *a, const ApsisSurface *b)
{
  return a->format == b->format && a->width == b->width && a->height == b->height
         && memcmp (a->pixels, b->pixels, sizeof (ApsisPixel) * a->width * a->height) == 0;
}

ApsisRect
apsis_surface_difference (const ApsisSurface *a, const ApsisSurface *b)
{
  ApsisRect area = { 0 };

  for (int y = 0; y < a->height; y++)
    {
      const ApsisPixel *one = pixel_at (a, 0, y), *other = pixel_at (b, 0, y);
      int first = 0, last = a->width - 1;

      if (memcmp (one, other, sizeof (ApsisPixel) * a->width) == 0)
        continue;
      while (one[first] == other[first])
        first++;
      while (one[last] == other[last])
        last--;
      area = apsis_rect_union (area, apsis_rect_from_corners (first, y, last, y));
    }
  return area;
}

ApsisRect
apsis_surface_set_clip (ApsisSurface *surface, ApsisRect clip)
{
  ApsisRect old = surface->clip;

  surface->clip = apsis_rect_intersect (clip, apsis_surface_bounds (surface));
  return old;
}

ApsisRect
apsis_surface_narrow_clip (ApsisSurface *surface, ApsisRect area)
{
  return apsis_surface_set_clip (surface, apsis_rect_intersect (area, surface->clip));
}

void
apsis_surface_add_damage (ApsisSurface *surface, ApsisRect area)
{
  surface->damage = apsis_rect_union (surface->damage, apsis_rect_intersect (area, apsis_surface_bounds (surface)));
}

ApsisRect
apsis_surface_take_damage (ApsisSurface *surface)
{
  ApsisRect damage = surface->damage;

  surface->damage = apsis_rect (0, 0, 0, 0);
  return damage;
}

void
apsis_surface_set (ApsisSurface *surface, int x, int y, ApsisPixel pixel)
{
  if (!apsis_rect_contains (surface->clip, x, y))
    return;
  *pixel_at (surface, x, y) = pixel;
  if (!apsis_rect_contains (surface->damage, x, y))
    apsis_surface_add_damage (surface, apsis_rect (x, y, 1, 1));
}

static inline void
fill_run (ApsisPixel *out, gsize count, ApsisPixel pixel)
{
  const Lanes all = (Lanes){ 0 } + pixel;

  if (count < N_LANES)
    for (gsize i = 0; i < count; i++)
      out[i] = pixel;
  else
    for (gsize i = 0; i < count; i += N_LANES)
      *(Lanes *) (out + MIN (i, count - N_LANES)) = all;
}

void
apsis_surface_fill (ApsisSurface *surface, ApsisRect area, ApsisPixel pixel)
{
  const gsize stride = surface->width;
  ApsisPixel *first;

  area = apsis_rect_intersect (area, surface->clip);
  first = pixel_at (surface, area.x, area.y);
  if (area.width == surface->width && pixel >> 8 == (pixel & 0xFF))
    memset (first, pixel & 0xFF, sizeof (ApsisPixel) * area.width * area.height);
  else if (area.width == 1)
    for (int y = 0; y < area.height; y++)
      first[y * stride] = pixel;
  else
    for (int y = 0; y < area.height; y++)
      fill_run (first + y * stride, area.width, pixel);
  apsis_surface_add_damage (surface, area);
}

void
apsis_surface_blit (ApsisSurface *surface, int x, int y, const ApsisSurface *source, ApsisRect area)
{
  int dx = x - area.x, dy = y - area.y;
  ApsisRect from = apsis_rect_intersect (area, apsis_surface_bounds (source));
  ApsisRect to = apsis_rect_intersect (apsis_rect (from.x + dx, from.y + dy, from.width, from.height), surface->clip);
  ApsisPixel *out = surface->pixels;
  const ApsisPixel *in = source->pixels;
  const gssize out_width = surface->width, in_width = source->width;

  for (int i = 0, step = dy > 0 ? -1 : 1, row = dy > 0 ? apsis_rect_bottom (to) : to.y; i < to.height; i++, row += step)
    memmove (out + row * out_width + to.x, in + (row - dy) * in_width + to.x - dx, sizeof (ApsisPixel) * to.width);
  apsis_surface_add_damage (surface, to);
}

void
apsis_surface_paste (ApsisSurface *surface, int x, int y, const ApsisSurface *source, const ApsisSurface *mask,
                     int transparent)
{
  ApsisRect to = apsis_rect_intersect (apsis_rect (x, y, source->width, source->height), surface->clip);

  if (mask == NULL && transparent == APSIS_OPAQUE)
    {
      apsis_surface_blit (surface, x, y, source, apsis_surface_bounds (source));
      return;
    }
  for (int row = to.y; row < to.y + to.height; row++)
    for (int column = to.x; column < to.x + to.width; column++)
      {
        ApsisPixel pixel = *pixel_at (source, column - x, row - y);

        if (pixel != transparent && (mask == NULL || apsis_surface_get (mask, column - x, row - y) != 0))
          *pixel_at (surface, column, row) = pixel;
      }
  apsis_surface_add_damage (surface, to);
}

/* Without a branch for each pixel: a glyph's cannot be predicted. */
static inline void
stamp_run (ApsisPixel *out, const ApsisPixel *stencil, int count, ApsisPixel pixel)
{
  if (count < N_LANES)
    for (int i = 0; i < count; i++)
      out[i] ^= (out[i] ^ pixel) & -(stencil[i] != 0);
  else
    for (int i = 0; i < count; i += N_LANES)
      {
        int at = MIN (i, count - N_LANES);
        Lanes *lanes = (Lanes *) (out + at);

        *lanes ^= (*lanes ^ pixel) & (Lanes) (*(const Lanes *) (stencil + at) != 0);
      }
}

void
apsis_surface_stamp (ApsisSurface *surface, int x, int y, const ApsisSurface *stencil, ApsisPixel pixel)
{
  ApsisRect to = apsis_rect_intersect (apsis_rect (x, y, stencil->width, stencil->height), surface->clip);

  for (int row = to.y; row < to.y + to.height; row++)
    stamp_run (pixel_at (surface, to.x, row), pixel_at (stencil, to.x - x, row - y), to.width, pixel);
  apsis_surface_add_damage (surface, to);
}

void
apsis_surface_scroll (ApsisSurface *surface, ApsisRect area, int dx, int dy, ApsisPixel fill)
{
  ApsisRect old = apsis_surface_narrow_clip (surface, area);

  area = apsis_rect_intersect (area, apsis_surface_bounds (surface));
  apsis_surface_blit (surface, area.x + dx, area.y + dy, surface, area);
  apsis_surface_fill (surface, apsis_rect (dx > 0 ? area.x : area.x + area.width + dx, area.y, ABS (dx), area.height),
                      fill);
  apsis_surface_fill (surface, apsis_rect (area.x, dy > 0 ? area.y : area.y + area.height + dy, area.width, ABS (dy)),
                      fill);
  apsis_surface_set_clip (surface, old);
}
