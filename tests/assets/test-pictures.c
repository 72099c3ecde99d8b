/* Making a picture an asset: adjustments, transparency, animations, importing, and `apsis-cli bitmap`. */
#include "art.h"

#include "assets/intake.h"
#include "assets/touch-ups.h"
#include "base/files.h"

#include <stdio.h>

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

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (crop_scale_and_invert),          cmocka_unit_test (shades_keep_their_weight),
    cmocka_unit_test (transparency_suits_the_display), cmocka_unit_test (animations_have_frames_and_times),
    cmocka_unit_test (touch_ups_lie_over_the_picture), cmocka_unit_test (a_touch_up_stays_on_its_part_of_the_picture),
    cmocka_unit_test (importing_copies_and_fits),      cmocka_unit_test (command_line_converts),
  };

  return cmocka_run_group_tests (tests, set_up, NULL);
}
