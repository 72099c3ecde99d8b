/* Importing, through the command line, and running the result in the emulator. */
#include "base/files.h"
#include "base/text.h"
#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "formats/image.h"
#include "graphics/picture.h"
#include "project/json.h"
#include "project/tree.h"
#include "support/support.h"

#include <unistd.h>

typedef struct
{
  const char *folder;
  char *notes;
  ApsisBundle *bundle;
  ApsisEmulator *display; /* powered up with the bundle's files */
} Imported;

static void
imported_free (Imported *self)
{
  g_free (self->notes);
  apsis_bundle_unref (self->bundle);
  apsis_emulator_free (self->display);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Imported, imported_free)

/* @option may be NULL. */
static Imported *
import_with (const char *path, const char *option)
{
  Imported *self = g_new0 (Imported, 1);
  const char *folder = self->folder = test_folder ();
  g_autoptr (TestRun) run = test_cli (folder, "import", path, "-o", "p.apsis", option);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), test_path (folder, "p.apsis"), &error);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();

  assert_status (run, 0);
  assert_no_error (error);
  self->notes = g_strdup (run->err);
  self->bundle = apsis_compiler_run (compiler, project, folder, NULL);
  for (guint i = 0; i < self->bundle->problems->len; i++)
    {
      const ApsisProblem *problem = self->bundle->problems->pdata[i];

      assert_string_equal (problem->severity == APSIS_SEVERITY_ERROR ? problem->message : "", "");
    }
  self->display = apsis_emulator_new (&self->bundle->target);
  assert_true (apsis_emulator_load (self->display, self->bundle->files, NULL));
  apsis_emulator_power_cycle (self->display);
  return self;
}

static const ApsisNode *
widget (const Imported *self, const char *name)
{
  const ApsisNode *node = apsis_tree_find_named (self->bundle->project, "widget", name);

  assert_non_null (node);
  return node;
}

static guint32
colour_at (const Imported *self, int x, int y)
{
  return apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, apsis_surface_get (apsis_emulator_get_screen (self->display), x, y));
}

static int
colour_distance (guint32 a, guint32 b)
{
  int distance = 0;

  for (int shift = 0; shift < 24; shift += 8)
    distance = MAX (distance, ABS ((int) (a >> shift & 0xFF) - (int) (b >> shift & 0xFF)));
  return distance;
}

/* Within what RGB565 and dithering lose. */
#define assert_colour(self, x, y, rgb) assert_in_range (colour_distance (colour_at (self, x, y), rgb), 0, 12)

static void
tap (const Imported *self, int x, int y)
{
  apsis_emulator_touch (self->display, APSIS_TOUCH_DOWN, x, y);
  apsis_emulator_touch (self->display, APSIS_TOUCH_UP, x, y);
}

static gboolean
has_sent (const Imported *self, const char *expected)
{
  g_autoptr (GBytes) output = apsis_emulator_take_output (self->display);
  g_autoptr (GBytes) part = test_bytes (expected);

  return memmem (g_bytes_get_data (output, NULL), g_bytes_get_size (output), g_bytes_get_data (part, NULL),
                 g_bytes_get_size (part))
         != NULL;
}

static void
write_bytes (const char *folder, const char *name, GBytes *contents)
{
  test_write (folder, name, g_bytes_get_data (contents, NULL), (gssize) g_bytes_get_size (contents));
  g_bytes_unref (contents);
}

static const char *
write_every_element (void)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisSurface) picture = apsis_surface_new (APSIS_FORMAT_RGB565, 4, 2);

  apsis_surface_fill (picture, apsis_rect (0, 0, 2, 2), 0xF800);
  apsis_surface_fill (picture, apsis_rect (2, 0, 2, 2), 0x001F);
  write_bytes (folder, "assets/Images/Two Colours.png", apsis_surface_encode_png (picture));
  write_bytes (folder, "All.xml", test_read (NULL, test_source ("tests/import/every-element.xml")));
  test_write (folder, "assets/Scripts/hello.txt",
              "\xEF\xBB\xBF"
              "Echo(12);\r\n",
              -1);
  test_write (folder, "assets/Scripts/broken.txt", "Fly(1);\r\nClearScreen();", -1);
  return test_path (folder, "All.xml");
}

static void
still_elements_keep_their_looks (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);

  assert_colour (all, 5, 5, 0x7F7F7F);
  assert_colour (all, 15, 5, 0x007F00);
  assert_colour (all, 25, 5, 0x00FF00);
  assert_colour (all, 29, 5, 0xFF0000);
  assert_colour (all, 45, 9, 0x7F7F7F);
  assert_colour (all, 2, 39, 0xFFFFFF);
  assert_colour (all, 2, 40, 0xFF0000);
  assert_colour (all, 38, 59, 0x0000FF);
  assert_colour (all, 51, 21, 0x0000FF);
  assert_colour (all, 82, 21, 0xFF7F7F);
  assert_colour (all, 62, 102, 0xFFFFFF);
  assert_colour (all, 65, 120, 0xFF0000);
  assert_colour (all, 98, 103, 0xFF0000);
  assert_string_equal (apsis_node_text (widget (all, "title"), "text"), "A & B");
  assert_string_equal (apsis_node_kind (widget (all, "hidden"))->name, "touch-region");
  assert_ptr_equal (apsis_node_child (widget (all, "outer"), "widgets", 1), widget (all, "inner"));
  assert_ptr_equal (apsis_node_child (widget (all, "inner"), "widgets", 0), widget (all, "sky"));
}

static void
controls_carry_out_their_actions (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);
  const ApsisEmulatorStatus *status = apsis_emulator_get_status (all->display);

  assert_int_equal (status->brightness, 99);
  assert_colour (all, 160, 100, 0x00FF00);
  tap (all, 170, 110);
  assert_colour (all, 160, 100, 0xFF0000);
  assert_int_equal (status->brightness, 25);
  apsis_emulator_touch (all->display, APSIS_TOUCH_DOWN, 25, 125);
  assert_true (has_sent (all, "fc 87 00 02 00 04"));
  assert_int_equal (status->beep_hertz, 700);
  assert_int_equal (status->vibrations, 1);
  apsis_emulator_touch (all->display, APSIS_TOUCH_UP, 25, 125);
  assert_true (has_sent (all, "fc ff 00 03 \"12\" 00"));
  assert_colour (all, 5, 29, 0x0000FF);
  assert_colour (all, 5, 30, 0xFF0000);
  apsis_emulator_power_cycle (all->display);
  tap (all, 90, 120);
  assert_colour (all, 5, 30, 0xFF0000);
  assert_int_equal (apsis_node_int (widget (all, "level"), "id"), 7);
  assert_int_equal (apsis_node_int (widget (all, "trend"), "step"), 4);
  assert_int_equal (apsis_node_count (widget (all, "trend"), "traces"), 1);
  assert_string_equal (apsis_node_kind (widget (all, "volume"))->name, "slider");
  assert_string_equal (apsis_node_text (widget (all, "Graphs_title"), "text"), "{up}");
}

static void
what_is_lost_is_listed_by_name (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);
  const char *notes[] = { "BuzzFeedback",
                          "“speed” on screen “Graphs”: It is a GuiDial",
                          "Screen “Graphs”: Its list Keys",
                          "“Fonts\\gone.ttf” is left out",
                          "because 300 is taken or too high",
                          "“less” on screen “Main”: It gets a new id",
                          "Its action Teleport",
                          "“Scripts\\broken.txt” is now a comment: 1:1",
                          "“apart” on screen “Main”: Its members stay" };

  for (guint i = 0; i < G_N_ELEMENTS (notes); i++)
    assert_contains (all->notes, notes[i]);
}

static void
a_design_can_go_straight_to_another_display (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), "--model=GTT70A");

  assert_int_equal (apsis_node_int (widget (all, "pump"), "x"), 400);
}

static void
nothing_outside_the_projects_folder_is_read (void **state)
{
  const char *folder = test_folder (), *outside = test_write (folder, "private.txt", "Echo(\"private\");", -1);
  g_autofree char *xml = g_strdup_printf (
      "<GTTProject><a.Screens><Screen><a.OnPostLoadAction>"
      "<ScriptActionEditor TextValue='..\\private.txt'/><ScriptActionEditor TextValue='..\\..\\private.txt'/>"
      "<ScriptActionEditor TextValue='%s'/><ScriptActionEditor TextValue='link.txt'/>"
      "</a.OnPostLoadAction></Screen></a.Screens></GTTProject>",
      outside);
  const char *path = test_write (folder, "theirs/p.xml", xml, -1);
  g_autoptr (Imported) result = NULL;

  assert_int_equal (symlink (outside, test_path (folder, "theirs/link.txt")), 0);
  result = import_with (path, NULL);
  assert_int_equal (apsis_node_count (result->bundle->project, "scripts"), 0);
  assert_contains (result->notes, "“link.txt” is left out");
}

static void
files_that_cannot_be_imported_say_why (void **state)
{
  const char *cases[][3] = {
    { "a.xml", "<GTTProject>\n<a></b>", "a.xml: Error on line 2" },
    { "b.xml", "<svg/>", "begins with <svg>" },
    { "c.xml", "<GTTProject/>", "has 0 screens" },
    { "d.xml", "", "d.xml: " },
    { "e.mts", "SendNumeric 254\nSendNumeric 256", "Line 2: “256”" },
    { "f.mts", "hello", "not a MOGD# script" },
    { "g.bin", "short", "g.bin: " },
    { "h.doc", "", "is not a GTT Designer project (.xml)" },
  };
  const char *folder = test_folder ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run =
          test_cli (folder, "import", test_write (folder, cases[i][0], cases[i][1], -1), "-o", "p.apsis");

      assert_status (run, 1);
      assert_contains (run->err, cases[i][2]);
      assert_false (g_file_test (test_path (folder, "p.apsis"), G_FILE_TEST_EXISTS));
    }
}

static void
the_users_own_files_are_not_replaced (void **state)
{
  const char *source = write_every_element (), *folder = test_folder ();
  const char *path = test_write (folder, "p.apsis", "mine", -1);
  g_autoptr (TestRun) refused = test_cli (NULL, "import", source, "-o", path);
  g_autoptr (GBytes) project = test_read (folder, "p.apsis");
  g_autoptr (TestRun) forced = NULL;
  g_autoptr (GBytes) picture = NULL;

  assert_status (refused, 1);
  assert_bytes (project, "\"mine\"");
  test_write (folder, "assets/Images/Two Colours.png", "mine", -1);
  forced = test_cli (NULL, "import", source, "-o", path, "--force", "--json");
  picture = test_read (folder, "assets/Images/Two Colours.png");
  assert_status (forced, 0);
  assert_true (g_str_has_prefix (forced->out, "["));
  assert_bytes (picture, "\"mine\"");
}

static void
a_mogd_script_becomes_commands_with_the_same_bytes (void **state)
{
  const char *text =
      "\xEF\xBB\xBFSendNumeric 254 88\r\n\r\n  sendnumeric\t254,108,0\r\nSendNumeric 0 9 9 72 105 254 55\r\nReadByteCompare 114\r\nDelay 5";
  g_autoptr (Imported) result = import_with (test_write (test_folder (), "My Test.MTS", text, -1), NULL);
  const ApsisNode *script = apsis_node_child_named (result->bundle->project, "scripts", "my_test");
  g_autofree char *file = apsis_file_name (APSIS_FILE_SCRIPT, apsis_node_int (script, "id"));

  assert_contains (apsis_node_text (script, "source"), "DrawLine(0, 0, 9, 9);");
  assert_contains (apsis_node_text (script, "source"), "// ReadByteCompare 114");
  assert_bytes (apsis_storage_get (result->bundle->files, file), "fe 58 fe 6c 00 00 09 09 48 69 fe 37");
  assert_contains (result->notes, "Line 5:");
  assert_contains (result->notes, "“Delay” is not known");
}

static void
an_images_files_come_back_under_their_ids (void **state)
{
  const char *path = test_sample ("glk/GLK19264-7T-1U.ebin");
  g_autoptr (Imported) result = import_with (path, NULL);
  g_autoptr (ApsisStorage) theirs = apsis_storage_read (path, NULL);
  const char *names[] = { "font-1.bin", "font-2.bin", "bitmap-1.bin" };

  assert_string_equal (result->bundle->target.model->name, "GLK19264-7T-1U");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      assert_non_null (apsis_storage_get (result->bundle->files, names[i]));
      assert_true (
          g_bytes_equal (apsis_storage_get (result->bundle->files, names[i]), apsis_storage_get (theirs, names[i])));
    }
}

/* The box around what is light within @area: the text of a button or a heading. */
static ApsisRect
light_part (const ApsisSurface *surface, ApsisRect area)
{
  ApsisRect part = { 0 };

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      if (colour_distance (apsis_pixel_to_rgb (surface->format, apsis_surface_get (surface, x, y)), 0xFFFFFF) < 100)
        part = apsis_rect_union (part, apsis_rect (x, y, 1, 1));
  return part;
}

static void
the_raw_buttons_look_as_the_vendor_draws_them (void **state)
{
  const char *folder = test_sample ("designer/raw-buttons");
  g_autoptr (Imported) demo = import_with (test_path (folder, "RawButtonDemo.xml"), NULL);
  g_autoptr (GBytes) file = test_read (folder, "as-drawn-by-the-vendor.png");
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);
  g_autoptr (ApsisSurface) theirs = apsis_picture_to_rgb565 (picture);
  const ApsisRect texts[] = { { 12, 12, 166, 26 },  { 202, 12, 116, 26 }, { 30, 75, 130, 80 },
                              { 30, 335, 130, 80 }, { 220, 205, 80, 80 }, { 640, 75, 130, 80 } };
  int unlike = 0;

  /* In the vendor's picture the green toggle is selected, and shows its other state. */
  tap (demo, 250, 350);
  for (int y = 0; y < 480; y++)
    for (int x = 0; x < 800; x++)
      unlike += colour_distance (colour_at (demo, x, y), apsis_picture_rgb (apsis_picture_at (picture, x, y))) > 16;
  print_message ("%d pixels differ\n", unlike);
  assert_in_range (unlike, 0, 800 * 480 / 50);
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      ApsisRect ours = light_part (apsis_emulator_get_screen (demo->display), texts[i]),
                wanted = light_part (theirs, texts[i]);

      assert_true (wanted.width > 40);
      assert_true (apsis_rect_covers (apsis_rect_inset (wanted, -3), ours)
                   && apsis_rect_covers (apsis_rect_inset (ours, -3), wanted));
    }
}

static void
the_thermometer_runs (void **state)
{
  g_autoptr (Imported) demo = import_with (test_sample ("designer/thermometer/GTTProject21.xml"), NULL);
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (demo->display);

  assert_null (warnings[0]);
  assert_true (has_sent (demo, "fc ff 00 02 \"1\" 00"));
  assert_colour (demo, 115, 190, 0xFFFFFF);
  assert_colour (demo, 115, 200, 0xEE2100);
  tap (demo, 700, 400);
  assert_int_equal (apsis_emulator_get_status (demo->display)->brightness, 25);
}

static void
assert_guess (const Imported *all, const char *name, const char *type, int x, int width)
{
  assert_string_equal (apsis_node_kind (widget (all, name))->name, type);
  assert_int_equal (apsis_node_int (widget (all, name), "x"), x);
  assert_int_equal (apsis_node_int (widget (all, name), "width"), width);
}

static void
an_unknown_element_keeps_its_place_and_range (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);

  assert_guess (all, "speed", "gauge", 200, 90);
  assert_true (apsis_node_number (widget (all, "speed"), "min") == 10
               && apsis_node_number (widget (all, "speed"), "max") == 90);
  assert_true (apsis_node_number (widget (all, "speed"), "value") == 30);
  assert_guess (all, "Slider_1", "slider", 0, 150);
  assert_true (apsis_node_number (widget (all, "Slider_1"), "max") == 8);
  assert_guess (all, "Circle_LED_1", "indicator", 0, 20);
  assert_guess (all, "disabled", "rectangle", 30, 50);
  assert_true (apsis_node_bool (widget (all, "disabled"), "hidden"));
  assert_contains (all->notes,
                   "“Slider_1” on screen “Graphs”: It is a GuiKnob25, which Apsis does not know. As a guess");
}

static void
a_chart_keeps_its_axes (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);
  const ApsisBundleScreen *screen = apsis_bundle_find_screen (all->bundle, "Graphs");
  g_autoptr (ApsisSurface) surface = apsis_bundle_render (all->bundle, screen, FALSE);
  g_autoptr (ApsisSurface) blank = apsis_surface_new (surface->format, 20, 50);
  g_autoptr (ApsisSurface) beside = apsis_surface_crop (surface, apsis_rect (0, 55, 20, 50));

  assert_true (apsis_node_bool (widget (all, "trend"), "numbers")
               && apsis_node_bool (widget (all, "trend"), "count-samples"));
  assert_false (apsis_surface_equal (beside, blank));
}

static void
artwork_a_little_past_the_edge_is_no_problem (void **state)
{
  g_autoptr (Imported) all = import_with (write_every_element (), NULL);

  assert_int_equal (apsis_node_int (widget (all, "edge"), "x"), -2);
  for (guint i = 0; i < all->bundle->problems->len; i++)
    assert_string_not_equal (((const ApsisProblem *) all->bundle->problems->pdata[i])->code, "off-screen");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (still_elements_keep_their_looks),
    cmocka_unit_test (controls_carry_out_their_actions),
    cmocka_unit_test (what_is_lost_is_listed_by_name),
    cmocka_unit_test (an_unknown_element_keeps_its_place_and_range),
    cmocka_unit_test (a_chart_keeps_its_axes),
    cmocka_unit_test (artwork_a_little_past_the_edge_is_no_problem),
    cmocka_unit_test (a_design_can_go_straight_to_another_display),
    cmocka_unit_test (nothing_outside_the_projects_folder_is_read),
    cmocka_unit_test (files_that_cannot_be_imported_say_why),
    cmocka_unit_test (the_users_own_files_are_not_replaced),
    cmocka_unit_test (a_mogd_script_becomes_commands_with_the_same_bytes),
    cmocka_unit_test (an_images_files_come_back_under_their_ids),
    cmocka_unit_test (the_raw_buttons_look_as_the_vendor_draws_them),
    cmocka_unit_test (the_thermometer_runs),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
