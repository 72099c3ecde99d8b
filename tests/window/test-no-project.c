/* Working with a display, a script or a single file, with no project or no screen; in the window and with apsis-cli. */
#include "harness.h"

#include "base/files.h"
#include "live/live.h"
#include "widgets/lcd.h"

#define PROJECT(model, members)                                                                                        \
  "{ \"apsis\": 2, \"name\": \"boiler\", \"display\": { \"model\": \"" model "\" }, " members " }"
#define HOME "\"screens\": [ { \"name\": \"home\", \"widgets\": [ { \"type\": \"text\", \"text\": \"Boiler\" } ] } ]"
#define LINE "DrawLine(0, 0, 3, 0);"
#define SPLASH "\"scripts\": [ { \"name\": \"splash\", \"power-up\": true, \"source\": \"" LINE "\" } ]"
#define PORT(display) "--port", apsis_virtual_display_get_port (display)

static ApsisVirtualDisplay *
plug_in (const char *model)
{
  ApsisTarget target = test_target (model, NULL);

  return apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
}

static void
connect_to (ApsisVirtualDisplay *display)
{
  window_fill ("ApsisPortPanel/other_port", apsis_virtual_display_get_port (display));
  wait_for_text (" baud");
}

static void
assert_holds (ApsisVirtualDisplay *display, const char *name, const char *bytes)
{
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (apsis_virtual_display_lock (display));

  apsis_virtual_display_unlock (display);
  assert_non_null (apsis_storage_get (files, name));
  if (bytes != NULL)
    assert_bytes (apsis_storage_get (files, name), bytes);
}

/* 8×2 pixels, black on the left and white on the right. */
static const char *
write_picture (const char *folder)
{
  const char *path = test_path (folder, "logo.png");
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 8, 2);
  cairo_t *cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_rectangle (cr, 4, 0, 4, 2);
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_surface_write_to_png (surface, path);
  cairo_surface_destroy (surface);
  return path;
}

static void
drop_on_files (const char *path)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (window_find ("ApsisFilesView"));
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_auto (GValue) value = G_VALUE_INIT;
  gboolean taken = FALSE;

  g_value_init (&value, GDK_TYPE_FILE_LIST);
  g_value_take_boxed (&value, gdk_file_list_new_from_array (&file, 1));
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", &value, 1.0, 1.0, &taken);
    }
  assert_true (taken);
}

static void
converts_what_is_dropped_on_a_display (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLK19264-7T-1U");
  const char *folder = test_folder ();
  g_autoptr (GBytes) font = apsis_resource ("fonts/DejaVuSans.ttf");
  GtkPicture *preview;

  window_open_welcome ();
  window_screenshot ("welcome");
  window_click ("connect_button");
  connect_to (display);
  wait_for_text (" free");
  assert_false (window_shows ("but the project is for"));
  drop_on_files (write_picture (folder));
  preview = GTK_PICTURE (window_find ("converted"));
  assert_pixels (apsis_lcd_get_surface (APSIS_LCD (gtk_picture_get_paintable (preview))), 0, 0, "####....");
  window_screenshot ("convert-picture");
  window_fill ("converted-id", "9");
  window_find ("ApsisFilesView/bitmap-9.bin");
  assert_holds (display, "bitmap-9.bin", "08 02 f0 f0");

  drop_on_files (test_write (folder, "Sans.ttf", g_bytes_get_data (font, NULL), (gssize) g_bytes_get_size (font)));
  window_find ("converted-size");
  wait_for_text ("font-3.bin");
  window_screenshot ("convert-font");
  window_click ("AdwMessageDialog/Store");
  window_find ("ApsisFilesView/font-3.bin");
  drop_on_files (test_write (folder, "broken.png", "no picture", -1));
  wait_for_text ("broken.png");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (window_workspace ())));
}

static void
stores_a_script_file (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128");

  window_open_welcome ();
  window_click ("script_button");
  window_answer_file (test_write (test_folder (), "line.txt", LINE, -1));
  wait_for_text ("Id 1");
  window_click ("ApsisStoreBar/store");
  wait_for_text ("Connect a display first");
  window_activate ("win.page::display");
  connect_to (display);
  window_activate ("win.page::scripts");
  window_click ("ApsisStoreBar/store");
  window_fill ("script-place", "5");
  wait_for_text ("Uploaded as “script-5.bin”");
  window_click ("power_up");
  wait_for_text ("Id 0");
  window_click ("ApsisStoreBar/store");
  window_screenshot ("store-script");
  window_click ("AdwMessageDialog/Store");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  window_activate ("win.page::display");
  window_find ("ApsisFilesView/script-0.bin");
  assert_holds (display, "script-5.bin", "fe 6c 00 00 03 00");
  assert_holds (display, "script-0.bin", "fe 6c 00 00 03 00");
}

static void
marks_a_script_for_power_up (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT (
      "GLT240128", "\"screens\": [], \"scripts\": [ { \"name\": \"splash\", \"id\": 7, \"source\": \"" LINE "\" } ]"));

  assert_true (apsis_bundle_has_errors (apsis_workspace_get_bundle (workspace)));
  window_activate ("win.page::scripts");
  wait_for_text ("Id 7");
  window_click ("power_up");
  assert_contains (window_save (workspace), "\"power-up\": true");
  window_click ("export_button");
  window_click ("export");
  wait_for_text ("Exported to");
  window_activate ("win.page::run");
  window_activate ("live.toggle");
  assert_false (apsis_bundle_has_errors (apsis_workspace_get_bundle (workspace)));
}

static void
a_start_script_needs_no_screen (void **state)
{
  static const char *const kinds[][3] = { { "GLT240128", "out/files", PROJECT ("GLT240128", SPLASH) },
                                          { "GTT35A", "out/card", PROJECT ("GTT35A", SPLASH) } };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      const char *folder = test_folder (), *project = test_write (folder, "p.apsis", kinds[i][2], -1);
      g_autoptr (ApsisVirtualDisplay) display = plug_in (kinds[i][0]);
      g_autoptr (TestRun) export = test_cli (folder, "export", project, "-o", "out");
      g_autoptr (TestRun) deploy = test_cli (folder, "deploy", project, PORT (display));
      g_autoptr (TestRun) monitor = test_cli (folder, "monitor", project, PORT (display));
      g_autoptr (GBytes) start = NULL, end = NULL;
      const gsize size = i == 0 ? 6 : 10;

      assert_status (export, 0);
      start = test_read (test_path (folder, kinds[i][1]), i == 0 ? "script-0.bin" : "AUTOEXEC");
      end = g_bytes_new_from_bytes (start, g_bytes_get_size (start) - size, size);
      assert_bytes (end, i == 0 ? "fe 6c 00 00 03 00" : "fe 6c 00 00 00 00 00 03 00 00");
      assert_status (deploy, 0);
      assert_holds (display, i == 0 ? "script-0.bin" : "AUTOEXEC", NULL);
      assert_status (monitor, 1);
      assert_contains (monitor->err, "no screen");
    }
}

static void
a_start_script_runs_before_the_start_screen (void **state)
{
  const char *folder = test_folder ();
  const char *project = test_write (folder, "p.apsis", PROJECT ("GLT240128", SPLASH ", " HOME), -1);
  g_autoptr (TestRun) export = test_cli (folder, "export", project, "-o", "out");
  g_autoptr (TestRun) text = test_cli (folder, "disassemble", "--model", "GLT240128", "out/files/script-0.bin");

  assert_status (export, 0);
  assert_contains (text->out, LINE "\nRunScript(");
}

static void
makes_a_production_image (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128");
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", SPLASH ", " HOME));
  const char *path = test_path (test_folder (), "production.bin");
  GtkGrid *steps;

  window_click ("export_button");
  window_screenshot ("export-production");
  window_click ("production_row");
  window_fill ("ApsisDeployDialog/other_port", apsis_virtual_display_get_port (display));
  window_find ("steps/script-0.bin");
  window_click ("ApsisDeployDialog/deploy");
  window_answer_file (path);
  wait_until (window_lookup ("ApsisDeployDialog") == NULL);
  assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
  window_activate ("win.page::display");
  window_find ("ApsisFilesView/splash");
  window_screenshot ("files-names");

  apsis_document_set (apsis_workspace_get_document (workspace),
                      apsis_node_uid (apsis_node_child (apsis_workspace_get_root (workspace), "scripts", 0)), "source",
                      g_variant_new_string ("DrawLine(0, 0, 4, 0);"));
  window_activate ("win.deploy");
  window_find ("steps/keep");
  window_screenshot ("deploy-changes-first");
  steps = GTK_GRID (window_find ("steps"));
  for (int row = 0; row < 3; row++)
    assert_string_equal (gtk_label_get_text (GTK_LABEL (gtk_grid_get_child_at (steps, 0, row))),
                         row < 2 ? "replace" : "keep");
}

static void
the_command_line_does_the_same (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GLT240128"), clone = plug_in ("GLT240128");
  const char *folder = test_folder (), *script = test_write (folder, "line.txt", LINE, -1);
  const char *project = test_write (folder, "p.apsis", PROJECT ("GLT240128", HOME), -1);
  g_autoptr (TestRun) picture = test_cli (folder, "files", "store", PORT (display), write_picture (folder), "--id=9");
  g_autoptr (TestRun) no_id = test_cli (folder, "files", "store", PORT (display), script);
  g_autoptr (TestRun) start = test_cli (folder, "files", "store", PORT (display), script, "--power-up");
  g_autoptr (TestRun) over = NULL, deploy = NULL, list = NULL, restore = NULL;

  assert_status (picture, 0);
  assert_status (no_id, 2);
  assert_status (start, 0);
  assert_holds (display, "script-0.bin", "fe 6c 00 00 03 00");
  over = test_cli (folder, "deploy", project, PORT (display), "--image", project);
  assert_contains (over->err, "is one of the inputs");
  deploy = test_cli (folder, "deploy", project, PORT (display), "--image", "production.bin");
  assert_status (deploy, 0);
  restore = test_cli (folder, "restore", PORT (clone), "production.bin", "--yes");
  assert_status (restore, 0);
  assert_holds (clone, "bitmap-9.bin", "08 02 f0 f0");
  list = test_cli (folder, "files", "list", PORT (clone), project);
  assert_contains (list->out, ".bin (home)");
}

static void
puts_an_upgrade_on_the_card (void **state)
{
  g_autoptr (ApsisVirtualDisplay) display = plug_in ("GTT35A");
  const char *folder = test_folder (), *card = test_folder (), *other_card = test_folder ();
  const char *upgrade = test_write (folder, "upgrade.bin", "new", -1);
  g_autoptr (TestRun) wrong = test_cli (folder, "upgrade", test_write (folder, "unit.bin", "x", -1), "--card", card);
  g_autoptr (TestRun) right = NULL;
  g_autoptr (GBytes) copied = NULL, other = NULL;

  assert_status (wrong, 1);
  test_write (other_card, "Upgrade/note.txt", "", 0);
  right = test_cli (folder, "upgrade", upgrade, "--card", other_card);
  assert_status (right, 0);
  other = test_read (other_card, "Upgrade/upgrade.bin");
  assert_bytes (other, "\"new\"");

  window_open_welcome ();
  window_click ("connect_button");
  connect_to (display);
  window_activate ("win.upgrade");
  window_answer_file (upgrade);
  window_click ("AdwMessageDialog/Switch");
  window_answer_file (card);
  wait_for_text ("The Upgrade Is on the Card");
  window_screenshot ("upgrade");
  copied = test_read (card, "upgrade/upgrade.bin");
  assert_bytes (copied, "\"new\"");
}

static void
the_blank_project_follows_the_display (void **state)
{
  g_autoptr (ApsisVirtualDisplay) colour = plug_in ("GTT35A"), display = plug_in ("GLT240128");

  window_open_welcome ();
  window_click ("connect_button");
  connect_to (colour);
  assert_string_equal (apsis_workspace_get_target (window_workspace ())->model->name, "GTT35A");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (window_workspace ())));
  window_activate ("win.page::scripts");
  window_activate ("script.add");
  window_click ("ApsisScriptEditor");
  window_type (LINE);
  window_activate ("win.page::display");
  connect_to (display);
  wait_until (g_str_equal (apsis_workspace_get_target (window_workspace ())->model->name, "GLT240128"));
  window_activate ("win.page::scripts");
  window_click ("ApsisStoreBar/store");
  window_fill ("script-place", "5");
  wait_for_text ("Uploaded as “script-5.bin”");
  assert_holds (display, "script-5.bin", "fe 6c 00 00 03 00");
}

static void
an_open_script_file_follows_the_display (void **state)
{
  g_autoptr (ApsisVirtualDisplay) colour = plug_in ("GTT35A"), display = plug_in ("GLT240128");

  window_open_welcome ();
  window_click ("connect_button");
  connect_to (colour);
  window_activate ("win.open-script");
  window_answer_file (test_write (test_folder (), "line.txt", LINE, -1));
  wait_for_text ("line.bin");
  window_activate ("win.page::display");
  connect_to (display);
  window_activate ("win.page::scripts");
  wait_for_text ("Id 1");
  window_click ("ApsisStoreBar/store");
  window_fill ("script-place", "5");
  wait_for_text ("Uploaded as “script-5.bin”");
  assert_holds (display, "script-5.bin", "fe 6c 00 00 03 00");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (converts_what_is_dropped_on_a_display),
    window_test (stores_a_script_file),
    window_test (marks_a_script_for_power_up),
    window_test (a_start_script_needs_no_screen),
    window_test (a_start_script_runs_before_the_start_screen),
    window_test (makes_a_production_image),
    window_test (the_command_line_does_the_same),
    window_test (puts_an_upgrade_on_the_card),
    window_test (the_blank_project_follows_the_display),
    window_test (an_open_script_file_follows_the_display),
  };

  return window_run_tests (tests);
}
