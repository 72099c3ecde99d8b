/* The virtual GTT: the case files in gtt/, that they cover the table, and its limits. */
#include "base/text.h"
#include "emulator/machine.h"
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
  g_autofree char *shortcuts = apsis_text_read (test_source ("tests/emulator/gtt/objects/shortcuts.cases"), NULL);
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

/* Runs the script @count times, with each # in it as the number of the turn. Gives the first turn that warned. */
static guint
repeat (ApsisEmulator *emulator, const char *script, guint count, const char *warning)
{
  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GString) text = g_string_new (script);
      g_autofree char *number = g_strdup_printf ("%u", i);
      g_autoptr (GBytes) bytes = NULL;
      g_auto (GStrv) warnings = NULL;

      g_string_replace (text, "#", number, 0);
      bytes = apsis_script_assemble (apsis_command_set (apsis_emulator_get_target (emulator)), text->str, NULL, NULL);
      apsis_emulator_feed_bytes (emulator, bytes);
      warnings = apsis_emulator_take_warnings (emulator);
      if (warnings[0] != NULL)
        {
          assert_contains (warnings[0], warning);
          return i;
        }
    }
  return count;
}

static void
objects_have_limits (void **state)
{
  const struct
  {
    const char *first, *each;
    guint most;
  } limits[] = {
    { "", "GTT25BaseObject_Create(Label, #);", 4096 },
    { "GTT25BaseObject_Create(ObjectList, 1);", "ObjectList_Add(1, #);", 256 },
    { "GTT25BaseObject_Create(Animation, 1);", "Animation_AddFrame(1, #, 10);", 256 },
    { "GTT25BaseObject_Create(EventGraph, 1);", "EventGraph_CreateNode(1, 1#, Math);", 256 },
  };

  ApsisTarget target = test_target ("GTT70A", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (limits); i++)
    {
      g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);

      repeat (emulator, limits[i].first, 1, "is a guess");
      assert_int_equal (repeat (emulator, limits[i].each, 5000, "DisplayisOUTofRAM"), limits[i].most);
    }
}

static void
objects_share_the_memory_and_give_it_back (void **state)
{
  const char *capture = "GTT25BaseObject_Create(Bitmap, #); Bitmap_Capture(#, 0, 0, 800, 480);";
  ApsisTarget target = test_target ("GTT70A", NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);

  assert_int_equal (repeat (emulator, capture, 50, "32 MB"), 43);
  assert_int_equal (repeat (emulator, "GTT25BaseObject_DestroyAll(); CopyScreenRectangle(#, 0, 0, 800, 480);", 3, ""),
                    3);
  assert_int_equal (repeat (emulator, capture, 50, "32 MB"), 40);
}

static void
drawing_that_takes_too_long_is_stopped (void **state)
{
  ApsisTarget target = test_target ("GTT70A", NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);

  /* Each fills the screen when the module's backlight changes. */
  assert_int_equal (repeat (emulator,
                            "GTT25BaseObject_Create(Label, #); GTT25VisualObject_setWidth(#, 800);"
                            "GTT25VisualObject_setHeight(#, 480); GTT25VisualObject_AddDependency(#, 6144, 6144);",
                            600, ""),
                    600);
  assert_int_equal (repeat (emulator, "GTT25BaseObject_Create(GTTModule, 6144);", 1, "takes too long"), 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_row_has_a_handler_and_a_case),
    cmocka_unit_test (buffers_hold_32_megabytes),
    cmocka_unit_test (objects_have_limits),
    cmocka_unit_test (objects_share_the_memory_and_give_it_back),
    cmocka_unit_test (drawing_that_takes_too_long_is_stopped),
  };
  int failures = test_cases_run ("tests/emulator/gtt") + test_cases_run ("tests/emulator/gtt/objects");

  return failures + cmocka_run_group_tests (tests, NULL, NULL) != 0;
}
