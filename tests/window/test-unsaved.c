/* The store of unsaved work: who owns an entry, and what earlier releases have left in it. */
#include "harness.h"

#include "workspace/project-draft.h"
#include "workspace/settings.h"
#include "workspace/unsaved.h"

#include <glib/gstdio.h>
#include <utime.h>

#define PROJECT "{ \"apsis\": 1, \"display\": { \"model\": \"GLT240128\" }, \"screens\": [ { \"name\": \"home\" } ] }"
#define FIRST_ID "0b5e7f2c-1111-4a6b-9c3d-5e6f7a8b9c0d"
#define SECOND_ID "0b5e7f2c-2222-4a6b-9c3d-5e6f7a8b9c0d"
#define THIRD_ID "0b5e7f2c-3333-4a6b-9c3d-5e6f7a8b9c0d"

static const char *
leave (const char *name, const char *text)
{
  g_autofree char *path = apsis_state_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  assert_int_equal (g_mkdir_with_parents (folder, 0700), 0);
  return test_write (folder, strrchr (name, '/') + 1, text, -1);
}

static const char *
leave_script_draft (const char *name, const char *script, const char *text)
{
  g_autofree char *draft = g_strdup_printf ("[Draft]\nPath=file://%s\nText=%s\n", script, text);

  return leave (name, draft);
}

static char *
leave_old_folder (const char *name)
{
  g_autofree char *file = g_strconcat (name, "/logo.png", NULL);
  char *folder = g_path_get_dirname (leave (file, "picture"));

  assert_int_equal (g_utime (folder, &(struct utimbuf){ .modtime = 1 }), 0);
  return folder;
}

static void
open_scripts_page (void)
{
  window_open_text (PROJECT);
  window_key ("alt+3");
}

/* The first release named a script's draft after its process. Some other program may have that id by now, as 1 always
 * does. */
static void
a_script_draft_returns_whoever_has_its_process_id (void **state)
{
  leave_script_draft ("script-drafts/1-0000002a.draft", test_write (test_folder (), "a.bin", "\xFE\x58", 2),
                      "GoHome();");
  open_scripts_page ();
  wait_for_text ("Your changes to “a.bin” were recovered");
  wait_for_text ("GoHome();");
  wait_for_text ("• a.bin");
}

static void
a_script_draft_that_is_in_use_stays (void **state)
{
  const char *draft =
      leave_script_draft ("script-drafts/a.draft", test_write (test_folder (), "a.bin", "\xFE\x58", 2), "GoHome();");
  g_autoptr (ApsisUnsaved) entry = apsis_unsaved_claim (APSIS_UNSAVED_SCRIPT, draft, NULL);

  assert_true (apsis_unsaved_is_in_use (draft));
  open_scripts_page ();
  assert_false (window_shows ("GoHome();"));
  g_clear_pointer (&entry, apsis_unsaved_release);
  assert_false (apsis_unsaved_is_in_use (draft));
  open_scripts_page ();
  wait_for_text ("GoHome();");
}

static void
one_draft_of_a_script_does_not_replace_another (void **state)
{
  const char *script = test_write (test_folder (), "a.bin", "\xFE\x58", 2);
  const char *first = leave_script_draft ("script-drafts/a.draft", script, "GoHome();");
  const char *second = leave_script_draft ("script-drafts/b.draft", script, "DrawPixel(1, 2);");
  g_autofree char *waiting = NULL;
  gboolean shows_first;

  open_scripts_page ();
  wait_for_text ("were recovered");
  shows_first = window_shows ("GoHome();");
  window_click ("Save File");
  assert_false (g_file_test (shows_first ? first : second, G_FILE_TEST_EXISTS));
  assert_true (g_file_get_contents (shows_first ? second : first, &waiting, NULL, NULL));
  assert_contains (waiting, shows_first ? "DrawPixel(1, 2);" : "GoHome();");
}

/* The draft is as the first release wrote it. */
static void
a_project_draft_returns_with_its_folder (void **state)
{
  g_autofree char *wanted = leave_old_folder ("unsaved/" FIRST_ID);
  g_autofree char *abandoned = leave_old_folder ("unsaved/" SECOND_ID);
  g_autofree char *in_use = leave_old_folder ("unsaved/" THIRD_ID);
  g_autoptr (ApsisUnsaved) entry = apsis_unsaved_claim (APSIS_UNSAVED_FOLDER, in_use, NULL);
  g_autofree char *draft =
      g_strdup_printf ("[Draft]\nName=kiln\nTime=1790000000\nFolder=file://%s\nProject=" PROJECT "\\n\n", wanted);

  leave ("drafts/" FIRST_ID ".draft", draft);
  leave ("drafts/" FIRST_ID ".draft.lock", "");
  apsis_drafts_tidy ();
  assert_true (g_file_test (wanted, G_FILE_TEST_IS_DIR));
  assert_true (g_file_test (in_use, G_FILE_TEST_IS_DIR));
  assert_false (g_file_test (abandoned, G_FILE_TEST_EXISTS));

  window_open_welcome ();
  wait_for_text ("kiln");
  window_click ("Recover");
  assert_string_equal (apsis_document_get_folder (apsis_workspace_get_document (window_workspace ())), wanted);
  assert_true (apsis_unsaved_is_in_use (wanted));
}

static void
a_folder_of_the_user_is_never_an_entry (void **state)
{
  assert_null (apsis_unsaved_claim (APSIS_UNSAVED_FOLDER, test_path (test_folder (), FIRST_ID), NULL));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (a_script_draft_returns_whoever_has_its_process_id),
    window_test (a_script_draft_that_is_in_use_stays),
    window_test (one_draft_of_a_script_does_not_replace_another),
    window_test (a_project_draft_returns_with_its_folder),
    window_test (a_folder_of_the_user_is_never_an_entry),
  };

  return window_run_tests (tests);
}
