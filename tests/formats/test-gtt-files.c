/* The text files on a GTT's card. */
#include "base/bytes.h"
#include "formats/gtt-files.h"
#include "support/support.h"

static void
a_nine_slice_is_written_as_the_manual_has_it (void **state)
{
  g_autoptr (GBytes) typed = test_bytes (
      "ef bb bf \"  left\" 09 \"3 \" 0d 0d \"Bitmap my pictures/é.bmp\" 0d \"hscale\" 0d \"TRANS-R 255\" 0d \"trans-b 1\"");
  g_autoptr (ApsisGttNineSlice) nine = apsis_gtt_nine_slice_decode (typed, NULL);
  g_autoptr (GBytes) written = apsis_gtt_nine_slice_encode (nine);

  assert_bytes (
      written,
      "\"BITMAP \\my pictures\\é.bmp\" 0d 0a \"TOP 0\" 0d 0a \"BOTTOM 0\" 0d 0a \"LEFT 3\" 0d 0a \"RIGHT 0\" 0d 0a"
      "\"HSCALE\" 0d 0a \"TRANS-R 255\" 0d 0a \"TRANS-G 0\" 0d 0a \"TRANS-B 1\" 0d 0a");
}

static void
a_nine_slice_needs_its_bitmap (void **state)
{
  g_autoptr (GBytes) file = apsis_bytes_from_text ("TOP 1\n");
  g_autoptr (GError) error = NULL;

  assert_null (apsis_gtt_nine_slice_decode (file, &error));
  assert_error_says (error, "BITMAP");
}

static void
an_animation_in_utf16_reads_like_a_clean_one (void **state)
{
  g_autoptr (GBytes) typed = test_bytes ("ff fe 32 00 30 00 20 00 61 00 0d 00 0a 00 35 00 20 00 2f 00 62 00");
  g_autoptr (GArray) frames = apsis_gtt_animation_decode (typed, NULL);
  g_autoptr (GBytes) written = apsis_gtt_animation_encode (frames);

  assert_bytes (written, "\"20 \\a\" 0d 0a \"5 \\b\" 0d 0a");
}

static void
the_vendors_animation_is_written_back_alike (void **state)
{
  const char *folder = test_sample ("gtt-card/BasicTest/Screen2");
  g_autoptr (GBytes) theirs = test_read (folder, "Circle_LED_1_animation.txt");
  g_autoptr (GArray) frames = apsis_gtt_animation_decode (theirs, NULL);
  g_autoptr (GBytes) ours = apsis_gtt_animation_encode (frames);

  /* But for the last line end. */
  assert_int_equal (g_bytes_get_size (ours), g_bytes_get_size (theirs) + 2);
  assert_memory_equal (g_bytes_get_data (ours, NULL), g_bytes_get_data (theirs, NULL), g_bytes_get_size (theirs));
}

static void
regions_take_any_spacing_and_name_a_bad_line (void **state)
{
  g_autoptr (GBytes) good = apsis_bytes_from_text (" 1  24\t-77 100 41 1 17 \r\n");
  g_autoptr (GBytes) bad = apsis_bytes_from_text ("1 0 0 9 9 1 2\n\n2 0 0 9 9 1 256\n");
  g_autoptr (GArray) regions = apsis_gtt_regions_decode (good, NULL);
  g_autoptr (GError) error = NULL;

  assert_true (apsis_rect_equal (g_array_index (regions, ApsisGttRegion, 0).box, apsis_rect (24, -77, 100, 41)));
  assert_int_equal (g_array_index (regions, ApsisGttRegion, 0).up_bitmap, 17);
  assert_null (apsis_gtt_regions_decode (bad, &error));
  assert_error_says (error, "Line 3");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_nine_slice_is_written_as_the_manual_has_it),
    cmocka_unit_test (a_nine_slice_needs_its_bitmap),
    cmocka_unit_test (an_animation_in_utf16_reads_like_a_clean_one),
    cmocka_unit_test (the_vendors_animation_is_written_back_alike),
    cmocka_unit_test (regions_take_any_spacing_and_name_a_bad_line),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
