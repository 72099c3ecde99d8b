/* A grid of display pixels: a screen, a bitmap or a glyph. */
#pragma once

#include "graphics/rect.h"

typedef enum
{
  APSIS_FORMAT_MONO, /* a pixel is 1 (set) or 0 (clear) */
  APSIS_FORMAT_RGB565,
} ApsisFormat;

/* Both formats take 16 bits a pixel, so that one set of drawing routines serves them. */
typedef guint16 ApsisPixel;

/* Reference counted, atomically. Drawing stays inside @clip and grows @damage; code that writes @pixels itself calls
 * apsis_surface_add_damage(). */
typedef struct
{
  ApsisFormat format;
  int width, height;
  ApsisPixel *pixels; /* row after row, with no padding */
  ApsisRect clip;
  ApsisRect damage;
} ApsisSurface;

/* All pixels 0. A side may be 0. */
ApsisSurface *apsis_surface_new (ApsisFormat format, int width, int height);
ApsisSurface *apsis_surface_ref (ApsisSurface *surface);
void apsis_surface_unref (ApsisSurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSurface, apsis_surface_unref)

ApsisSurface *apsis_surface_copy (const ApsisSurface *surface);
/* A new surface of the size of @area; what lies outside @surface is 0. */
ApsisSurface *apsis_surface_crop (const ApsisSurface *surface, ApsisRect area);
ApsisRect apsis_surface_bounds (const ApsisSurface *surface);
gboolean apsis_surface_equal (const ApsisSurface *a, const ApsisSurface *b);
/* The smallest rectangle that holds every pixel in which two surfaces of one size differ. */
ApsisRect apsis_surface_difference (const ApsisSurface *a, const ApsisSurface *b);

/* Returns the clip that was in force, to be set again afterwards. */
ApsisRect apsis_surface_set_clip (ApsisSurface *surface, ApsisRect clip);
ApsisRect apsis_surface_narrow_clip (ApsisSurface *surface, ApsisRect area);
void apsis_surface_add_damage (ApsisSurface *surface, ApsisRect area);
ApsisRect apsis_surface_take_damage (ApsisSurface *surface);

/* 0 outside the surface. */
static inline ApsisPixel
apsis_surface_get (const ApsisSurface *surface, int x, int y)
{
  if (x < 0 || y < 0 || x >= surface->width || y >= surface->height)
    return 0;
  return surface->pixels[(gsize) y * surface->width + x];
}

void apsis_surface_set (ApsisSurface *surface, int x, int y, ApsisPixel pixel);
void apsis_surface_fill (ApsisSurface *surface, ApsisRect area, ApsisPixel pixel);
/* Copies @area of @source, which may be @surface itself, to (@x, @y). */
void apsis_surface_blit (ApsisSurface *surface, int x, int y, const ApsisSurface *source, ApsisRect area);

/* In place of a transparent pixel value: there is none. */
#define APSIS_OPAQUE (-1)

/* Copies @source to (@x, @y), but for its pixels that equal @transparent or are 0 in @mask, which may be NULL. */
void apsis_surface_paste (ApsisSurface *surface, int x, int y, const ApsisSurface *source, const ApsisSurface *mask,
                          int transparent);
/* Paints @pixel wherever @stencil, placed at (@x, @y), is not 0. */
void apsis_surface_stamp (ApsisSurface *surface, int x, int y, const ApsisSurface *stencil, ApsisPixel pixel);
/* Moves the contents of @area within it, and fills what that uncovers. */
void apsis_surface_scroll (ApsisSurface *surface, ApsisRect area, int dx, int dy, ApsisPixel fill);

/* Keeps the high bits, as the display does. */
static inline ApsisPixel
apsis_rgb565 (guint red, guint green, guint blue)
{
  return (ApsisPixel) ((red & 0xF8) << 8 | (green & 0xFC) << 3 | (blue & 0xFF) >> 3);
}

static inline ApsisPixel
apsis_pixel_from_rgb (guint32 rgb)
{
  return apsis_rgb565 (rgb >> 16, rgb >> 8, rgb);
}

/* How light 0xRRGGBB looks, from 0 to 255. */
static inline int
apsis_luminance (guint32 rgb)
{
  return (int) (77 * (rgb >> 16 & 0xFF) + 150 * (rgb >> 8 & 0xFF) + 29 * (rgb & 0xFF)) >> 8;
}

/* @alpha 255ths of @over on top of @under, both 0xRRGGBB. */
static inline guint32
apsis_rgb_mix (guint32 under, guint32 over, guint alpha)
{
  guint32 mixed = 0;

  for (int shift = 0; shift < 24; shift += 8)
    mixed |= ((over >> shift & 0xFF) * alpha + (under >> shift & 0xFF) * (255 - alpha) + 127) / 255 << shift;
  return mixed;
}

/* 0xRRGGBB. A set monochrome pixel is black and a clear one white. */
static inline guint32
apsis_pixel_to_rgb (ApsisFormat format, ApsisPixel pixel)
{
  guint32 red = pixel >> 11, green = pixel >> 5 & 0x3F, blue = pixel & 0x1F;

  if (format == APSIS_FORMAT_MONO)
    return pixel != 0 ? 0x000000 : 0xFFFFFF;
  return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | (blue << 3 | blue >> 2);
}
