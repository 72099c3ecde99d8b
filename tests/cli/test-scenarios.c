/* apsis-cli test, the steps that emulate takes, render --set, and what set leaves behind. */
#include "support/child.h"
#include "support/designs.h"
#include "support/running.h"

#include <signal.h>

static const char *const displays[][2] = { { "GLT240128", "8.0" }, { "GLT240128", "8.6" }, { "GTT35A", "2.7" } };

static const char pump[] =
    "{'apsis': 2, 'display': {'model': 'GLT240128'}, 'variables': ["
    " {'name': 'volts', 'min': 0, 'max': 30, 'decimals': 1, 'unit': ' V', 'sample': 7},"
    " {'name': 'output', 'type': 'boolean', 'value': false}],"
    "'screens': [{'name': 'status', 'widgets': ["
    " {'type': 'label', 'variable': 'volts', 'x': 4, 'y': 4, 'width': 90},"
    " {'type': 'text', 'text': 'LIVE', 'x': 150, 'y': 4, 'visible-if': 'output', 'bake': 'picture'},"
    " {'type': 'button', 'name': 'start', 'text': 'Start', 'x': 4, 'y': 90, 'width': 70, 'height': 30,"
    "  'on-release': [{'set': 'output', 'to': 'true'}]},"
    " {'type': 'button', 'text': 'More', 'x': 90, 'y': 90, 'width': 70, 'height': 30, 'bake': 'picture', 'on-release': [{'goto': 'more'}]}]},"
    "{'name': 'more', 'timeout': 60, 'widgets': [{'type': 'text', 'text': 'Nothing here', 'x': 4, 'y': 50}]},"
    "{'name': 'alarm', 'popup': true, 'open-if': 'volts > 24', 'x': 0, 'y': 40, 'width': 200, 'height': 86, 'widgets': ["
    " {'type': 'button', 'text': 'OK', 'x': 100, 'y': 44, 'width': 60, 'height': 30, 'on-release': [{'back': true}]}]}]}";

#define STORY                                                                                                          \
  "# From the start\n"                                                                                                 \
  "expect text \"--\"\nexpect no text LIVE\n"                                                                          \
  "set volts=12.5\nexpect text \"12.5 V\"   # whole\nexpect no text \"2.5 V\"\nexpect no text \"12\"\n"                \
  "set volts=25\nexpect screen alarm\nexpect no text \"Start\"\ntap start\nexpect output=false\n"                      \
  "tap \"OK\"\nexpect screen status\ntap start\nexpect output=true\nexpect text “LIVE”\n"                          \
  "tap \"More\"\nexpect screen more\nexpect no text \"25.0 V\"\n"

static const char *
make_folder (void)
{
  const char *folder = test_folder ();
  g_autofree char *json = design_json ("%s", pump);

  test_write (folder, "p.apsis", json, -1);
  return folder;
}

static void
a_scenario_passes_on_every_display (void **state)
{
  const char *folder = make_folder ();

  test_write (folder, "a.scenario",
              STORY "wait 58\nexpect screen more\nwait 3\nexpect screen status\nscreenshot a.png\n"
                    "power-cycle\nexpect picture a.png\nexpect volts=25\n",
              -1);
  for (guint i = 0; i < 2 * G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (TestRun) run = test_cli (folder, "test", "-m", displays[i / 2][0], "-f", displays[i / 2][1], "p.apsis",
                                          "a.scenario", i % 2 ? "--wire" : "--");

      assert_status (run, 0);
      assert_string_equal (run->out, "a.scenario: passed\n");
    }
}

static void
another_program_may_be_the_host (void **state)
{
  const char *folder = make_folder ();
  g_autoptr (TestRun) run = NULL, dead = NULL, idle = NULL;

  test_write (folder, "a.scenario", STORY, -1);
  run = test_cli (folder, "test", "p.apsis", "a.scenario", "--host", "\"$APSIS_CLI\" set p.apsis --port $APSIS_PORT");
  dead = test_cli (folder, "test", "p.apsis", "a.scenario", "--host", "echo oops; exit 3");
  idle = test_cli (folder, "test", "p.apsis", "a.scenario", "--host", "true");
  assert_status (run, 0);
  assert_status (dead, 1);
  assert_contains (dead->err, "oops\na.scenario: The host program ended with status 3.");
  assert_status (idle, 1);
  assert_contains (idle->err, "has sent nothing");
}

static void
a_failure_names_its_line_and_saves_the_glass (void **state)
{
  static const char *const cases[][2] = {
    { "expect text \"13 V\"", "“13 V” is not showing. The glass has “12.5 V”, “Start”, “More”." },
    { "expect no text More", "“More” is showing" },
    { "expect no text 'More' # or less", "“More” is showing" },
    { "expect no text ‘More’", "“More” is showing" },
    { "expect text 'it\\'s'", "“it's” is not showing." },
    { "expect text '90s", "“'90s” is not showing." },
    { "expect screen more", "Expected screen “more”, but it is “status”." },
    { "expect volts=12.4", "Expected “volts” to be “12.4”, but it is “12.5”." },
    { "expect output 1 on", "Expected “on”, but it is “off”." },
    { "expect picture start.png", "The glass differs from “start.png”" },
    { "tap stop", "The project has no widget called “stop”." },
    { "tap 240 0", "240 0 is not on the screen" },
    { "set volts=1,234", "The comma in “1,234”" },
    { "release", "Nothing is being pressed." },
  };
  const char *folder = make_folder ();
  g_autoptr (TestRun) start = test_cli (folder, "render", "p.apsis", "-o", "start.png");
  g_autoptr (TestRun) set = test_cli (folder, "render", "p.apsis", "--set", "volts=12.5", "-o", "set.png");
  g_autoptr (GBytes) expected = test_read (folder, "set.png");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("set volts=12.5\r\n\r\n", cases[i][0], NULL);
      g_autofree char *says = g_strconcat ("a.scenario:3: ", cases[i][1], NULL);
      g_autoptr (TestRun) run = NULL;
      g_autoptr (GBytes) glass = NULL;

      test_write (folder, "a.scenario", text, -1);
      test_write (folder, "a.failed.png", "", 0);
      run = test_cli (folder, "test", "p.apsis", "a.scenario");
      assert_status (run, 1);
      assert_contains (run->err, says);
      glass = test_read (folder, "a.failed.png");
      assert_true (g_bytes_equal (glass, expected));
    }
}

static void
a_bad_step_is_refused_before_any_is_played (void **state)
{
  static const char *const cases[][2] = {
    { "screenshot a.png\njump", "a.scenario:2: “jump” is no step." },
    { "expect text \"open", "a.scenario:1: The closing quote is missing." },
    { "wait soon", "a.scenario:1: A wait takes" },
    { "expect text \" \"", "a.scenario:1: This step should be written like" },
    { "# nothing\n", "has no steps" },
  };
  const char *folder = make_folder ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = NULL;

      test_write (folder, "a.scenario", cases[i][0], -1);
      run = test_cli (folder, "test", "p.apsis", "a.scenario");
      assert_status (run, 1);
      assert_contains (run->err, cases[i][1]);
    }
  assert_false (g_file_test (test_path (folder, "a.png"), G_FILE_TEST_EXISTS));
}

static void
render_draws_a_state_and_opens_no_popup (void **state)
{
  const char *folder = make_folder ();
  g_autoptr (TestRun) high =
      test_cli (folder, "render", "p.apsis", "--set", "volts=99", "--set", "output=on", "-o", "high.png");
  g_autoptr (TestRun) alarm = test_cli (folder, "render", "p.apsis", "-s", "alarm", "--sample-data", "-o", "alarm.png");
  g_autoptr (TestRun) wrong = test_cli (folder, "render", "p.apsis", "--set", "amps=1", "-o", "wrong.png");
  g_autoptr (TestRun) run = NULL;

  test_write (folder, "a.scenario",
              "set volts=7\nshow alarm\nexpect picture alarm.png\n"
              "set volts=30\nback\nset output=true\nexpect text \"30.0 V\"\nexpect picture high.png\n",
              -1);
  run = test_cli (folder, "test", "p.apsis", "a.scenario");
  assert_status (run, 0);
  assert_status (wrong, 1);
  assert_contains (wrong->err, "“amps”");
}

static void
assert_answer (TestChild *child, const char *line, const char *answer)
{
  test_child_say (child, "%s", line);
  assert_contains (test_child_hear (child), answer);
}

/* The display has been driven by set, and must then lead from “setup” to its other screen by itself. */
static void
emulate_takes_steps_and_set_hands_the_display_back (void **state)
{
  const char *folder = test_folder (), *project = test_source ("tests/export/hosts/panel.apsis");

  for (guint i = 1; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (TestChild) emulate =
          test_child_cli (folder, "emulate", "-m", displays[i][0], "--project", project, "--link", "port");
      g_autoptr (TestChild) set = NULL;

      assert_non_null (test_child_hear (emulate));
      set = test_child_cli (folder, "set", project, "-m", displays[i][0], "--port", "port", "--screen", "home");
      assert_answer (set, "status=busy\nget status", "status=busy");
      assert_answer (emulate, "expect text busy", "ok 1");
      assert_int_equal (test_child_finish (set, i == 1 ? SIGINT : SIGTERM), 0);
      assert_answer (emulate, "expect text busy", "ok 2");
      assert_answer (emulate, "tap setup", "ok 3");
      assert_answer (emulate, "expect screen settings", "ok 4");
      assert_answer (emulate, "set note=a", "failed 5: Values are the host program’s");
      assert_int_equal (test_child_finish (emulate, SIGTERM), 1);
    }
}

static void
one_call_leaves_the_other_places_of_an_array (void **state)
{
  const char *folder = test_folder ();
  g_autofree char *json = design_json (
      "{'apsis': 2, 'display': {'model': 'GLT240128'}, 'variables': [{'name': 'a', 'count': 2, 'value': 0}], 'screens':"
      " [{'widgets': [{'type': 'label', 'variable': 'a[0]'}, {'type': 'label', 'variable': 'a[1]', 'y': 20}]}]}");
  const char *project = test_write (folder, "p.apsis", json, -1);
  g_autoptr (TestChild) emulate = test_child_cli (folder, "emulate", "--project", project, "--link", "port");
  g_autoptr (TestRun) first = NULL, second = NULL, third = NULL;

  assert_non_null (test_child_hear (emulate));
  first = test_cli (folder, "set", project, "--port", "port", "a[0]=11", "save block");
  second = test_cli (folder, "set", project, "--port", "port", "a[1]=22");
  assert_answer (emulate, "expect text 11", "ok");
  assert_answer (emulate, "expect text 22", "ok");
  third = test_cli (folder, "set", project, "--port", "port", "restore block");
  assert_status (third, 0);
  assert_answer (emulate, "expect no text 22", "ok");
  assert_answer (emulate, "expect text 11", "ok");
  assert_int_equal (test_child_finish (emulate, SIGTERM), 0);
}

static void
assert_set (const char *folder, const char *model, int status)
{
  g_autoptr (TestRun) run = test_cli (folder, "set", "p.apsis", "-m", model, "--port", "port", "volts=1");

  assert_status (run, status);
}

static void
changed_files_are_not_trusted_until_a_deploy_or_a_restart (void **state)
{
  for (guint i = 1; i < G_N_ELEMENTS (displays); i++)
    {
      const char *folder = make_folder (), *model = displays[i][0];
      const char *file = test_write (folder, "script-99.bin", "\xFE\x58", 2);
      g_autoptr (TestChild) emulate = test_child_cli (folder, "emulate", "-m", model, "--link", "port");
      g_autoptr (TestRun) deploy = NULL, put = NULL;

      assert_non_null (test_child_hear (emulate));
      assert_set (folder, model, 1);
      deploy = test_cli (folder, "deploy", "p.apsis", "-m", model, "--port", "port");
      assert_status (deploy, 0);
      assert_set (folder, model, 0);
      put = test_cli (folder, "files", "put", file, "--port", "port");
      assert_status (put, 0);
      assert_set (folder, model, 1);
      assert_answer (emulate, "power-cycle", "ok");
      assert_set (folder, model, 0);
      assert_int_equal (test_child_finish (emulate, SIGTERM), 0);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_scenario_passes_on_every_display),
    cmocka_unit_test (another_program_may_be_the_host),
    cmocka_unit_test (a_failure_names_its_line_and_saves_the_glass),
    cmocka_unit_test (a_bad_step_is_refused_before_any_is_played),
    cmocka_unit_test (render_draws_a_state_and_opens_no_popup),
    cmocka_unit_test (emulate_takes_steps_and_set_hands_the_display_back),
    cmocka_unit_test (changed_files_are_not_trusted_until_a_deploy_or_a_restart),
    cmocka_unit_test (one_call_leaves_the_other_places_of_an_array),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
