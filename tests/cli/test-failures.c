/* apsis-cli does not report success when output is lost or the display has gone. */
#include "support/child.h"
#include "support/running.h"
#include "support/support.h"

#include "base/files.h"
#include "graphics/picture.h"

#include <signal.h>

#define PANEL test_source ("tests/export/hosts/panel.apsis")

/* @arguments are the shell's, and $1 is a project. */
static TestRun *
run_line (const char *folder, const char *arguments)
{
  g_autofree char *line = g_strconcat ("exec \"$APSIS_CLI\" ", arguments, NULL);

  return test_run (folder, "sh", "-c", line, "sh", PANEL, NULL);
}

static void
assert_line_fails (const char *folder, const char *arguments, const char *ending, const char *words)
{
  g_autofree char *line = g_strconcat (arguments, " ", ending, NULL);
  g_autoptr (TestRun) run = run_line (folder, line);
  const char *first = strstr (run->err, words);

  if (run->status != 1 || first == NULL || strstr (first + 1, words) != NULL)
    fail_msg ("“%s” ended with %d, saying: %s", line, run->status, run->err);
}

static const char *
folder_with_script (void)
{
  const char *folder = test_folder ();

  test_write (folder, "ask.txt", "GoHome();", -1);
  test_write (folder, "ask.bin", "\xFE\x37", 2);
  return folder;
}

static void
a_lost_log_is_a_failure (void **state)
{
  static const char *const lines[] = {
    "probe",       "send ask.txt",  "settings contrast=9", "files list",          "backup -o unit",
    "sync \"$1\"", "deploy \"$1\"", "set \"$1\" temp=1",   "screenshot -o a.png",
  };
  const char *folder = folder_with_script ();
  g_autoptr (TestRun) unseen = run_line (folder, "probe --port virtual:GLT240128 --log - 2>/dev/full");

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    assert_line_fails (folder, lines[i], "--port virtual:GLT240128 --log /dev/full", "/dev/full”: No space left");
  assert_true (g_file_test (test_path (folder, "a.png"), G_FILE_TEST_EXISTS));
  assert_status (unseen, 1);
}

static void
lost_output_is_a_failure (void **state)
{
  static const char *const lines[] = {
    "--help",
    "--version",
    "probe --help",
    "models",
    "models --json",
    "check \"$1\" --json",
    "render \"$1\" -o -",
    "assemble -m GLT240128 ask.txt -o -",
    "disassemble -m GLT240128 ask.bin",
    "play -m GLT240128 -o -",
    "probe --port virtual:GLT240128",
    "send ask.bin --port virtual:GLT240128",
    "settings --port virtual:GLT240128",
    "monitor \"$1\" -m GLT240128 -f 8.0 --port virtual:GLT240128:8.0",
    "sync \"$1\" --watch --port virtual:GLT240128",
  };
  const char *folder = folder_with_script ();

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      assert_line_fails (folder, lines[i], ">/dev/full", "standard output: No space left");
      assert_line_fails (folder, lines[i], ">&-", "standard output: Bad file descriptor");
    }
}

static void
lost_files_are_a_failure (void **state)
{
  static const char *const lines[] = {
    "render \"$1\" -o",
    "assemble -m GLT240128 ask.txt -o",
    "disassemble -m GLT240128 ask.bin -o",
    "play -m GLT240128 ask.bin -o a.png --replies",
    "reference man -o",
    "screenshot --port virtual:GLT240128 -o",
    "selftest --port virtual:GLT240128 -o",
  };
  const char *folder = folder_with_script ();

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    assert_line_fails (folder, lines[i], "/dev/full", "/dev/full”: No space left");
}

static void
closed_input_is_a_failure (void **state)
{
  assert_line_fails (NULL, "set \"$1\" --port virtual:GLT240128", "<&-", "Could not read “-”");
}

/* Its input stays open, and its errors come among its output. */
static TestChild *
start_line (const char *folder, const char *arguments, const char *port)
{
  g_autofree char *line = g_strconcat ("exec \"$APSIS_CLI\" ", arguments, " 2>&1", NULL);

  return test_child_start (folder, (const char *const[]){ "sh", "-c", line, "sh", PANEL, port, NULL });
}

static void
await_line (TestChild *child, const char *words)
{
  const char *line;

  do
    line = test_child_hear (child);
  while (line != NULL && strstr (line, words) == NULL);
  assert_contains (line, words);
}

static void
a_dead_line_ends_a_command_that_waits (void **state)
{
  static const char *const lines[] = { "set \"$1\"", "set \"$1\"", "monitor \"$1\"", "monitor" };
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, "GLT240128", "8.6", NULL);
  ApsisVirtualDisplay *displays[G_N_ELEMENTS (lines)];
  TestChild *children[G_N_ELEMENTS (lines)];

  /* Side by side, since each takes some seconds. */
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autofree char *line = g_strconcat (lines[i], " --port \"$2\" --log -", NULL);

      displays[i] = test_display_holding (bundle);
      children[i] = start_line (NULL, line, apsis_virtual_display_get_port (displays[i]));
    }
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      /* No command asks so often while it connects. */
      for (guint answers = 0; answers < 4; answers++)
        await_line (children[i], "Ready\t");
      apsis_virtual_display_set_powered (displays[i], FALSE);
    }
  test_child_say (children[0], "temp=1");
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      await_line (children[i], "stopped answering");
      assert_int_equal (test_child_finish (children[i], 0), 1);
      test_child_free (children[i]);
      g_object_unref (displays[i]);
    }
}

static void
sync_does_not_call_a_dead_display_up_to_date (void **state)
{
  const char *folder = test_folder ();
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  g_autoptr (GString) project = g_string_new (
      "{ \"apsis\": 1, \"name\": \"a\", \"display\": { \"model\": \"GLT240128\" }, \"screens\": [ { \"name\": \"home\","
      "\"widgets\": [ { \"type\": \"rectangle\", \"x\": 10, \"y\": 8, \"width\": 4, \"height\": 4 } ] } ] }");
  const char *path = test_write (folder, "a.apsis", project->str, -1);
  g_autoptr (TestChild) sync =
      start_line (folder, "sync a.apsis --watch --port \"$2\"", apsis_virtual_display_get_port (display));

  assert_contains (test_child_hear (sync), "up to date");
  g_string_replace (project, "10", "11", 0);
  assert_true (apsis_file_write_text (path, project->str, NULL));
  assert_contains (test_child_hear (sync), "up to date");
  apsis_virtual_display_set_powered (display, FALSE);
  g_string_replace (project, "11", "12", 0);
  assert_true (apsis_file_write_text (path, project->str, NULL));
  assert_contains (test_child_hear (sync), "stopped answering");
  assert_int_equal (test_child_finish (sync, SIGINT), 1);
}

static void
write_to_port (const char *folder, const char *bytes)
{
  g_autoptr (GBytes) data = test_bytes (bytes);

  assert_true (apsis_file_write (test_path (folder, "port"), data, NULL));
}

static void
storage_that_cannot_be_saved_is_a_failure (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestChild) emulate =
      start_line (folder, "emulate -m GLK19264-7T-1U --link port --storage unit --keep --screenshot end.png", NULL);

  await_line (emulate, "answers at");
  /* A folder is where the settings would go. */
  test_write (folder, "unit.settings/file", "", 0);
  write_to_port (folder, "fe 34 \"0123456789abcdef\"");
  await_line (emulate, "unit.settings");
  assert_int_equal (test_child_finish (emulate, SIGTERM), 1);
  assert_true (g_file_test (test_path (folder, "end.png"), G_FILE_TEST_EXISTS));
}

static void
emulate_takes_all_that_a_program_has_left (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestChild) emulate =
      start_line (folder, "emulate -m GLT240128 --link port --wire --screenshot end.png", NULL);
  g_autoptr (ApsisPicture) picture = NULL;
  g_autoptr (GBytes) png = NULL;

  await_line (emulate, "answers at");
  /* Over four seconds at 19200 baud, and then a pixel. */
  write_to_port (folder, "00*8000 fe 70 64 64");
  assert_int_equal (test_child_finish (emulate, SIGTERM), 0);
  png = test_read (folder, "end.png");
  picture = apsis_picture_decode (png, NULL);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, 100, 100)), 0x000000);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_lost_log_is_a_failure),
    cmocka_unit_test (lost_output_is_a_failure),
    cmocka_unit_test (lost_files_are_a_failure),
    cmocka_unit_test (closed_input_is_a_failure),
    cmocka_unit_test (a_dead_line_ends_a_command_that_waits),
    cmocka_unit_test (sync_does_not_call_a_dead_display_up_to_date),
    cmocka_unit_test (storage_that_cannot_be_saved_is_a_failure),
    cmocka_unit_test (emulate_takes_all_that_a_program_has_left),
  };

  g_setenv ("XDG_DATA_HOME", test_folder (), TRUE);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
