/* A card that GTT Designer made, on the virtual GTT. These need the samples, and are skipped without them. */
#include "base/text.h"
#include "emulator/emulator.h"
#include "formats/storage-folder.h"
#include "protocol/script/assembler.h"
#include "support/support.h"

#define SCREEN1 "BasicTest/Screen1/"

static void
the_vendors_scripts_assemble_to_its_bytes (void **state)
{
  const char *card = test_sample ("gtt-card");
  const char *scripts[][2] = { { "autoexec.txt", "autoexec" },
                               { "BasicTest/Screen1/Screen1.txt", "BasicTest/Screen1/Screen1.bin" },
                               { "BasicTest/Screen2/Screen2.txt", "BasicTest/Screen2/Screen2.bin" } };
  ApsisTarget target = test_target ("GTT43A", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (scripts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *text = apsis_text_read (test_path (card, scripts[i][0]), NULL);
      g_autoptr (GBytes) bytes = apsis_script_assemble (apsis_command_set (&target), text, NULL, &error);
      g_autoptr (GBytes) theirs = test_read (card, scripts[i][1]);

      assert_no_error (error);
      assert_true (g_bytes_equal (bytes, theirs));
    }
}

/* The pixels of one of the vendor's 16-bit BMP files, taken straight from it: they begin at byte 66, bottom row first.
 */
static ApsisSurface *
vendor_bitmap (ApsisStorage *card, const char *path, int width, int height)
{
  ApsisSurface *surface = apsis_surface_new (APSIS_FORMAT_RGB565, width, height);
  ApsisReader reader = apsis_reader_for_bytes (apsis_storage_get (card, path));

  apsis_reader_seek (&reader, 66);
  for (int i = 0; i < width * height; i++)
    apsis_surface_set (surface, i % width, height - 1 - i / width, apsis_reader_uint (&reader, 2, APSIS_LITTLE_ENDIAN));
  assert_false (reader.overrun);
  return surface;
}

/* The sample has no font, so the caption is in the default one. */
static ApsisEmulator *
power_up (ApsisStorage *card)
{
  ApsisTarget target = test_target ("GTT43A", NULL);
  ApsisEmulator *emulator = apsis_emulator_new (&target);
  g_auto (GStrv) warnings = NULL;

  assert_true (apsis_emulator_load (emulator, card, NULL));
  apsis_emulator_power_cycle (emulator);
  warnings = apsis_emulator_take_warnings (emulator);
  assert_int_equal (g_strv_length (warnings), 1);
  assert_contains (warnings[0], "LibraSansModern.ttf");
  g_bytes_unref (apsis_emulator_take_output (emulator));
  return emulator;
}

/* The object button has this bitmap and, in the middle of it, a caption of five letters of 6 × 9 pixels. */
static void
assert_first_screen (ApsisEmulator *emulator, ApsisStorage *card, const char *bitmap)
{
  const ApsisSurface *screen = apsis_emulator_get_screen (emulator);
  g_autoptr (ApsisSurface) expected = vendor_bitmap (card, SCREEN1 "Screen1_background.bmp", 480, 272);
  g_autoptr (ApsisSurface) object = vendor_bitmap (card, bitmap, 100, 100);
  g_autoptr (ApsisSurface) region = vendor_bitmap (card, SCREEN1 "Circle_Button_2_up.bmp", 100, 100);
  guint written = 0;

  apsis_surface_paste (expected, 62, 76, object, NULL, APSIS_OPAQUE);
  apsis_surface_paste (expected, 323, 77, region, NULL, APSIS_OPAQUE);
  for (int y = 121; y < 130; y++)
    for (int x = 97; x < 127; x++)
      if (apsis_surface_get (screen, x, y) == apsis_pixel_from_rgb (0xEEF0F2))
        {
          apsis_surface_set (expected, x, y, apsis_pixel_from_rgb (0xEEF0F2));
          written++;
        }
  assert_true (written > 50 && written < 100);
  assert_same_surface (screen, expected);
}

static void
assert_sent (ApsisEmulator *emulator, const char *bytes)
{
  g_autoptr (GBytes) output = apsis_emulator_take_output (emulator);

  assert_bytes (output, bytes);
}

/* The button's own scripts are empty, so these set the backlight to 1 and 2. */
static ApsisStorage *
read_card_with_actions (void)
{
  ApsisStorage *card = apsis_storage_read_folder (test_sample ("gtt-card"), NULL);

  apsis_storage_put_text (card, SCREEN1 "Screen1_Circle_Button_1_down.bin", "\xFE\x99\x01");
  apsis_storage_put_text (card, SCREEN1 "Screen1_Circle_Button_1_up.bin", "\xFE\x99\x02");
  return card;
}

static void
its_first_screen_has_both_buttons_and_they_work (void **state)
{
  g_autoptr (ApsisStorage) card = read_card_with_actions ();
  g_autoptr (ApsisEmulator) emulator = power_up (card);

  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 40);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_up.bmp");
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 100, 100);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_down.bmp");
  assert_sent (emulator, "fc eb 00 05 15 00 00 01 01");
  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 1);
  apsis_emulator_touch (emulator, APSIS_TOUCH_UP, 100, 100);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_up.bmp");
  assert_sent (emulator, "fc eb 00 05 15 00 00 01 00");
  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 2);
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 370, 120);
  assert_sent (emulator, "fc 87 00 02 00 02");
}

/* Its key graph waits for the code 69, which is that of the fifth key. */
static void
its_button_follows_a_key_once_it_has_the_focus (void **state)
{
  g_autoptr (ApsisStorage) card = read_card_with_actions ();
  g_autoptr (ApsisEmulator) emulator = power_up (card);

  apsis_emulator_feed (emulator, "\xFE\xFA\x02\x02\x00\x01", 6);
  apsis_emulator_key (emulator, 3, TRUE);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_focus.bmp");
  apsis_emulator_key (emulator, 4, TRUE);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_down.bmp");
  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 1);
  apsis_emulator_key (emulator, 4, FALSE);
  assert_first_screen (emulator, card, SCREEN1 "Circle_Button_1_focus.bmp");
  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 2);
  assert_sent (emulator, "fc fa 00 03 02 02 fe  fc a5 00 02 00 44  fc a5 00 02 00 45  fc a5 00 02 01 45");
}

static void
its_second_screen_is_drawn (void **state)
{
  g_autoptr (ApsisStorage) card = read_card_with_actions ();
  g_autoptr (ApsisEmulator) emulator = power_up (card);
  g_autoptr (ApsisSurface) expected = vendor_bitmap (card, "BasicTest/Screen2/Screen2_background.bmp", 480, 272);
  g_autoptr (ApsisSurface) up = vendor_bitmap (card, "BasicTest/Screen2/Circle_Button_1_up.bmp", 100, 100);
  g_autoptr (ApsisSurface) down = vendor_bitmap (card, "BasicTest/Screen2/Circle_Button_1_down.bmp", 100, 100);
  g_auto (GStrv) warnings = NULL;

  apsis_emulator_feed_bytes (emulator, apsis_storage_get (card, "BasicTest/Screen2/Screen2.bin"));
  apsis_surface_paste (expected, 118, 78, up, NULL, APSIS_OPAQUE);
  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 150, 100);
  apsis_surface_paste (expected, 118, 78, down, NULL, APSIS_OPAQUE);
  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  warnings = apsis_emulator_take_warnings (emulator);
  assert_null (warnings[0]);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_vendors_scripts_assemble_to_its_bytes),
    cmocka_unit_test (its_first_screen_has_both_buttons_and_they_work),
    cmocka_unit_test (its_button_follows_a_key_once_it_has_the_focus),
    cmocka_unit_test (its_second_screen_is_drawn),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
