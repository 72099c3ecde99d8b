/* Cropping, scaling, tone and dithering. */
#include "graphics/adjust.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

static GdkPixbuf *
view (const ApsisPicture *picture, ApsisRect area)
{
  return gdk_pixbuf_new_from_data (apsis_picture_at (picture, area.x, area.y), GDK_COLORSPACE_RGB, TRUE, 8, area.width,
                                   area.height, 4 * picture->width, NULL, NULL);
}

ApsisPicture *
apsis_picture_scale (const ApsisPicture *picture, ApsisRect area, int width, int height, ApsisScaling scaling)
{
  ApsisPicture *scaled = apsis_picture_new (width, height);

  /* Whole multiples are how pixel art is enlarged. */
  gboolean multiple = width % area.width == 0 && height % area.height == 0;
  gboolean sharp = scaling == APSIS_SCALING_SHARP || (scaling == APSIS_SCALING_AUTO && multiple)
                   || (width == area.width && height == area.height);
  g_autoptr (GdkPixbuf) from = view (picture, area);
  g_autoptr (GdkPixbuf) to = view (scaled, apsis_rect (0, 0, width, height));
  if (!sharp)
    gdk_pixbuf_scale (from, to, 0, 0, width, height, 0, 0, (double) width / area.width, (double) height / area.height,
                      GDK_INTERP_BILINEAR);
  for (int y = 0; sharp && y < height; y++)
    for (int x = 0; x < width; x++)
      memcpy (apsis_picture_at (scaled, x, y),
              apsis_picture_at (picture, area.x + (int) ((2L * x + 1) * area.width / (2L * width)),
                                area.y + (int) ((2L * y + 1) * area.height / (2L * height))),
              4);
  return scaled;
}

void
apsis_picture_tone (ApsisPicture *picture, int brightness, int contrast, gboolean invert)
{
  guint8 curve[256];
  double slope = contrast >= 0 ? 101.0 / (101 - contrast) : (100 + contrast) / 100.0;

  for (int i = 0; i < 256; i++)
    {
      int level = (int) (((invert ? 255 - i : i) - 127.5) * slope + 128 + brightness * 2.55);

      curve[i] = CLAMP (level, 0, 255);
    }
  for (gsize i = 0; i < (gsize) 4 * picture->width * picture->height; i++)
    if (i % 4 != 3)
      picture->rgba[i] = curve[picture->rgba[i]];
}

gboolean
apsis_dither_ordered (int x, int y, int darkness)
{
  int rank = 0;

  for (int bit = 0; bit < 3; bit++)
    rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  return darkness > 4 * rank + 1;
}

/* Line art has shades only along its edges. */
static gboolean
is_photograph (const int *levels, gsize count)
{
  gsize shaded = 0;

  for (gsize i = 0; i < count; i++)
    shaded += levels[i] > 40 && levels[i] < 215;
  return 3 * shaded > count;
}

typedef struct
{
  int dx, dy, sixteenths;
} Share;

static const Share floyd_steinberg[] = { { 1, 0, 7 }, { -1, 1, 3 }, { 0, 1, 5 }, { 1, 1, 1 }, { 0 } };
static const Share atkinson[] = {
  { 1, 0, 2 }, { 2, 0, 2 }, { -1, 1, 2 }, { 0, 1, 2 }, { 1, 1, 2 }, { 0, 2, 2 }, { 0 }
};

ApsisSurface *
apsis_picture_dither (const ApsisPicture *picture, ApsisDither dither, int threshold)
{
  gsize count = (gsize) picture->width * picture->height;
  ApsisSurface *out = apsis_surface_new (APSIS_FORMAT_MONO, picture->width, picture->height);
  g_autofree int *levels = g_new0 (int, count + 1);
  g_autofree int *carried = g_new0 (int, count + 1);
  const Share *shares;

  for (gsize i = 0; i < count; i++)
    levels[i] =
        apsis_luminance (apsis_rgb_mix (0xFFFFFF, apsis_picture_rgb (picture->rgba + 4 * i), picture->rgba[4 * i + 3]));
  if (dither == APSIS_DITHER_AUTO)
    dither = is_photograph (levels, count) ? APSIS_DITHER_FLOYD_STEINBERG : APSIS_DITHER_NONE;
  shares = dither == APSIS_DITHER_ATKINSON ? atkinson : dither == APSIS_DITHER_FLOYD_STEINBERG ? floyd_steinberg : NULL;
  for (gsize i = 0; i < count; i++)
    {
      int x = (int) (i % out->width), y = (int) (i / out->width), level = levels[i] + carried[i] / 16;

      if (levels[i] == 0 || levels[i] == 255)
        {
          out->pixels[i] = levels[i] == 0;
          continue;
        }
      out->pixels[i] =
          dither == APSIS_DITHER_ORDERED ? apsis_dither_ordered (x, y, 127 + threshold - level) : level < threshold;
      for (const Share *share = shares; share != NULL && share->sixteenths != 0; share++)
        if (apsis_rect_contains (out->clip, x + share->dx, y + share->dy))
          carried[(gsize) (y + share->dy) * out->width + x + share->dx] +=
              (level - (out->pixels[i] ? 0 : 255)) * share->sixteenths;
    }
  return out;
}

ApsisSurface *
apsis_picture_mask (const ApsisPicture *picture)
{
  g_autoptr (ApsisSurface) mask = apsis_surface_new (APSIS_FORMAT_MONO, picture->width, picture->height);
  gboolean opaque = TRUE;

  for (gsize i = 0; i < (gsize) picture->width * picture->height; i++)
    {
      mask->pixels[i] = picture->rgba[4 * i + 3] >= 128;
      opaque &= picture->rgba[4 * i + 3] == 255;
    }
  return opaque ? NULL : g_steal_pointer (&mask);
}
