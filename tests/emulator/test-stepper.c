/* Stepping through a script, and opening a script file. */
#include "support/support.h"

#include "emulator/script-stepper.h"
#include "formats/script-file.h"
#include "protocol/script/assembler.h"

static ApsisStepper *
stepper_new (const char *model, const char *prelude, const char *text)
{
  ApsisTarget target = test_target (model, NULL);
  g_autoptr (GArray) statements = g_array_new (FALSE, FALSE, sizeof (ApsisStatement));
  g_autoptr (GBytes) first = test_bytes (prelude);
  g_autoptr (GBytes) script = apsis_script_assemble_listed (apsis_command_set (&target), text, NULL, statements, NULL);

  assert_non_null (script);
  return apsis_stepper_new (&target, NULL, first, script, statements);
}

static const ApsisSurface *
screen (ApsisStepper *stepper)
{
  return apsis_emulator_get_screen (apsis_stepper_get_emulator (stepper));
}

static const ApsisStepNote *
note (ApsisStepper *stepper, guint index)
{
  assert_true (index < apsis_stepper_get_notes (stepper)->len);
  return &g_array_index (apsis_stepper_get_notes (stepper), ApsisStepNote, index);
}

static void
it_goes_forward_and_back (void **state)
{
  g_autoptr (ApsisStepper) stepper =
      stepper_new ("GLT240128", "fe 70 00 00", "DrawPixel(1, 0);\n\nDelay(500);\nDrawPixel(2, 0);");
  g_autoptr (GBytes) start = apsis_stepper_dup_bytes (stepper, 0, 1);
  g_autoptr (GBytes) end = apsis_stepper_dup_bytes (stepper, 2, 3);

  assert_pixels (screen (stepper), 0, 0, "#..");
  apsis_stepper_seek (stepper, 2);
  assert_true (apsis_emulator_is_busy (apsis_stepper_get_emulator (stepper)));
  assert_int_equal (apsis_stepper_get_line (stepper), 4);
  apsis_stepper_seek (stepper, 99);
  assert_pixels (screen (stepper), 0, 0, "###");
  assert_int_equal (apsis_stepper_get_line (stepper), 0);
  apsis_stepper_seek (stepper, apsis_stepper_count_before (stepper, 3));
  assert_pixels (screen (stepper), 0, 0, "##.");
  assert_bytes (start, "fe 70 00 00  fe 70 01 00");
  assert_bytes (end, "fe 70 02 00");
}

static void
replies_and_warnings_have_their_lines (void **state)
{
  g_autoptr (ApsisStepper) glk = stepper_new ("GLT240128", "fe 37", "GetVersion();\nRunScript(4);\nBytes(0xFE);");
  g_autoptr (ApsisStepper) gtt = stepper_new ("GTT43A", "", "GetBacklight();");

  apsis_stepper_seek (glk, 3);
  apsis_stepper_seek (gtt, 1);
  assert_string_equal (note (glk, 0)->text, "86");
  assert_true (note (glk, 1)->warning && note (glk, 1)->line == 2);
  assert_contains (note (glk, 2)->text, "middle of a command");
  assert_string_equal (note (gtt, 0)->text, "GetBacklight → 255");
}

static void
a_file_finds_the_display_that_it_is_for (void **state)
{
  const char *cases[][4] = {
    { "a.bin", "fe 31 03 00 fe 58", "GLT240128 8.6", "SetFont(3);\nClearScreen();\n" },
    { "a.bin", "fe 31 03 fe 58", "GLT240128 8.4", "SetFont(3);\nClearScreen();\n" },
    { "AUTOEXEC", "fe 6c 00 01 00 02 01 03 00 04", "GTT50A 2.13", "DrawLine(1, 2, 259, 4);\n" },
    { "a.TXT", "\"Wait(5);\" 0d 0a", "GTT50A 2.13", "Wait(5);\n" },
    { "a.txt", "\"Nonsense\"", "GLT240128 8.6", "Nonsense" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = test_bytes (cases[i][1]);
      ApsisTarget target = test_target ("GLT240128", NULL);
      const char *path =
          test_write (test_folder (), cases[i][0], g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
      g_autofree char *text = apsis_script_file_read (path, &target, NULL);
      g_autofree char *display = apsis_target_describe (&target);

      assert_string_equal (display, cases[i][2]);
      assert_string_equal (text, cases[i][3]);
    }
}

static void
a_file_finds_its_card_or_its_export (void **state)
{
  ApsisTarget glk = test_target ("GLT240128", NULL), gtt = test_target ("GTT43A", NULL);
  const char *card = test_folder (), *export = test_folder ();
  g_autofree char *found_card = NULL;
  g_autofree char *found_files = NULL;

  test_write (card, "autoexec", "", 0);
  test_write (export, "files/font-3.bin", "", 0);
  found_card = apsis_script_file_find_storage (test_write (card, "Demo/Screen1/Screen1.bin", "", 0), &gtt);
  found_files = apsis_script_file_find_storage (test_write (export, "screens/home.bin", "", 0), &glk);
  assert_string_equal (found_card, card);
  assert_string_equal (found_files, test_path (export, "files"));
  assert_null (apsis_script_file_find_storage (test_path (card, "Demo/Screen1/Screen1.bin"), &glk));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (it_goes_forward_and_back),
    cmocka_unit_test (replies_and_warnings_have_their_lines),
    cmocka_unit_test (a_file_finds_the_display_that_it_is_for),
    cmocka_unit_test (a_file_finds_its_card_or_its_export),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
