/* The Display page, against virtual displays on pseudo-terminals. */
#include "harness.h"

#include "base/files.h"
#include "bundle/preview.h"
#include "device/screenshot.h"
#include "formats/image.h"
#include "live/live.h"
#include "widgets/unit.h"

#define PROJECT(model)                                                                                                 \
  "{ \"apsis\": 1, \"display\": { \"model\": \"" model "\" }, \"screens\": [ { \"name\": \"home\", \"widgets\": ["     \
  "{ \"type\": \"rectangle\", \"x\": 0, \"y\": 0, \"width\": 40, \"height\": 2, \"filled\": true },"                   \
  "{ \"type\": \"text\", \"x\": 4, \"y\": 6, \"text\": \"Boiler\" } ] } ] }"

/* An 8×2 bitmap. */
#define STRIPES "08 02 aa 55"

static ApsisVirtualDisplay *
plug_in (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) stripes = test_bytes (STRIPES);

  apsis_storage_put (files, "bitmap-7.bin", stripes);
  return apsis_virtual_display_new (&target, files, APSIS_VIRTUAL_IDEAL, NULL);
}

static ApsisWorkspace *
connect_to (ApsisVirtualDisplay *display, const char *project)
{
  ApsisWorkspace *workspace = window_open_text (project);

  window_click ("Display");
  window_fill ("ApsisPortPanel/other_port", apsis_virtual_display_get_port (display));
  wait_for_text (" baud");
  return workspace;
}

static gboolean
holds (ApsisVirtualDisplay *display, const char *name)
{
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (apsis_virtual_display_lock (display));

  apsis_virtual_display_unlock (display);
  return apsis_storage_get (files, name) != NULL;
}

static ApsisEmulatorStatus
status_of (ApsisVirtualDisplay *display)
{
  return apsis_virtual_display_get_state (display).status;
}

static void
says_what_is_wrong (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLK19264-7T-1U", "8.0");

  window_open_text (PROJECT ("GLT240128"));
  window_click ("Display");
  wait_for_text ("No Display Connected");
  window_screenshot ("display-unconnected");
  window_fill ("ApsisPortPanel/other_port", test_path (test_folder (), "nothing"));
  wait_for_text ("Could Not Connect");
  window_fill ("ApsisPortPanel/other_port", apsis_virtual_display_get_port (display));
  wait_for_text ("at 19200 baud");
  assert_contains (gtk_label_get_text (GTK_LABEL (window_find ("mismatch"))), "GLT240128");
  window_screenshot ("display-mismatch");
  apsis_virtual_display_set_plugged (display, FALSE, NULL);
  wait_for_text ("Waiting for the Display");
  window_click ("ApsisPortPanel/disconnect");
  wait_for_text ("Not Connected");
}

static void
manages_files (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128", "8.6");
  ApsisWorkspace *workspace = connect_to (display, PROJECT ("GLT240128"));
  const char *folder = test_folder ();
  g_autoptr (GBytes) copy = NULL;
  GtkPicture *preview;

  window_click ("bitmap-7.bin");
  preview = GTK_PICTURE (window_find ("ApsisFilesView/picture"));
  assert_pixels (apsis_lcd_get_surface (APSIS_LCD (gtk_picture_get_paintable (preview))), 0, 0, "#.#.#.#.", ".#.#.#.#");
  window_click ("Save a Copy…");
  window_answer_file (test_path (folder, "copy.bin"));
  wait_for_text ("was saved");
  copy = test_read (folder, "copy.bin");
  assert_bytes (copy, STRIPES);
  window_click ("Add to Project");
  wait_until (apsis_node_count (apsis_workspace_get_root (workspace), "images") == 1);

  window_click ("Move or Rename…");
  window_fill ("stored-name", "bitmap-8.bin");
  window_find ("bitmap-8.bin");
  assert_true (holds (display, "bitmap-8.bin") && !holds (display, "bitmap-7.bin"));
  window_click ("Store a File…");
  window_answer_file (test_path (folder, "copy.bin"));
  window_fill ("stored-name", "bitmap-9.bin");
  wait_until (holds (display, "bitmap-9.bin"));
  window_click ("bitmap-9.bin");
  window_click ("Delete File…");
  window_click ("AdwMessageDialog/Delete");
  wait_until (!holds (display, "bitmap-9.bin"));

  window_click ("ApsisPortPanel/deploy");
  window_click ("ApsisDeployDialog/deploy");
  window_click ("ApsisFilesView/script-0.bin");
  wait_for_text (");");
  window_screenshot ("display-files");
}

static void
backs_up_wipes_and_restores (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLK19264-7T-1U", "8.0");
  const char *path = test_path (test_folder (), "unit.bin");
  g_autoptr (ApsisStorage) saved = NULL;

  connect_to (display, PROJECT ("GLK19264-7T-1U"));
  window_click ("backup_menu");
  window_click ("Back Up…");
  window_answer_file (path);
  wait_for_text ("The backup was saved");
  saved = apsis_storage_read (path, NULL);
  assert_bytes (apsis_storage_get (saved, "bitmap-7.bin"), STRIPES);

  window_click ("backup_menu");
  window_click ("Wipe…");
  window_click ("AdwMessageDialog/Cancel");
  assert_true (holds (display, "bitmap-7.bin"));
  window_click ("backup_menu");
  window_click ("Wipe…");
  window_click ("AdwMessageDialog/Wipe");
  wait_for_text ("What the display held before is saved in");
  assert_false (holds (display, "bitmap-7.bin"));
  window_click ("AdwMessageDialog/Close");

  window_click ("backup_menu");
  window_click ("Restore an Automatic Backup…");
  window_answer_file (NULL);
  window_click ("backup_menu");
  window_click ("Restore an Image…");
  window_answer_file (path);
  window_click ("AdwMessageDialog/Restore");
  wait_for_text ("Filesystem Restored");
  assert_true (holds (display, "bitmap-7.bin"));
}

static void
changes_settings_and_shows_keys (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLK240128-25", "8.6");
  guint flash_writes;

  connect_to (display, PROJECT ("GLK240128-25"));
  window_click ("Settings");
  flash_writes = status_of (display).flash_writes;
  window_fill ("setting-contrast/control", "90");
  wait_until (status_of (display).contrast == 90);
  assert_int_equal (status_of (display).flash_writes, flash_writes);
  window_click ("ApsisSettingsView/save");
  window_fill ("setting-contrast/control", "100");
  wait_for_text ("is saved on the display");
  assert_true (status_of (display).flash_writes > flash_writes);

  apsis_virtual_display_key (display, 2, TRUE);
  apsis_virtual_display_key (display, 2, FALSE);
  wait_until (!window_shows ("Press a key on the display"));
  window_screenshot ("display-settings");
  window_click ("setting-output-2/control");
  wait_until (status_of (display).outputs == 2);
  window_scroll_to (window_find ("setting-contrast/control"));
  window_click_at (window_find ("setting-contrast/control"), 20, 10, 4);
  assert_string_equal (gtk_editable_get_text (GTK_EDITABLE (window_find ("setting-contrast/control"))), "100");
}

static void
logs_traffic_and_checks_the_screen (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128", "8.6");
  ApsisWorkspace *workspace = connect_to (display, PROJECT ("GLT240128"));
  const char *folder = test_folder ();
  g_autoptr (GBytes) log = NULL;
  g_autoptr (GBytes) report = NULL;
  GListModel *lines;

  window_click ("ApsisPortPanel/deploy");
  window_click ("ApsisDeployDialog/deploy");
  wait_until (window_lookup ("ApsisDeployDialog") == NULL);
  window_click ("section_switcher/Traffic");
  window_fill ("console", "DrawPixle(100, 100)");
  assert_contains (gtk_label_get_text (GTK_LABEL (window_find ("ApsisTrafficView/problem"))), "DrawPixle");
  window_fill ("console", "DrawPixel(100, 100)");
  wait_for_text ("FE 70 64 64");
  window_screenshot ("display-traffic");
  window_fill ("ApsisTrafficView/search", "fe 70 64");
  lines = G_LIST_MODEL (gtk_list_view_get_model (GTK_LIST_VIEW (window_find ("ApsisTrafficView/list"))));
  wait_until (g_list_model_get_n_items (lines) == 1);
  window_click ("Save Log");
  window_answer_file (test_path (folder, "log.txt"));
  log = test_read (folder, "log.txt");
  assert_contains (g_bytes_get_data (log, NULL), "DrawPixel(100, 100);");

  window_click ("Check");
  window_click ("Take Screenshot");
  wait_for_text ("1 pixel differs from screen “home”.");
  window_click ("Run Self-Test");
  wait_for_text ("Different: 0.");
  window_screenshot ("display-check");
  window_click ("Save Report");
  window_answer_file (test_path (folder, "report.txt"));
  report = test_read (folder, "report.txt");
  assert_contains (g_bytes_get_data (report, NULL), "GLT240128");
  assert_int_equal (apsis_connection_get_state (apsis_workspace_get_connection (workspace)), APSIS_CONNECTION_OPEN);
}

static guint
count_differences (ApsisWorkspace *workspace, ApsisVirtualDisplay *display)
{
  const ApsisBundle *bundle = apsis_workspace_get_bundle (workspace);
  g_autoptr (ApsisSurface) design = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (display);
  guint count = 0;

  apsis_surface_unref (apsis_screenshot_compare (design, screen, &count));
  return count;
}

static void
live_draws_again_after_a_job (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GTT43A", NULL);
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GTT43A"));
  g_autoptr (GBytes) clear = test_bytes ("fe 58");

  window_click ("Display");
  window_fill ("ApsisPortPanel/other_port", apsis_virtual_display_get_port (display));
  wait_for_text (" baud");
  window_click ("live_button");
  wait_until (count_differences (workspace, display) == 0);
  window_click ("Check");
  window_click ("Run Self-Test");
  wait_for_text ("Different: 0.");
  wait_until (count_differences (workspace, display) == 0);

  apsis_virtual_display_feed (display, clear);
  assert_int_not_equal (count_differences (workspace, display), 0);
  window_click ("section_switcher/Files");
  window_click ("backup_menu");
  window_click ("Wipe…");
  window_click ("AdwMessageDialog/Wipe");
  wait_for_text ("Filesystem Wiped");
  wait_until (count_differences (workspace, display) == 0);
}

static void
live_leaves_what_the_console_draws (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128", "8.6");
  ApsisWorkspace *workspace = connect_to (display, PROJECT ("GLT240128"));

  window_click ("live_button");
  wait_until (count_differences (workspace, display) == 0);
  window_click ("section_switcher/Traffic");
  window_fill ("console", "DrawPixel(100, 100)");
  window_click ("Check");
  window_click ("Take Screenshot");
  wait_for_text ("1 pixel differs from screen “home”.");
  assert_int_equal (count_differences (workspace, display), 1);
}

static void
asks_before_closing_stops_a_job (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_WIRE, NULL);
  g_autoptr (ApsisWorkspace) workspace = g_object_ref (connect_to (display, PROJECT ("GLT240128")));
  ApsisConnection *connection = apsis_workspace_get_connection (workspace);

  /* It would take minutes. */
  window_click ("backup_menu");
  window_click ("Back Up…");
  window_answer_file (test_path (test_folder (), "unit.bin"));
  window_click ("AdwMessageDialog/Back Up");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  gtk_window_close (apsis_workspace_get_window (workspace));
  wait_for_text ("Stop the Work on the Display?");
  window_screenshot ("display-busy");
  window_click ("AdwMessageDialog/Cancel");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  window_click ("ApsisPortPanel/disconnect");
  window_click ("AdwMessageDialog/Cancel");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  window_activate ("live.connect::virtual");
  window_click ("AdwMessageDialog/Cancel");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  assert_int_equal (apsis_connection_count_jobs (connection), 1);

  window_activate ("app.quit");
  window_click ("AdwMessageDialog/Stop");
  wait_until (apsis_workspace_get_window (workspace) == NULL);
  wait_until (apsis_connection_count_jobs (connection) == 0);
}

static gboolean
shows_rate (const char *rate)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (GTK_DROP_DOWN (window_find ("setting-baud/control")));

  return g_str_equal (gtk_string_object_get_string (item), rate)
         && g_str_equal (gtk_editable_get_text (GTK_EDITABLE (window_find ("setting-custom-baud/control"))), rate);
}

static void
both_rows_show_the_baud_rate (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128", "8.6");

  connect_to (display, PROJECT ("GLT240128"));
  window_click ("Settings");
  window_fill ("setting-custom-baud/control", "57600");
  wait_until (shows_rate ("57600"));
  assert_int_equal (status_of (display).baud, 57600);
  assert_null (window_lookup ("AdwMessageDialog"));

  window_fill ("setting-custom-baud/control", "4800");
  wait_for_text ("only the standard rates");
  window_click ("AdwMessageDialog/Continue");
  wait_until (shows_rate ("4800"));
  window_choose ("setting-baud/control", "38400");
  wait_until (shows_rate ("38400"));
  assert_int_equal (status_of (display).baud, 38400);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { window_test (says_what_is_wrong),
                                      window_test (manages_files),
                                      window_test (backs_up_wipes_and_restores),
                                      window_test (changes_settings_and_shows_keys),
                                      window_test (logs_traffic_and_checks_the_screen),
                                      window_test (live_draws_again_after_a_job),
                                      window_test (live_leaves_what_the_console_draws),
                                      window_test (asks_before_closing_stops_a_job),
                                      window_test (both_rows_show_the_baud_rate) };

  return window_run_tests (tests);
}
