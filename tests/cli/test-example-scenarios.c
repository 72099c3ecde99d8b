/* The examples' scenarios: with Apsis as the host, and with each example's own program. */
#include "editing/reuse/texts.h"
#include "project/json.h"
#include "support/running.h"
#include "support/support.h"

static const char *
file_of (const char *example, const char *name)
{
  g_autofree char *folder = g_path_get_dirname (test_example_file (example));

  return test_path (folder, name);
}

static void
passes_alone (void **state)
{
  g_autoptr (TestRun) run =
      test_cli (test_folder (), "test", "--wire", test_example_file (*state), file_of (*state, "panel.scenario"));

  assert_status (run, 0);
  assert_contains (run->out, "panel.scenario: passed");
}

static void
the_supply_runs_on_16_kb_firmware (void **state)
{
  g_autoptr (TestRun) run = test_cli (test_folder (), "test", "--wire", "--model", "GLK19264-7T-1U", "--firmware",
                                      "8.0", test_example_file ("supply"), file_of ("supply", "panel.scenario"));

  assert_status (run, 0);
  assert_string_equal (run->err, "");
}

/* Debian's pyserial is for Debian's Python, which need not be the first on the path. */
static void
passes_with_its_program (void **state)
{
  const char *folder = test_folder (), *project = test_example_file (*state);
  g_autofree char *program = g_shell_quote (file_of (*state, "host.py")), *source = NULL;
  g_autofree char *command = g_strdup_printf ("PYTHONPATH=out/host exec /usr/bin/python3 %s \"$APSIS_PORT\"", program);
  g_autoptr (TestRun) exported = test_cli (folder, "export", project, "-o", "out");
  g_autoptr (TestRun) run = test_cli (folder, "test", project, file_of (*state, "panel.scenario"),
                                      file_of (*state, "host.scenario"), "--host", command);
  g_auto (GStrv) lines = NULL;

  assert_status (exported, 0);
  assert_null (strstr (exported->err, "warning"));
  assert_status (run, 0);
  assert_contains (run->out, "host.scenario: passed");
  assert_true (g_file_get_contents (file_of (*state, "host.py"), &source, NULL, NULL));
  lines = g_strsplit (source, "\n", -1);
  assert_in_range (g_strv_length (lines), 1, 60);
}

static void
the_examples_are_translated_whole (void **state)
{
  for (const char *const *name = (const char *[]){ "supply", "pump", "chamber", NULL }; *name != NULL; name++)
    {
      g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), test_example_file (*name), NULL);
      g_autoptr (GPtrArray) rows = apsis_project_list_texts (project);

      for (guint i = 0; i < rows->len; i++)
        for (guint j = 0; j < apsis_node_count (project, "languages"); j++)
          if (((const ApsisTextRow *) rows->pdata[i])->states[j] == APSIS_TEXT_MISSING)
            fail_msg ("%s lacks “%s”", *name, ((const ApsisTextRow *) rows->pdata[i])->original);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    { .name = "supply", .test_func = passes_alone, .initial_state = "supply" },
    { .name = "supply with its program", .test_func = passes_with_its_program, .initial_state = "supply" },
    cmocka_unit_test (the_supply_runs_on_16_kb_firmware),
    { .name = "pump", .test_func = passes_alone, .initial_state = "pump" },
    { .name = "pump with its program", .test_func = passes_with_its_program, .initial_state = "pump" },
    { .name = "chamber", .test_func = passes_alone, .initial_state = "chamber" },
    { .name = "chamber with its program", .test_func = passes_with_its_program, .initial_state = "chamber" },
    cmocka_unit_test (the_examples_are_translated_whole),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
