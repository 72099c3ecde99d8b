/* Script text, the help for writing it, messages, and the reference pages. */
#include "support/support.h"

#include "base/text.h"
#include "protocol/reference.h"
#include "protocol/replies.h"
#include "protocol/script/assembler.h"
#include "protocol/script/assist.h"
#include "protocol/script/disassembler.h"

static const ApsisCommandSet *
set_for (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);

  return apsis_command_set (&target);
}

#define GLT set_for ("GLT240128", NULL)
#define GTT set_for ("GTT43A", NULL)

static ApsisSymbols *
make_symbols (void)
{
  ApsisSymbols *symbols = apsis_symbols_new ();

  apsis_symbols_add (symbols, APSIS_REFERS_FONT, "big", 3, NULL);
  apsis_symbols_add (symbols, APSIS_REFERS_FONT, "Very big", 4, NULL);
  apsis_symbols_add (symbols, APSIS_REFERS_SCRIPT, "home", 7, "demo\\home.bin");
  return symbols;
}

static void
check (const ApsisCommandSet *set, const char *text, const char *expected)
{
  g_autoptr (ApsisSymbols) symbols = make_symbols ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = apsis_script_assemble (set, text, symbols, &error);

  assert_no_error (error);
  assert_bytes (bytes, expected);
}

static void
the_language (void **state)
{
  check (GLT, "", "");
  check (GLT, "// one\n# two\n/* three\n */ clearscreen ( ) ;; GoHome()", "fe 58 fe 48");
  check (GLT, "DrawPixel(0x10,\n 010);", "fe 70 10 0a");
  check (GLT, "SetDataLock(address | Settings + 0x20);", "fe ca f5 a0 38");
  check (GLT, "Text(\"a\\b\"\"°\" 10, \"//\");", "61 5c 62 22 b0 0a 2f 2f");
  check (GLT, "Bytes(0xFE 88, \"x\");", "fe 58 78");
  check (GLT, "SetFont(BIG); SetFont(\"very big\"); RunScript(home);", "fe 31 03 00 fe 31 04 00 fe 5d 07 00");
  check (GTT, "DrawLine(-1, 2, 256, 4);", "fe 6c ff ff 00 02 01 00 00 04");
  check (GTT, "RunScript(home);", "fe 5d \"demo\\home.bin\" 00");
}

static void
errors_give_line_and_column (void **state)
{
  const char *cases[][2] = {
    { "GoHome();\n  DrawLin(1);", "2:3: “DrawLin” is not a command of a GLT240128. Did you mean DrawLine?" },
    { "DrawPixel(1, 256);", "1:14: “y”" },
    { "DrawPixel(1);", "1:12: The number of arguments is wrong: this is DrawPixel(x: u8, y: u8)." },
    { "GoHome(1);", "1:8: The number" },
    { "DrawPixel(1 2);", "1:13: “,” is missing" },
    { "DrawPixel(1.5, 2);", "1:11: “x” takes a whole number" },
    { "DrawPixel(1O, 2);", "1:11: “1O” is not a number" },
    { "SetTouchMode(Both);", "1:14: “Both” is not a value for “mode”, which takes: Region, Coordinate." },
    { "Text(\"é\", \"abc);\n", "1:11: This string has no closing quote" },
    { "Text(“a”);", "1:6: A string goes between straight double quotes" },
    { "Text(\"þX\");", "1:6: Text cannot hold the code 254" },
    { "Text(\"€\");", "1:6: This string takes only Latin-1" },
    { "UpdateLabel(0, \"a\" 0);", "1:16: “text” cannot hold a zero byte" },
    { "\n/* open", "2:1: This comment is never closed" },
    { "ShiftScroller(0);", "1:1: ShiftScroller is gone from firmware 8.3" },
    { "GoHome();\x1B", "1:10: There is an invisible character here, U+001B." },
    { "PollKey();", "1:1: PollKey needs hardware" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      guint line, column;

      assert_null (apsis_script_assemble (GLT, cases[i][0], NULL, &error));
      assert_error_says (error, cases[i][1]);
      assert_ptr_equal (apsis_script_error_place (error, &line, &column), strchr (error->message, ' ') + 1);
      assert_int_equal (line, cases[i][1][0] - '0');
    }
}

static void
disassembly_is_readable (void **state)
{
  g_autoptr (GBytes) bytes = test_bytes ("fe 58 \"Hi\" 0a  fe 87 00  fe ca f5 a0 50  fe 01  fe 6c 00");
  g_autofree char *text = apsis_script_disassemble (GLT, bytes);

  assert_string_equal (text,
                       "ClearScreen();\nText(\"Hi\" 0x0A);\nSetTouchMode(Region);\nSetDataLock(Settings + Commands);\n"
                       "Bytes(0xFE 0x01);\nBytes(0xFE 0x6C 0x00);\n");
}

static void
statements_know_their_lines (void **state)
{
  g_autoptr (GArray) statements = g_array_new (FALSE, FALSE, sizeof (ApsisStatement));
  g_autoptr (GBytes) bytes =
      apsis_script_assemble_listed (GLT, "GoHome();\n\n// x\nDrawPixel(1,\n2);", NULL, statements, NULL);

  assert_int_equal (g_bytes_get_size (bytes), 6);
  assert_int_equal (statements->len, 2);
  assert_int_equal (g_array_index (statements, ApsisStatement, 1).line, 4);
  assert_int_equal (g_array_index (statements, ApsisStatement, 1).offset, 2);
  assert_int_equal (g_array_index (statements, ApsisStatement, 1).size, 4);
}

static void
check_examples (const ApsisCommandSet *set)
{
  const GPtrArray *commands = apsis_command_set_list (set);

  for (guint i = 0; i < commands->len; i++)
    {
      const ApsisCommand *command = commands->pdata[i];
      g_autoptr (GString) text = g_string_append_c (g_string_new (command->name), '(');
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = NULL;
      ApsisItem item;

      for (const ApsisParam *param = command->params; param->type != APSIS_PARAM_END; param++)
        {
          g_autofree char *example = apsis_param_example (param, NULL);

          if (!param->fixed)
            g_string_append_printf (text, "%s%s", g_str_has_suffix (text->str, "(") ? "" : ", ", example);
        }
      bytes = apsis_script_assemble (set, g_string_append (text, "); Bytes(\"\");")->str, NULL, &error);
      assert_no_error (error);
      assert_true (apsis_decode (set, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), &item));
      assert_int_equal (item.size, g_bytes_get_size (bytes));
      if (!(command->flags & APSIS_COMMAND_ALIAS))
        assert_string_equal (item.call.command->name, command->name);
    }
}

static void
every_command_assembles_from_its_examples_and_decodes_as_itself (void **state)
{
  const char *models[] = { "GLT240128", "GLK240128-25", "GTT43A" };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      ApsisTarget target = test_target (models[i], NULL);

      for (guint k = 0; k < target.model->firmwares->len; k++)
        {
          target.firmware = g_array_index (target.model->firmwares, ApsisFirmware, k);
          check_examples (apsis_command_set (&target));
        }
    }
}

static void
the_cursor_is_located (void **state)
{
  assert_string_equal (apsis_script_locate (GLT, "GoHome(); DrawLine(1, /* , */ 2, ").param->name, "x2");
  assert_string_equal (apsis_script_locate (GLT, "UpdateLabel(1, \"a, b").param->name, "text");
  assert_false (apsis_script_locate (GLT, "UpdateLabel(1, \"a, b").in_code);
  assert_false (apsis_script_locate (GLT, "GoHome(); // Dr").in_code);
  assert_false (apsis_script_locate (GLT, "/* Dr").in_code);
  assert_false (apsis_script_locate (GLT, "DrawPixel(1, 2)").in_call);
  assert_null (apsis_script_locate (GLT, "DrawPixel(1, 2, ").param);
  assert_null (apsis_script_locate (GLT, "Nothing(").command);
  assert_int_equal (apsis_script_locate (GLT, "Text(\"open\nGoHome(); Dra").word, 3);
}

static void
check_completions (const ApsisCommandSet *set, const char *text, const char *expected)
{
  g_autoptr (ApsisSymbols) symbols = make_symbols ();
  g_autoptr (GPtrArray) list = apsis_script_complete (set, symbols, text);
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < list->len; i++)
    g_string_append_printf (all, "%s ", ((ApsisCompletion *) list->pdata[i])->text);
  assert_string_equal (g_strchomp (all->str), expected);
}

static void
completion_suits_the_place_and_the_firmware (void **state)
{
  check_completions (GLT, "circ", "DrawCircle DrawFilledCircle");
  check_completions (set_for ("GLT240128", "8.2"), "circ", "");
  check_completions (GLT, "reset", "Reset");
  check_completions (GLT, "SetTouchMode(", "Region Coordinate");
  check_completions (GLT, "SetFont(bi", "big \"Very big\"");
  check_completions (GLT, "SetFont(1", "");
  check_completions (GLT, "// circ", "");
  check_completions (GTT, "RunScript(", "home");
}

static void
commands_are_searched_by_words_and_bytes (void **state)
{
  const char *cases[][2] = {
    { "line both", "DrawLine" }, { "FE 6C", "DrawLine" }, { "line", "DrawLine" }, { "filled circ", "DrawFilledCircle" }
  };
  g_autoptr (GPtrArray) none = apsis_command_search (GLT, "circle label");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) found = apsis_command_search (GLT, cases[i][0]);

      assert_true (found->len > 0);
      assert_string_equal (((ApsisCommand *) found->pdata[0])->name, cases[i][1]);
    }
  assert_int_equal (none->len, 0);
}

static void
glk_messages_are_told_apart (void **state)
{
  const char *cases[][3] = {
    { "GLT240128", "02 0a 14", "Touch released at 10, 20" },
    { "GLT240128", "83", "Region 3 pressed" },
    { "GLT240128", "53 02 05 00 01 00", "Slider 2 at 5" },
    { "GLT240128", "f0 02", "Screen 2 is showing" },
    { "GLT240128", "fe d4", "The display has restarted" },
    { "GLK19264-7T-1U", "68", "Key down released" },
    { "GLK19264-7T-1U", "46", "Byte 70" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      ApsisTarget target = test_target (cases[i][0], NULL);
      g_autoptr (GBytes) bytes = test_bytes (cases[i][1]);
      g_autofree char *text = NULL;
      ApsisMessage message;

      assert_true (apsis_message_decode (&target, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), &message));
      assert_int_equal (message.size, g_bytes_get_size (bytes));
      text = apsis_message_describe (&target, &message);
      assert_string_equal (text, cases[i][2]);
    }
}

static void
the_reference_pages_are_current (void **state)
{
  const char *names[] = { [APSIS_DIALECT_GLK] = "docs/commands-glk.md", [APSIS_DIALECT_GTT] = "docs/commands-gtt.md" };

  for (guint dialect = 0; dialect < G_N_ELEMENTS (names); dialect++)
    {
      g_autofree char *page = apsis_command_reference (dialect);
      g_autofree char *kept = NULL;

      if (g_getenv ("APSIS_UPDATE_DOCS") != NULL)
        test_write (test_source (""), names[dialect], page, -1);
      kept = apsis_text_read (test_source (names[dialect]), NULL);
      if (g_strcmp0 (kept, page) != 0)
        fail_msg ("%s is out of date: run this test with APSIS_UPDATE_DOCS=1", names[dialect]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_language),
    cmocka_unit_test (errors_give_line_and_column),
    cmocka_unit_test (disassembly_is_readable),
    cmocka_unit_test (statements_know_their_lines),
    cmocka_unit_test (every_command_assembles_from_its_examples_and_decodes_as_itself),
    cmocka_unit_test (the_cursor_is_located),
    cmocka_unit_test (completion_suits_the_place_and_the_firmware),
    cmocka_unit_test (commands_are_searched_by_words_and_bytes),
    cmocka_unit_test (glk_messages_are_told_apart),
    cmocka_unit_test (the_reference_pages_are_current),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
