/* Full-colour pictures with transparency, as they come from files and go to them. */
#pragma once

#include "graphics/surface.h"

/* Reference counted, atomically. */
typedef struct
{
  int width, height;
  guint8 *rgba; /* 4 bytes a pixel, not premultiplied, with no padding */
} ApsisPicture;

/* Wholly transparent. */
ApsisPicture *apsis_picture_new (int width, int height);
ApsisPicture *apsis_picture_ref (ApsisPicture *picture);
void apsis_picture_unref (ApsisPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisPicture, apsis_picture_unref)

/* Tells the formats apart by their contents. The caller adds the file's name to an error. */
ApsisPicture *apsis_picture_decode (GBytes *file, GError **error);
GBytes *apsis_picture_encode_png (const ApsisPicture *picture);

ApsisPicture *apsis_picture_from_surface (const ApsisSurface *surface);
/* The colours alone: transparency is ignored. */
ApsisSurface *apsis_picture_to_rgb565 (const ApsisPicture *picture);

/* One pixel for each of the surface's; a set monochrome pixel is black. */
GBytes *apsis_surface_encode_png (const ApsisSurface *surface);
/* 16-bit bit fields for RGB565, as the GTT's own tools write them. */
GBytes *apsis_surface_encode_bmp (const ApsisSurface *surface);

/* The frames of an animated GIF or WebP, or the one of any other picture: ApsisPicture. @times, if not NULL, gets the
 * milliseconds of each as a guint. An SVG is drawn at least @width × @height. */
GPtrArray *apsis_picture_decode_frames (GBytes *file, int width, int height, GArray *times, GError **error);
/* Whether @file begins like a picture that apsis_picture_decode() knows. */
gboolean apsis_picture_recognise (GBytes *file);
/* Fails if this system cannot read what apsis_surface_encode_bmp() writes, so that no virtual GTT could draw it. */
gboolean apsis_picture_check_bmp_reader (GError **error);
/* Whether it is a PNG, BMP, GIF or JPEG: all that a GTT reads. */
gboolean apsis_picture_is_common (GBytes *file);
/* Whether it is an SVG. */
gboolean apsis_picture_is_drawing (GBytes *file);

static inline guint8 *
apsis_picture_at (const ApsisPicture *picture, int x, int y)
{
  return picture->rgba + 4 * ((gsize) y * picture->width + x);
}

/* 0xRRGGBB */
static inline guint32
apsis_picture_rgb (const guint8 *pixel)
{
  return (guint32) pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

static inline void
apsis_picture_put (guint8 *pixel, guint32 rgb, guint8 alpha)
{
  pixel[0] = rgb >> 16;
  pixel[1] = rgb >> 8;
  pixel[2] = rgb;
  pixel[3] = alpha;
}
