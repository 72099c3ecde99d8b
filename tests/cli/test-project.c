/* apsis-cli new, check, render, retarget and reference, and the files that every release must go on opening. */
#include "support/designs.h"

#include "graphics/picture.h"
#include "project/json.h"

static const char *
write_project (const char *folder, const char *widgets)
{
  g_autofree char *json = design_json (
      "{'apsis': 1, 'display': {'model': 'GLT240128'}, 'screens': [{'name': 'home', 'widgets': [%s]}]}", widgets);

  return test_write (folder, "p.apsis", json, -1);
}

static void
new_starts_a_sound_project_and_replaces_none (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) made = test_cli (folder, "new", "--model", "glk12232-25-sm", "sub/Meter.apsis");
  g_autoptr (TestRun) checked = test_cli (folder, "check", "sub/Meter.apsis");
  g_autoptr (TestRun) again = test_cli (folder, "new", "--model", "GTT43A", "sub/Meter.apsis");
  g_autoptr (TestRun) wrong = test_cli (folder, "new", "x.apsis");
  g_autoptr (GBytes) file = test_read (folder, "sub/Meter.apsis");
  g_autofree char *text = g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file));

  assert_status (made, 0);
  assert_status (checked, 0);
  assert_status (again, 1);
  assert_status (wrong, 2);
  assert_contains (text,
                   "\"name\": \"Meter\",\n  \"display\": { \"model\": \"GLK12232-25-SM\", \"firmware\": \"8.0\" }");
}

static void
check_fails_on_errors_alone (void **state)
{
  const char *path = write_project (test_folder (), "{'type': 'toggle', 'name': 's', 'x': 230}");
  g_autoptr (TestRun) warned = test_cli (NULL, "check", path);
  g_autoptr (TestRun) failed = test_cli (NULL, "check", path, "--model", "GTT35A", "--firmware", "2.2", "--json");
  g_autoptr (TestRun) unknown = test_cli (NULL, "check", path, "--model", "GLT9");

  assert_status (warned, 0);
  assert_contains (warned->out, "p.apsis: warning: Toggle “s” on screen “home”: It reaches past");
  assert_status (failed, 1);
  assert_contains (failed->err, "p.apsis: error: Toggle “s”");
  assert_contains (failed->out, "\"too-new\"");
  assert_status (unknown, 1);
  assert_contains (unknown->err, "GLT9");
}

static void
a_result_never_replaces_its_source (void **state)
{
  const char *folder = test_folder (), *path = write_project (folder, "{'type': 'line'}");
  g_autoptr (TestRun) rendered = test_cli (folder, "render", path, "-o", "./p.apsis");
  g_autoptr (TestRun) checked = test_cli (folder, "check", path);

  assert_status (rendered, 2);
  assert_contains (rendered->err, "“./p.apsis” is what this command reads");
  assert_status (checked, 0);
}

static void
assert_rendered (const char *folder, int width, int x, int y, guint32 rgb)
{
  g_autoptr (GBytes) png = test_read (folder, "out.png");
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (png, NULL);

  assert_int_equal (picture->width, width);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, x, y)), rgb);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, x + 1, y + 1)), rgb ^ 0xFFFFFF);
}

static void
render_and_retarget_follow_the_target (void **state)
{
  const char *folder = test_folder (),
             *path = write_project (folder, "{'type': 'rectangle', 'width': 120, 'height': 64, 'filled': true}");
  g_autoptr (TestRun) missing = test_cli (folder, "render", path, "--screen", "other", "-o", "out.png");
  g_autoptr (TestRun) copied = test_cli (folder, "retarget", path, "--model", "GTT50A", "--scale", "-o", "big.apsis");
  g_autoptr (TestRun) mono = test_cli (folder, "render", path, "--screen", "HOME", "-o", "out.png");
  g_autoptr (TestRun) colour = NULL;

  assert_status (missing, 1);
  assert_contains (missing->err, "There is no screen “other”. The screens are: home.");
  assert_status (mono, 0);
  assert_rendered (folder, 240, 119, 63, 0x000000);
  assert_status (copied, 0);
  colour = test_cli (folder, "render", "big.apsis", "-o", "out.png");
  assert_status (colour, 0);
  assert_rendered (folder, 800, 399, 239, 0xFFFFFF);
}

static void
the_generated_files_are_current (void **state)
{
  static const char *const pages[][2] = { { "widgets", "docs/widgets.md" },
                                          { "commands", "docs/command-line.md" },
                                          { "schema", "data/apsis.schema.json" } };

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autoptr (TestRun) run = test_cli (NULL, "reference", pages[i][0]);
      g_autofree char *kept = NULL;

      assert_status (run, 0);
      g_file_get_contents (test_source (pages[i][1]), &kept, NULL, NULL);
      if (g_strcmp0 (kept, run->out) != 0)
        fail_msg ("Run: apsis-cli reference %s -o %s", pages[i][0], pages[i][1]);
    }
}

static void
the_schema_takes_good_projects_and_refuses_bad_ones (void **state)
{
  static const char validate[] =
      "import json, sys, jsonschema\n"
      "schema, *projects = [json.load(open(name, encoding='utf-8')) for name in sys.argv[1:]]\n"
      "jsonschema.Draft202012Validator.check_schema(schema)\n"
      "print([jsonschema.Draft202012Validator(schema).is_valid(project) for project in projects])";
  g_autoptr (TestRun) run = test_run (NULL, "/usr/bin/python3", "-c", validate, test_source ("data/apsis.schema.json"),
                                      test_source ("tests/project/format-1.apsis"),
                                      write_project (test_folder (), "{'type': 'label', 'x': 'left'}"),
                                      write_project (test_folder (), "{'type': 'blob'}"), NULL);

  assert_status (run, 0);
  assert_string_equal (run->out, "[True, False, False]\n");
}

static void
assert_opens_whole (const char *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), test_source (file), &error);
  g_autoptr (TestRun) run = test_cli (NULL, "check", "--json", test_source (file));
  g_autofree char *saved = project != NULL ? apsis_project_print (project) : NULL;
  g_autofree char *kept = NULL;

  assert_no_error (error);
  g_file_get_contents (test_source (file), &kept, NULL, NULL);
  assert_string_equal (saved, kept);
  assert_contains (run->out, "\"severity\"");
  assert_null (strstr (run->out, "unknown-key"));
}

/* These files must never be edited: they stand for what users have saved. The first holds every key of its format. */
static void
each_format_opens_whole (void **state)
{
  assert_opens_whole ("tests/project/format-1.apsis");
  assert_opens_whole ("tests/project/format-2.apsis");
}

static void
retarget_lists_what_is_lost (void **state)
{
  g_autoptr (TestRun) run = test_cli (test_folder (), "retarget", test_source ("data/examples/tanks/tanks.apsis"),
                                      "--model", "GLT240128", "--scale", "-o", "mono.apsis");

  assert_status (run, 0);
  assert_contains (run->err, "mono.apsis: warning: Theme “light” loses its colours");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (new_starts_a_sound_project_and_replaces_none),
    cmocka_unit_test (check_fails_on_errors_alone),
    cmocka_unit_test (a_result_never_replaces_its_source),
    cmocka_unit_test (render_and_retarget_follow_the_target),
    cmocka_unit_test (the_generated_files_are_current),
    cmocka_unit_test (the_schema_takes_good_projects_and_refuses_bad_ones),
    cmocka_unit_test (each_format_opens_whole),
    cmocka_unit_test (retarget_lists_what_is_lost),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
