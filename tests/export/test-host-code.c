/* Generated C and Python: compiled, run on virtual displays, and held against the library's own host. */
#include "support/child.h"
#include "support/running.h"
#include "support/support.h"

#include "base/bytes.h"
#include "base/files.h"
#include "base/text.h"
#include "export/code/code-names.h"
#include "export/export.h"
#include "host/host.h"

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define AWKWARD test_source ("tests/export/hosts/awkward.apsis")
#define STRICT "-Wall", "-Wextra", "-pedantic", "-Werror"
#define assert_runs(folder, ...)                                                                                       \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (TestRun) ran = test_run (folder, __VA_ARGS__, NULL);                                                    \
    assert_status (ran, 0);                                                                                            \
  }                                                                                                                    \
  G_STMT_END

static const char *const examples[] = { "meter", "server", "controller", "thermostat" };

static const struct
{
  const char *model, *firmware;
} kinds[] = { { "GLT240128", "8.0" }, { "GLT240128", "8.6" }, { "GTT43A", NULL } };

/* Written as a user would, and the same for every display. */
static const char panel_c[] = "panel_set_temp (d, number); panel_set_status (d, text); panel_set_level (d, number);\n"
                              "panel_push_trend (d, number, 0); panel_set_lamp (d, PANEL_STATE_LAMP_ON);\n"
                              "panel_set_note (d, \"5 ° later\"); panel_set_dial (d, 1e6);\n"
                              "panel_push_log (d, \"one\\ntwo\"); panel_push_log (d, \"three\");\n";
static const char panel_python[] = "    d.set_temp(number); d.set_status(text); d.set_level(number)\n"
                                   "    d.push_trend(number, 0); d.set_lamp(project.State.LAMP_ON)\n"
                                   "    d.set_note('5 ° later'); d.set_dial(1e6)\n"
                                   "    d.push_log('one\\ntwo'); d.push_log('three')\n";

/* Statements that give every widget `number` or `text`; set_all() does the same. */
static void
call_every_setter (const ApsisHostPlan *plan, GString *c, GString *python)
{
  static const char *const arguments[] = { [APSIS_SETTER_TEXT] = "text",
                                           [APSIS_SETTER_STATE] = "number > 20",
                                           [APSIS_SETTER_BOOL] = "number > 20",
                                           [APSIS_SETTER_NUMBER] = "number" };

  for (guint i = 0; i < plan->widgets->len; i++)
    {
      const ApsisHostPlanWidget *widget = plan->widgets->pdata[i];
      g_autoptr (GString) list = g_string_new (arguments[widget->setter]);

      if (widget->setter == APSIS_SETTER_NONE)
        continue;
      for (guint k = 1; k < widget->n_inputs; k++)
        g_string_append_printf (list, ", number + %u", k);
      g_string_append_printf (c, "NAME (%s_%s) (d, %s);\n", apsis_host_plan_verb (widget), widget->identifier,
                              list->str);
      g_string_append_printf (python, "    d.%s_%s(%s)\n", apsis_host_plan_verb (widget), widget->identifier,
                              list->str);
    }
}

static void
set_all (ApsisHost *host, const ApsisHostPlan *plan, double number, const char *text)
{
  for (guint i = 0; i < plan->widgets->len; i++)
    {
      const ApsisHostPlanWidget *widget = plan->widgets->pdata[i];
      g_autoptr (GString) value = g_string_new (widget->setter == APSIS_SETTER_TEXT ? text : NULL);

      g_strdelimit (value->str, "|", '\n');
      for (guint k = 0; widget->setter != APSIS_SETTER_TEXT && k < widget->main->n_inputs; k++)
        g_string_append_printf (value, "%s%.17g", k > 0 ? " " : "",
                                widget->setter == APSIS_SETTER_NUMBER ? number + k : number > 20);
      if (widget->setter != APSIS_SETTER_NONE)
        assert_true (apsis_host_set (host, widget->name, value->str, NULL));
    }
}

/* Exports, and builds the two host programs in host/. Returns that folder. */
static const char *
build_hosts (const ApsisHostPlan *plan, const char *own_c, const char *own_python)
{
  const char *out = test_folder (), *folder = test_path (out, "host");
  g_autofree char *upper = g_ascii_strup (plan->identifier, -1);
  g_autofree char *source = g_strconcat (plan->identifier, ".c", NULL);
  g_autoptr (GString) c = g_string_new (NULL), python = g_string_new (NULL);
  g_autoptr (GBytes) program = test_read (test_source ("tests/export/hosts"), "host.py");
  g_autoptr (GError) error = NULL;

  apsis_export (plan->bundle, out, NULL, NULL, &error);
  assert_no_error (error);
  g_string_printf (c,
                   "#include \"%s.h\"\n#define NAME(x) %s_##x\n#define CONSTANT(x) %s_##x\n"
                   "static void set_values (NAME (display) *d, double number, const char *text) {\n(void) text;\n%s",
                   plan->identifier, plan->identifier, upper, own_c != NULL ? own_c : "");
  g_string_printf (python, "import %s as project\ndef set_values(d, number, text):\n%s", plan->identifier,
                   own_python != NULL ? own_python : "");
  if (own_c == NULL)
    call_every_setter (plan, c, python);
  test_write (folder, "values.h", g_string_append (c, "}\n")->str, -1);
  test_write (folder, "values.py", python->str, -1);
  test_write (folder, "host.py", g_bytes_get_data (program, NULL), (gssize) g_bytes_get_size (program));
  assert_runs (folder, "gcc", "-std=c99", STRICT, "-Wconversion", "-Wshadow", "-fsanitize=bounds",
               "-fsanitize-undefined-trap-on-error", "-I.", source, test_source ("tests/export/hosts/host.c"), "-o",
               "host");
  assert_runs (folder, "g++", "-std=c++11", STRICT, "-fsyntax-only", "-xc++", source);
  return folder;
}

static TestChild *
start_host (const char *folder, gboolean python, const char *port, const char *deaf)
{
  return test_child_start (folder, python ? (const char *[]){ "python3", "-B", "-S", "host.py", port, deaf, NULL }
                                          : (const char *[]){ "./host", port, deaf, NULL });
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
  g_autoptr (TestChild) host = start_host (folder, python, apsis_virtual_display_get_port (display), NULL);
  g_autoptr (ApsisSurface) home = apsis_bundle_render (expected, expected->screens->pdata[0], FALSE);

  test_child_say (host, "start");
  await_line (host, "screen", "home", "");
  test_child_say (host, "set 61.25 run %s°\a", colour ? "" : "Ж");
  test_display_await (display, home, apsis_rect (0, 0, 240, 28));
  test_display_operate (display, bundle->screens->pdata[0], "pump");
  await_line (host, "toggle", "home", "pump|on");
  test_display_await (display, home, apsis_rect (0, 0, 118, 128));

  test_display_operate (display, bundle->screens->pdata[0], "setup");
  assert_string_equal (test_child_hear (host), "button|home|setup|down");
  assert_string_equal (test_child_hear (host), "button|home|setup|up");
  assert_string_equal (test_child_hear (host), "screen|settings||");
  test_display_await_screen (display, expected, "settings");

  test_display_operate (display, bundle->screens->pdata[1], "back");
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
      g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);
      const char *folder = build_hosts (plan, panel_c, panel_python);

      for (int python = FALSE; python <= TRUE; python++)
        walk_panel (bundle, folder, python);
    }
}

static void
describe_events (ApsisHost *host, GString *out)
{
  ApsisEvent event;

  while (apsis_host_next_event (host, &event))
    {
      g_string_append_printf (out, "%s|%s|%s|", apsis_event_type_name (event.type),
                              event.screen != NULL ? event.screen : "", event.widget != NULL ? event.widget : "");
      if (event.type == APSIS_EVENT_SLIDER)
        g_string_append_printf (out, "%.3f", event.value);
      else if (event.type == APSIS_EVENT_TOGGLE)
        g_string_append (out, event.down ? "on" : "off");
      else if (event.type == APSIS_EVENT_TOUCH)
        g_string_append_printf (out, "%d,%d", event.x, event.y);
      else if (event.type == APSIS_EVENT_BUTTON || event.key != NULL)
        g_string_append (out, event.down ? "down" : "up");
      for (gsize i = 0; i < event.size; i++)
        g_string_append_printf (out, "%02x", event.data[i]);
      g_string_append_c (out, '\n');
    }
}

/* A message of any sort that such a display sends, about ids that may or may not exist. */
static GBytes *
make_message (GRand *dice, const ApsisBundle *bundle)
{
  guint id = g_rand_int_range (dice, 0, 8), up = g_rand_boolean (dice), any = g_rand_int_range (dice, 0, 256),
        sort = g_rand_int_range (dice, 0, 7);
  g_autofree char *text = NULL;

  if (bundle->target.model->dialect == APSIS_DIALECT_GTT)
    text = sort == 0   ? g_strdup_printf ("fc ff 00 09 \"screen %u\" 00", id)
           : sort == 1 ? g_strdup_printf ("fc 87 00 04 02 %02x 00 %02x", id, any)
           : sort == 2 ? g_strdup_printf ("fc 87 00 05 %02x 01 %02x ff fe", up, any)
           : sort == 3 ? g_strdup_printf ("fc a5 00 02 %02x %02x fc ff 00 03 \"ok\" 00", up, 'A' + id)
           : sort == 4 ? g_strdup ("07 fc 5f 01 02 fc*258")
                       : g_strdup_printf ("fc 87 00 02 %02x %02x", up, id);
  else
    text = sort == 0 ? g_strdup_printf ("f0 %02x", id)
           : sort == 6 && apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS)
               ? g_strdup_printf ("f1 %02x 53*%u f1 00 f1 21", 4 * id + 4, 4 * id + 4)
           : !bundle->target.model->touch
               ? g_strdup_printf ("%02x %s", (up ? 'a' : 'A') + id, sort == 1 ? "fe ff 21" : "")
           : sort == 1 ? g_strdup_printf ("53 %02x %02x 00 09 00", id, any)
           : sort == 2 ? g_strdup_printf ("%02x %02x 53 fe ff 21", 1 + up, any)
                       : g_strdup_printf ("%02x", 0x80 + 0x20 * up + id);
  return test_bytes (text);
}

/* Does something to @host, and adds the line that asks the same of a host program. */
static void
take_step (GRand *dice, ApsisHost *host, const ApsisHostPlan *plan, GString *script)
{
  static const char *const texts[] = {
    "",           "61 °C",          "þ\a\xfeX\xc3",
    "two|lines|", "Жук \"µ\" \\ 😀", "a line that is far too long for any widget to show all of it, wherever it stands"
  };
  static const double numbers[] = { -0.004, 0.125, 99.995, -7.5, 1e6, -3999999999.5, 21 };
  guint sort = g_rand_int_range (dice, 0, 8), screen = g_rand_int_range (dice, 0, (gint32) plan->screens->len);
  double number =
      sort == 0 ? numbers[g_rand_int_range (dice, 0, G_N_ELEMENTS (numbers))] : g_rand_double_range (dice, -10, 110);
  const char *text = texts[g_rand_int_range (dice, 0, G_N_ELEMENTS (texts))];
  g_autoptr (GBytes) message = make_message (dice, plan->bundle);
  g_autofree char *hex = apsis_hex_format (g_bytes_get_data (message, NULL), g_bytes_get_size (message));
  g_autoptr (GString) valid = g_string_new (text);

  /* The library shows a broken character as U+FFFD; generated code leaves it out. */
  g_string_replace (valid, "\xfeX\xc3", "X", 0);
  if (sort < 2)
    {
      g_string_append_printf (script, "set %.17g %s\n", number, text);
      set_all (host, plan, number, valid->str);
    }
  else if (sort == 2)
    {
      g_string_append_printf (script, "show %u\n", screen);
      apsis_host_show (host, plan->bundle->screens->pdata[screen]);
    }
  else
    {
      g_string_append_printf (script, "feed %s\n", hex);
      apsis_host_feed (host, g_bytes_get_data (message, NULL), g_bytes_get_size (message));
    }
}

static void
assert_same_lines (const char *actual, const char *expected)
{
  g_auto (GStrv) ours = g_strsplit (actual, "\n", -1), theirs = g_strsplit (expected, "\n", -1);

  for (guint i = 0; ours[i] != NULL && theirs[i] != NULL; i++)
    assert_string_equal (ours[i], theirs[i]);
  assert_int_equal (g_strv_length (ours), g_strv_length (theirs));
}

/* The three hosts take the same random steps, and must send the same bytes and report the same events. */
static void
compare_hosts (ApsisBundle *bundle, const ApsisHostPlan *plan, const char *folder)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (8);
  g_autoptr (ApsisHost) host = apsis_host_new (bundle);
  g_autoptr (GString) script = g_string_new ("start\n"), events = g_string_new (NULL);
  g_autoptr (GBytes) expected = NULL;

  apsis_host_start (host);
  for (guint step = 0; step < 300; step++)
    take_step (dice, host, plan, script);
  describe_events (host, events);
  expected = apsis_host_take_output (host);
  test_write (folder, "script", script->str, -1);
  for (int python = FALSE; python <= TRUE; python++)
    {
      const char *command =
          python ? ": >sent; python3 -B -S host.py sent deaf <script" : ": >sent; ./host sent deaf <script";
      g_autoptr (TestRun) run = test_run (folder, "sh", "-c", command, NULL);
      g_autoptr (GBytes) sent = test_read (folder, "sent");

      assert_status (run, 0);
      assert_same_lines (run->out, events->str);
      assert_memory_equal (g_bytes_get_data (sent, NULL), g_bytes_get_data (expected, NULL),
                           MIN (g_bytes_get_size (sent), g_bytes_get_size (expected)));
      assert_int_equal (g_bytes_get_size (sent), g_bytes_get_size (expected));
    }
}

static void
without_scripts_the_hosts_agree (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, "GLT240128", "8.0", NULL);
  g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);

  compare_hosts (bundle, plan, build_hosts (plan, NULL, NULL));
}

/* The programs print each name, so it has come through both languages as it was typed. */
static void
awkward_names_stay_text (void **state)
{
  const char *folders[2];

  for (guint i = 1; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (AWKWARD, kinds[i].model, kinds[i].firmware, NULL);
      g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);
      g_autofree char *page = NULL;

      folders[i - 1] = build_hosts (plan, NULL, NULL);
      compare_hosts (bundle, plan, folders[i - 1]);
      page = apsis_text_read (test_path (folders[i - 1], "../report.html"), NULL);
      assert_null (strstr (page, "<script"));
      assert_contains (page, "<h1>*/ &lt;script&gt;&quot;Ж\\</h1>");
      assert_contains (page, "<b>Температура</b>");
      assert_contains (page, "script_u0416_set_a_b_2");
      assert_true (
          g_file_test (test_path (folders[i - 1], "../screens/_.__script_alert(1)__script_.bin"), G_FILE_TEST_EXISTS));
    }
  assert_runs (folders[0], "mypy", "--strict", "--cache-dir=/dev/null", "script_u0416.py");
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

/* What @reference has sent so far must be what the display shows, in each widget of @screen that stands still. */
static void
await_values (ApsisVirtualDisplay *display, ApsisEmulator *model, ApsisHost *reference, const ApsisBundleScreen *screen)
{
  g_autoptr (GBytes) bytes = apsis_host_take_output (reference);

  apsis_emulator_feed_bytes (model, bytes);
  apsis_emulator_settle (model);
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      gboolean scrolls = binding->font != NULL && binding->room == 0;

      if (binding->type != APSIS_VALUE_NONE && !scrolls)
        test_display_await (display, apsis_emulator_get_screen (model),
                            apsis_bundle_screen_box (screen, binding->node));
    }
}

/* Every screen with a value for every widget, and then the first thing that can be pressed on the last of them. */
static void
walk_example (ApsisBundle *bundle, const ApsisHostPlan *plan, const char *folder, gboolean python)
{
  g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
  g_autoptr (TestChild) host = start_host (folder, python, apsis_virtual_display_get_port (display), NULL);
  g_autoptr (ApsisEmulator) model = apsis_emulator_new (&bundle->target);
  g_autoptr (ApsisHost) reference = apsis_host_new (bundle);
  const ApsisBundleScreen *screen = NULL;
  const ApsisBinding *input = NULL;

  assert_true (apsis_emulator_load (model, bundle->files, NULL));
  test_child_say (host, "start");
  apsis_host_start (reference);
  for (guint i = 0; i < bundle->screens->len; i++)
    {
      screen = bundle->screens->pdata[i];
      test_child_say (host, "show %u", i);
      await_line (host, "screen", screen->name, "");
      test_child_say (host, "set %u.5 Text %u", 40 + i, i);
      apsis_host_show (reference, screen);
      set_all (reference, plan, 40.5 + i, (char[]){ 'T', 'e', 'x', 't', ' ', (char) ('0' + i), '\0' });
      await_values (display, model, reference, screen);
    }
  for (guint i = 0; input == NULL || input->input == APSIS_INPUT_NONE; i++)
    {
      assert_in_range (i + 1, 1, screen->bindings->len);
      input = screen->bindings->pdata[i];
    }
  test_display_operate (display, screen, input->name);
  await_line (host, "", screen->name, input->name);
  assert_int_equal (test_child_finish (host, 0), 0);
}

/* An ATmega328 has 32 KB of flash and 2 KB of memory. A program that calls every setter must leave half of each. */
static void
check_size_on_atmega328 (const char *folder)
{
  g_autoptr (TestRun) size = NULL;
  guint64 code, data, zeroed;
  char *at;

  assert_runs (folder, "avr-gcc", "-mmcu=atmega328p", "-Os", "-std=c99", STRICT, "-ffunction-sections",
               "-fdata-sections", "-Wl,--gc-sections", "-I.", "meter.c", "-xc",
               test_source ("tests/export/hosts/avr.c.in"), "-o", "meter.elf");
  size = test_run (folder, "avr-size", "meter.elf", NULL);
  assert_status (size, 0);
  code = g_ascii_strtoull (strchr (size->out, '\n'), &at, 10);
  data = g_ascii_strtoull (at, &at, 10);
  zeroed = g_ascii_strtoull (at, &at, 10);
  print_message ("The meter on an ATmega328: %u bytes of flash, %u of memory.\n", (guint) (code + data),
                 (guint) (data + zeroed));
  assert_in_range (code + data, 2000, 16384);
  assert_in_range (data + zeroed, 50, 1024);
}

static void
examples_run (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file (examples[i]), NULL, NULL, NULL);
      g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);
      const char *folder = build_hosts (plan, NULL, NULL);

      compare_hosts (bundle, plan, folder);
      if (g_str_equal (examples[i], "meter"))
        check_size_on_atmega328 (folder);
      for (int python = FALSE; python <= TRUE; python++)
        walk_example (bundle, plan, folder, python);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (one_program_runs_on_all_three_kinds),
    cmocka_unit_test (a_project_may_be_called_size),
    cmocka_unit_test (the_code_knows_the_projects_baud_rate),
    cmocka_unit_test (without_scripts_the_hosts_agree),
    cmocka_unit_test (awkward_names_stay_text),
    cmocka_unit_test (examples_run),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
