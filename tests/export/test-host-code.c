/* Generated C and Python, as a user's program meets them: their names, and what they put on a virtual display. */
#include "support/host-programs.h"
#include "support/lock-step.h"
#include "support/running.h"

#include "base/files.h"
#include "base/text.h"
#include "bundle/preview.h"
#include "export/code/code-names.h"
#include "export/export.h"

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define AWKWARD test_source ("tests/export/hosts/awkward.apsis")
#define BEHAVING test_source ("tests/export/hosts/behaving.apsis")

static const struct
{
  const char *model, *firmware;
} kinds[] = { { "GLT240128", "8.0" }, { "GLT240128", "8.6" }, { "GTT43A", NULL } };

/* Written as a user of the first release would, with no clock, and the same for every display. */
static const char panel_c[] = "panel_set_temp (d, number); panel_set_status (d, text); panel_set_level (d, number);\n"
                              "panel_push_trend (d, number, 0); panel_set_lamp (d, PANEL_STATE_LAMP_ON);\n"
                              "panel_set_note (d, \"5 ° later\"); panel_set_dial (d, 1e6);\n"
                              "panel_push_log (d, \"one\\ntwo\"); panel_push_log (d, \"three\");\n";
static const char panel_python[] = "    d.set_temp(number); d.set_status(text); d.set_level(number)\n"
                                   "    d.push_trend(number, 0); d.set_lamp(project.State.LAMP_ON)\n"
                                   "    d.set_note('5 ° later'); d.set_dial(1e6)\n"
                                   "    d.push_log('one\\ntwo'); d.push_log('three')\n";

/* Exports, and builds the two host programs in host/. Returns that folder. */
static const char *
build_hosts (const ApsisBundle *bundle)
{
  const char *folder = test_path (test_export_host_code (bundle), "host");
  g_autofree char *c = g_strconcat ("#include \"panel.h\"\n#define NAME(x) panel_##x\n#define CONSTANT(x) PANEL_##x\n"
                                    "static void set_values (panel_display *d, double number, const char *text) {\n",
                                    panel_c, "}\n", NULL);
  g_autofree char *python =
      g_strconcat ("import panel as project\ndef set_values(d, number, text):\n", panel_python, NULL);
  g_autoptr (GBytes) program = test_read (test_source ("tests/export/hosts"), "host.py");

  test_write (folder, "values.h", c, -1);
  test_write (folder, "values.py", python, -1);
  test_write (folder, "host.py", g_bytes_get_data (program, NULL), (gssize) g_bytes_get_size (program));
  assert_runs (folder, "gcc", "-std=c99", TEST_STRICT, "-I.", "panel.c", test_source ("tests/export/hosts/host.c"),
               "-o", "host");
  return folder;
}

static TestChild *
start_host (const char *folder, gboolean python, const char *port)
{
  return test_child_start (folder, python ? (const char *[]){ "python3", "-B", "-S", "host.py", port, NULL }
                                          : (const char *[]){ "./host", port, NULL });
}

/* Passes over the lines before it. */
static void
await_line (TestChild *host, const char *format, const char *screen, const char *widget)
{
  g_autofree char *start = g_strjoin ("|", format, screen, widget, NULL);
  const char *line;

  do
    assert_non_null (line = test_child_hear (host));
  while (*format != '\0' ? !g_str_has_prefix (line, start) : strstr (line, start) == NULL);
}

/* A host passes over a touch that comes before the display has shown its screen. */
static void
operate (TestChild *host, ApsisVirtualDisplay *display, const ApsisBundleScreen *screen, const char *name)
{
  for (const char *line = "busy"; !g_str_equal (line, "idle"); g_usleep (5 * G_TIME_SPAN_MILLISECOND))
    {
      if (g_str_equal (line, "busy"))
        test_child_say (host, "ask");
      assert_non_null (line = test_child_hear (host));
    }
  test_display_operate (display, screen, name);
}

/* What the host sets must look as if the project had begun with those values. */
static void
walk_panel (const ApsisBundle *bundle, const char *folder, gboolean python)
{
  g_autofree char *firmware = apsis_firmware_format (bundle->target.firmware);
  gboolean colour = apsis_target_can (&bundle->target, APSIS_CAN_COLOUR);
  g_autoptr (ApsisBundle) expected = test_bundle_from_file (
      PANEL, bundle->target.model->name, firmware, "\"text\": \"0\"", "\"text\": \"61.3\"", "idle", "run °",
      "\"value\": 1 ", "\"value\": 61.25", "\"off\"", "\"on\"", "false", "true", "\"none\"", "\"5 ° later\"",
      "\"value\": 2", "\"value\": 100", "ready", "ready\\none\\ntwo\\nthree", "\"traces\"",
      colour ? "\"values\": [ 61, 0 ], \"traces\"" : "\"values\": [ 61 ], \"traces\"", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
  g_autoptr (TestChild) host = start_host (folder, python, apsis_virtual_display_get_port (display));
  g_autoptr (ApsisSurface) home = apsis_bundle_render (expected, expected->screens->pdata[0], FALSE);

  test_child_say (host, "start");
  await_line (host, "screen", "home", "");
  test_child_say (host, "set 61.25 run %s°\a", colour ? "" : "Ж");
  test_display_await (display, home, apsis_rect (0, 0, 240, 28));
  operate (host, display, bundle->screens->pdata[0], "pump");
  await_line (host, "toggle", "home", "pump|on");
  test_display_await (display, home, apsis_rect (0, 0, 118, 128));

  operate (host, display, bundle->screens->pdata[0], "setup");
  assert_string_equal (test_child_hear (host), "button|home|setup|down");
  assert_string_equal (test_child_hear (host), "button|home|setup|up");
  assert_string_equal (test_child_hear (host), "screen|settings||");
  test_display_await_screen (display, expected, "settings");

  operate (host, display, bundle->screens->pdata[1], "back");
  assert_string_equal (test_child_hear (host), "button|settings|back|down");
  assert_string_equal (test_child_hear (host), "screen|home||");
  test_display_await_screen (display, expected, "home");
  assert_int_equal (test_child_finish (host, 0), 0);
}

static void
one_program_runs_on_all_three_kinds (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, kinds[i].model, kinds[i].firmware, NULL);
      const char *folder = build_hosts (bundle);

      for (int python = FALSE; python <= TRUE; python++)
        walk_panel (bundle, folder, python);
    }
}

/* The programs print each name, so it has come through both languages as it was typed. */
static void
awkward_names_stay_text (void **state)
{
  for (guint i = 1; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (AWKWARD, kinds[i].model, kinds[i].firmware, NULL);
      const char *out = test_folder (), *folder = test_path (out, "host");
      g_autoptr (GString) names = g_string_new (NULL);
      g_autoptr (TestRun) c = NULL, python = NULL;
      g_autofree char *page = NULL;

      assert_true (apsis_export (bundle, out, NULL, NULL, NULL));
      for (guint k = 0; k < bundle->screens->len; k++)
        g_string_append_printf (names, "%s\n", ((ApsisBundleScreen *) bundle->screens->pdata[k])->name);
      for (guint k = 0; k < bundle->program->variables->len; k++)
        g_string_append_printf (names, "%s\n", ((ApsisVariable *) bundle->program->variables->pdata[k])->name);
      test_write (folder, "main.c",
                  "#include \"script_u0416.h\"\n#include <stdio.h>\nint main (void) {\n"
                  "for (int i = 0; i < SCRIPT_U0416_N_SCREENS; i++) puts (script_u0416_screen_name (i));\n"
                  "for (int i = 0; i < SCRIPT_U0416_N_WIDGETS; i++) puts (script_u0416_widget_name (i));\n}\n",
                  -1);
      assert_runs (folder, "gcc", "-std=c99", TEST_STRICT, "main.c", "script_u0416.c", "-o", "main");
      c = test_run (folder, "./main", NULL);
      python = test_run (folder, "python3", "-S", "-c",
                         "from script_u0416 import *\nfor each in [*Screen, *Widget]: print(each.value)", NULL);
      assert_string_equal (c->out, names->str);
      assert_string_equal (python->out, names->str);

      page = apsis_text_read (test_path (out, "report.html"), NULL);
      assert_null (strstr (page, "<script"));
      assert_contains (page, "<h1>*/ &lt;script&gt;&quot;Ж\\</h1>");
      assert_contains (page, "<b>Температура</b>");
      assert_contains (page, "script_u0416_set_a_b_2");
      assert_true (g_file_test (test_path (out, "screens/_.__script_alert(1)__script_.bin"), G_FILE_TEST_EXISTS));
    }
}

/* “end_key” is one of the runtime's own names. */
static void
two_projects_make_one_program_in_c_and_in_cpp (void **state)
{
  static const char *const languages[][3] = {
    { "gcc", "-std=c99", "-xc" },
    { "g++", "-std=c++11", "-xc++" },
    { "clang", "-std=c99", "-xc" },
    { "clang", "-std=c++17", "-xc++" },
  };
  g_autoptr (ApsisBundle) first = test_bundle_from_file (test_source ("tests/export/hosts/keyed.apsis"), "GLK240128-25",
                                                         "8.0", "\"rig\"", "\"end\"", NULL);
  g_autoptr (ApsisBundle) second = test_bundle_from_file (BEHAVING, "GTT43A", NULL, NULL);
  const char *one = test_export_host_code (first), *other = test_export_host_code (second);

  test_write (one, "main.c",
              "#include \"end.h\"\n#include \"rig.h\"\nstatic end_display a;\nstatic rig_display b;\n"
              "int main (void) {\n  end_init (&a, 0, 0, 0); rig_init (&b, 0, 0, 0);\n"
              "  end_set_mode (&a, END_STATE_MODE_OFF); rig_set_amps (&b, 2, 7); rig_unset_mode (&b);\n"
              "  return !(end_get_mode (&a) == 2 && rig_get_mode (&b) == -1 && rig_get_amps (&b, 2) > 4.9\n"
              "           && rig_get_amps (&b, 2) < 5.1 && !rig_has_amps (&b, 1) && !rig_has_amps (&b, 3));\n}\n",
              -1);
  for (guint i = 0; i < G_N_ELEMENTS (languages); i++)
    {
      assert_runs (one, languages[i][0], languages[i][1], TEST_STRICT, "-Wconversion", "-Wshadow", "-Ihost", "-I",
                   test_path (other, "arduino/rig/src"), languages[i][2], "main.c", "host/end.c",
                   test_path (other, "arduino/rig/src/rig.c"), "-o", "main");
      assert_runs (one, "./main");
    }
}

static void
the_python_is_typed (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (BEHAVING, NULL, NULL, "\"screens\"",
                                                          "\"startup\": { \"channel\": \"i2c\" }, \"screens\"", NULL);

  assert_runs (test_export_host_code (bundle), "mypy", "--strict", "--cache-dir=/dev/null", "host/rig.py");
}

static void
only_what_is_used_is_exported (void **state)
{
  g_autoptr (ApsisBundle) plain = test_bundle_from_file (PANEL, "GLT240128", "8.0", NULL);
  g_autoptr (ApsisBundle) rich = test_bundle_from_file (BEHAVING, "GTT43A", NULL, "\"screens\"",
                                                        "\"startup\": { \"channel\": \"i2c\" }, \"screens\"", NULL);
  g_autofree char *little = apsis_text_read (test_path (test_export_host_code (plain), "host/panel.c"), NULL);
  g_autofree char *much = apsis_text_read (test_path (test_export_host_code (rich), "host/rig.c"), NULL);

  for (const char *const *name = (const char *const[]){ "receive_gtt", "rt_is_covered", "rt_sleep", "count_idle_time",
                                                        "rt_restore", "read_note", "_init_i2c", NULL };
       *name != NULL; name++)
    {
      assert_contains (much, *name);
      assert_null (strstr (little, *name));
    }
  assert_contains (much, "{ 0xFE, 0x05, 0x02 }");
}

/* So a program builds unchanged for a display that draws only the first. */
static void
a_chart_takes_all_its_traces (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, NULL, NULL, NULL);
  g_autofree char *header = apsis_text_read (test_path (test_export_host_code (bundle), "host/panel.h"), NULL);
  g_autoptr (TestStage) stage = test_stage_new (bundle, TRUE);

  assert_contains (header, "void panel_push_trend (panel_display *display, double trace1, double trace2);");
  test_stage_call (stage, "set %u 0 61", test_stage_find (stage, "trend"));
  test_stage_call (stage, "start");
}

/* In C++, <stdint.h> has a SIZE_WIDTH of its own. */
static void
a_project_may_be_called_size (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, "GLT240128", NULL, "\"panel\"", "\"size\"", NULL);
  g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);

  assert_string_equal (plan->identifier, "size_panel");
}

/* Also where no script can set it, and the user has done so on the display. */
static void
the_code_knows_the_projects_baud_rate (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          test_bundle_from_file (PANEL, kinds[i].model, kinds[i].firmware, "\"screens\"",
                                 "\"startup\": { \"baud\": \"57600\" }, \"screens\"", NULL);
      const char *out = test_folder ();
      g_autofree char *header = NULL;

      assert_true (apsis_export (bundle, out, NULL, NULL, NULL));
      header = apsis_text_read (test_path (out, "host/panel.h"), NULL);
      assert_contains (header, "#define PANEL_BAUD 57600UL");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (one_program_runs_on_all_three_kinds),
    cmocka_unit_test (a_chart_takes_all_its_traces),
    cmocka_unit_test (a_project_may_be_called_size),
    cmocka_unit_test (the_code_knows_the_projects_baud_rate),
    cmocka_unit_test (awkward_names_stay_text),
    cmocka_unit_test (two_projects_make_one_program_in_c_and_in_cpp),
    cmocka_unit_test (the_python_is_typed),
    cmocka_unit_test (only_what_is_used_is_exported),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
