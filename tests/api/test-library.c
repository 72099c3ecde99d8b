/* The public interface, used as a program outside the project would use it. */
#include "support/child.h"
#include "support/support.h"

#include "api/apsis.h"

#include <dlfcn.h>
#include <signal.h>

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define PATIENCE_MILLISECONDS 60000

static const uint8_t *
pixel_at (const ApsisDesign *design, const uint8_t *pixels, int x, int y)
{
  return pixels + (size_t) 3 * (y * apsis_design_width (design) + x);
}

static void
opens_checks_renders_and_exports (void **state)
{
  ApsisDesign *design = apsis_design_open (PANEL, NULL, NULL, NULL);
  const char *folder = test_folder (), *severity, *code;
  uint8_t *pixels = apsis_design_render (design, NULL, NULL);

  assert_int_equal (apsis_design_width (design), 240);
  assert_int_equal (apsis_design_height (design), 128);
  assert_string_equal (apsis_design_screen (design, 1), "settings");
  assert_null (apsis_design_screen (design, 2));
  assert_true (apsis_design_check (design, NULL));
  assert_contains (apsis_design_problem (design, 0, &severity, &code), "cannot tell traces apart");
  assert_string_equal (severity, "warning");
  assert_string_equal (code, "unsupported");
  assert_null (apsis_design_problem (design, 99, NULL, NULL));
  /* The corner of the bar graph's border, and the pixel beside it. */
  assert_memory_equal (pixel_at (design, pixels, 3, 30), "\xff\xff\xff\0\0\0", 6);
  assert_true (apsis_design_render_png (design, "settings", test_path (folder, "settings.png"), NULL));
  assert_true (apsis_design_export (design, folder, NULL, false, NULL));
  assert_true (g_file_test (test_path (folder, "settings.png"), G_FILE_TEST_EXISTS));
  assert_true (g_file_test (test_path (folder, "host/panel.h"), G_FILE_TEST_EXISTS));
  apsis_free (pixels);
  apsis_design_free (design);
}

#define assert_fails(result, says)                                                                                     \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    char *error = NULL;                                                                                                \
    assert_false (result);                                                                                             \
    assert_contains (error, says);                                                                                     \
    apsis_free (error);                                                                                                \
  }                                                                                                                    \
  G_STMT_END

static void
failures_come_as_text (void **state)
{
  ApsisDesign *design = apsis_design_open (PANEL, "GLK12232-25-SM", NULL, NULL);

  assert_fails (apsis_design_open (test_path (test_folder (), "absent.apsis"), NULL, NULL, &error), "absent.apsis");
  assert_fails (apsis_design_open (PANEL, "GLK1", NULL, &error), "GLK1");
  assert_fails (apsis_design_check (design, &error), "Make it larger");
  assert_fails (apsis_design_render (design, "nowhere", &error), "nowhere");
  assert_fails (apsis_design_export (design, test_folder (), NULL, false, &error), "has errors");
  assert_fails (apsis_simulator_new (design, &error), "has errors");
  assert_null (apsis_simulator_new (design, NULL));
  apsis_design_free (design);
}

static void
nothing_of_the_users_is_replaced (void **state)
{
  const char *folder = test_folder ();
  const char *path = test_write (folder, "report.html",
                                 "{\"apsis\": 1, \"display\": {\"model\": \"GLT240128\"}, \"screens\": [{}]}", -1);
  ApsisDesign *design = apsis_design_open (path, NULL, NULL, NULL);

  assert_fails (apsis_design_render_png (design, NULL, path, &error), "one of the inputs");
  assert_fails (apsis_design_export (design, folder, NULL, false, &error), "one of the inputs");
  test_write (folder, "out/report.html", "mine", -1);
  assert_fails (apsis_design_export (design, test_path (folder, "out"), NULL, false, &error), "\nreport.html");
  apsis_design_free (design);
}

static const ApsisPanelEvent *
await_event (ApsisPanel *panel, const char *type)
{
  const ApsisPanelEvent *event;

  do
    {
      assert_true (apsis_panel_next_event (panel, PATIENCE_MILLISECONDS, &event, NULL));
      assert_non_null (event);
    }
  while (!g_str_equal (event->type, type));
  return event;
}

static void
drive (const char *model, const char *firmware)
{
  ApsisDesign *design = apsis_design_open (PANEL, model, firmware, NULL);
  ApsisSimulator *simulator = apsis_simulator_new (design, NULL);
  ApsisPanel *panel = apsis_panel_open (design, apsis_simulator_port (simulator), 0, NULL);
  uint8_t *before = apsis_simulator_pixels (simulator), *after;
  const ApsisPanelEvent *event;

  assert_string_equal (apsis_panel_screen (panel), "home");
  assert_true (apsis_panel_set_number (panel, "level", 150, NULL));
  assert_fails (apsis_panel_set (panel, "lamp", "purple", &error), "no state “purple”");
  assert_fails (apsis_simulator_key (simulator, "nothing", true, &error), "no key");
  after = apsis_simulator_pixels (simulator);
  assert_memory_not_equal (pixel_at (design, after, 95, 34), pixel_at (design, before, 95, 34), 3);
  assert_memory_equal (pixel_at (design, after, 95, 34), pixel_at (design, before, 10, 34), 3);

  apsis_simulator_touch (simulator, 30, 110, true);
  apsis_simulator_touch (simulator, 30, 110, false);
  event = await_event (panel, "button");
  assert_string_equal (event->widget, "setup");
  assert_true (event->down);
  assert_string_equal (await_event (panel, "screen")->screen, "settings");
  assert_true (apsis_panel_next_event (panel, 0, &event, NULL));
  assert_null (event);

  assert_true (apsis_panel_show (panel, "home", NULL));
  apsis_free (before);
  before = apsis_simulator_pixels (simulator);
  assert_memory_equal (before, after, (size_t) 3 * apsis_design_width (design) * apsis_design_height (design));
  apsis_free (before);
  apsis_free (after);
  apsis_design_free (design);
  apsis_panel_free (panel);
  apsis_simulator_free (simulator);
}

static void
drives_a_virtual_display (void **state)
{
  drive (NULL, "8.0");
  drive (NULL, NULL);
  drive ("GTT35A", NULL);
}

static void
a_panel_that_waits_notices_a_dead_display (void **state)
{
  const char *port = test_path (test_folder (), "port");
  const char *const argv[] = {
    g_getenv ("APSIS_CLI"), "emulate", "-f", "8.0", "--project", PANEL, "--link", port, NULL
  };
  g_autoptr (GSubprocess) display = test_spawn (NULL, G_SUBPROCESS_FLAGS_STDOUT_PIPE, argv);
  ApsisDesign *design = apsis_design_open (PANEL, "GLT240128", "8.0", NULL);
  const ApsisPanelEvent *event;
  ApsisPanel *panel;
  char first, *error = NULL;

  assert_int_equal (g_input_stream_read (g_subprocess_get_stdout_pipe (display), &first, 1, NULL, NULL), 1);
  panel = apsis_panel_open (design, port, 0, NULL);
  assert_non_null (panel);
  await_event (panel, "screen");
  g_subprocess_send_signal (display, SIGSTOP);
  await_event (panel, "lost");
  apsis_panel_next_event (panel, PATIENCE_MILLISECONDS, &event, &error);
  g_subprocess_force_exit (display);
  g_subprocess_wait (display, NULL, NULL);
  assert_contains (error, "stopped answering");
  apsis_free (error);
  apsis_panel_free (panel);
  apsis_design_free (design);
}

/* The header stands alone, in both languages. */
static void
the_header_needs_nothing_else (void **state)
{
  g_autoptr (TestRun) c = test_run (NULL, "gcc", "-std=c99", "-pedantic", "-Wall", "-Werror", "-fsyntax-only",
                                    test_source ("lib/api/apsis.h"), NULL);
  g_autoptr (TestRun) cpp = test_run (NULL, "g++", "-xc++", "-pedantic", "-Wall", "-Werror", "-fsyntax-only",
                                      test_source ("lib/api/apsis.h"), NULL);

  assert_status (c, 0);
  assert_status (cpp, 0);
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

static char *
sorted_matches (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GPtrArray) found = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    g_ptr_array_add (found, g_match_info_fetch (match, 1));
  assert_true (found->len > 0);
  qsort (found->pdata, found->len, sizeof (char *), compare_names);
  return g_strjoinv (" ", (char **) found->pdata);
}

/* A new function of apsis.h is also named in lib/api/apsis.map. */
static void
the_library_exports_its_header_and_nothing_else (void **state)
{
  g_autoptr (TestRun) header = test_run (NULL, "gcc", "-E", "-P", test_source ("lib/api/apsis.h"), NULL);
  g_autoptr (TestRun) symbols = NULL;
  g_autofree char *declared = sorted_matches ("\\b(apsis_\\w+) *\\(", header->out);
  g_autofree char *exported = NULL;
  Dl_info library;

  assert_true (dladdr (apsis_version (), &library));
  assert_contains (library.dli_fname, "/libapsis.so");
  symbols = test_run (NULL, "nm", "--dynamic", "--defined-only", library.dli_fname, NULL);
  assert_status (symbols, 0);
  exported = sorted_matches ("(\\S+)$", symbols->out);
  assert_string_equal (exported, declared);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (opens_checks_renders_and_exports),
    cmocka_unit_test (failures_come_as_text),
    cmocka_unit_test (nothing_of_the_users_is_replaced),
    cmocka_unit_test (drives_a_virtual_display),
    cmocka_unit_test (a_panel_that_waits_notices_a_dead_display),
    cmocka_unit_test (the_header_needs_nothing_else),
    cmocka_unit_test (the_library_exports_its_header_and_nothing_else),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
