/* The Virtual Display window and Run mode. */
#include "harness.h"

#include "live/live.h"
#include "live/virtual-view.h"

#include <fcntl.h>
#include <unistd.h>

/* The second screen has a block at (0, 0). The bar is 100 pixels long, from (4, 50). */
#define PROJECT(model, firmware, control)                                                                                                         \
  "{ \"apsis\": 1, \"display\": { \"model\": \"" model "\", \"firmware\": \"" firmware "\" }, \"screens\": ["                                     \
  "{ \"name\": \"home\", \"widgets\": ["                                                                                                          \
  "{ \"type\": \"label\", \"name\": \"temp\", \"x\": 4, \"y\": 20, \"width\": 90, \"height\": 12, \"text\": \"61\" },"                            \
  "{ \"type\": \"bargraph\", \"name\": \"level\", \"x\": 4, \"y\": 50, \"width\": 100, \"height\": 8, \"border\": false, \"value\": 0 }," control \
  "] }, { \"name\": \"second\", \"widgets\": ["                                                                                                   \
  "{ \"type\": \"rectangle\", \"x\": 0, \"y\": 0, \"width\": 9, \"height\": 9, \"filled\": true } ] } ] }"
#define BUTTON                                                                                                             \
  "{ \"type\": \"button\", \"name\": \"setup\", \"x\": 4, \"y\": 100, \"width\": 60, \"height\": 20, \"text\": \"Setup\"," \
  "\"on-release\": [ { \"goto\": \"second\" } ] }"
#define KEY "{ \"type\": \"key\", \"key\": \"down\", \"on-press\": [ { \"goto\": \"second\" } ] }"

static ApsisVirtualView *
find_view (void)
{
  return APSIS_VIRTUAL_VIEW (window_find ("ApsisVirtualView"));
}

static ApsisVirtualDisplay *
find_display (void)
{
  return apsis_virtual_view_get_display (find_view ());
}

/* As the window shows it. */
static const ApsisSurface *
shown (void)
{
  return apsis_lcd_get_surface (apsis_unit_get_lcd (apsis_virtual_view_get_unit (find_view ())));
}

static gboolean
is_lit (int x, int y)
{
  return apsis_surface_get (shown (), x, y) != 0;
}

static int
bar_length (void)
{
  int length = 0;

  while (is_lit (4 + length, 53))
    length++;
  return length;
}

static void
touch (int x, int y)
{
  GtkWidget *glass = window_find ("ApsisVirtualView/ApsisGlass");
  double zoom = (double) gtk_widget_get_width (glass) / shown ()->width;

  window_click_at (glass, (x + 0.5) * zoom, (y + 0.5) * zoom, 1);
}

static int
open_port (void)
{
  int port =
      open (gtk_label_get_text (GTK_LABEL (window_find ("ApsisVirtualView/port"))), O_RDWR | O_NOCTTY | O_NONBLOCK);

  assert_true (port >= 0);
  wait_for_text ("in use");
  return port;
}

static void
send_bytes (int port, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  assert_int_equal (write (port, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)), g_bytes_get_size (bytes));
}

static void
expect_bytes (int port, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);
  guint8 got[16];

  for (gsize i = 0; i < g_bytes_get_size (bytes); i++)
    wait_until (read (port, got + i, 1) == 1);
  test_assert_data (got, g_bytes_get_size (bytes), text, __FILE__, __LINE__);
}

static gboolean
is_answering (int port)
{
  send_bytes (port, "fe 37");
  return g_poll (&(GPollFD){ .fd = port, .events = G_IO_IN }, 1, 200) > 0;
}

static void
the_window_serves_a_program (void **state)
{
  g_autoptr (ApsisPicture) picture = NULL;
  double x, y;
  int port;

  window_open_text (PROJECT ("GLK19264-7T-1U", "8.0", KEY));
  window_activate ("win.virtual-display");
  port = open_port ();
  send_bytes (port, "fe 6c 00 00 03 00 fe 79 10 10 \"Hello\" fe 56 01 fe 60 fe 01");
  wait_for_text ("FE 01 is not a command.");
  wait_until (is_lit (3, 0));
  picture = window_capture (window_find ("ApsisUnit"));
  assert_true (gtk_widget_translate_coordinates (window_find ("ApsisGlass"), window_find ("ApsisUnit"), 0, 0, &x, &y));
  assert_true (apsis_luminance (apsis_picture_rgb (apsis_picture_at (picture, (int) x, (int) y))) < 60);
  assert_true (apsis_luminance (apsis_picture_rgb (apsis_picture_at (picture, (int) x + 40, (int) y))) > 160);
  assert_true (gtk_widget_has_css_class (
      gtk_widget_get_first_child (gtk_widget_get_prev_sibling (window_find ("ApsisGlass"))), "red"));
  window_click ("key-up");
  expect_bytes (port, "\"B\"");
  touch (50, 30);
  window_key ("Left Return");
  expect_bytes (port, "\"DE\"");
  window_screenshot ("virtual-window");

  window_click ("Power");
  wait_for_text ("Switched off");
  assert_false (is_lit (3, 0));
  window_click ("Power");
  /* It is deaf while it starts. */
  wait_until (is_answering (port));
  expect_bytes (port, "2a");
  close (port);
  wait_for_text ("baud, free");
}

static void
the_window_can_be_touched (void **state)
{
  int port;

  window_open_welcome ();
  window_activate ("win.virtual-display");
  port = open_port ();
  send_bytes (port, "fe 87 01 fe 37");
  expect_bytes (port, "7a");
  touch (100, 60);
  expect_bytes (port, "01 64 3c");
  close (port);
  window_choose ("ApsisTargetChooser/model", "GLK12232-25-SM");
  window_find ("key-y");
  assert_int_equal (shown ()->width, 122);
  window_screenshot ("virtual-matrix");
}

/* A Designer project's folder, whose card has a background for a GTT43A and a red button that is black when it is down.
 */
static const char *
make_card (void)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisSurface) background = apsis_surface_new (APSIS_FORMAT_RGB565, 480, 272);
  g_autoptr (GBytes) picture = apsis_surface_encode_bmp (background);
  g_autoptr (GBytes) script = test_bytes (
      "fe fa 01 00 00 15 00 01  fe fa 01 06 00 01 02 03 00 64  fe fa 01 06 00 01 02 04 00 64  fe fa 01 04 00 01 15 00 ff "
      "fe fa 01 00 00 42 00 02  fe fa 42 00 00 02 00 01 00 13  fe fa 01 18 00 01 15 00 00 02  fe 05 01");

  test_write (folder, "Output/Screen1/background.bmp", g_bytes_get_data (picture, NULL), g_bytes_get_size (picture));
  test_write (folder, "Output/autoexec", g_bytes_get_data (script, NULL), g_bytes_get_size (script));
  return folder;
}

static void
a_card_runs_from_the_welcome_page (void **state)
{
  int port;

  window_open_welcome ();
  window_click ("card_button");
  window_answer_file (make_card ());
  wait_for_text ("GTT43A");
  wait_until (is_lit (50, 50));
  port = open_port ();
  touch (50, 50);
  expect_bytes (port, "fc eb 00 05 15 00 00 01 01");
  expect_bytes (port, "fc eb 00 05 15 00 00 01 00");
  send_bytes (port, "fe fa 01 04 00 01 15 0c 01");
  expect_bytes (port, "fc fa 00 03 01 04 fe");
  wait_until (!is_lit (50, 50));
  close (port);
  window_click ("ApsisTargetChooser/model");
  window_find ("GtkPopover");
  window_key ("End Return");
  wait_until (shown ()->width == 800 && is_lit (50, 50));
}

static void
a_folder_that_is_no_card_says_so (void **state)
{
  window_open_welcome ();
  window_click ("card_button");
  window_answer_file (test_folder ());
  wait_for_text ("The folder has no AUTOEXEC");
  wait_for_text ("2 warnings");
  assert_int_equal (shown ()->width, 800);
}

static void
run_mode_follows_touches_and_values (void **state)
{
  const char *folder = test_folder ();
  const char *table = test_write (folder, "log.csv",
                                  "\xEF\xBB\xBFWeek 3;\r\n\r\nTime;Level (per cent of the day tank)\r\n0;37,0\r\n", -1);
  g_autoptr (ApsisSurface) before = NULL;
  g_autoptr (GBytes) file = NULL;
  g_autoptr (ApsisPicture) picture = NULL;

  window_open_text (PROJECT ("GLT240128", "8.6", BUTTON));
  window_click ("run_button");
  window_find ("value-temp");
  before = apsis_surface_copy (shown ());
  window_fill ("value-temp/entry", "Hot");
  wait_until (!apsis_surface_equal (before, shown ()));
  window_click ("value-level/scale");
  window_key ("End");
  wait_until (bar_length () == 100);
  window_choose ("value-level/source", "Sine");
  wait_until (bar_length () < 90);
  window_click ("drive_menu");
  window_click ("From a CSV File…");
  window_answer_file (table);
  wait_for_text ("log.csv, 1 row");
  wait_until (bar_length () == 37
              && g_str_equal (gtk_editable_get_text (GTK_EDITABLE (window_find ("value-level/entry"))), "37"));
  window_screenshot ("run");
  assert_false (pango_layout_is_ellipsized (gtk_label_get_layout (GTK_LABEL (window_find ("value-level/title")))));

  touch (30, 110);
  wait_until (is_lit (4, 4));
  wait_for_text ("button setup up");
  wait_for_text ("screen second");
  window_click ("Save Screenshot");
  window_answer_file (test_path (folder, "shot.png"));
  file = test_read (folder, "shot.png");
  picture = apsis_picture_decode (file, NULL);
  assert_int_equal (picture->width, 240);
  assert_int_equal (apsis_picture_rgb (apsis_picture_at (picture, 4, 4)), 0);
}

static void
run_mode_is_the_host_of_a_display_without_scripts (void **state)
{
  int port;

  window_open_text (PROJECT ("GLK19264-7T-1U", "8.0", KEY));
  window_click ("run_button");
  window_click ("key-down");
  wait_until (is_lit (4, 4));
  window_click ("Restart");
  wait_until (!is_lit (4, 4));

  port = open_port ();
  wait_for_text ("Another program has the port open");
  window_click ("key-down");
  expect_bytes (port, "\"H\"");
  /* It has just been restarted, and is deaf for a moment. */
  wait_until (is_answering (port));
  send_bytes (port, "fe 70 00 00");
  wait_until (is_lit (0, 0));
  assert_false (is_lit (4, 4));
  window_set_dark (TRUE);
  window_screenshot ("run-dark");
  window_set_dark (FALSE);
  close (port);
}

static void
run_mode_tries_variables_and_records_a_scenario (void **state)
{
  const char *folder = test_folder ();
  g_autofree char *project = g_strdelimit (
      g_strdup ("{'apsis': 2, 'display': {'model': 'GLT240128'}, 'variables': ["
                "{'name': 'volts', 'min': 0, 'max': 30, 'decimals': 1, 'unit': ' V'}, {'name': 'amps', 'count': 2},"
                "{'name': 'output', 'type': 'boolean', 'value': false}, {'name': 'owner', 'type': 'text'},"
                "{'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC']}], 'screens': ["
                "{'name': 'home', 'widgets': [{'type': 'label', 'variable': 'volts', 'x': 40, 'y': 20}]},"
                "{'name': 'alarm', 'popup': true, 'open-if': 'volts > 24', 'x': 0, 'y': 90, 'width': 99, 'height': 38,"
                "'widgets': [{'type': 'rectangle', 'y': 90, 'width': 4, 'height': 4, 'filled': true},"
                "{'type': 'button', 'name': 'ok', 'text': 'OK', 'x': 10, 'y': 100,"
                "'on-release': [{'set': 'output', 'to': 'true'}, {'back': true}]}]}]}"),
      "'", '"');
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (TestRun) run = NULL;
  g_autofree char *text = NULL;

  window_open (test_write (folder, "p.apsis", project, -1));
  window_click ("run_button");
  window_click ("Record a Scenario");
  window_choose ("value-mode/states", "CC");
  window_click ("value-volts/scale");
  window_key ("End");
  wait_until (is_lit (1, 91));
  window_screenshot ("run-variables");
  touch (30, 110);
  wait_for_text ("changed output true");
  wait_until (!is_lit (1, 91));
  window_click ("save_recording");
  window_answer_file (test_path (folder, "a.scenario"));
  saved = test_read (folder, "a.scenario");
  text = g_strndup (g_bytes_get_data (saved, NULL), g_bytes_get_size (saved));
  assert_contains (text, "expect screen home\nset mode=CC\nset volts=");
  assert_contains (text, "set volts=30.0\nexpect screen alarm\n");
  assert_contains (text, "expect screen home\nexpect output=true\n");
  run = test_cli (folder, "test", "p.apsis", "a.scenario");
  assert_status (run, 0);
}

static void
closing_asks_about_a_recording (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisWorkspace) first = g_object_ref (window_open_text (PROJECT ("GLT240128", "8.6", BUTTON)));
  g_autoptr (ApsisWorkspace) second = NULL;
  g_autoptr (GBytes) saved = NULL;

  window_click ("run_button");
  window_click ("Record a Scenario");
  window_key ("ctrl+w");
  wait_for_text ("Save the Scenario?");
  window_click ("AdwMessageDialog/Cancel");
  wait_until (window_lookup ("AdwMessageDialog") == NULL);
  assert_true (window_shows ("Recording…"));
  touch (30, 110);
  wait_until (is_lit (1, 1));
  window_click ("run_button");
  window_key ("ctrl+w");
  window_click ("AdwMessageDialog/Save");
  second = g_object_ref (window_open_text (PROJECT ("GLT240128", "8.6", BUTTON)));
  window_answer_file (test_path (folder, "a.scenario"));
  wait_until (apsis_workspace_get_window (first) == NULL);
  saved = test_read (folder, "a.scenario");
  assert_contains (g_bytes_get_data (saved, NULL), "expect screen second\n");

  window_click ("run_button");
  window_click ("Record a Scenario");
  window_key ("ctrl+w");
  window_click ("AdwMessageDialog/Discard");
  wait_until (apsis_workspace_get_window (second) == NULL);
}

static gboolean
shows_the_same (ApsisVirtualDisplay *unit)
{
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (unit);

  return apsis_surface_equal (screen, shown ());
}

static void
a_connected_display_drives_run_mode (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128", "8.6", BUTTON));
  g_autoptr (ApsisVirtualDisplay) unit =
      apsis_virtual_display_new (apsis_workspace_get_target (workspace), NULL, APSIS_VIRTUAL_IDEAL, NULL);

  apsis_live_connect (apsis_workspace_get_live (workspace), apsis_virtual_display_get_port (unit));
  window_activate ("live.toggle");
  window_click ("run_button");
  wait_until (find_display () != NULL && shows_the_same (unit));
  /* The unit may not be reporting touches yet. */
  wait_until ((apsis_virtual_display_touch (unit, APSIS_TOUCH_DOWN, 30, 110),
               apsis_virtual_display_touch (unit, APSIS_TOUCH_UP, 30, 110), is_lit (4, 4)));
  wait_until (shows_the_same (unit));
}

static void
visit_another_window (ApsisWorkspace *workspace)
{
  GtkWindow *own = apsis_workspace_get_window (workspace), *other = GTK_WINDOW (gtk_window_new ());

  gtk_window_present (other);
  window_focus (other);
  wait_until (!gtk_window_is_active (own));
  gtk_window_destroy (other);
  window_focus (own);
  wait_until (gtk_window_is_active (own));
  window_settle ();
}

static void
write_square (const char *folder, int side)
{
  g_autoptr (ApsisPicture) picture = apsis_picture_new (side, side);
  g_autoptr (GBytes) png = NULL;

  for (int i = 0; i < side * side; i++)
    apsis_picture_put (apsis_picture_at (picture, i % side, i / side), 0, 255);
  png = apsis_picture_encode_png (picture);
  test_write (folder, "square.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
}

static void
run_mode_restarts_only_for_a_change (void **state)
{
  const char *folder = test_folder ();
  ApsisWorkspace *workspace;

  write_square (folder, 4);
  workspace = window_open (test_write (
      folder, "test.apsis",
      "{ \"apsis\": 1, \"display\": { \"model\": \"GLT240128\" },"
      "\"images\": [ { \"name\": \"square\", \"file\": \"square.png\" } ], \"screens\": ["
      "{ \"name\": \"home\", \"widgets\": [ { \"type\": \"image\", \"image\": \"square\", \"x\": 20, \"y\": 0 } ] },"
      "{ \"name\": \"second\", \"widgets\": ["
      "{ \"type\": \"rectangle\", \"x\": 0, \"y\": 0, \"width\": 9, \"height\": 9, \"filled\": true } ] } ] }",
      -1));
  window_click ("run_button");
  wait_until (is_lit (20, 0));
  window_choose ("ApsisRunPage/screens", "second");
  wait_until (is_lit (4, 4));
  visit_another_window (workspace);
  window_key ("F10");
  window_find ("GtkPopoverMenu");
  window_key ("Escape");
  window_key ("ctrl+s");
  assert_int_equal (gtk_drop_down_get_selected (GTK_DROP_DOWN (window_find ("ApsisRunPage/screens"))), 1);
  assert_true (is_lit (4, 4));

  write_square (folder, 8);
  visit_another_window (workspace);
  wait_until (is_lit (27, 7) && !is_lit (4, 4));
}

static void
run_mode_counts_errors_as_errors (void **state)
{
  int port;

  window_open_text (PROJECT ("GLK19264-7T-1U", "8.0", KEY "," KEY));
  window_click ("run_button");
  assert_string_equal (gtk_menu_button_get_label (GTK_MENU_BUTTON (window_find ("warning_count"))), "1 error");
  assert_non_null (window_lookup ("error_icon"));
  port = open_port ();
  send_bytes (port, "fe 01");
  wait_for_text ("1 error, 1 warning");
  assert_contains (gtk_label_get_text (GTK_LABEL (window_find ("warning_bar/warning"))), "on screen “home”");
  window_screenshot ("run-error");
  close (port);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { window_test (the_window_serves_a_program),
                                      window_test (the_window_can_be_touched),
                                      window_test (a_card_runs_from_the_welcome_page),
                                      window_test (a_folder_that_is_no_card_says_so),
                                      window_test (run_mode_follows_touches_and_values),
                                      window_test (run_mode_is_the_host_of_a_display_without_scripts),
                                      window_test (run_mode_tries_variables_and_records_a_scenario),
                                      window_test (closing_asks_about_a_recording),
                                      window_test (a_connected_display_drives_run_mode),
                                      window_test (run_mode_restarts_only_for_a_change),
                                      window_test (run_mode_counts_errors_as_errors) };

  return window_run_tests (tests);
}
