/* The canvas: drawing, selecting, dragging, typing, zooming and the clipboard. */
#include "design.h"

#include <math.h>

#define ACCENT 0x1C85FF
#define GUIDE 0xEE216B

static double
zoom (void)
{
  return apsis_canvas_get_zoom (APSIS_CANVAS (canvas));
}

static void
adds_widgets_in_every_way (void **state)
{
  GtkWidget *tool;

  open_widgets ("");
  assert_true (window_shows ("Drag a widget"));
  window_click ("tool-rectangle");
  drag (20, 20, 70, 50);
  assert_string_equal (box_of (sole ()), "20,20 50x30");
  window_key ("Escape");
  assert_true (is_dark (30, 20));
  assert_false (is_dark (30, 19));

  window_key ("l");
  drag_with ("shift", 100.5, 30.5, 150.5, 35.5);
  assert_string_equal (box_of (sole ()), "100,30 51x1");

  tool = window_find ("tool-bargraph");
  window_drag (tool, 20, 15, AT (120, 90));
  assert_string_equal (apsis_node_kind (sole ())->name, "bargraph");
  assert_in_range (apsis_node_int (sole (), "x") + apsis_node_int (sole (), "width") / 2, 118, 122);
  assert_in_range (apsis_node_int (sole (), "y") + apsis_node_int (sole (), "height") / 2, 88, 92);

  window_drag (tool, 20, 15, AT (13, 126));
  assert_int_equal (apsis_node_int (sole (), "x"), 0);
  assert_int_equal (apsis_node_int (sole (), "y") + apsis_node_int (sole (), "height"), 128);
  window_key ("ctrl+z");

  window_click ("All Widgets");
  window_click ("GtkPopover/tool-ellipse");
  window_click_at (AT (180.5, 8.5), 1);
  assert_int_equal (apsis_node_int (sole (), "x"), 180);
  window_double_click_at (window_find ("tool-label"), 20, 15);
  window_key ("b Return");
  assert_string_equal (apsis_node_kind (sole ())->name, "button");
  assert_int_equal (apsis_node_count (screen_at (0), "widgets"), 6);
  assert_contains (saved (), "\"type\": \"ellipse\"");
  window_key ("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
  assert_string_equal (layers (), "rectangle");
}

static void
selects_by_click_band_and_keys (void **state)
{
  open_widgets (THREE);
  window_click_at (AT (20, 17), 1);
  assert_string_equal (selected (), "a");
  assert_int_equal (colour_at (canvas, spot (15, 10).x, spot (15, 10).y - 1), ACCENT);
  window_key_down ("shift");
  window_click_at (AT (158, 90), 1);
  assert_string_equal (selected (), "a c");
  window_click_at (AT (20, 17), 1);
  assert_string_equal (selected (), "c");
  drag (100, 30, 70, 50);
  assert_string_equal (selected (), "b c");
  window_key_up ("shift");
  drag (5, 100, 60, 20);
  assert_string_equal (selected (), "a b");
  window_click_at (AT (200, 20), 1);
  assert_string_equal (selected (), "");
  window_key ("ctrl+a");
  assert_string_equal (selected (), "a b c");
  window_key ("Escape n n");
  assert_string_equal (selected (), "b");
  assert_false (apsis_document_is_modified (apsis_workspace_get_document (workspace)));
}

static void
drags_with_guides_as_one_step (void **state)
{
  open_widgets (THREE);
  hold (20, 17, 26, 48);
  assert_box ("a", "16,40 20x14");
  assert_int_equal (colour_at (AT (43, 40)), GUIDE);
  assert_true (is_dark (20, 43));
  assert_false (is_dark (12, 12));
  window_screenshot ("canvas-guides");
  window_key ("Escape");
  window_release (1);
  assert_box ("a", "10,10 20x14");
  assert_null (apsis_document_undo_label (apsis_workspace_get_document (workspace)));

  drag_with ("ctrl", 20, 17, 26, 48);
  assert_box ("a", "16,41 20x14");
  window_key ("ctrl+z");
  assert_box ("a", "10,10 20x14");
  drag_with ("shift", 20, 17, 105, 25);
  assert_box ("a", "95,10 20x14");
  window_key ("Right Down shift+Down ctrl+Right ctrl+shift+Down");
  assert_box ("a", "96,21 21x24");
  window_key ("ctrl+z ctrl+z");
  assert_box ("a", "95,10 20x14");
  window_activate ("canvas.grid(8)");
  drag (105, 17, 199, 30);
  assert_box ("a", "192,24 20x14");
  drag_with ("alt", 202, 31, 202, 95);
  assert_string_equal (layers (), "a a_2 b c");
  assert_contains (saved (), "\"name\": \"a_2\", \"x\": 192, \"y\": 88");
}

static void
resizes_by_handles_and_end_points (void **state)
{
  open_widgets (THREE ",{'type':'line','name':'line','x1':180,'y1':10,'x2':220,'y2':50}");
  window_click_at (AT (65, 50), 1);
  drag (80, 60, 95, 84);
  assert_box ("b", "50,40 45x44");
  drag (50, 62, 42, 30);
  assert_box ("b", "42,40 53x44");
  window_key ("ctrl+z ctrl+z");
  drag_with ("shift", 80, 60, 110, 61);
  assert_box ("b", "50,40 60x40");
  window_click_at (AT (200.5, 30.5), 1);
  drag (220.5, 50.5, 205.5, 95.5);
  assert_contains (saved (), "\"x1\": 180, \"y1\": 10, \"x2\": 205, \"y2\": 95");
}

static void
arranges_from_the_bar_the_menu_and_keys (void **state)
{
  open_widgets (THREE);
  window_key ("ctrl+a");
  window_click ("Distribute Horizontally");
  assert_box ("b", "75,40 30x20");
  window_click ("Align Top");
  assert_box ("c", "150,10 16x40");
  window_click_at (AT (90, 20), 3);
  choose_from_menu ("Align");
  choose_from_menu ("Same Height");
  assert_box ("a", "10,10 20x40");
  window_key ("Escape");
  drag (5, 100, 90, 30);
  window_key ("ctrl+g alt+Home");
  assert_string_equal (layers (), "c group(a b)");
  drag (20, 30, 20, 55);
  assert_box ("b", "75,35 30x40");
  window_double_click_at (AT (90, 55));
  assert_string_equal (selected (), "b");
  window_key ("Escape ctrl+shift+g");
  assert_string_equal (selected (), "a b");
  window_key ("ctrl+shift+l Right Delete Escape");
  drag (20, 55, 25, 90);
  assert_box ("a", "10,35 20x40");
  window_click_at (AT (158, 30), 1);
  window_key ("ctrl+d Menu");
  choose_from_menu ("Hide or Show");
  assert_string_equal (layers (), "c c_2 a b");
  window_key ("Escape");
  assert_false (is_dark (169, 53));
  assert_contains (saved (), "\"hidden\": true");
}

static void
edits_text_in_place (void **state)
{
  open_widgets ("");
  window_key ("t");
  window_click_at (AT (20.5, 20.5), 1);
  window_type ("Hot <b>&");
  window_key ("shift+Return");
  window_type ("water");
  window_screenshot ("canvas-typing");
  window_key ("Return");
  assert_string_equal (apsis_node_text (sole (), "text"), "Hot <b>&\nwater");
  window_key ("Escape");
  assert_true (is_dark (20, 22));
  window_double_click_at (AT (40, 28));
  window_type ("Cold");
  assert_string_equal (apsis_node_text (sole (), "text"), "Cold");
  window_key ("Escape");
  assert_string_equal (apsis_node_text (sole (), "text"), "Hot <b>&\nwater");
  window_key ("Return");
  window_type ("Warm");
  window_click_at (AT (200, 100), 1);
  assert_null (window_lookup ("ApsisTextEditor"));
  assert_contains (saved (), "\"text\": \"Warm\"");
  window_key ("ctrl+z");
  assert_contains (saved (), "water");
}

static void
zooms_pans_and_previews_tints (void **state)
{
  GdkMonitor *monitor;
  GdkRectangle geometry;
  graphene_point_t before;
  guint32 green, plain;
  double fitted;

  open_widgets (THREE "," BOX ("far", -90, 20, 20, 20));
  fitted = zoom ();
  window_click_at (AT (-80, 30), 1);
  assert_string_equal (selected (), "far");
  drag (-80, 30, 200, 30);
  assert_true (apsis_node_int (sole (), "x") > 180);
  assert_true (zoom () > fitted);
  fitted = zoom ();
  before = spot (60, 50);
  window_key_down ("ctrl");
  window_click_at (AT (60, 50), 4);
  window_click_at (AT (60, 50), 4);
  window_key_up ("ctrl");
  assert_true (zoom () > fitted);
  assert_true (fabsf (spot (60, 50).x - before.x) <= 1 && fabsf (spot (60, 50).y - before.y) <= 1);
  window_press (2);
  window_move_to (canvas, before.x + 40, before.y + 25);
  window_release (2);
  assert_true (fabsf (spot (60, 50).x - before.x - 40) <= 1);
  window_key_down ("space");
  window_press (1);
  window_move_to (canvas, before.x, before.y);
  window_release (1);
  window_key_up ("space");
  assert_true (fabsf (spot (60, 50).y - before.y) <= 1);
  assert_box ("b", "50,40 30x20");

  plain = colour_at (canvas, spot (90, 50).x - 1, spot (90, 50).y + 1);
  green = colour_at (AT (90.3, 50.3));
  window_click ("Zoom and View");
  choose_from_menu ("Pixel Grid");
  assert_int_not_equal (colour_at (canvas, spot (90, 50).x - 1, spot (90, 50).y + 1), plain);
  window_activate ("canvas.tint(uint32 2)");
  assert_true ((green >> 8 & 0xFF) > (green & 0xFF));
  assert_true ((colour_at (AT (90.3, 50.3)) & 0xFF) > (colour_at (AT (90.3, 50.3)) >> 8 & 0xFF));
  window_key ("ctrl+2");
  monitor = gdk_display_get_monitor_at_surface (gdk_display_get_default (),
                                                gtk_native_get_surface (gtk_widget_get_native (canvas)));
  gdk_monitor_get_geometry (monitor, &geometry);
  assert_float_equal (zoom () * gdk_monitor_get_width_mm (monitor) / geometry.width,
                      25.4 / apsis_workspace_get_target (workspace)->model->dpi, 0.001);
  window_key ("ctrl+0");
  assert_true (zoom () == fitted);
}

static void
copies_between_windows_with_pictures (void **state)
{
  g_autoptr (ApsisSurface) surface = apsis_surface_new (APSIS_FORMAT_MONO, 12, 9);
  g_autoptr (GBytes) png = NULL;

  apsis_surface_fill (surface, apsis_rect (0, 0, 6, 9), 1);
  png = apsis_surface_encode_png (surface);
  open_widgets (THREE);
  window_key ("i");
  window_click_at (AT (100.5, 20.5), 1);
  window_answer_file (
      test_write (test_folder (), "logo.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png)));
  assert_string_equal (box_of (sole ()), "100,20 12x9");
  window_key ("ctrl+x");
  assert_string_equal (layers (), "a b c");

  open_screens ("GLK24064-25", "{'name':'home'}");
  window_key ("ctrl+v");
  wait_until (apsis_node_count (screen_at (0), "widgets") == 1);
  assert_contains (saved (), "assets/logo.png");
  window_key ("Escape");
  assert_true (is_dark (103, 24));
  assert_false (is_dark (109, 24));
  gdk_clipboard_set_text (gtk_widget_get_clipboard (canvas), "Flow\r\n");
  window_key ("ctrl+v");
  wait_until (apsis_node_count (screen_at (0), "widgets") == 2);
  assert_string_equal (apsis_node_text (sole (), "text"), "Flow");
  {
    g_autoptr (GdkTexture) texture = gdk_texture_new_from_bytes (png, NULL);

    gdk_clipboard_set_texture (gtk_widget_get_clipboard (canvas), texture);
  }
  window_key ("ctrl+v");
  wait_until (apsis_node_count (screen_at (0), "widgets") == 3);
  assert_contains (saved (), "assets/pasted.png");
  gdk_clipboard_set_text (gtk_widget_get_clipboard (canvas), "{\"type\": \"teapot\"}");
  window_key ("ctrl+v");
  wait_for_text ("Could not paste");
}

static void
a_key_during_the_drag_makes_it_a_copy (void **state)
{
  open_widgets (BOX ("key_1", 10, 10, 20, 14));
  hold (20, 17, 60, 17);
  window_key_down ("alt");
  assert_string_equal (layers (), "key_1 key_2");
  assert_box ("key_1", "10,10 20x14");
  assert_box ("key_2", "50,10 20x14");
  window_key_up ("alt");
  assert_string_equal (layers (), "key_1");
  assert_box ("key_1", "50,10 20x14");
  window_key ("ctrl+d Escape");
  window_release (1);
  assert_string_equal (layers (), "key_1");
  assert_string_equal (selected (), "key_1");
  assert_null (apsis_document_undo_label (apsis_workspace_get_document (workspace)));

  hold (20, 17, 60, 17);
  window_key ("ctrl+d");
  window_move_to (AT (80, 17));
  window_release (1);
  assert_box ("key_1", "10,10 20x14");
  assert_box ("key_2", "70,10 20x14");
  drag (80, 17, 60, 17);
  assert_string_equal (layers (), "key_1 key_2");
  window_key ("ctrl+z ctrl+z");
  assert_string_equal (layers (), "key_1");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (adds_widgets_in_every_way),
    window_test (selects_by_click_band_and_keys),
    window_test (drags_with_guides_as_one_step),
    window_test (resizes_by_handles_and_end_points),
    window_test (arranges_from_the_bar_the_menu_and_keys),
    window_test (edits_text_in_place),
    window_test (zooms_pans_and_previews_tints),
    window_test (copies_between_windows_with_pictures),
    window_test (a_key_during_the_drag_makes_it_a_copy),
  };

  return window_run_tests (tests);
}
