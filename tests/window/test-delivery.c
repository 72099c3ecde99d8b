/* Getting a design out of the window: Live, export, deploy, and a change of display. */
#include "base/files.h"
#include "bundle/preview.h"
#include "design/canvas/canvas-view.h"
#include "design/canvas/canvas.h"
#include "harness.h"
#include "live/live.h"
#include "target/quirks.h"
#include "widgets/lcd.h"

#define PROJECT(model, widgets)                                                                                        \
  "{ \"apsis\": 1, \"name\": \"boiler\", \"display\": { \"model\": \"" model                                           \
  "\" }, \"screens\": [ { \"name\": \"home\", \"widgets\": [" widgets "] } ] }"
#define TEXT "{ \"type\": \"text\", \"x\": 120, \"y\": 20, \"text\": \"Boiler\" }"
#define BUTTON "{ \"type\": \"button\", \"name\": \"setup\", \"x\": 4, \"y\": 40, \"text\": \"Setup\" }"

static const ApsisNode *
first_widget (ApsisWorkspace *workspace)
{
  return apsis_node_child (apsis_node_child (apsis_workspace_get_root (workspace), "screens", 0), "widgets", 0);
}

static const char *
beside (ApsisWorkspace *workspace, const char *name)
{
  return test_path (apsis_document_get_folder (apsis_workspace_get_document (workspace)), name);
}

static gboolean
is_design (ApsisWorkspace *workspace, const ApsisSurface *screen)
{
  const ApsisBundle *bundle = apsis_workspace_get_bundle (workspace);
  g_autoptr (ApsisSurface) design = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);

  return screen != NULL && apsis_surface_equal (screen, design);
}

static gboolean
display_follows (ApsisWorkspace *workspace, ApsisVirtualDisplay *display)
{
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (display);

  return is_design (workspace, screen);
}

static const ApsisSurface *
pane_pixels (void)
{
  return apsis_lcd_get_surface (APSIS_LCD (gtk_picture_get_paintable (GTK_PICTURE (window_find ("live_picture")))));
}

/* The pane must show the design, and that must differ from what it was at the last step. */
static void
expect_pane_to_follow (ApsisWorkspace *workspace, ApsisSurface **last)
{
  wait_until (is_design (workspace, pane_pixels ()));
  assert_false (*last != NULL && apsis_surface_equal (*last, pane_pixels ()));
  g_clear_pointer (last, apsis_surface_unref);
  *last = apsis_surface_copy (pane_pixels ());
}

static void
drag_on_canvas (int x, int y, int to_x, int to_y)
{
  GtkWidget *canvas = window_find ("ApsisCanvas");
  const graphene_rect_t from = apsis_canvas_box_to_view (APSIS_CANVAS (canvas), (ApsisRect){ x, y, 1, 1 });
  const graphene_rect_t to = apsis_canvas_box_to_view (APSIS_CANVAS (canvas), (ApsisRect){ to_x, to_y, 1, 1 });

  window_drag (canvas, from.origin.x + 1, from.origin.y + 1, canvas, to.origin.x + 1, to.origin.y + 1);
}

static void
designs_saves_and_exports_while_the_display_follows (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", ""));
  g_autoptr (ApsisSurface) last = NULL;
  g_autoptr (TestRun) play = NULL;
  g_autoptr (GBytes) played = NULL;
  g_autoptr (GBytes) shown = NULL;

  window_click ("live_button");
  expect_pane_to_follow (workspace, &last);
  window_click ("tool-label");
  drag_on_canvas (20, 20, 100, 40);
  expect_pane_to_follow (workspace, &last);
  drag_on_canvas (50, 30, 110, 80);
  assert_true (apsis_node_int (first_widget (workspace), "y") > 60);
  expect_pane_to_follow (workspace, &last);
  window_fill ("field-text", "Hot");
  expect_pane_to_follow (workspace, &last);
  window_screenshot ("live");
  window_click ("undo_button");
  expect_pane_to_follow (workspace, &last);
  assert_contains (window_save (workspace), "\"type\": \"label\"");

  window_click ("export_button");
  window_screenshot ("export");
  window_click ("export");
  wait_for_text ("Exported to “test-export”");
  play = test_cli (beside (workspace, NULL), "play", "--model", "GLT240128", "--storage", "test-export/files", "-o",
                   "played.png");
  assert_status (play, 0);
  played = test_read (NULL, beside (workspace, "played.png"));
  shown = apsis_surface_encode_png (last);
  assert_true (g_bytes_equal (played, shown));
}

static void
export_asks_before_replacing_other_files (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));
  const char *path = test_write (beside (workspace, NULL), "test-export/host/boiler.c", "mine", -1);
  g_autoptr (GBytes) kept = NULL, replaced = NULL;

  window_click ("export_button");
  window_click ("export");
  wait_for_text ("host/boiler.c");
  window_screenshot ("export-replace");
  window_click ("AdwMessageDialog/Cancel");
  wait_until (!window_shows ("host/boiler.c"));
  kept = test_read (NULL, path);
  assert_bytes (kept, "\"mine\"");

  window_click ("export");
  window_click ("Replace");
  wait_for_text ("Exported to “test-export”");
  replaced = test_read (NULL, path);
  assert_false (g_bytes_equal (replaced, kept));
}

static void
live_uses_a_chosen_port (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));
  ApsisLive *live = apsis_workspace_get_live (workspace);

  window_click ("port_button");
  window_fill ("other_port", beside (workspace, "no-such-port"));
  wait_until (!apsis_live_get_active (live));
  wait_for_text ("no-such-port");

  window_click ("port_button");
  window_screenshot ("ports");
  window_fill ("other_port", apsis_virtual_display_get_port (display));
  wait_until (display_follows (workspace, display));
  assert_null (window_lookup ("live_picture"));
  window_key ("F6");
  assert_false (apsis_live_get_active (live));
  apsis_document_set (apsis_workspace_get_document (workspace), apsis_node_uid (first_widget (workspace)), "x",
                      g_variant_new_int32 (3));
  window_settle ();
  assert_false (display_follows (workspace, display));
  window_key ("F6");
  wait_until (display_follows (workspace, display));
}

static void
deploys_what_differs (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));

  window_click ("deploy_button");
  window_fill ("other_port", apsis_virtual_display_get_port (display));
  window_find ("steps/script-0.bin");
  window_screenshot ("deploy");
  window_click ("deploy");
  wait_for_text ("Deployed");
  apsis_virtual_display_set_powered (display, TRUE);
  wait_until (display_follows (workspace, display));

  window_key ("F7");
  window_find ("steps/script-0.bin");
  assert_non_null (window_lookup ("steps/keep"));
  assert_null (window_lookup ("steps/add"));
}

static void
offers_to_keep_quirks (void **state)
{
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  ApsisWorkspace *workspace = window_open_text (PROJECT (
      "GLT240128", "{ \"type\": \"button\", \"name\": \"again\", \"on-release\": [ { \"goto\": \"home\" } ] }"));

  target.quirks = APSIS_QUIRK_BIT (APSIS_QUIRK_WIDE_BUTTON);
  display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  window_click ("deploy_button");
  window_fill ("other_port", apsis_virtual_display_get_port (display));
  window_find ("steps/script-0.bin");
  window_click ("deploy");
  wait_for_text ("in another way: wide-button");
  window_screenshot ("keep-quirks");
  window_click ("AdwMessageDialog/Keep");
  wait_until (apsis_workspace_get_bundle (workspace)->target.quirks == target.quirks);
  assert_contains (window_save (workspace), "wide-button");
}

static void
cancels_a_deploy (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));

  apsis_live_connect (apsis_workspace_get_live (workspace), apsis_virtual_display_get_port (display));
  window_key ("F7");
  window_find ("steps");
  /* Without a turn of the main loop between them, the deploy cannot have been seen to end. */
  gtk_widget_activate_action (window_find ("deploy"), "deploy.run", NULL);
  assert_non_null (window_lookup ("progress"));
  gtk_window_close (GTK_WINDOW (window_find ("ApsisDeployDialog")));
  wait_for_text ("Deploying was cancelled");
  window_key ("F7");
  window_click ("deploy");
  wait_for_text ("Deployed");
}

static void
a_deploy_notices_that_the_display_is_back (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));

  assert_true (apsis_virtual_display_set_link (display, beside (workspace, "lcd"), NULL));
  apsis_live_connect (apsis_workspace_get_live (workspace), apsis_virtual_display_get_port (display));
  window_key ("F7");
  window_find ("steps/script-0.bin");
  apsis_virtual_display_set_plugged (display, FALSE, NULL);
  window_click ("deploy");
  window_find ("ApsisDeployDialog/failure");
  window_screenshot ("deploy-gone");
  apsis_virtual_display_set_plugged (display, TRUE, NULL);
  window_find ("steps/script-0.bin");
  window_click ("deploy");
  wait_for_text ("Deployed");
}

static graphene_rect_t
locate (const char *what)
{
  GtkWidget *widget = window_find (what);
  graphene_rect_t box;

  window_settle ();
  assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (gtk_widget_get_native (widget)), &box));
  return box;
}

static void
assert_still_at (const char *what, graphene_rect_t before)
{
  const graphene_rect_t now = locate (what);

  assert_int_equal (now.origin.y, before.origin.y);
  assert_int_equal (now.origin.x, before.origin.x);
  assert_int_equal (now.size.width, before.size.width);
}

static void
an_error_does_not_move_the_ports (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));
  graphene_rect_t in_panel, in_popover, in_dialog;

  window_click ("Display");
  in_panel = locate ("ApsisPortPanel/other_port");
  window_click ("port_button");
  in_popover = locate ("ApsisLiveButton/other_port");
  apsis_live_connect (apsis_workspace_get_live (workspace), beside (workspace, "no-such-port"));
  wait_for_text ("Could Not Connect");
  assert_still_at ("ApsisLiveButton/other_port", in_popover);
  assert_still_at ("ApsisPortPanel/other_port", in_panel);
  window_screenshot ("ports-error");
  window_key ("Escape");

  window_activate ("win.deploy");
  in_dialog = locate ("ApsisDeployDialog/other_port");
  g_signal_emit_by_name (window_find ("ApsisDeployDialog/ports"), "chosen", beside (workspace, "no-such-port"));
  window_find ("ApsisDeployDialog/failure");
  assert_still_at ("ApsisDeployDialog/other_port", in_dialog);
}

static void
writes_a_card (void **state)
{
  const char *card = test_folder ();
  const char *other_card = test_folder ();
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GTT43A", TEXT));

  test_write (card, "SYSTEM/touchcal.dat", "mine", -1);
  window_key ("ctrl+e");
  window_click ("card_image");
  window_screenshot ("export-card");
  window_click ("export");
  wait_for_text ("Exported to");
  assert_true (g_file_test (beside (workspace, "test-export/card.img"), G_FILE_TEST_EXISTS));

  window_key ("ctrl+e");
  window_click ("Copy to card");
  window_answer_file (card);
  wait_for_text ("Copied to the card");
  assert_true (g_file_test (test_path (card, "AUTOEXEC"), G_FILE_TEST_EXISTS));
  assert_true (g_file_test (test_path (card, "SYSTEM/touchcal.dat"), G_FILE_TEST_EXISTS));

  window_key ("F7");
  window_screenshot ("deploy-card");
  window_click ("Copy to a Mounted Card…");
  window_answer_file (other_card);
  window_click ("deploy");
  wait_for_text ("Deployed");
  assert_true (g_file_test (test_path (other_card, "AUTOEXEC"), G_FILE_TEST_EXISTS));
}

static void
says_why_an_export_fails (void **state)
{
  ApsisWorkspace *workspace =
      window_open_text (PROJECT ("GLK12232-25-SM", "{ \"type\": \"image\", \"image\": \"lost\" }"));
  const guint widget = apsis_node_uid (first_widget (workspace));

  window_key ("ctrl+e");
  window_find ("The Project Cannot Be Exported Yet");
  window_click ("Show");
  assert_true (apsis_workspace_is_selected (workspace, widget));

  apsis_document_remove (apsis_workspace_get_document (workspace), widget);
  window_key ("ctrl+e");
  window_click ("base_row");
  window_answer_file (test_write (test_folder (), "short.bin", "no image", -1));
  window_click ("export");
  assert_contains (gtk_label_get_text (GTK_LABEL (window_find ("failure"))), "short.bin");
  window_click ("clear_base");
  window_click ("export");
  wait_until (g_file_test (beside (workspace, "test-export/filesystem.bin"), G_FILE_TEST_EXISTS));
  wait_for_text ("Exported to");
}

static void
changes_the_display_and_back (void **state)
{
  /* Firmware 8.0 lacks that command. */
  ApsisWorkspace *workspace = window_open_text (
      PROJECT ("GLT240128",
               TEXT "," BUTTON ", { \"type\": \"script\", \"source\": \"DrawRoundedRectangle(0, 0, 30, 20, 4);\" }"));

  window_click ("live_button");
  window_click ("target_button");
  window_type ("GLK19264-7T");
  wait_for_text ("not carry over");
  window_screenshot ("retarget");
  assert_non_null (window_lookup ("losses/GtkLabel"));
  window_key ("ctrl+a");
  window_type ("GTT43");
  wait_for_text ("Everything carries over");
  window_click ("change");
  assert_contains (window_save (workspace), "\"model\": \"GTT43A\"");
  assert_int_equal (apsis_node_int (first_widget (workspace), "x"), 240);
  wait_until (is_design (workspace, pane_pixels ()));
  assert_false (window_shows ("but the project is for"));
  window_key ("ctrl+z");
  assert_string_equal (apsis_workspace_get_target (workspace)->model->name, "GLT240128");
  assert_int_equal (apsis_node_int (first_widget (workspace), "x"), 120);
}

static void
a_deploy_says_how_it_was_verified (void **state)
{
  const ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);

  window_open_example ("supply");
  window_key ("F7");
  window_click ("Built-in virtual display");
  window_find ("steps/script-0.bin");
  window_click ("deploy");
  wait_until (window_lookup ("ApsisDeployDialog") == NULL);
  assert_true (window_shows ("read back"));
  assert_false (window_shows ("quirks are not known"));

  window_open_text ("{ \"apsis\": 2, \"display\": { \"model\": \"GLT240128\" }, \"startup\": { \"baud\": 9600 },"
                    " \"screens\": [ { \"widgets\": [ " TEXT " ] } ] }");
  window_key ("F7");
  window_fill ("other_port", apsis_virtual_display_get_port (display));
  window_find ("steps/script-0.bin");
  window_click ("deploy");
  wait_for_text ("Deployed, and read back · Restart the display");
  window_screenshot ("deployed");
}

static void
an_export_lists_all_that_it_writes (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", TEXT));
  static const char *const folders[] = { "screens/", "scripts/", "files/", "host/", "arduino/" };

  window_click ("export_button");
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    assert_true (window_shows (folders[i]));
  window_screenshot ("export-contents");
  window_click ("export");
  wait_for_text ("Exported to");
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    assert_true (g_file_test (test_path (beside (workspace, "test-export"), folders[i]), G_FILE_TEST_IS_DIR));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (designs_saves_and_exports_while_the_display_follows),
    window_test (export_asks_before_replacing_other_files),
    window_test (live_uses_a_chosen_port),
    window_test (deploys_what_differs),
    window_test (offers_to_keep_quirks),
    window_test (cancels_a_deploy),
    window_test (a_deploy_notices_that_the_display_is_back),
    window_test (an_error_does_not_move_the_ports),
    window_test (writes_a_card),
    window_test (says_why_an_export_fails),
    window_test (changes_the_display_and_back),
    window_test (a_deploy_says_how_it_was_verified),
    window_test (an_export_lists_all_that_it_writes),
  };

  return window_run_tests (tests);
}
