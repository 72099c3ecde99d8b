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

/* Tells PNG, BMP, GIF, JPEG and SVG apart by their contents. The caller adds the file's name to an error. */
ApsisPicture *apsis_picture_decode (GBytes *file, GError **error);
GBytes *apsis_picture_encode_png (const ApsisPicture *picture);

ApsisPicture *apsis_picture_from_surface (const ApsisSurface *surface);
/* The colours alone: transparency is ignored. */
ApsisSurface *apsis_picture_to_rgb565 (const ApsisPicture *picture);

/* One pixel for each of the surface's; a set monochrome pixel is black. */
GBytes *apsis_surface_encode_png (const ApsisSurface *surface);
/* 16-bit bit fields for RGB565, as the GTT's own tools write them. */
GBytes *apsis_surface_encode_bmp (const ApsisSurface *surface);
