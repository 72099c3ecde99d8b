/* Exported Python on ports of every sort, in programs that poll, that read for themselves, and that do neither. */
#include "support/host-programs.h"
#include "support/running.h"

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define ON_BUS "\"screens\"", "\"startup\": { \"channel\": \"i2c\" }, \"screens\""

static const struct
{
  const char *name;
  gboolean hears; /* it is told of the screens */
} programs[] = {
  { "polls", TRUE },
  { "polls-slowly", TRUE },
  { "polls-plainly", TRUE },
  { "polls-a-bus", TRUE },
  { "reads", TRUE },
  { "polls-one-wire", FALSE },
  { "never-polls", FALSE },
  { "never-polls-plainly", FALSE },
  { "never-polls-one-wire", FALSE },
};

/* A display with scripts goes on navigating by itself for a program that does not listen. */
static void
run_programs (const char *firmware, gboolean has_scripts)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, "GLT240128", firmware, ON_BUS, NULL);
  g_autoptr (ApsisBundle) expected =
      test_bundle_from_file (PANEL, "GLT240128", firmware, "\"text\": \"0\"", "\"text\": \"61.3\"", NULL);
  const char *folder = test_path (test_export_host_code (bundle), "host");

  for (guint i = 0; i < G_N_ELEMENTS (programs); i++)
    {
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
      g_autoptr (TestChild) child =
          test_child_start (folder, (const char *[]){ "env", "PYTHONPATH=.", "python3", "-S",
                                                      test_source ("tests/export/hosts/programs.py"), programs[i].name,
                                                      apsis_virtual_display_get_port (display), NULL });

      print_message ("%s, on firmware %s\n", programs[i].name, firmware);
      assert_string_equal (test_child_hear (child), "done");
      test_display_await_screen (display, expected, "home");
      if (programs[i].hears)
        assert_string_equal (test_child_hear (child), "home");
      if (programs[i].hears || has_scripts)
        test_display_press_until (display, bundle->screens->pdata[0], "setup", expected, "settings");
      if (programs[i].hears)
        assert_string_equal (test_child_hear (child), "settings");
      assert_int_equal (test_child_finish (child, 0), 0);
    }
}

static void
programs_work_with_scripts (void **state)
{
  run_programs ("8.6", TRUE);
}

static void
programs_work_without_scripts (void **state)
{
  run_programs ("8.0", FALSE);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (programs_work_with_scripts),
    cmocka_unit_test (programs_work_without_scripts),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
