/* Starting, opening and saving projects, never losing work, and being a good desktop citizen. */
#include "desktop.h"
#include "harness-x11.h"
#include "harness.h"
#include "live/live.h"
#include "project/json.h"
#include "shell/examples.h"
#include "widgets/dialogs.h"
#include "workspace/project-draft.h"
#include "workspace/recovery.h"
#include "workspace/settings.h"

#include <glib/gstdio.h>
#include <utime.h>

#define PROJECT(text)                                                                                                   \
  "{ \"apsis\": 1, \"name\": \"boiler\", \"display\": { \"model\": \"GLT240128\" }, \"owner\": \"Kim\", \"screens\": [" \
  "{ \"name\": \"home\", \"widgets\": [ { \"type\": \"text\", \"x\": 4, \"y\": 6, \"text\": \"" text "\" } ] } ] }"

static const ApsisNode *
first_widget (ApsisWorkspace *workspace)
{
  return apsis_node_child (apsis_node_child (apsis_workspace_get_root (workspace), "screens", 0), "widgets", 0);
}

static const char *
text_of (ApsisWorkspace *workspace)
{
  return apsis_node_text (first_widget (workspace), "text");
}

static void
edit (ApsisWorkspace *workspace, const char *text)
{
  apsis_document_set (apsis_workspace_get_document (workspace), apsis_node_uid (first_widget (workspace)), "text",
                      g_variant_new_string (text));
}

static gboolean
file_holds (const char *path, const char *part)
{
  g_autofree char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) && strstr (text, part) != NULL;
}

static guint
count_windows (void)
{
  return g_list_length (gtk_application_get_windows (window_application ()));
}

static guint
count_drafts (void)
{
  g_autoptr (GPtrArray) drafts = apsis_drafts_list ();

  return drafts->len;
}

static void
starts_saves_and_reopens_a_project (void **state)
{
  const char *folder = test_folder ();
  const char *path = test_path (folder, "pump & <fan>.apsis");

  window_open_welcome ();
  window_click ("New Project…");
  window_find ("ApsisNewDialog");
  window_type ("pump");
  window_click ("search");
  window_type ("19264-7");
  window_screenshot ("new");
  window_key ("Return");
  assert_string_equal (apsis_workspace_get_target (window_workspace ())->model->name, "GLK19264-7T-1U");
  assert_int_equal (count_windows (), 1);

  window_key ("ctrl+s");
  window_answer_file (test_path (folder, "pump & <fan>"));
  assert_true (file_holds (path, "\"name\": \"pump\""));
  window_key ("ctrl+shift+n");
  wait_until (count_windows () == 2);
  gtk_window_close (apsis_workspace_get_window (window_workspace ()));
  window_click ("recent/pump & <fan>");
  assert_string_equal (apsis_document_get_path (apsis_workspace_get_document (window_workspace ())), path);
  assert_int_equal (count_windows (), 1);
}

static void
detects_the_display_for_a_new_project (void **state)
{
  const ApsisTarget target = test_target ("GLK240128-25", "8.4");
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);

  window_open_welcome ();
  window_key ("ctrl+n");
  window_click ("detect");
  window_fill ("other_port", apsis_virtual_display_get_port (display));
  wait_for_text ("Found a GLK240128-25 8.4");
  window_click ("Create");
  assert_true (apsis_target_equal (apsis_workspace_get_target (window_workspace ()), &target));
}

static void
opens_an_example_and_saves_a_whole_copy (void **state)
{
  const char *path = test_path (test_folder (), "mine.apsis");
  g_autoptr (TestRun) check = NULL;

  window_open_welcome ();
  wait_for_text ("GTT43A");
  wait_for_text ("GLT240128");
  window_screenshot ("welcome");
  window_click ("Controller");
  assert_null (apsis_document_get_path (apsis_workspace_get_document (window_workspace ())));
  window_key ("ctrl+s");
  window_answer_file (path);
  check = test_cli (NULL, "check", path);
  assert_status (check, 0);
}

static void
imports_another_tools_file (void **state)
{
  const char *sample = test_sample ("designer/thermometer/GTTProject21.xml");
  const char *path = test_path (test_folder (), "imported.apsis");
  g_autoptr (TestRun) check = NULL;

  window_open_welcome ();
  window_click ("open_button");
  window_answer_file (sample);
  assert_true (apsis_target_can (apsis_workspace_get_target (window_workspace ()), APSIS_CAN_COLOUR));
  window_screenshot ("imported");
  window_key ("Escape");
  window_key ("ctrl+s");
  window_answer_file (path);
  check = test_cli (NULL, "check", path);
  assert_status (check, 0);
}

static void
explains_a_file_that_will_not_open (void **state)
{
  window_open_welcome ();
  window_key ("ctrl+o");
  window_answer_file (test_write (test_folder (), "later.apsis", "{ \"apsis\": 99, \"display\": 7 }", -1));
  wait_for_text ("later.apsis");
  assert_true (window_shows ("newer"));
  window_key ("Escape");
  window_key ("ctrl+o");
  window_answer_file (
      test_write (test_folder (), "odd.apsis", "{ \"apsis\": 1, \"display\": { \"model\": \"<GLX>\" } }", -1));
  wait_for_text ("<GLX>");
  assert_non_null (window_lookup ("ApsisWelcome"));
}

static void
asks_before_closing_with_changes (void **state)
{
  const char *path = test_write (test_folder (), "boiler.apsis", PROJECT ("old"), -1);

  edit (window_open (path), "dropped");
  wait_for_text ("• boiler");
  window_key ("ctrl+w");
  window_click ("Cancel");
  window_key ("ctrl+q");
  window_click ("Discard");
  wait_until (count_windows () == 0);
  assert_true (file_holds (path, "\"old\""));

  edit (window_open (path), "kept");
  window_key ("ctrl+w");
  wait_for_text ("Save Changes?");
  window_key ("Return");
  wait_until (count_windows () == 0);
  assert_true (file_holds (path, "\"kept\""));
  assert_true (file_holds (path, "\"owner\": \"Kim\""));
  assert_int_equal (count_drafts (), 0);
}

static void
closing_takes_in_what_is_being_typed (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("old"));

  apsis_workspace_select (workspace, apsis_node_uid (first_widget (workspace)));
  window_click ("field-x");
  window_key ("ctrl+a 3 3");
  gtk_window_close (apsis_workspace_get_window (workspace));
  wait_for_text ("Save Changes?");
  assert_int_equal (apsis_node_int (first_widget (workspace), "x"), 33);
}

static void
stays_open_when_saving_fails (void **state)
{
  const char *folder = test_folder ();
  ApsisWorkspace *workspace = window_open_text (PROJECT ("old"));

  edit (workspace, "new");
  window_key ("ctrl+shift+s");
  window_answer_file (test_path (test_write (folder, "plain", "", 0), "boiler.apsis"));
  wait_for_text ("Could Not Save");
  assert_true (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
follows_a_file_that_changes_on_disk (void **state)
{
  const char *folder = test_folder ();
  const char *path = test_write (folder, "boiler.apsis", PROJECT ("first"), -1);
  ApsisWorkspace *workspace = window_open (path);

  test_write (folder, "boiler.apsis", PROJECT ("second"), -1);
  wait_until (g_str_equal (text_of (workspace), "second"));
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));

  edit (workspace, "mine");
  test_write (folder, "boiler.apsis", PROJECT ("theirs"), -1);
  wait_for_text ("you have unsaved changes");
  window_screenshot ("changed-on-disk");
  window_key ("ctrl+s");
  wait_for_text ("Replace the Changed File?");
  window_click ("Cancel");
  assert_true (file_holds (path, "theirs"));
  window_click ("Reload");
  assert_string_equal (text_of (workspace), "theirs");
  window_click ("undo_button");
  assert_string_equal (text_of (workspace), "mine");
  window_click ("redo_button");

  test_write (folder, "boiler.apsis", "{ broken", -1);
  wait_for_text ("cannot be read");
  assert_string_equal (text_of (workspace), "theirs");
  assert_int_equal (g_unlink (path), 0);
  wait_for_text ("moved or deleted");
  window_click ("remedy");
  assert_true (file_holds (path, "theirs"));
}

static gboolean
some_draft_holds (const char *part)
{
  g_autofree char *folder = apsis_state_path ("drafts");
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, ".draft") && file_holds (path, part))
        return TRUE;
    }
  return FALSE;
}

/* The program itself is started, and adds a screen by one key before it is killed. */
static void
edit_and_kill (const char *path)
{
  GSubprocess *program =
      test_spawn (NULL, G_SUBPROCESS_FLAGS_NONE, (const char *const[]){ g_getenv ("APSIS_GUI"), path, NULL });
  gint64 start = g_get_monotonic_time ();

  /* Nothing tells when it is ready for keys, so the key is repeated. */
  for (int i = 0; !some_draft_holds ("screen_2"); i++)
    {
      if (i % 20 == 0)
        {
          harness_x11_key (GDK_KEY_Control_L, TRUE);
          harness_x11_key (GDK_KEY_m, TRUE);
          harness_x11_key (GDK_KEY_m, FALSE);
          harness_x11_key (GDK_KEY_Control_L, FALSE);
        }
      window_wait_step (start, "a draft", __FILE__, __LINE__);
    }
  /* While it runs, its draft is not on offer. */
  assert_int_equal (count_drafts (), 0);
  desktop_end (program, SIGKILL);
}

static void
recovers_work_after_a_kill (void **state)
{
  const char *path = test_write (test_folder (), "boiler.apsis", PROJECT ("old"), -1);
  ApsisWorkspace *workspace;

  edit_and_kill (path);
  assert_false (file_holds (path, "screen_2"));

  /* Opening the project offers it, and closing that keeps the offer. */
  workspace = window_open (path);
  wait_for_text ("Apsis ended before");
  gtk_window_close (apsis_workspace_get_window (workspace));
  assert_int_equal (g_utime (path, &(struct utimbuf){ .modtime = time (NULL) + 60 }), 0);
  window_open_welcome ();
  window_screenshot ("unsaved-work");
  window_click ("Recover");
  workspace = window_workspace ();
  wait_for_text ("in place of a version that was saved later");
  assert_true (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
  wait_until (count_drafts () == 0);
  assert_true (some_draft_holds ("screen_2"));
  assert_contains (window_save (workspace), "\"name\": \"screen_2\"");
  wait_until (!some_draft_holds ("screen_2"));
}

static void
steady_editing_does_not_put_the_draft_off (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("old"));
  gint64 start = g_get_monotonic_time ();

  for (int i = 0; !some_draft_holds ("edit "); i++)
    {
      g_autofree char *text = g_strdup_printf ("edit %d", i);

      edit (workspace, text);
      window_wait_step (start, "a draft", __FILE__, __LINE__);
    }
  assert_true (some_draft_holds ("boiler"));
}

static void
keeps_projects_apart_in_their_windows (void **state)
{
  const char *path = test_write (test_folder (), "one.apsis", PROJECT ("one"), -1);
  ApsisWorkspace *one = window_open (path);
  ApsisWorkspace *two = window_open_text (PROJECT ("two"));

  edit (one, "1");
  edit (two, "2");
  window_key ("ctrl+z");
  assert_string_equal (text_of (one), "1");
  assert_string_equal (text_of (two), "two");
  assert_ptr_equal (window_open (path), one);
  assert_int_equal (count_windows (), 2);
}

static void
remembers_its_size_and_style (void **state)
{
  g_autofree char *file = apsis_state_path ("state.ini");
  GtkWindow *window = window_open_welcome ();
  int width, height;

  gtk_window_set_default_size (window, 1100, 640);
  window_click ("main_menu");
  window_click ("Style");
  window_click ("Dark");
  assert_true (adw_style_manager_get_dark (adw_style_manager_get_default ()));
  gtk_window_close (window);
  apsis_settings_flush ();
  assert_true (file_holds (file, "style=dark"));
  gtk_window_get_default_size (window_open_welcome (), &width, &height);
  assert_int_equal (width, 1100);
  assert_int_equal (height, 640);
}

static void
lists_shortcuts_and_says_what_it_is (void **state)
{
  window_open_text (PROJECT ("old"));
  window_key ("ctrl+question");
  window_find ("shortcuts");
  assert_true (window_shows ("Start or stop Live"));
  window_screenshot ("shortcuts");
  window_key ("Escape");
  window_key ("F10");
  window_screenshot ("menu");
  window_click ("About Apsis");
  window_find ("AdwAboutWindow");
}

static void
saves_through_the_real_file_dialog (void **state)
{
  /* Such a name is pasted whole. Typed key by key, a path trips GTK 4.22's own completion. */
  const char *path = test_path (test_folder (), "Kühler.apsis");

  apsis_set_file_chooser (NULL);
  window_open_text (PROJECT ("old"));
  window_key ("ctrl+shift+s");
  window_find ("GtkFileChooserDialog");
  window_key ("ctrl+a");
  window_type (path);
  window_click ("GtkFileChooserDialog/Save");
  wait_until (file_holds (path, "\"old\""));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (starts_saves_and_reopens_a_project),
    window_test (detects_the_display_for_a_new_project),
    window_test (opens_an_example_and_saves_a_whole_copy),
    window_test (imports_another_tools_file),
    window_test (explains_a_file_that_will_not_open),
    window_test (asks_before_closing_with_changes),
    window_test (closing_takes_in_what_is_being_typed),
    window_test (stays_open_when_saving_fails),
    window_test (follows_a_file_that_changes_on_disk),
    window_test (recovers_work_after_a_kill),
    window_test (steady_editing_does_not_put_the_draft_off),
    window_test (keeps_projects_apart_in_their_windows),
    window_test (remembers_its_size_and_style),
    window_test (lists_shortcuts_and_says_what_it_is),
    window_test (saves_through_the_real_file_dialog),
  };

  return window_run_tests (tests);
}
