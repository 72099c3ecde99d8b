/* Saving the tests' picture in every format, and converting it. */
#include "art.h"

#include "base/bytes.h"
#include "project/json.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <png.h>

const char art[HEIGHT][WIDTH + 1] = { "##..#...#", "#.#.....#", "....####." };
const char *folder;

void
write_array (const char *name, GByteArray *array)
{
  test_write (folder, name, array->data, array->len);
}

void
append_text (GByteArray *out, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  apsis_append_bytes (out, bytes);
}

void
write_text (const char *name, const char *text)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  append_text (out, text);
  write_array (name, out);
}

static void
on_png_write (png_structp png, png_bytep data, png_size_t size)
{
  g_byte_array_append (png_get_io_ptr (png), data, size);
}

void
write_png (const char *name, int type, int depth, int interlace)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  png_structp png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct (png);
  guint8 rows[HEIGHT][WIDTH * 8];
  int step = depth == 16 ? 2 : 1, size;

  png_set_write_fn (png, out, on_png_write, NULL);
  png_set_IHDR (png, info, WIDTH, HEIGHT, depth, type, interlace, PNG_COMPRESSION_TYPE_DEFAULT,
                PNG_FILTER_TYPE_DEFAULT);
  if (type == PNG_COLOR_TYPE_PALETTE)
    png_set_PLTE (png, info, (png_color[]){ { 255, 255, 255 }, { 0, 0, 0 } }, 2);
  png_write_info (png, info);
  png_set_packing (png);
  size = step * png_get_channels (png, info);
  for (int i = 0; i < WIDTH * HEIGHT; i++)
    {
      gboolean dark = art[i / WIDTH][i % WIDTH] == '#';
      guint8 *pixel = &rows[i / WIDTH][(gsize) (i % WIDTH) * size];

      memset (pixel,
              type == PNG_COLOR_TYPE_PALETTE          ? dark
              : dark || (type & PNG_COLOR_MASK_ALPHA) ? 0
                                                      : (1 << MIN (depth, 8)) - 1,
              size);
      if (type & PNG_COLOR_MASK_ALPHA)
        memset (pixel + size - step, dark ? 255 : 0, step);
    }
  png_write_image (png, (png_bytep[]){ rows[0], rows[1], rows[2] });
  png_write_end (png, info);
  png_destroy_write_struct (&png, &info);
  write_array (name, out);
}

void
write_bmp (const char *name, guint bits, gboolean top_down, const char *masks)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  guint stride = (WIDTH * bits + 31) / 32 * 4, start = 54 + (bits <= 8 ? 8 : masks != NULL ? 12 : 0);
  const guint32 header[] = { start + HEIGHT * stride,
                             0,
                             start,
                             40,
                             WIDTH,
                             top_down ? -HEIGHT : HEIGHT,
                             bits << 16 | 1,
                             masks != NULL ? 3 : 0,
                             0,
                             0,
                             0,
                             bits <= 8 ? 2 : 0,
                             0 };

  append_text (out, "\"BM\"");
  for (guint i = 0; i < G_N_ELEMENTS (header); i++)
    apsis_append_uint (out, header[i], 4, APSIS_LITTLE_ENDIAN);
  append_text (out, bits <= 8 ? "00 00 00 00 ff ff ff 00" : masks != NULL ? masks : "");
  apsis_append_repeated (out, 0, (gsize) HEIGHT * stride);
  for (guint i = 0; i < WIDTH * HEIGHT; i++)
    {
      guint x = i % WIDTH, y = i / WIDTH;
      guint8 *pixel = out->data + start + (gsize) stride * (top_down ? y : HEIGHT - 1 - y) + x * bits / 8;

      if (art[y][x] == '.' && bits <= 8)
        *pixel |= 1 << (8 - bits - x * bits % 8);
      else if (art[y][x] == '.')
        memset (pixel, 255, MIN (bits / 8, 3));
    }
  write_array (name, out);
}

/* With codes of eight bits that never grow, the pixels stand in the file as they are. */
void
write_gif (const char *name, guint frames)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  append_text (out, "\"GIF89a\" 09 00 03 00 80 00 00 ff ff ff 00 00 00");
  for (guint frame = 0; frame < frames; frame++)
    {
      append_text (out, "21 f9 04 00");
      apsis_append_u8 (out, 20 + 30 * frame);
      append_text (out, "00 00 00 2c 00 00 00 00 09 00 03 00 00 07 1d 80");
      for (guint i = 0; i < WIDTH * HEIGHT; i++)
        apsis_append_u8 (out, (art[i / WIDTH][i % WIDTH] == '#') ^ (frame % 2));
      append_text (out, "81 00");
    }
  append_text (out, "3b");
  write_array (name, out);
}

static void
write_svg (const char *name)
{
  g_autoptr (GString) text =
      g_string_new ("<?xml version='1.0'?>\n<svg xmlns='http://www.w3.org/2000/svg' width='9' height='3'>");

  for (guint i = 0; i < WIDTH * HEIGHT; i++)
    if (art[i / WIDTH][i % WIDTH] == '#')
      g_string_append_printf (text, "<rect x='%u' y='%u' width='1' height='1'/>", i % WIDTH, i / WIDTH);
  test_write (folder, name, g_string_append (text, "</svg>")->str, -1);
}

/* Stored lying on its left side, with EXIF orientation 6 to stand it up. */
static void
write_jpeg (const char *name)
{
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, HEIGHT, WIDTH);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autofree char *data = NULL;
  gsize size;

  for (gsize i = 0; i < (gsize) WIDTH * HEIGHT; i++)
    memset (gdk_pixbuf_get_pixels (pixbuf) + (WIDTH - 1 - i % WIDTH) * gdk_pixbuf_get_rowstride (pixbuf)
                + 3 * (i / WIDTH),
            art[i / WIDTH][i % WIDTH] == '#' ? 0 : 255, 3);
  assert_true (gdk_pixbuf_save_to_buffer (pixbuf, &data, &size, "jpeg", NULL, "quality", "100", NULL));
  append_text (out,
               "ff d8 ff e1 00 22 \"Exif\" 00 00 \"MM\" 00 2a 00 00 00 08 00 01 01 12 00 03 00 00 00 01 00 06 00*6");
  g_byte_array_append (out, (guint8 *) data + 2, size - 2);
  write_array (name, out);
}

void
write_flat (const char *name, int width, int height, guint32 rgb, guint8 alpha)
{
  g_autoptr (ApsisPicture) picture = apsis_picture_new (width, height);
  g_autoptr (GBytes) file = NULL;

  for (gsize i = 0; i < (gsize) width * height; i++)
    apsis_picture_put (picture->rgba + 4 * i, rgb, alpha);
  file = apsis_picture_encode_png (picture);
  test_write (folder, name, g_bytes_get_data (file, NULL), (gssize) g_bytes_get_size (file));
}

ApsisNode *
parse_image (const char *json)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strdelimit (g_strdup (json), "'", '"');
  ApsisNode *node = apsis_node_parse (&apsis_image_family, text, &error);

  assert_no_error (error);
  return node;
}

ApsisImage *
try_node (const ApsisNode *node, ApsisFormat format, int width, GError **error)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();

  apsis_assets_begin (assets, NULL, folder);
  return apsis_assets_get_image (assets, node, format, width, 0, error);
}

ApsisImage *
convert (ApsisFormat format, const char *json, ...)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) node = NULL;
  g_autofree char *text = NULL;
  ApsisImage *image;
  va_list args;

  va_start (args, json);
  text = g_strdup_vprintf (json, args);
  va_end (args);
  node = parse_image (text);
  image = try_node (node, format, 0, &error);
  assert_no_error (error);
  return image;
}

int
set_up (void **state)
{
  folder = test_folder ();
  write_png ("art.png", PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_NONE);
  write_svg ("art.svg");
  write_jpeg ("art.jpg");
  write_gif ("moving.gif", 3);
  write_flat ("veil.png", 2, 2, 0xFF0000, 100);
  return 0;
}
