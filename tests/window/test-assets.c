/* The Assets page, used with real events. */
#include "harness.h"

#include "assets/subject.h"
#include "assets/touch-ups.h"
#include "base/files.h"
#include "compiler/compiler.h"
#include "live/live.h"
#include "project/json.h"
#include "widgets/pixel-view.h"

#include <math.h>

#define PROJECT(model, rest) "{ \"apsis\": 1, \"display\": { \"model\": \"" model "\" }, " rest " }"
#define ONE_SCREEN "\"screens\": [ { \"name\": \"home\" } ]"

static ApsisWorkspace *workspace;

static void
open_page (const char *json)
{
  workspace = window_open_text (json);
  window_activate ("win.page::assets");
}

static const char *
project_folder (void)
{
  return apsis_document_get_folder (apsis_workspace_get_document (workspace));
}

static guint
count (const char *list)
{
  return apsis_node_count (apsis_workspace_get_root (workspace), list);
}

static const ApsisNode *
asset (const char *list, guint index)
{
  return apsis_node_child (apsis_workspace_get_root (workspace), list, index);
}

static ApsisImage *
dup_image (guint index)
{
  return apsis_assets_get_image (apsis_workspace_get_assets (workspace), asset ("images", index),
                                 apsis_target_format (apsis_workspace_get_target (workspace)), 0, 0, NULL);
}

/* A lit ball in front of a dusky sky: all shades, like a photograph. */
static const char *
write_photograph (const char *folder, const char *name, const char *type, int width, int height)
{
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, width, height);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        double u = (x - width / 2.0) / (0.36 * height), v = (y - height / 2.0) / (0.36 * height),
               depth = 1 - u * u - v * v;
        double light = depth > 0 ? CLAMP (0.7 * sqrt (depth) - 0.5 * u - 0.5 * v, 0.05, 1) : 0.3 + 0.6 * y / height;

        memcpy (gdk_pixbuf_get_pixels (pixbuf) + (gsize) y * gdk_pixbuf_get_rowstride (pixbuf) + (gsize) 3 * x,
                (guint8[]){ 255 * light, 225 * light, (depth > 0 ? 120 : 250) * light }, 3);
      }
  assert_true (gdk_pixbuf_save (pixbuf, test_path (folder, name), type, NULL, NULL));
  return test_path (folder, name);
}

/* Where a point of the pixels lies in their view. */
static graphene_point_t
point_in (GtkWidget *view, double x, double y)
{
  graphene_rect_t area = apsis_pixel_view_get_area (APSIS_PIXEL_VIEW (view));
  double zoom = apsis_pixel_view_get_zoom (APSIS_PIXEL_VIEW (view));

  return GRAPHENE_POINT_INIT (area.origin.x + x * zoom, area.origin.y + y * zoom);
}

static void
drag_pixels (const char *what, double x1, double y1, double x2, double y2)
{
  GtkWidget *view = window_find (what);
  graphene_point_t from = point_in (view, x1, y1), to = point_in (view, x2, y2);

  window_drag (view, from.x, from.y, view, to.x, to.y);
}

static ApsisSurface *
dup_glass (void)
{
  ApsisVirtualDisplay *display = apsis_live_get_display (apsis_workspace_get_live (workspace));
  ApsisSurface *glass = apsis_surface_copy (apsis_emulator_get_screen (apsis_virtual_display_lock (display)));

  apsis_virtual_display_unlock (display);
  return glass;
}

static gboolean
glass_shows (const ApsisSurface *part, int x, int y)
{
  g_autoptr (ApsisSurface) glass = dup_glass ();
  g_autoptr (ApsisSurface) seen = apsis_surface_crop (glass, apsis_rect_move (apsis_surface_bounds (part), x, y));

  return apsis_surface_equal (seen, part);
}

static void
use_on_screen (void)
{
  const ApsisNode *screen = asset ("screens", 0);
  static const char *const widgets[] = {
    "{ \"type\": \"text\", \"x\": 2, \"y\": 3, \"text\": \"AB\", \"font\": \"sans\" }",
    "{ \"type\": \"image\", \"x\": 40, \"y\": 0, \"image\": \"moon\" }"
  };
  guint uid = apsis_node_uid (screen);

  for (guint i = 0; i < G_N_ELEMENTS (widgets); i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_parse (&apsis_widget_family, widgets[i], NULL);

      apsis_document_insert (apsis_workspace_get_document (workspace), uid, "widgets", -1, widget);
    }
}

static void
font_and_photograph_reach_the_display (void **state)
{
  const char *outside = test_folder ();
  g_autoptr (GBytes) outlines = apsis_resource ("fonts/DejaVuSans.ttf");
  g_autoptr (ApsisSurface) glyph = NULL;
  g_autoptr (ApsisImage) image = NULL;
  ApsisVirtualDisplay *display;

  open_page (PROJECT ("GLT240128", ONE_SCREEN));
  window_screenshot ("assets-empty");
  window_click ("Font File…");
  window_answer_file (
      test_write (outside, "Sans.ttf", g_bytes_get_data (outlines, NULL), (gssize) g_bytes_get_size (outlines)));
  wait_for_text ("95 glyphs");
  assert_true (g_file_test (test_path (project_folder (), "assets/Sans.ttf"), G_FILE_TEST_EXISTS));
  window_screenshot ("assets-font");
  window_click ("Glyphs");
  drag_pixels ("paper", 0.5, 0.5, 4.5, 0.5);
  glyph = apsis_drawing_read (apsis_font_find_touch_up (asset ("fonts", 0), 'A'));
  assert_pixels (glyph, 0, 0, "#####.");
  window_screenshot ("assets-glyphs");

  window_activate ("assets.import-pictures");
  window_answer_file (write_photograph (outside, "moon.jpg", "jpeg", 600, 400));
  wait_for_text ("192 × 128");
  window_click ("Atkinson");
  assert_string_equal (apsis_node_text (asset ("images", 0), "dither"), "atkinson");
  use_on_screen ();
  wait_for_text ("home › ");
  window_screenshot ("assets-picture");

  assert_true (apsis_folder_remove (outside, NULL));
  window_activate ("win.deploy");
  window_click ("Built-in virtual display");
  window_click ("ApsisDeployDialog/deploy");
  wait_for_text ("Deployed");
  display = apsis_live_get_display (apsis_workspace_get_live (workspace));
  apsis_emulator_power_cycle (apsis_virtual_display_lock (display));
  apsis_virtual_display_unlock (display);
  image = dup_image (0);
  wait_until (glass_shows (image->frames[0].surface, 40, 0));
  assert_true (glass_shows (glyph, 2, 3));
}

static void
glyphs_are_edited_from_the_keyboard (void **state)
{
  g_autoptr (ApsisSurface) edited = NULL;
  g_autoptr (ApsisSurface) pasted = NULL;

  open_page (PROJECT ("GLK19264-7T-1U",
                      "\"fonts\": [ { \"name\": \"small\", \"spacing\": 1, \"characters\": \"L\" } ], " ONE_SCREEN));
  window_click ("Glyphs");
  gtk_widget_grab_focus (window_find ("paper"));
  window_key ("ctrl+Right shift+Right Right Right Right Down space ctrl+c");
  edited = apsis_drawing_read (apsis_font_find_touch_up (asset ("fonts", 0), 'L'));
  assert_int_equal (edited->width, 7);
  assert_pixels (edited, 0, 0, ".#.....", ".#.#...");
  window_fill ("glyph_search", "U+2603");
  wait_for_text ("U+2603, sent as 0x80");
  gtk_widget_grab_focus (window_find ("paper"));
  window_key ("ctrl+v");
  wait_until (apsis_document_undo_label (apsis_workspace_get_document (workspace))[0] == 'E');
  pasted = apsis_drawing_read (apsis_font_find_touch_up (asset ("fonts", 0), 0x2603));
  assert_same_surface (pasted, edited);
  window_key ("ctrl+z ctrl+z");
  assert_null (apsis_font_find_touch_up (asset ("fonts", 0), 0x2603));
  window_click ("Revert");
  assert_int_equal (apsis_node_count (asset ("fonts", 0), "glyphs"), 0);
}

static void
a_font_that_is_too_large_can_be_cut_down (void **state)
{
  open_page (PROJECT (
      "GLT240128", "\"fonts\": [ { \"name\": \"huge\", \"family\": \"DejaVu Sans\", \"size\": 200 } ], " ONE_SCREEN));
  window_screenshot ("assets-too-large");
  window_click ("Keep Only the Used Characters");
  assert_string_equal (apsis_node_text (asset ("fonts", 0), "characters"), "used");
  assert_false (window_shows ("64 KB"));
}

static void
icons_are_found_by_name (void **state)
{
  g_autoptr (ApsisImage) image = NULL;

  open_page (PROJECT ("GLT240128", ONE_SCREEN));
  gtk_widget_activate_action (window_find ("Installed Font…"), "assets.add-icon", NULL);
  window_find ("icon_search");
  window_type ("batt");
  wait_for_text ("battery-alert");
  window_screenshot ("assets-icons");
  window_type ("ery alert");
  wait_for_text ("1 icon");
  window_key ("Return");
  wait_until (count ("images") == 1);
  assert_string_equal (apsis_node_text (asset ("images", 0), "file"), "assets/battery-alert.svg");
  image = dup_image (0);
  assert_int_equal (image->width, 24);
  assert_true (image->is_shape);
}

static void
installed_fonts_are_chosen_by_their_look (void **state)
{
  open_page (PROJECT ("GLK19264-7T-1U", ONE_SCREEN));
  window_click ("Installed Font…");
  window_find ("family_search");
  window_type ("dejavu sans mono");
  window_screenshot ("assets-families");
  window_key ("Return");
  wait_until (count ("fonts") == 1);
  assert_string_equal (apsis_node_text (asset ("fonts", 0), "family"), "DejaVu Sans Mono");
  window_click_widget (gtk_widget_get_first_child (window_find ("sizes")));
  assert_int_equal (apsis_node_int (asset ("fonts", 0), "size"), 10);
  window_click ("hintings/Light");
  assert_string_equal (apsis_node_text (asset ("fonts", 0), "hinting"), "light");
  window_click ("presets/Cyrillic");
  wait_for_text ("169 glyphs");
  window_fill ("sample_text", "Я中");
  wait_for_text ("Not in this font: 中");
}

static void
pictures_are_cropped_sliced_and_drawn_on (void **state)
{
  g_autoptr (ApsisImage) image = NULL;
  gsize length;
  const gint32 *crop;

  open_page (PROJECT ("GLT240128", "\"images\": [ { \"name\": \"late\", \"file\": \"late.png\" } ], " ONE_SCREEN));
  wait_for_text ("Cannot Be Converted");
  window_screenshot ("assets-trouble");
  write_photograph (project_folder (), "late.png", "png", 40, 20);
  wait_for_text ("40 × 20");
  drag_pixels ("before", 10.5, 4.5, 29.5, 15.5);
  crop = apsis_node_ints (asset ("images", 0), "crop", &length);
  assert_int_equal (length, 4);
  assert_memory_equal (crop, ((gint32[]){ 10, 4, 20, 12 }), sizeof (gint32[4]));
  window_screenshot ("assets-crop");

  window_click ("ApsisAssetsPage/GtkStackSwitcher/9-Slice");
  drag_pixels ("sliced", 0, 6, 5, 6);
  drag_pixels ("sliced", 10, 12, 10, 9);
  assert_int_equal (apsis_node_int (asset ("images", 0), "slice-left"), 5);
  assert_int_equal (apsis_node_int (asset ("images", 0), "slice-bottom"), 3);
  window_screenshot ("assets-slices");
  window_key ("ctrl+z");
  assert_false (apsis_node_is_set (asset ("images", 0), "slice-bottom"));

  window_click ("Pixels");
  window_click ("Make Transparent");
  drag_pixels ("paper", 1.5, 1.5, 3.5, 1.5);
  image = dup_image (0);
  assert_pixels (image->frames[0].mask, 0, 0, "#####", "#...#");
  window_set_dark (TRUE);
  window_screenshot ("assets-pixels");
  window_set_dark (FALSE);

  write_photograph (project_folder (), "late.png", "png", 24, 20);
  wait_for_text ("14 × 12");
}

static gboolean
stage_differs (const ApsisPicture *before)
{
  g_autoptr (ApsisPicture) now = window_capture (window_find ("stage"));

  return memcmp (now->rgba, before->rgba, (gsize) 4 * now->width * now->height) != 0;
}

static void
drop_files (const char *const *paths)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (window_find ("ApsisAssetsPage"));
  g_auto (GValue) value = G_VALUE_INIT;
  GSList *files = NULL;
  gboolean taken = FALSE;

  for (; *paths != NULL; paths++)
    files = g_slist_append (files, g_file_new_for_path (*paths));
  g_value_take_boxed (g_value_init (&value, GDK_TYPE_FILE_LIST), files);
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", &value, 0.0, 0.0, &taken);
    }
  assert_true (taken);
}

static void
drops_pastes_and_animations (void **state)
{
  const char *outside = test_folder (), *wide = write_photograph (outside, "wide.png", "png", 90, 30);
  g_autoptr (GdkTexture) texture =
      gdk_texture_new_from_filename (write_photograph (outside, "ball.png", "png", 60, 60), NULL);
  g_autoptr (ApsisPicture) still = NULL;

  open_page (PROJECT ("GTT43A", "\"fonts\": [ { \"name\": \"sans\", \"size\": 24 } ], " ONE_SCREEN));
  window_screenshot ("assets-colour-font");
  assert_null (window_lookup ("Glyphs"));
  drop_files ((const char *[]){ wide, test_write (outside, "<b>bad.png", "\x89PNG\r\n", -1), NULL });
  wait_for_text ("<b>bad.png: The PNG file is cut short");
  window_key ("Escape");
  assert_int_equal (count ("images"), 1);
  gdk_clipboard_set_texture (gtk_widget_get_clipboard (window_find ("library")), texture);
  window_click ("library/wide");
  window_key ("ctrl+v");
  wait_for_text ("60 × 60");
  assert_string_equal (apsis_node_text (asset ("images", 1), "file"), "assets/pasted.png");

  window_click ("ApsisAssetsPage/GtkStackSwitcher/Animation");
  window_click ("Add Frames From Files");
  window_answer_file (wide);
  wait_for_text ("2 frames, 0.2 s");
  window_fill ("frame_time", "400");
  window_click ("Move Frame Later");
  wait_for_text ("2 frames, 0.5 s");
  assert_string_equal (apsis_node_text (asset ("images", 1), "file"), "assets/wide.png");
  assert_int_equal (apsis_node_ints (asset ("images", 1), "frame-times", &(gsize){ 0 })[1], 400);
  window_screenshot ("assets-animation");
  still = window_capture (window_find ("stage"));
  window_click ("Play");
  wait_until (stage_differs (still));
}

static GBytes *
dup_stored (const char *name)
{
  ApsisVirtualDisplay *display = apsis_live_get_display (apsis_workspace_get_live (workspace));
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (apsis_virtual_display_lock (display));

  apsis_virtual_display_unlock (display);
  return apsis_storage_get (files, name) != NULL ? g_bytes_ref (apsis_storage_get (files, name)) : NULL;
}

static gboolean
is_stored (const char *name)
{
  g_autoptr (GBytes) file = dup_stored (name);

  return file != NULL;
}

static void
one_asset_is_saved_uploaded_renamed_and_deleted (void **state)
{
  const char *outside = test_folder ();
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (GBytes) stored = NULL;

  open_page (PROJECT (
      "GLT240128",
      "\"images\": [ { \"name\": \"holed\", \"touch-ups\": [ { \"rows\": [ \"#-\" ] } ] },"
      "{ \"name\": \"dot\", \"touch-ups\": [ { \"rows\": [ \"#.\", \".#\" ] } ] } ],"
      "\"screens\": [ { \"name\": \"home\", \"widgets\": [ { \"type\": \"image\", \"image\": \"dot\" } ] } ]"));
  window_activate ("assets.upload");
  window_screenshot ("assets-upload");
  window_click ("Built-in virtual display");
  window_fill ("upload_id", "9");
  wait_for_text ("Uploaded as “bitmap-9.bin”");
  assert_true (is_stored ("bitmap-mask-9.bin"));

  window_click ("library/dot");
  window_activate ("assets.save");
  window_answer_file (test_path (outside, "dot.bin"));
  saved = test_read (outside, "dot.bin");
  assert_bytes (saved, "02 02 90");
  window_activate ("assets.upload");
  window_fill ("upload_id", "9");
  window_click ("AdwMessageDialog/Replace");
  wait_until (!is_stored ("bitmap-mask-9.bin"));
  stored = dup_stored ("bitmap-9.bin");
  assert_bytes (stored, "02 02 90");

  window_fill ("ApsisAssetsPage/field-name", "spot");
  assert_string_equal (apsis_node_text (apsis_node_child (asset ("screens", 0), "widgets", 0), "image"), "spot");
  window_click ("library/spot");
  window_key ("Delete");
  wait_for_text ("It is used in 1 place");
  window_click ("AdwMessageDialog/Delete");
  wait_until (count ("images") == 1);
}

static void
a_font_with_only_the_used_characters_has_a_sample (void **state)
{
  g_autoptr (ApsisPicture) picture = NULL;
  g_autoptr (ApsisSubject) subject = NULL;
  guint lit = 0;

  workspace = window_open_example ("tanks");
  window_activate ("win.page::assets");
  picture = window_capture (window_find ("library/thumbnail"));
  window_screenshot ("assets-used");
  for (int y = 6; y < picture->height - 6; y++)
    for (int x = 6; x < picture->width - 6; x++)
      lit += apsis_picture_rgb (apsis_picture_at (picture, x, y)) > 0x800000;
  assert_true (lit > 50);

  /* “Day tanks” has the font from its look. */
  subject = apsis_subject_new (workspace);
  assert_non_null (strchr (apsis_subject_get_used (subject, asset ("fonts", 0)), 'k'));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (font_and_photograph_reach_the_display),
    window_test (glyphs_are_edited_from_the_keyboard),
    window_test (a_font_that_is_too_large_can_be_cut_down),
    window_test (a_font_with_only_the_used_characters_has_a_sample),
    window_test (icons_are_found_by_name),
    window_test (installed_fonts_are_chosen_by_their_look),
    window_test (pictures_are_cropped_sliced_and_drawn_on),
    window_test (drops_pastes_and_animations),
    window_test (one_asset_is_saved_uploaded_renamed_and_deleted),
  };

  return window_run_tests (tests);
}
