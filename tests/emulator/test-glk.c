/* The virtual GLK: the case files in glk/, and what is too long to be written as a case. */
#include "support/cases.h"
#include "support/support.h"

#include "emulator/machine.h"
#include "formats/font.h"
#include "formats/image.h"

static void
every_row_has_a_handler_and_a_case (void **state)
{
  const char *drawing[] = { "Text", "Labels", "Drawing", "Bar graphs and charts", "Pictures and animations", NULL };

  for (const ApsisCommandGroup *group = apsis_glk_command_groups (); group->title != NULL; group++)
    for (const ApsisCommand *row = group->commands; row->name != NULL; row++)
      {
        gboolean draws = g_strv_contains (drawing, group->title) && row->reply[0].type == APSIS_PARAM_END;

        if (apsis_emulator_find_handler (APSIS_DIALECT_GLK, row) == NULL)
          fail_msg ("%s has no handler", row->name);
        if (!(draws ? test_cases_drew (row) : test_cases_sent (row)))
          fail_msg ("%s, from firmware 0x%x, has no case", row->name, row->since);
      }
}

static ApsisEmulator *
emulator_new (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);

  return apsis_emulator_new (&target);
}

static void
feed (ApsisEmulator *emulator, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  apsis_emulator_feed_bytes (emulator, bytes);
}

static void
load (ApsisEmulator *emulator, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) files = apsis_storage_read (path, &error);

  assert_no_error (error);
  assert_true (apsis_emulator_load (emulator, files, NULL));
  apsis_emulator_power_cycle (emulator);
}

/* The start screen's 1,536 bytes follow its two of header, in page 50 of the image. */
static void
the_sample_image_powers_up_to_its_start_screen (void **state)
{
  const char *path = test_sample ("glk/GLK19264-7T-1U.ebin");
  g_autoptr (ApsisEmulator) emulator = emulator_new ("GLK19264-7T-1U", NULL);
  g_autoptr (GBytes) image = test_read (NULL, path);
  const guint8 *bits = (const guint8 *) g_bytes_get_data (image, NULL) + 467 + (gsize) 50 * 64 + 2;
  int lit = 0;

  load (emulator, path);
  for (int i = 0; i < 192 * 64; i++)
    {
      assert_int_equal (apsis_emulator_get_screen (emulator)->pixels[i], bits[i / 8] >> (7 - i % 8) & 1);
      lit += apsis_emulator_get_screen (emulator)->pixels[i];
    }
  assert_true (lit > 1000);
}

static void
the_lcdd_recording_shows_its_text (void **state)
{
  const char *image = test_sample ("glk/GLK19264-7T-1U.ebin");
  const char *lines[] = { "Hello, GLK!", "0123456789ABCDEFGHIJ", "    col 5 row 3", "                 end" };
  g_autoptr (GBytes) recording = test_read (NULL, test_sample ("lcdd/GLK12232-25-SM.bin"));
  g_autoptr (ApsisEmulator) emulator = emulator_new ("GLK12232-25-SM", NULL);
  g_autoptr (ApsisSurface) expected = apsis_surface_new (APSIS_FORMAT_MONO, 122, 32);
  g_autoptr (ApsisStorage) files = apsis_storage_read (image, NULL);
  g_autoptr (ApsisFont) font = apsis_font_decode (apsis_storage_get (files, "font-1.bin"), NULL);
  g_autoptr (GBytes) output = NULL;
  g_auto (GStrv) warnings = NULL;

  load (emulator, image);
  apsis_emulator_feed_bytes (emulator, recording);
  for (int row = 0; row < 4; row++)
    apsis_font_draw (font, expected, 1, 8 * row, lines[row], 0, 1);
  assert_pixels (expected, 1, 3, "#####.");
  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  output = apsis_emulator_take_output (emulator);
  assert_bytes (output, "24");
  warnings = apsis_emulator_take_warnings (emulator);
  assert_null (warnings[0]);
}

#define SMILEY_IMAGE "01*9 00*247  08 81 05 00 00*252  05 04 50 22 e0 ff*15867"

static void
check_smiley_image (ApsisEmulator *emulator)
{
  g_autoptr (GBytes) output = NULL;

  apsis_emulator_power_cycle (emulator);
  assert_pixels (apsis_emulator_get_screen (emulator), 0, 0, ".#.#.", ".....", "#...#", ".###.");
  feed (emulator, "fe 30");
  output = apsis_emulator_take_output (emulator);
  assert_bytes (output, "00 40 00 00 " SMILEY_IMAGE);
}

static void
a_whole_image_arrives_by_echo (void **state)
{
  g_autoptr (ApsisEmulator) emulator = emulator_new ("GLK12232-25-SM", NULL);
  g_autoptr (GBytes) image = test_bytes (SMILEY_IMAGE);
  g_autoptr (GBytes) output = NULL;
  const guint8 *data = g_bytes_get_data (image, NULL);

  feed (emulator, "fe b0 00 40 00 00");
  for (int i = 0; i < APSIS_IMAGE_SIZE; i++)
    apsis_emulator_feed (emulator, (guint8[]){ data[i], 1 }, 2);
  output = apsis_emulator_take_output (emulator);
  assert_bytes (output, "01 " SMILEY_IMAGE);
  check_smiley_image (emulator);
}

static void
a_whole_image_arrives_by_the_old_xmodem (void **state)
{
  g_autoptr (ApsisEmulator) emulator = emulator_new ("GLK12232-25-SM", NULL);
  g_autoptr (GBytes) image = test_bytes (SMILEY_IMAGE);
  g_autoptr (GBytes) output = NULL;
  const guint8 *data = g_bytes_get_data (image, NULL);

  feed (emulator, "fe db 85 06 30 00 40 00 00  01");
  for (int left = 128; left > 0; left--, data += 128)
    {
      guint crc = apsis_crc16 (data, 128);

      apsis_emulator_feed (emulator, (guint8[]){ left, 255 - left }, 2);
      apsis_emulator_feed (emulator, data, 128);
      apsis_emulator_feed (emulator, (guint8[]){ crc >> 8, crc }, 2);
    }
  feed (emulator, "04");
  output = apsis_emulator_take_output (emulator);
  assert_bytes (output, "06*258");
  check_smiley_image (emulator);
}

static void
settings_move_to_another_display (void **state)
{
  g_autoptr (ApsisEmulator) first = emulator_new ("GLT240128", NULL);
  g_autoptr (ApsisEmulator) second = emulator_new ("GLT240128", NULL);
  g_autoptr (GBytes) damaged = test_bytes ("fe 91 0a  fe 91");
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (GError) error = NULL;

  feed (first, "fe 91 0a  fe 91 2a  fe 50 01");
  settings = apsis_emulator_dup_settings (first);
  assert_bytes (settings, "fe 91 2a");
  assert_true (apsis_emulator_load_settings (second, settings, NULL));
  assert_false (apsis_emulator_load_settings (second, damaged, &error));
  assert_error_says (error, "byte 3");
  apsis_emulator_power_cycle (second);
  assert_int_equal (apsis_emulator_get_status (second)->contrast, 42);
}

static void
a_stream_that_ends_inside_a_command_is_reported (void **state)
{
  g_autoptr (ApsisEmulator) emulator = emulator_new ("GLT240128", NULL);
  g_auto (GStrv) warnings = NULL;

  feed (emulator, "fe 6c 00");
  apsis_emulator_finish (emulator);
  warnings = apsis_emulator_take_warnings (emulator);
  assert_contains (warnings[0], "in the middle of a command");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_row_has_a_handler_and_a_case),
    cmocka_unit_test (the_sample_image_powers_up_to_its_start_screen),
    cmocka_unit_test (the_lcdd_recording_shows_its_text),
    cmocka_unit_test (a_whole_image_arrives_by_echo),
    cmocka_unit_test (a_whole_image_arrives_by_the_old_xmodem),
    cmocka_unit_test (settings_move_to_another_display),
    cmocka_unit_test (a_stream_that_ends_inside_a_command_is_reported),
  };
  int failed = test_cases_run ("tests/emulator/glk");

  return failed + cmocka_run_group_tests (tests, NULL, NULL) != 0;
}
