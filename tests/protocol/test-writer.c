/* The identifiers and typed emitters that are derived from the command rows. */
#include "support/support.h"

#include "protocol/writer.h"

static ApsisWriter
writer_for (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);

  return apsis_writer (apsis_command_set (&target), g_byte_array_new ());
}

static void
finish (ApsisWriter out, const char *expected)
{
  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (out.bytes);

  assert_bytes (bytes, expected);
}

static void
every_row_has_an_identifier (void **state)
{
  for (ApsisDialect dialect = APSIS_DIALECT_GLK; dialect <= APSIS_DIALECT_GTT; dialect++)
    for (const ApsisCommandGroup *group = apsis_command_groups (dialect); group->title != NULL; group++)
      for (const ApsisCommand *row = group->commands; row->name != NULL; row++)
        assert_true (apsis_command_is (row, apsis_command_id (row)));
}

static void
a_target_has_the_commands_of_its_firmware (void **state)
{
  ApsisTarget old = test_target ("GLK240128-25", "7.3"), new = test_target ("GLK240128-25", "8.6");
  ApsisTarget colour = test_target ("GTT43A", NULL);

  assert_false (apsis_command_set_has (apsis_command_set (&old), APSIS_CMD_INIT_LABEL));
  assert_true (apsis_command_set_has (apsis_command_set (&new), APSIS_CMD_INIT_LABEL));
  assert_false (apsis_command_set_has (apsis_command_set (&colour), APSIS_CMD_INIT_LABEL));
  assert_false (apsis_command_set_has (apsis_command_set (&new), APSIS_CMD_NONE));
  assert_string_equal (apsis_command_set_get (apsis_command_set (&colour), APSIS_CMD_READ_SCRATCHPAD)->name,
                       "ReadScratchPad");
}

static void
the_target_chooses_the_layout (void **state)
{
  ApsisWriter old = writer_for ("GLK240128-25", "7.3"), new = writer_for ("GLK240128-25", "8.6");
  ApsisWriter colour = writer_for ("GTT43A", NULL);

  apsis_glk_set_font (old, 3);
  apsis_cmd_draw_line (old, -1, 2, 256, 4);
  finish (old, "fe 31 03 fe 6c 00 02 ff 04");
  apsis_glk_set_font (new, 0x103);
  apsis_cmd_update_label (new, 1, "Hi");
  finish (new, "fe 31 03 01 fe 2e 01 48 69 00");
  apsis_cmd_draw_line (colour, -1, 2, 256, 4);
  apsis_gtt_set_baud_rate (colour, 115200);
  finish (colour, "fe 6c ff ff 00 02 01 00 00 04 fe 39 00 01 c2 00");
}

static void
fixed_parameters_are_filled_in (void **state)
{
  ApsisWriter out = writer_for ("GLK240128-25", "8.6");

  apsis_glk_set_data_lock (out, 0x38);
  finish (out, "fe ca f5 a0 38");
}

static void
a_model_file_overrides_the_layout (void **state)
{
  static ApsisOverride override = { .command = "DrawPixel", .bytes = "71", .parameters = "y:u16 x" };
  static ApsisModel model;
  ApsisTarget target = test_target ("GLK240128-25", "8.6");
  ApsisWriter out;

  model = *target.model;
  model.overrides = g_ptr_array_new ();
  g_ptr_array_add (model.overrides, &override);
  target.model = &model;
  out = apsis_writer (apsis_command_set (&target), g_byte_array_new ());
  assert_true (apsis_glk_draw_pixel (out, 1, 0x203)->overridden);
  finish (out, "fe 71 03 02 01");
}

static void
note_name (gpointer names, const ApsisCommand *command)
{
  g_string_append_printf (names, "%s;", command->name);
}

static void
the_owner_hears_of_each_command (void **state)
{
  g_autoptr (GString) names = g_string_new (NULL);
  ApsisWriter out = writer_for ("GLK240128-25", "8.6");

  out.wrote = note_name;
  out.data = names;
  apsis_cmd_clear_screen (out);
  apsis_glk_go_home (out);
  finish (out, "fe 58 fe 48");
  assert_string_equal (names->str, "ClearScreen;GoHome;");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_row_has_an_identifier),       cmocka_unit_test (a_target_has_the_commands_of_its_firmware),
    cmocka_unit_test (the_target_chooses_the_layout),     cmocka_unit_test (fixed_parameters_are_filled_in),
    cmocka_unit_test (a_model_file_overrides_the_layout), cmocka_unit_test (the_owner_hears_of_each_command),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
