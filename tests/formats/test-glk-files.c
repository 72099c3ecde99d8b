/* The GLK's files and filesystem images, and the storage that holds them. */
#include "support/support.h"

#include "formats/bitmap.h"
#include "formats/font.h"
#include "formats/image.h"
#include "formats/storage-folder.h"

#define HIJ "05 07 68 6a  00 0d 05  00 12 03  00 15 04  84 2d 98 c6 20  43 24 b8  10 31 19 60"

static ApsisSurface *
picture (int width, const char *pixels)
{
  ApsisSurface *surface = apsis_surface_new (APSIS_FORMAT_MONO, width, (int) strlen (pixels) / width);

  for (int i = 0; pixels[i] != '\0'; i++)
    apsis_surface_set (surface, i % width, i / width, pixels[i] == '#');
  return surface;
}

static void
put (ApsisStorage *files, const char *name, const char *bytes)
{
  g_autoptr (GBytes) contents = test_bytes (bytes);

  assert_true (apsis_storage_put (files, name, contents));
}

static void
the_manuals_font (void **state)
{
  g_autoptr (ApsisSurface) h = picture (5, "#....#....#.##.##..##...##...##...#");
  g_autoptr (ApsisSurface) i = picture (3, ".#....##..#..#..#.###");
  g_autoptr (ApsisSurface) j = picture (4, "...#......##...#...##..#.##.");
  g_autoptr (ApsisFont) font = apsis_font_new (7);
  g_autoptr (ApsisFont) again = NULL;
  g_autoptr (GBytes) file = NULL;

  apsis_font_set_glyph (font, 'h', h);
  apsis_font_set_glyph (font, 'i', i);
  apsis_font_set_glyph (font, 'j', j);
  file = apsis_font_encode (font, NULL);
  assert_bytes (file, HIJ);
  again = apsis_font_decode (file, NULL);
  assert_same_surface (again->glyphs['j'], j);
  assert_null (again->glyphs['k']);
}

static void
the_manuals_smiley (void **state)
{
  g_autoptr (ApsisSurface) smiley = picture (5, ".#.#......#...#.###.");
  g_autoptr (GBytes) file = apsis_bitmap_encode (smiley, NULL);
  g_autoptr (ApsisSurface) again = apsis_bitmap_decode (file, NULL);

  assert_bytes (file, "05 04 50 22 e0");
  assert_same_surface (again, smiley);
}

static void
nine_slices_and_animations (void **state)
{
  g_autoptr (ApsisSurface) surface = picture (4, "#..#.##.#..#");
  g_autoptr (GBytes) nine =
      apsis_nine_slice_encode (surface, &(ApsisSlices){ .top = 1, .bottom = 0, .left = 2, .right = 1 }, NULL);
  g_autoptr (GArray) frames = apsis_frames_new ();
  g_autoptr (GBytes) animation = NULL;

  assert_bytes (nine, "04 03 01 00 02 01 96 90");
  g_array_append_vals (frames, (ApsisFrame[]){ { picture (2, "#."), 100 }, { picture (2, ".#"), 280 } }, 2);
  animation = apsis_animation_encode (frames, NULL);
  assert_bytes (animation, "02  0d 00 00 00  10 00 00 00  01 00  03 00  02 01 80  02 01 40");
}

static void
every_cut_file_is_refused (void **state)
{
  g_autoptr (GBytes) font = test_bytes (HIJ);
  g_autoptr (GBytes) animation = test_bytes ("02  0d 00 00 00  10 00 00 00  01 00  03 00  02 01 80  02 01 40");

  for (gsize size = 0; size < g_bytes_get_size (font); size++)
    {
      g_autoptr (GBytes) cut_font = g_bytes_new_from_bytes (font, 0, size);
      g_autoptr (GBytes) cut_animation = g_bytes_new_from_bytes (animation, 0, MIN (size, 18));
      g_autoptr (GError) error = NULL;

      assert_null (apsis_font_decode (cut_font, &error));
      assert_true (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA));
      assert_null (apsis_animation_decode (cut_animation, NULL));
    }
}

static void
the_sample_image_is_written_back_exactly (void **state)
{
  g_autoptr (GBytes) image = test_read (NULL, test_sample ("glk/GLK19264-7T-1U.ebin"));
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (ApsisStorage) files = apsis_image_decode (image, &settings, NULL);
  g_autoptr (GBytes) again = apsis_image_encode (files, settings, NULL);
  g_autoptr (ApsisFont) font = apsis_font_decode (apsis_storage_get (files, "font-2.bin"), NULL);
  g_autoptr (GBytes) font_again = apsis_font_encode (font, NULL);

  assert_int_equal (apsis_storage_count (files), 3);
  assert_int_equal (g_bytes_get_size (settings), 465);
  assert_true (g_bytes_equal (image, again));
  assert_int_equal (font->width, 18);
  assert_int_equal (font->glyphs[' ']->width, 5);
  assert_true (g_bytes_equal (font_again, apsis_storage_get (files, "font-2.bin")));
}

/* Font 3 has 130 bytes in pages 10, 8 and 9, by these links of pages 8 to 10. */
static GBytes *
fragmented (const char *links, const char *entries)
{
  g_autofree char *text =
      g_strdup_printf ("01*8 %s 00*245  %s 00*248  bb*64 cc cc ff*62 aa*64 ff*15680", links, entries);

  return test_bytes (text);
}

static void
a_fragmented_file_is_put_together (void **state)
{
  g_autoptr (GBytes) image = fragmented ("09 01 08", "00 00 00 00  0a 03 82 00");
  g_autoptr (ApsisStorage) files = apsis_image_decode (image, NULL, NULL);

  assert_bytes (apsis_storage_get (files, "font-3.bin"), "aa*64 bb*64 cc cc");
}

static void
a_damaged_image_names_the_entry (void **state)
{
  const char *cases[][3] = {
    { "01 00 08", "00 00 00 00  0a 03 82 00", "Entry 2 of the image (font-3.bin) is damaged: its pages end" },
    { "0a 01 08", "0a 83 82 00  00 00 00 00",
      "Entry 1 of the image (bitmap-3.bin) is damaged: one of its pages is used twice" },
    { "01 01 01", "08 03 01 00  09 03 01 00", "Entry 2 of the image (font-3.bin) is damaged: an earlier entry" },
    { "01 01 01", "04 03 01 00  00 00 00 00", "Entry 1" },
    { "01 01", "00*8", "it has 16383 bytes" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) image = fragmented (cases[i][0], cases[i][1]);
      g_autoptr (GError) error = NULL;

      assert_null (apsis_image_decode (image, NULL, &error));
      assert_error_says (error, cases[i][2]);
    }
}

static void
an_image_holds_what_a_real_one_does (void **state)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (ApsisStorage) again = NULL;
  g_autoptr (GBytes) full = NULL;
  g_autoptr (GError) error = NULL;

  put (files, "bitmap-127.bin", "5a*15872");
  full = apsis_image_encode (files, NULL, NULL);
  again = apsis_image_decode (full, NULL, NULL);
  assert_bytes (apsis_storage_get (again, "bitmap-127.bin"), "5a*15872");
  put (files, "font-1.bin", "00");
  assert_null (apsis_image_encode (files, NULL, &error));
  assert_error_says (error, "does not fit");
}

static void
only_our_own_256_kb_image_is_opened (void **state)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (ApsisStorage) again = NULL;
  g_autoptr (GBytes) real = test_bytes ("01*262144");
  g_autoptr (GBytes) ours = NULL;
  g_autoptr (GError) error = NULL;

  put (files, "script-1000.bin", "fe 58");
  ours = apsis_image_encode_virtual (files, 262144);
  again = apsis_image_decode (ours, NULL, NULL);
  assert_bytes (apsis_storage_get (again, "script-1000.bin"), "fe 58");
  assert_true (apsis_image_is_virtual (ours));
  assert_null (apsis_image_decode (real, NULL, &error));
  assert_error_says (error, "layout of a 256 KB image is not known");
}

static void
a_folder_made_by_hand_is_adopted (void **state)
{
  ApsisTarget target = test_target ("GLK19264-7T-1U", NULL);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (ApsisStorage) adopted = NULL;
  g_autoptr (GError) error = NULL;

  put (files, "Font-03.BIN", "01");
  put (files, ".DS_Store", "02");
  adopted = apsis_flash_adopt (&target, files, NULL);
  assert_int_equal (apsis_storage_count (adopted), 1);
  assert_bytes (apsis_storage_get (adopted, "font-3.bin"), "01");
  put (files, "script-0.bin", "03");
  assert_null (apsis_flash_adopt (&target, files, &error));
  assert_error_says (error, "cannot keep “script-0.bin”");
}

static void
paths_ignore_case_and_stay_inside (void **state)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_auto (GStrv) paths = NULL;

  put (files, "\\Demo\\Logo.bmp", "01");
  put (files, "demo/x/../b.bin", "02");
  paths = apsis_storage_list (files);
  assert_string_equal (paths[1], "Demo/b.bin");
  assert_bytes (apsis_storage_get (files, "DEMO/logo.BMP"), "01");
  assert_false (apsis_storage_put_text (files, "../out", ""));
  assert_false (apsis_storage_put_text (files, "demo", ""));
  assert_false (apsis_storage_put_text (files, "demo/b.bin/c", ""));
  assert_true (apsis_storage_remove (files, "demo/b.bin") && apsis_storage_has_folder (files, "demo"));
  assert_true (apsis_storage_remove (files, "demo/logo.bmp") && !apsis_storage_has_folder (files, "demo"));
}

static void
nothing_is_written_unless_all_can_be (void **state)
{
  const char *folder = test_folder (), *outside = test_folder ();
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (ApsisStorage) after = NULL;
  g_autoptr (GError) error = NULL;

  test_write (folder, "a", "old", -1);
  assert_int_equal (symlink (outside, test_path (folder, "b")), 0);
  put (files, "a", "01");
  put (files, "b/c", "02");
  assert_false (apsis_storage_write_folder (files, folder, &error));
  assert_error_says (error, "is a link");
  after = apsis_storage_read_folder (folder, NULL);
  assert_int_equal (apsis_storage_count (after), 1);
  assert_bytes (apsis_storage_get (after, "a"), "\"old\"");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_manuals_font),
    cmocka_unit_test (the_manuals_smiley),
    cmocka_unit_test (nine_slices_and_animations),
    cmocka_unit_test (every_cut_file_is_refused),
    cmocka_unit_test (the_sample_image_is_written_back_exactly),
    cmocka_unit_test (a_fragmented_file_is_put_together),
    cmocka_unit_test (a_damaged_image_names_the_entry),
    cmocka_unit_test (an_image_holds_what_a_real_one_does),
    cmocka_unit_test (only_our_own_256_kb_image_is_opened),
    cmocka_unit_test (a_folder_made_by_hand_is_adopted),
    cmocka_unit_test (paths_ignore_case_and_stay_inside),
    cmocka_unit_test (nothing_is_written_unless_all_can_be),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
