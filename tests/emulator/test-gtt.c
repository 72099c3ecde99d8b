/* The virtual GTT: the case files in gtt/, that they cover the table, and a card made by the vendor's tools. */
#include "base/text.h"
#include "emulator/machine.h"
#include "graphics/picture.h"
#include "protocol/script/assembler.h"
#include "support/cases.h"
#include "support/support.h"

static gboolean
draws (const ApsisCommand *command)
{
  return g_regex_match_simple (
      "^(Draw|Fill|Print|Update|Display|Define|Create(?!ScriptedKey)|Setup|Scroll|SetPixel|Continue|ClearScreen|Copy|Initialize|SetLabel|SetMultiple|Reset.+|.*Flush|S.*Animation)",
      command->name, 0, 0);
}

static void
every_row_has_a_handler_and_a_case (void **state)
{
  g_autofree char *shortcuts = apsis_text_read (test_source ("tests/emulator/gtt/shortcuts.cases"), NULL);
  g_autoptr (GString) faults = g_string_new (NULL);

  for (const ApsisCommandGroup *group = apsis_gtt_command_groups (); group->title != NULL; group++)
    for (const ApsisCommand *row = group->commands; row->name != NULL; row++)
      {
        g_autofree char *line = g_strdup_printf ("\nis %s(", row->name);

        if (apsis_emulator_find_handler (APSIS_DIALECT_GTT, row) == NULL)
          g_string_append_printf (faults, "%s has no handler\n", row->name);
        /* A shortcut decodes as the row that it stands for. */
        if (row->flags & APSIS_COMMAND_ALIAS ? strstr (shortcuts, line) == NULL : !test_cases_sent (row))
          g_string_append_printf (faults, "%s has no case\n", row->name);
        if (draws (row) && !test_cases_drew (row))
          g_string_append_printf (faults, "%s has no case with pixels\n", row->name);
      }
  assert_string_equal (faults->str, "");
}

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

static void
the_vendors_card_starts_and_draws_its_second_screen (void **state)
{
  const char *folder = test_sample ("gtt-card");
  ApsisTarget target = test_target ("GTT43A", NULL);
  g_autoptr (ApsisStorage) card = apsis_storage_read_folder (folder, NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);
  g_autoptr (ApsisSurface) expected = vendor_bitmap (card, "BasicTest/Screen2/Screen2_background.bmp", 480, 272);
  g_autoptr (ApsisSurface) up = vendor_bitmap (card, "BasicTest/Screen2/Circle_Button_1_up.bmp", 100, 100);
  g_autoptr (ApsisSurface) down = vendor_bitmap (card, "BasicTest/Screen2/Circle_Button_1_down.bmp", 100, 100);
  g_auto (GStrv) warnings = NULL;

  assert_true (apsis_emulator_load (emulator, card, NULL));
  apsis_emulator_power_cycle (emulator);
  assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 40);
  apsis_emulator_feed_bytes (emulator, apsis_storage_get (card, "BasicTest/Screen2/Screen2.bin"));
  apsis_surface_paste (expected, 118, 78, up, NULL, APSIS_OPAQUE);
  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 150, 100);
  apsis_surface_paste (expected, 118, 78, down, NULL, APSIS_OPAQUE);
  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  warnings = apsis_emulator_take_warnings (emulator);
  assert_int_equal (g_strv_length (warnings), 1);
  assert_contains (warnings[0], "not drawn");
}

static void
buffers_hold_32_megabytes (void **state)
{
  ApsisTarget target = test_target ("GTT70A", NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);

  /* A whole screen is 768,000 bytes, so 43 fit. */
  for (guint8 id = 0; id < 44; id++)
    {
      g_auto (GStrv) warnings = NULL;

      apsis_emulator_feed (emulator, (guint8[]){ 0xFE, 0x60, id, 0, 0, 0, 0, 0x03, 0x20, 0x01, 0xE0 }, 11);
      warnings = apsis_emulator_take_warnings (emulator);
      assert_int_equal (g_strv_length (warnings), id == 43);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_row_has_a_handler_and_a_case),
    cmocka_unit_test (the_vendors_scripts_assemble_to_its_bytes),
    cmocka_unit_test (the_vendors_card_starts_and_draws_its_second_screen),
    cmocka_unit_test (buffers_hold_32_megabytes),
  };
  int failures = test_cases_run ("tests/emulator/gtt");

  return failures + cmocka_run_group_tests (tests, NULL, NULL) != 0;
}
