/* Pictures in memory, and writing them as files. */
#include "graphics/picture.h"

#include "base/bytes.h"

#include <png.h>

ApsisPicture *
apsis_picture_new (int width, int height)
{
  ApsisPicture *picture = g_atomic_rc_box_new0 (ApsisPicture);

  picture->width = width;
  picture->height = height;
  picture->rgba = g_malloc0 ((gsize) 4 * width * height + 1);
  return picture;
}

ApsisPicture *
apsis_picture_ref (ApsisPicture *picture)
{
  return g_atomic_rc_box_acquire (picture);
}

static void
picture_clear (gpointer picture)
{
  g_free (((ApsisPicture *) picture)->rgba);
}

void
apsis_picture_unref (ApsisPicture *picture)
{
  if (picture != NULL)
    g_atomic_rc_box_release_full (picture, picture_clear);
}

ApsisPicture *
apsis_picture_from_surface (const ApsisSurface *surface)
{
  ApsisPicture *picture = apsis_picture_new (surface->width, surface->height);

  for (gsize i = 0; i < (gsize) surface->width * surface->height; i++)
    apsis_picture_put (picture->rgba + 4 * i, apsis_pixel_to_rgb (surface->format, surface->pixels[i]), 255);
  return picture;
}

ApsisSurface *
apsis_picture_to_rgb565 (const ApsisPicture *picture)
{
  ApsisSurface *surface = apsis_surface_new (APSIS_FORMAT_RGB565, picture->width, picture->height);

  for (gsize i = 0; i < (gsize) picture->width * picture->height; i++)
    surface->pixels[i] = apsis_pixel_from_rgb (apsis_picture_rgb (picture->rgba + 4 * i));
  return surface;
}

static GBytes *
encode_png (int width, int height, png_uint_32 format, const guint8 *pixels)
{
  png_image image = {
    .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = format, .flags = PNG_IMAGE_FLAG_FAST
  };
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX (image);
  void *data = g_malloc (size);

  if (!png_image_write_to_memory (&image, data, &size, 0, pixels, 0, NULL))
    size = 0;
  return g_bytes_new_take (g_realloc (data, size), size);
}

GBytes *
apsis_picture_encode_png (const ApsisPicture *picture)
{
  return encode_png (picture->width, picture->height, PNG_FORMAT_RGBA, picture->rgba);
}

GBytes *
apsis_surface_encode_png (const ApsisSurface *surface)
{
  gsize count = (gsize) surface->width * surface->height;
  /* Each pixel's fourth byte is the next one's first. */
  g_autofree guint8 *rgb = g_malloc (3 * count + 1);

  for (gsize i = 0; i < count; i++)
    apsis_picture_put (rgb + 3 * i, apsis_pixel_to_rgb (surface->format, surface->pixels[i]), 0);
  return encode_png (surface->width, surface->height, PNG_FORMAT_RGB, rgb);
}

GBytes *
apsis_surface_encode_bmp (const ApsisSurface *surface)
{
  guint32 stride = (2 * surface->width + 3) / 4 * 4, size = stride * surface->height;

  /* The file header, the info header with one plane of 16-bit fields, and the three masks. */
  const guint32 header[] = { 66 + size, 0,    66, 40, surface->width, surface->height, 16 << 16 | 1, 3, size,
                             2835,      2835, 0,  0,  0xF800,         0x07E0,          0x001F };
  GByteArray *out = g_byte_array_sized_new (66 + size);
  g_byte_array_append (out, (const guint8 *) "BM", 2);
  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    apsis_append_uint (out, header[i], 4, APSIS_LITTLE_ENDIAN);
  apsis_append_repeated (out, 0, size);
  for (int y = 0; y < surface->height; y++)
    {
      guint8 *row = out->data + 66 + (gsize) stride * (surface->height - 1 - y);

      for (int x = 0; x < surface->width; x++, row += 2)
        {
          row[0] = apsis_surface_get (surface, x, y);
          row[1] = apsis_surface_get (surface, x, y) >> 8;
        }
    }
  return g_byte_array_free_to_bytes (out);
}
