/* Reading picture files: every way to save one, and damaged ones. */
#include "art.h"

#include "base/bytes.h"

#include <png.h>
#include <zlib.h>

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

/* A palette of blue and black. Each frame is one pixel on a canvas of 2 × 1: blue on the left, which stays; black over
 * it, to be taken back; blue on the right, to be cleared; and a transparent one. A stray byte lies between two. */
static void
gif_frames_are_disposed_of_as_they_ask (void **state)
{
  g_autoptr (GBytes) file = test_bytes ("\"GIF89a\" 02 00 01 00 80 00 00 00 00 ff 00 00 00 "
                                        "21 f9 04 04 00 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 44 01 00 00 "
                                        "21 f9 04 0c 01 00 00 00 2c 00 00 00 00 01 00 01 00 00 02 02 4c 01 00 "
                                        "21 f9 04 08 07 00 00 00 2c 01 00 00 00 01 00 01 00 00 02 02 44 01 00 "
                                        "21 f9 04 01 07 00 01 00 2c 00 00 00 00 01 00 01 00 00 02 02 4c 01 00 3b");
  static const char *const pixels[] = { "\0\0\xFF\xFF\0\0\0\0", "\0\0\0\xFF\0\0\0\0", "\0\0\xFF\xFF\0\0\xFF\xFF",
                                        "\0\0\xFF\xFF\0\0\0\0" };
  static const guint milliseconds[] = { 100, 20, 70, 70 };
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) frames = apsis_picture_decode_frames (file, 0, 0, times, NULL);

  assert_non_null (frames);
  assert_int_equal (frames->len, 4);
  assert_memory_equal (times->data, milliseconds, sizeof milliseconds);
  for (guint i = 0; i < 4; i++)
    assert_memory_equal (((ApsisPicture *) frames->pdata[i])->rgba, pixels[i], 8);
}

/* Five rows are stored in the order 0, 4, 2, 1, 3. */
static void
gif_rows_may_be_interlaced (void **state)
{
  g_autoptr (GBytes) file = test_bytes ("\"GIF89a\" 01 00 05 00 82 00 00 00*3 01*3 02*3 03*3 04*3 05*3 06*3 07*3 "
                                        "2c 00 00 00 00 01 00 05 00 40 07 07 80 00 04 02 01 03 81 00 3b");
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);

  assert_non_null (picture);
  for (int y = 0; y < 5; y++)
    assert_int_equal (*apsis_picture_at (picture, 0, y), y);
}

static void
gif_with_too_few_pixels_is_refused (void **state)
{
  write_text ("few.gif",
              "\"GIF89a\" 02 00 02 00 80 00 00 00 00 ff 00 00 00 2c 00 00 00 00 02 00 02 00 00 02 02 44 01 00 3b");
  assert_refused ("few.gif", "GIF file cannot be read");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_png_gives_the_same_bytes),
    cmocka_unit_test (every_bmp_gives_the_same_bytes),
    cmocka_unit_test (the_other_formats_do_too),
    cmocka_unit_test (jpeg_is_stood_upright),
    cmocka_unit_test (bad_files_name_their_cause),
    cmocka_unit_test (gif_canvas_grows_to_hold_its_frames),
    cmocka_unit_test (gif_frames_are_disposed_of_as_they_ask),
    cmocka_unit_test (gif_rows_may_be_interlaced),
    cmocka_unit_test (gif_with_too_few_pixels_is_refused),
  };

  return cmocka_run_group_tests (tests, set_up, NULL);
}
