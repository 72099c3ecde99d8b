/* The panels of the Design page, and the whole job from an empty screen to the export. */
#include "design.h"

#include "bundle/preview.h"
#include "live/live.h"

static const char *
screens (void)
{
  return names_in (apsis_workspace_get_root (workspace), "screens", FALSE);
}

/* Drops the row of one title at @part of the height of another's. */
static void
drag_row (const char *from, const char *onto, double part)
{
  GtkWidget *target = window_find (onto);

  while (!g_str_equal (gtk_widget_get_css_name (target), "row"))
    target = gtk_widget_get_parent (target);
  window_drag (window_find (from), 8, 8, target, 100, gtk_widget_get_height (target) * part);
}

static gboolean
thumbnail_is_dark (guint index)
{
  GtkWidget *row = gtk_widget_get_first_child (window_find ("ApsisScreenList/GtkListView")), *thumbnail;

  while (index-- > 0)
    row = gtk_widget_get_next_sibling (row);
  thumbnail = gtk_widget_get_first_child (gtk_widget_get_first_child (row));
  return apsis_luminance (colour_at (thumbnail, 20, 20)) < 90;
}

static void
undo_turns_to_the_screen_that_it_changes (void **state)
{
  open_screens ("GLT240128", "{'name':'home','widgets':[" BOX ("a", 0, 0, 20, 20) "]},{'name':'other'}");
  drag (10, 10, 60, 60);
  window_click ("ApsisScreenList/other");
  assert_string_equal (layers (), "");
  window_key ("ctrl+z");
  assert_string_equal (layers (), "a");
}

static void
f6_starts_live_from_the_canvas (void **state)
{
  open_screens ("GLT240128", "{'name':'home','widgets':[" BOX ("a", 0, 0, 20, 20) "]}");
  drag (10, 10, 60, 60);
  window_key ("F6");
  window_find ("Show the Unit");
}

static void
manages_screens (void **state)
{
  open_screens (
      "GLT240128",
      "{'name':'home','widgets':[{'type':'button','name':'go','x':160,'y':90,'width':60,'height':20,'on-release':[{'goto':'dark'}]}]},{'name':'dark','widgets':[" BOX (
          "a", 0, 0, 120, 128) "]}");
  wait_until (thumbnail_is_dark (1));
  assert_false (thumbnail_is_dark (0));
  window_click ("ApsisScreenList/dark");
  assert_string_equal (layers (), "a");
  hold (60, 60, 180, 60);
  assert_false (thumbnail_is_dark (1));
  window_key ("Escape");
  window_release (1);

  window_double_click_at (window_find ("ApsisScreenList/dark"), 8, 8);
  window_type ("HOME");
  window_key ("Return");
  wait_for_text ("already a screen");
  window_key ("F2");
  window_type ("set_up");
  window_key ("Return");
  assert_contains (saved (), "\"goto\": \"set_up\"");
  window_click_at (window_find ("ApsisScreenList/set_up"), 8, 8, 3);
  choose_from_menu ("Duplicate");
  assert_string_equal (screens (), "home set_up set_up_2");
  assert_string_equal (layers (), "a");
  drag_row ("ApsisScreenList/set_up_2", "ApsisScreenList/home", 0.2);
  assert_string_equal (screens (), "set_up_2 home set_up");
  window_click ("Add Screen");
  assert_string_equal (screens (), "set_up_2 screen_4 home set_up");
  window_click ("ApsisScreenList/set_up_2");
  window_key ("Delete");
  assert_string_equal (screens (), "screen_4 home set_up");
  window_click ("AdwToastWidget/Undo");
  assert_string_equal (screens (), "set_up_2 screen_4 home set_up");
  /* After another edit, the button would undo that. */
  window_click ("ApsisScreenList/set_up_2");
  window_key ("Delete");
  wait_for_text ("“set_up_2” was deleted");
  window_click ("Add Screen");
  wait_until (window_lookup ("AdwToastWidget/Undo") == NULL);
}

static void
a_background_widget_leads_to_its_screen (void **state)
{
  open_screens ("GLT240128",
                "{'name':'home','background-screen':'frame'},{'name':'frame','widgets':[" BOX ("a", 0, 0, 40, 40) "]}");
  window_click_at (AT (20, 20), 1);
  wait_for_text ("on the background screen “frame”");
  window_double_click_at (AT (20, 20));
  assert_string_equal (selected (), "a");
}

static void
links_buttons_and_keys_to_screens (void **state)
{
  open_screens ("GLK19264-7T-1U", "{'name':'home'}");
  assert_null (window_lookup ("tool-touch-region"));
  window_click ("key-right");
  window_click ("Go to Screen");
  choose_from_menu ("New Screen");
  assert_int_equal (apsis_workspace_get_screen (workspace), apsis_node_uid (screen_at (1)));
  assert_false (gtk_widget_has_css_class (window_find ("key-right"), "bound"));
  window_click ("key-left");
  window_click ("Go to Screen");
  choose_from_menu ("home");
  window_key ("ctrl+Page_Up");
  assert_int_not_equal (colour_at (window_find ("key-right"), 4, 11), colour_at (window_find ("key-left"), 4, 11));
  window_click ("key-right");
  assert_string_equal (layers (), "key");
  assert_contains (saved (), "\"key\": \"right\", \"on-press\": [ { \"goto\": \"screen_2\" } ]");
  assert_contains (saved (), "\"key\": \"left\", \"on-press\": [ { \"goto\": \"home\" } ]");
}

static void
orders_locks_and_hides_layers (void **state)
{
  open_widgets (THREE ",{'type':'group','name':'g','widgets':[" BOX ("d", 200, 10, 10, 10) "]}");
  window_click ("ApsisLayerList/b");
  assert_string_equal (selected (), "b");
  window_key_down ("ctrl");
  window_click ("ApsisLayerList/a");
  window_key_up ("ctrl");
  assert_string_equal (selected (), "a b");
  drag_row ("ApsisLayerList/a", "ApsisLayerList/g", 0.1);
  assert_string_equal (layers (), "c g(d) a b");
  drag_row ("ApsisLayerList/c", "ApsisLayerList/g", 0.5);
  assert_string_equal (layers (), "g(d c) a b");
  drag_row ("ApsisLayerList/b", "ApsisLayerList/a", 0.9);
  assert_string_equal (layers (), "g(d c) b a");
  window_click ("ApsisLayerList/Hide");
  assert_true (apsis_node_bool (named ("a"), "hidden"));
  assert_false (is_dark (20, 17));
  window_click ("ApsisLayerList/Lock");
  assert_true (apsis_node_bool (named ("a"), "locked"));
  window_click ("ApsisLayerList/Collapse");
  assert_null (window_lookup ("ApsisLayerList/c"));
  window_key_down ("ctrl");
  window_click_at (AT (158, 90), 1);
  window_key_up ("ctrl");
  assert_true (
      gtk_widget_get_state_flags (gtk_widget_get_parent (gtk_widget_get_parent (window_find ("ApsisLayerList/c"))))
      & GTK_STATE_FLAG_SELECTED);
  window_key ("F2");
  window_type ("pipe");
  window_key ("Return");
  assert_string_equal (layers (), "g(d pipe) b a");
  window_key ("Delete");
  assert_null (strstr (saved (), "pipe"));
}

static GtkTextIter
line_of (GtkTextView *view, const char *text)
{
  GtkTextIter start, found;

  gtk_text_buffer_get_start_iter (gtk_text_view_get_buffer (view), &start);
  assert_true (gtk_text_iter_forward_search (&start, text, 0, &found, NULL, NULL));
  return found;
}

static gboolean
is_marked (GtkTextView *view, const char *text)
{
  GtkTextIter line = line_of (view, text);

  return gtk_text_iter_has_tag (
      &line, gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (gtk_text_view_get_buffer (view)), "marked"));
}

/* In the view's own coordinates. */
static int
y_of (GtkTextView *view, const char *text)
{
  GtkTextIter line = line_of (view, text);
  int y, height;

  gtk_text_view_get_line_yrange (view, &line, &y, &height);
  gtk_text_view_buffer_to_window_coords (view, GTK_TEXT_WINDOW_WIDGET, 0, y + height / 2, NULL, &y);
  return y;
}

static void
links_the_script_and_the_selection (void **state)
{
  GtkTextView *view;

  open_widgets (THREE);
  window_click ("script_tab");
  view = GTK_TEXT_VIEW (window_find ("ApsisScriptPanel/GtkSourceView"));
  window_click_at (AT (65, 50), 1);
  assert_true (is_marked (view, "50, 40, 79, 59"));
  assert_false (is_marked (view, "150, 70, 165, 109"));
  window_key ("Right");
  wait_for_text ("51, 40, 80, 59");
  wait_until (y_of (view, "150, 70, 165, 109") < gtk_widget_get_height (GTK_WIDGET (view)));
  window_screenshot ("design-script");
  window_click_at (GTK_WIDGET (view), 60, y_of (view, "150, 70, 165, 109"), 1);
  assert_string_equal (selected (), "c");
  window_key ("Up Up");
  assert_string_equal (selected (), "b");
  window_key ("F9");
  assert_null (window_lookup ("ApsisScriptPanel"));
}

static void
shows_problems_and_costs (void **state)
{
  const ApsisBundle *bundle;
  g_autofree char *cost = NULL;
  g_autofree char *path = NULL;
  double used;
  gsize size;

  open_screens (
      "GLK240128-25",
      "{'name':'home','widgets':[{'type':'key','key':'a','on-press':[{'goto':'more'}]}]},{'name':'more','widgets':[" BOX (
          "lost", 2000, 40, 20, 20) "," BOX ("a", 100, 0, 9, 9) "]}");
  bundle = apsis_workspace_get_bundle (workspace);
  size = g_bytes_get_size (((ApsisBundleScreen *) bundle->screens->pdata[0])->script);
  cost = g_strdup_printf ("%zu bytes · %.2f s at 19200 baud", size, (double) size / 1920);
  assert_true (window_shows (cost));
  used = gtk_level_bar_get_value (GTK_LEVEL_BAR (window_find ("meter")));
  assert_true (used > 0 && used < 0.1);
  assert_true (window_shows ("Problems (1)"));
  path = g_strconcat ("ApsisProblemList/", ((ApsisProblem *) bundle->problems->pdata[0])->message, NULL);
  window_click (path);
  assert_string_equal (selected (), "lost");
  assert_false (window_shows (cost));
  window_move_to (AT (2010.5, 50.5));
  assert_string_equal (gtk_inscription_get_text (GTK_INSCRIPTION (window_find ("pointer"))), "x 2010  y 50");
  window_click ("Align Left");
  wait_for_text ("Problems (0)");
  assert_box ("lost", "0,40 20x20");
}

static ApsisSurface *
dup_live_screen (void)
{
  ApsisVirtualDisplay *display = apsis_live_get_display (apsis_workspace_get_live (workspace));

  return display != NULL ? apsis_virtual_display_dup_screen (display) : NULL;
}

/* Whether the virtual display shows the design, and that has ink inside @ink and nowhere else. */
static gboolean
live_shows (ApsisRect ink)
{
  ApsisBundle *bundle = apsis_workspace_get_bundle (workspace);
  g_autoptr (ApsisSurface) designed = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) blank = apsis_surface_new (designed->format, designed->width, designed->height);
  g_autoptr (ApsisSurface) live = dup_live_screen ();
  ApsisRect inked = apsis_surface_difference (designed, blank);

  assert_true (apsis_rect_covers (ink, inked) && apsis_rect_is_empty (ink) == apsis_rect_is_empty (inked));
  return live != NULL && apsis_surface_equal (live, designed);
}

static void
designs_a_label_live_and_exports_it (void **state)
{
  const char *folder = test_folder ();
  const ApsisRect moved = apsis_rect (130, 80, 70, 16);
  g_autoptr (ApsisSurface) untyped = NULL;
  g_autoptr (ApsisSurface) typed = NULL;
  g_autoptr (GBytes) shown = NULL;
  g_autoptr (GBytes) played = NULL;
  g_autoptr (TestRun) run = NULL;

  open_widgets ("");
  window_click ("traffic_tab");
  window_click ("Live");
  wait_until (live_shows (apsis_rect (0, 0, 0, 0)));
  window_find ("ApsisLivePane");
  window_click ("tool-label");
  drag (20, 20, 90, 36);
  wait_until (live_shows (apsis_rect (20, 20, 70, 16)));
  drag (55, 28, 165, 88);
  wait_until (live_shows (moved));
  untyped = dup_live_screen ();
  window_double_click_at (AT (165, 88));
  window_type ("61 bar");
  window_key ("Return");
  assert_string_equal (apsis_node_text (sole (), "sample"), "61");
  assert_string_equal (apsis_node_text (sole (), "unit"), " bar");
  wait_until (live_shows (moved));
  typed = dup_live_screen ();
  assert_false (apsis_surface_equal (typed, untyped));
  window_screenshot ("design-live");
  window_key ("ctrl+z");
  wait_until (live_shows (moved));
  assert_contains (saved (), "\"x\": 130, \"y\": 80, \"width\": 70, \"height\": 16");
  assert_null (strstr (saved (), "61"));

  window_click ("Export");
  window_click ("folder_row");
  window_answer_file (folder);
  window_click ("ApsisExportDialog/export");
  wait_for_text ("Open Folder");
  run = test_cli (folder, "play", "--model", "GLT240128", "--storage", "files", "-o", "played.png");
  assert_status (run, 0);
  played = test_read (folder, "played.png");
  shown = apsis_surface_encode_png (untyped);
  assert_true (g_bytes_equal (played, shown));
}

static void
a_long_list_of_problems_scrolls_to_its_end (void **state)
{
  g_autoptr (GString) screen = g_string_new ("{'name':'home','widgets':[");
  GtkAdjustment *place;

  for (int i = 1; i <= 35; i++)
    g_string_append_printf (screen, "%s{'type':'rectangle','name':'lost%d','x':2000}", i > 1 ? "," : "", i);
  open_screens ("GLK240128-25", g_string_append (screen, "]}")->str);
  wait_for_text ("Problems (35)");
  wait_for_text ("“lost1”");
  place = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (window_find ("ApsisProblemList/GtkListView")));
  assert_false (window_shows ("“lost35”"));
  wait_until ((gtk_adjustment_set_value (place, gtk_adjustment_get_upper (place)), window_shows ("“lost35”")));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (designs_a_label_live_and_exports_it),
    window_test (manages_screens),
    window_test (a_background_widget_leads_to_its_screen),
    window_test (f6_starts_live_from_the_canvas),
    window_test (undo_turns_to_the_screen_that_it_changes),
    window_test (links_buttons_and_keys_to_screens),
    window_test (orders_locks_and_hides_layers),
    window_test (links_the_script_and_the_selection),
    window_test (shows_problems_and_costs),
    window_test (a_long_list_of_problems_scrolls_to_its_end),
  };

  return window_run_tests (tests);
}
