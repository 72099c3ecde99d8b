/* Pictures: every way to save one, adjustments, transparency, animations, importing, and `apsis-cli bitmap`. */
#include "support/support.h"

#include "base/bytes.h"
#include "base/files.h"
#include "compiler/assets/asset-files.h"
#include "compiler/assets/intake.h"
#include "compiler/assets/touch-ups.h"
#include "project/json.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <png.h>
#include <zlib.h>

enum
{
  WIDTH = 9,
  HEIGHT = 3
};

static const char art[HEIGHT][WIDTH + 1] = { "##..#...#", "#.#.....#", "....####." };
#define ART_BYTES "09 03 c8 d0 43 c0"

static const char *folder;

static void
write_array (const char *name, GByteArray *array)
{
  test_write (folder, name, array->data, array->len);
}

static void
append_text (GByteArray *out, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  apsis_append_bytes (out, bytes);
}

static void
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

/* Where there is alpha, the light pixels are transparent black. */
static void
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

/* @masks are the bit fields, or NULL. The spare byte of 32 bits is 0, as many programs leave it. */
static void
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

/* With codes of eight bits that never grow, the pixels stand in the file as they are. Odd frames are inverted. */
static void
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

static void
write_flat (const char *name, int width, int height, guint32 rgb, guint8 alpha)
{
  g_autoptr (ApsisPicture) picture = apsis_picture_new (width, height);
  g_autoptr (GBytes) file = NULL;

  for (gsize i = 0; i < (gsize) width * height; i++)
    apsis_picture_put (picture->rgba + 4 * i, rgb, alpha);
  file = apsis_picture_encode_png (picture);
  test_write (folder, name, g_bytes_get_data (file, NULL), (gssize) g_bytes_get_size (file));
}

static ApsisNode *
parse_image (const char *json)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = g_strdelimit (g_strdup (json), "'", '"');
  ApsisNode *node = apsis_node_parse (&apsis_image_family, text, &error);

  assert_no_error (error);
  return node;
}

static ApsisImage *
try_node (const ApsisNode *node, ApsisFormat format, int width, GError **error)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();

  apsis_assets_begin (assets, NULL, folder);
  return apsis_assets_get_image (assets, node, format, width, 0, error);
}

G_GNUC_PRINTF (2, 3) static ApsisImage *convert (ApsisFormat format, const char *json, ...)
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

static void
assert_is_art (const char *name)
{
  static const char *const dithers[] = { "auto", "none", "floyd-steinberg", "atkinson", "ordered" };

  for (guint i = 0; i < G_N_ELEMENTS (dithers); i++)
    {
      g_autoptr (ApsisImage) image = convert (APSIS_FORMAT_MONO, "{'file': '%s', 'dither': '%s'}", name, dithers[i]);
      g_autoptr (GBytes) file = apsis_image_to_file (image, APSIS_FILE_BITMAP, FALSE, NULL);

      test_assert_bytes (file, ART_BYTES, name, 0);
    }
}

static void
every_png_gives_the_same_bytes (void **state)
{
  static const struct
  {
    int type, least, most;
  } types[] = { { PNG_COLOR_TYPE_GRAY, 1, 16 },
                { PNG_COLOR_TYPE_PALETTE, 1, 8 },
                { PNG_COLOR_TYPE_RGB, 8, 16 },
                { PNG_COLOR_TYPE_GRAY_ALPHA, 8, 16 },
                { PNG_COLOR_TYPE_RGBA, 8, 16 } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (types); i++)
    for (int depth = types[i / 2].least; depth <= types[i / 2].most; depth *= 2)
      {
        g_autofree char *name = g_strdup_printf ("art-%d-%d-%u.png", types[i / 2].type, depth, i % 2);

        write_png (name, types[i / 2].type, depth, (int) i % 2);
        assert_is_art (name);
      }
}

static void
every_bmp_gives_the_same_bytes (void **state)
{
  static const struct
  {
    guint bits;
    const char *masks;
  } types[] = { { 1, NULL },
                { 4, NULL },
                { 8, NULL },
                { 16, NULL },
                { 16, "00 f8 00 00 e0 07 00 00 1f 00 00 00" },
                { 24, NULL },
                { 32, NULL },
                { 32, "00 00 ff 00 00 ff 00 00 ff 00 00 00" } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (types); i++)
    {
      g_autofree char *name = g_strdup_printf ("art-%u-%u.bmp", types[i / 2].bits, i);

      write_bmp (name, types[i / 2].bits, (int) i % 2, types[i / 2].masks);
      assert_is_art (name);
    }
}

static void
the_other_formats_do_too (void **state)
{
  write_gif ("art.gif", 1);
  assert_is_art ("art.gif");
  assert_is_art ("art.svg");
  write_text ("art.bin", ART_BYTES);
  assert_is_art ("art.bin");
  write_bmp ("really-a-bmp.png", 24, FALSE, NULL);
  assert_is_art ("really-a-bmp.png");
}

static void
jpeg_is_stood_upright (void **state)
{
  g_autoptr (ApsisImage) image = convert (APSIS_FORMAT_MONO, "{'file': 'art.jpg', 'dither': 'none'}");

  assert_pixels (image->frames[0].surface, 0, 0, art[0], art[1], art[2]);
}

static void
crop_scale_and_invert (void **state)
{
  g_autoptr (ApsisImage) image =
      convert (APSIS_FORMAT_MONO, "{'file': 'art.png', 'crop': [1, 0, 2, 2], 'width': 4, 'invert': true}");
  g_autoptr (ApsisImage) drawing =
      convert (APSIS_FORMAT_MONO, "{'file': 'art.svg', 'crop': [1, 0, 2, 2], 'height': 4, 'scaling': 'smooth'}");

  assert_int_equal (image->height, 4);
  assert_int_equal (image->source_width, WIDTH);
  assert_pixels (image->frames[0].surface, 0, 0, "..##", "..##", "##..", "##..");
  /* Drawn again at that size, and so with no blur. */
  assert_int_equal (apsis_picture_at (drawing->frames[0].picture, 1, 1)[3], 255);
  assert_pixels (drawing->frames[0].surface, 0, 0, "##..", "##..", "..##", "..##");
}

static void
shades_keep_their_weight (void **state)
{
  static const struct
  {
    const char *settings;
    int least, most;
  } cases[] = {
    { "'dither': 'floyd-steinberg'", 72, 78 },
    { "'dither': 'ordered'", 73, 77 },
    { "'dither': 'atkinson'", 75, 90 },
    { "'dither': 'auto'", 72, 78 },
    { "'dither': 'none'", 100, 100 },
    { "'dither': 'none', 'threshold': 60", 0, 0 },
    { "'dither': 'ordered', 'brightness': 25", 48, 52 },
    { "'dither': 'ordered', 'contrast': 60", 100, 100 },
    { "'dither': 'ordered', 'contrast': -100", 48, 52 },
  };

  write_flat ("grey.png", 40, 40, 0x404040, 255);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisImage) image = convert (APSIS_FORMAT_MONO, "{'file': 'grey.png', %s}", cases[i].settings);
      int set = 0;

      for (int at = 0; at < 1600; at++)
        set += image->frames[0].surface->pixels[at];
      assert_in_range (set / 16, cases[i].least, cases[i].most);
    }
}

static ApsisStorage *
make_files (const char *json, const char *model, const char *firmware)
{
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) node = parse_image (json);
  ApsisTarget target = test_target (model, firmware);

  apsis_assets_begin (assets, NULL, folder);
  return apsis_asset_make_files (assets, node, &target, NULL, 5, NULL);
}

static void
transparency_suits_the_display (void **state)
{
  g_autoptr (ApsisStorage) masked = make_files ("{'file': 'art.svg', 'invert': true}", "GLT240128", "8.6");
  g_autoptr (ApsisStorage) old = make_files ("{'file': 'art.svg'}", "GLK12232-25-SM", NULL);
  g_autoptr (ApsisStorage) card = make_files ("{'name': 'Logo', 'file': 'art.png', 'slice-left': 2}", "GTT43A", NULL);
  g_autoptr (ApsisImage) blended = convert (APSIS_FORMAT_RGB565, "{'file': 'veil.png'}");
  g_autoptr (ApsisImage) keyed = convert (APSIS_FORMAT_RGB565, "{'file': 'veil.png', 'transparency': 'key'}");
  g_autoptr (ApsisImage) flat = convert (APSIS_FORMAT_RGB565, "{'file': 'veil.png', 'transparency': 'none'}");

  assert_bytes (apsis_storage_get (masked, "bitmap-5.bin"), "09 03 00 00 00 00");
  assert_bytes (apsis_storage_get (masked, "bitmap-mask-5.bin"), ART_BYTES);
  assert_int_equal (apsis_storage_count (old), 1);
  assert_bytes (apsis_storage_get (old, "bitmap-5.bin"), ART_BYTES);
  assert_non_null (apsis_storage_get (card, "logo.bmp"));
  assert_non_null (apsis_storage_get (card, "logo.txt"));
  assert_int_equal (blended->frames[0].picture->rgba[3], 100);
  assert_true (keyed->keyed);
  assert_int_equal (keyed->frames[0].picture->rgba[3], 0);
  assert_null (flat->frames[0].mask);
  assert_int_equal (flat->frames[0].surface->pixels[0], apsis_rgb565 (100, 0, 0));
}

static void
animations_have_frames_and_times (void **state)
{
  g_autoptr (ApsisImage) gif = convert (APSIS_FORMAT_MONO, "{'file': 'moving.gif'}");
  g_autoptr (ApsisImage) series = convert (
      APSIS_FORMAT_MONO,
      "{'file': 'art.png', 'frames': [{'file': 'veil.png'}, {'file': 'art.svg'}], 'frame-time': 300, 'frame-times': [0, 700]}");

  assert_int_equal (gif->n_frames, 3);
  assert_int_equal (gif->frames[0].milliseconds, 200);
  assert_int_equal (gif->frames[2].milliseconds, 800);
  assert_pixels (gif->frames[1].surface, 0, 0, "..##.###.");
  assert_same_surface (gif->frames[0].surface, gif->frames[2].surface);
  assert_int_equal (series->n_frames, 3);
  assert_int_equal (series->frames[1].surface->width, WIDTH);
  assert_int_equal (series->frames[1].milliseconds, 700);
  assert_int_equal (series->frames[2].milliseconds, 300);
}

static void
touch_ups_lie_over_the_picture (void **state)
{
  g_autoptr (ApsisNode) node = parse_image ("{'file': 'art.png', 'touch-ups': [{'rows': ['.']}]}");
  g_autoptr (ApsisImage) before = try_node (node, APSIS_FORMAT_MONO, 0, NULL);
  g_autoptr (ApsisSurface) drawing = apsis_drawing_of_frame (&before->frames[0]);
  g_autoptr (ApsisImage) drawn =
      convert (APSIS_FORMAT_MONO, "{'touch-ups': [{'rows': ['#.', '-#']}, {'frame': 1, 'rows': ['.#']}]}");
  g_autoptr (ApsisImage) doubled = NULL;
  g_auto (GStrv) rows = NULL;

  apsis_surface_set (drawing, 1, 1, APSIS_INK_SET);
  apsis_surface_set (drawing, 2, 1, APSIS_INK_TRANSPARENT);
  apsis_image_touch_up (&node, 0, before, drawing);
  rows = apsis_node_dup_texts (apsis_image_find_touch_up (node, 0), "rows");
  assert_true (g_strv_equal ((const char *const *) rows, (const char *[]){ ".", " #-", NULL }));
  doubled = try_node (node, APSIS_FORMAT_MONO, 2 * WIDTH, NULL);
  assert_pixels (doubled->frames[0].surface, 0, 1, "..##....##", "####......");
  assert_pixels (doubled->frames[0].mask, 0, 1, "##########", "####..####");
  assert_int_equal (drawn->n_frames, 2);
  assert_pixels (drawn->frames[0].mask, 0, 0, "##", ".#");
  assert_pixels (drawn->frames[1].surface, 0, 0, ".#", "..");
}

static void
a_touch_up_stays_on_its_part_of_the_picture (void **state)
{
  g_autoptr (ApsisNode) node = parse_image ("{'file': 'art.png'}");
  g_autoptr (ApsisImage) before = try_node (node, APSIS_FORMAT_MONO, 0, NULL);
  g_autoptr (ApsisSurface) drawing = apsis_drawing_of_frame (&before->frames[0]);
  g_autoptr (ApsisImage) cropped = NULL;
  g_autoptr (ApsisImage) colour = NULL;

  apsis_surface_set (drawing, 3, 1, APSIS_INK_TRANSPARENT);
  apsis_image_touch_up (&node, 0, before, drawing);
  apsis_node_set_ints (&node, "crop", (gint32[]){ 2, 1, 3, 2 }, 4);
  apsis_node_set_int (&node, "width", 6);
  cropped = try_node (node, APSIS_FORMAT_MONO, 0, NULL);
  assert_pixels (cropped->frames[0].mask, 0, 0, "##..##", "##..##", "######");
  colour = try_node (node, APSIS_FORMAT_RGB565, 0, NULL);
  assert_null (colour->frames[0].mask);
}

static void
assert_refused (const char *name, const char *cause)
{
  g_autoptr (ApsisNode) node = apsis_node_new (&apsis_image_kind);
  g_autoptr (GError) error = NULL;

  apsis_node_set_text (&node, "file", name);
  assert_null (try_node (node, APSIS_FORMAT_MONO, 0, &error));
  assert_error_says (error, name);
  assert_error_says (error, cause);
}

static void
bad_files_name_their_cause (void **state)
{
  static const char *const cut[][2] = { { "art.png", "PNG file is cut short" },
                                        { "art.bmp", "BMP file is cut short" },
                                        { "moving.gif", "GIF file is cut short" },
                                        { "art.jpg", "JPEG file is cut short" },
                                        { "art.svg", "SVG file cannot be read" } };
  g_autoptr (GByteArray) huge = g_byte_array_new ();

  write_bmp ("art.bmp", 24, FALSE, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cut); i++)
    {
      g_autoptr (GBytes) whole = test_read (folder, cut[i][0]);

      test_write (folder, "cut", g_bytes_get_data (whole, NULL), (gssize) g_bytes_get_size (whole) - 24);
      assert_refused ("cut", cut[i][1]);
    }
  test_write (folder, "page.png", "<html>Not found</html>", -1);
  assert_refused ("page.png", "not a PNG");
  /* Headers alone, of 9000 × 8000 pixels. */
  append_text (huge, "89 \"PNG\" 0d 0a 1a 0a 00 00 00 0d \"IHDR\" 00 00 23 28 00 00 1f 40 08 02 00 00 00");
  apsis_append_uint (huge, crc32 (0, huge->data + 12, 17), 4, APSIS_BIG_ENDIAN);
  append_text (huge, "00 00 00 00 \"IDAT\"");
  write_array ("huge.png", huge);
  write_text ("huge.gif", "\"GIF89a\" 28 23 40 1f 00 00 00");
  write_text ("huge.bmp", "\"BM\" 00*8 36 00 00 00 28 00 00 00 28 23 00 00 40 1f 00 00 01 00 18 00 00*24");
  write_text ("huge.jpg", "ff d8 ff c0 00 0b 08 1f 40 23 28 01 01 11 00");
  for (const char *const *name = (const char *[]){ "huge.png", "huge.gif", "huge.bmp", "huge.jpg", NULL };
       *name != NULL; name++)
    assert_refused (*name, "9000 × 8000");
}

/* The canvas is 1 × 1. The second frame lies beside it, and is to be taken back afterwards. */
static void
gif_canvas_grows_to_hold_its_frames (void **state)
{
  g_autoptr (GBytes) file = test_bytes ("\"GIF89a\" 01 00 01 00 80 00 00 00 00 ff 00 00 00 "
                                        "21 f9 04 04 0a 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 44 01 00 "
                                        "21 f9 04 0c 0a 00 00 00 2c 02 00 00 00 01 00 01 00 00 02 02 44 01 00 3b");
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (file, 0, 0, times, NULL);
  const ApsisPicture *second;

  assert_non_null (frames);
  assert_int_equal (frames->len, 2);
  second = frames->pdata[1];
  assert_int_equal (second->width, 3);
  assert_int_equal (second->height, 1);
  assert_memory_equal (second->rgba, "\0\0\xFF\xFF\0\0\0\0\0\0\xFF\xFF", 12);
}

static void
importing_copies_and_fits (void **state)
{
  const char *home = test_folder ();
  ApsisTarget target = test_target ("GLK12232-25-SM", NULL);
  g_autoptr (ApsisNode) project = parse_image ("{'name': 'my_photo'}");
  g_autoptr (ApsisNode) first = NULL;
  g_autoptr (ApsisNode) second = NULL;
  g_autoptr (GError) error = NULL;

  write_flat ("My Photo.png", 200, 100, 0, 255);
  first = apsis_asset_import (project, home, &target, test_path (folder, "My Photo.png"), NULL);
  assert_string_not_equal (apsis_node_name (first), "my_photo");
  assert_true (g_str_has_prefix (apsis_node_name (first), "my_photo"));
  assert_string_equal (apsis_node_text (first, "file"), "assets/My Photo.png");
  assert_int_equal (apsis_node_int (first, "height"), 32);
  /* A different file of the same name leaves the first alone. */
  write_flat ("My Photo.png", 4, 4, 0, 255);
  second = apsis_asset_import (project, home, &target, test_path (folder, "My Photo.png"), NULL);
  assert_string_not_equal (apsis_node_text (second, "file"), apsis_node_text (first, "file"));
  assert_false (apsis_node_is_set (second, "height"));
  assert_null (
      apsis_asset_import (project, home, &target, test_write (folder, "notes.txt", "Hello there", -1), &error));
  assert_error_says (error, "neither a font nor a picture");
  assert_false (g_file_test (test_path (home, "assets/notes.txt"), G_FILE_TEST_EXISTS));
}

static void
assert_converts (TestRun *run, const char *expected)
{
  g_autoptr (GBytes) file = NULL;

  assert_status (run, 0);
  test_run_free (run);
  file = test_read (folder, "out.bin");
  assert_bytes (file, expected);
}

static void
command_line_converts (void **state)
{
  const char *animation = "02 0d 00 00 00 13 00 00 00 02 00 02 00 " ART_BYTES " " ART_BYTES;
  g_autoptr (TestRun) wrong = test_cli (folder, "bitmap", "art.png", "--dither", "random", "-o", "out.bin");
  g_autoptr (TestRun) large = test_cli (folder, "bitmap", "art.png", "--width", "300", "-o", "out.bin");

  assert_converts (test_cli (folder, "bitmap", "art.png", "--dither", "none", "-o", "out.bin"), ART_BYTES);
  assert_converts (test_cli (folder, "bitmap", "art.png", "--crop", "0,0,8,1", "--invert", "-o", "out.bin"),
                   "08 01 37");
  assert_converts (test_cli (folder, "bitmap", "art.png", "--slices", "2,1,3,0", "-o", "out.bin"),
                   "09 03 01 00 02 03 c8 d0 43 c0");
  assert_converts (test_cli (folder, "bitmap", "art.svg", "--mask", "out.bin", "-o", "other.bin"), ART_BYTES);
  assert_converts (test_cli (folder, "bitmap", "art.png", "art.svg", "--frame-time", "200", "-o", "out.bin"),
                   animation);
  assert_int_equal (rename (test_path (folder, "out.bin"), test_path (folder, "in.bin")), 0);
  assert_converts (test_cli (folder, "bitmap", "in.bin", "--frame-time", "0", "-o", "out.bin"), animation);
  assert_status (wrong, 2);
  assert_contains (wrong->err, "floyd-steinberg");
  assert_status (large, 1);
  assert_contains (large->err, "Scale or crop");
}

static int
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

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_png_gives_the_same_bytes), cmocka_unit_test (every_bmp_gives_the_same_bytes),
    cmocka_unit_test (the_other_formats_do_too),       cmocka_unit_test (jpeg_is_stood_upright),
    cmocka_unit_test (crop_scale_and_invert),          cmocka_unit_test (shades_keep_their_weight),
    cmocka_unit_test (transparency_suits_the_display), cmocka_unit_test (animations_have_frames_and_times),
    cmocka_unit_test (touch_ups_lie_over_the_picture), cmocka_unit_test (a_touch_up_stays_on_its_part_of_the_picture),
    cmocka_unit_test (bad_files_name_their_cause),     cmocka_unit_test (importing_copies_and_fits),
    cmocka_unit_test (command_line_converts),          cmocka_unit_test (gif_canvas_grows_to_hold_its_frames),
  };

  return cmocka_run_group_tests (tests, set_up, NULL);
}
