/* Every widget on every kind of display: its pixels against its geometry, and the export against the render. */
#include "support/designs.h"

#include "bundle/preview.h"
#include "editing/layout.h"
#include "editing/reuse/component-edits.h"
#include "export/export.h"

static const char *const displays[] = { "GLT240128 5.0", "GLT240128 8.2", "GLT240128 8.3",
                                        "GLT240128 8.4", "GLT240128 8.6", "GTT35A" };

enum
{
  OLD = 1 << 0 | 1 << 1,
  NEW = 1 << 2 | 1 << 3 | 1 << 4,
  GLK = OLD | NEW,
  GTT = 1 << 5,
  ALL = GLK | GTT
};

/* The rows begin at (8, 8), and all that lies outside them is clear. */
typedef struct
{
  guint displays;
  const char *widgets, *rows;
} Case;

#define AT "'x': 8, 'y': 8, "
#define BAR "{'type': 'bargraph', " AT "'border': false, "
#define CHART "{'type': 'strip-chart', " AT "'frame': false, "

/* clang-format off */
static const Case cases[] = {
  { ALL, "{'type': 'line', 'x1': 8, 'y1': 8, 'x2': 10, 'y2': 10}", "#.. .#. ..#" },
  { ALL, "{'type': 'line', 'x1': 8, 'y1': 9, 'x2': 11, 'y2': 9, 'thickness': 3}", "#### #### ####" },
  { ALL, "{'type': 'polyline', 'points': [8, 8, 10, 10, 12, 8]}", "#...# .#.#. ..#.." },
  { ALL, "{'type': 'rectangle', " AT "'width': 4, 'height': 3}", "#### #..# ####" },
  { ALL, "{'type': 'rectangle', " AT "'width': 3, 'height': 2, 'filled': true, 'bake': 'picture'}", "### ###" },
  { ALL, "{'type': 'rectangle', " AT "'width': 6, 'height': 5, 'thickness': 2}", "###### ###### ##..## ###### ######" },
  { ALL, "{'type': 'rectangle', " AT "'width': 7, 'height': 5, 'radius': 2}", ".#####. #.....# #.....# #.....# .#####." },
  { ALL, "{'type': 'ellipse', " AT "'width': 5, 'height': 5}", ".###. #...# #...# #...# .###." },
  { ALL, "{'type': 'ellipse', " AT "'width': 4, 'height': 4, 'filled': true}", ".##. #### #### .##." },
  { ALL, "{'type': 'triangle', 'points': [8, 8, 8, 11, 11, 11], 'filled': true}", "#... ##.. ###. ####" },
  { ALL, "{'type': 'triangle', 'points': [8, 8, 8, 11, 11, 11]}", "#... ##.. #.#. ####" },
  { ALL, "{'type': 'gradient', " AT "'width': 2, 'height': 2}", "#. #." },
  { ALL, "{'type': 'gradient', " AT "'width': 2, 'height': 2, 'direction': 'up'}", ".. ##" },
  { ALL, "{'type': 'rectangle', " AT "'width': 5, 'height': 3, 'filled': true},"
         "{'type': 'line', 'x1': 9, 'y1': 9, 'x2': 11, 'y2': 9, 'colour': 'off'}", "##### #...# #####" },
  { ALL, "{'type': 'group', 'widgets': [{'type': 'line', 'x1': 8, 'y1': 8, 'x2': 9, 'y2': 8}]},"
         "{'type': 'group', 'hidden': true, 'widgets': [{'type': 'rectangle'}]}", "##" },
  { GLK, "{'type': 'script', 'source': 'DrawPixel(9, 8); SetDrawingColour(0)'},"
         "{'type': 'line', 'x1': 8, 'y1': 9, 'x2': 9, 'y2': 9}", ".# ##" },
  { GTT, "{'type': 'script', 'source': 'SetDrawingColor(255, 0, 0); SetPixel(9, 8)'}", ".#" },

  { GLK, "{'type': 'text', " AT "'text': 'L'}", "#.... #.... #.... #.... #.... #.... #####" },
  { GLK, "{'type': 'text', " AT "'text': 'L', 'width': 8, 'height': 8, 'align': 'right', 'valign': 'bottom'}",
    "....... ..#.... ..#.... ..#.... ..#.... ..#.... ..#.... ..#####" },
  { GLK, "{'type': 'text', " AT "'text': 'L', 'inverse': true}",
    "######## #.###### #.###### #.###### #.###### #.###### #.###### #.....## ########" },
  { GLK, "{'type': 'text', " AT "'text': 'L L', 'width': 9}",
    "#.... #.... #.... #.... #.... #.... ##### ..... #.... #.... #.... #.... #.... #.... #####" },
  { GLK, "{'type': 'text', " AT "'text': 'LL', 'width': 3, 'height': 7, 'wrap': false}", "#.. #.. #.. #.. #.. #.. ###" },
  { GLK, "{'type': 'label', " AT "'text': 'L', 'width': 10, 'height': 7, 'align': 'centre'}",
    "..#.... ..#.... ..#.... ..#.... ..#.... ..#.... ..#####" },
  { GLK, "{'type': 'label', " AT "'text': 'L', 'width': 7, 'height': 7, 'align': 'right', 'inverse': true}",
    "#.##### #.##### #.##### #.##### #.##### #.##### #.....#" },
  { GLK, "{'type': 'text-window', " AT "'text': ['X', 'L', 'L'], 'width': 6, 'height': 15}",
    "#.... #.... #.... #.... #.... #.... ##### ..... #.... #.... #.... #.... #.... #.... #####" },

  /* A dark pixel of a picture is set on a monochrome display, and black on a colour one. */
  { GLK, "{'type': 'rectangle', " AT "'width': 3, 'height': 2, 'filled': true}, {'type': 'image', " AT "'image': 'dot'}",
    "#.# ###" },
  { GTT, "{'type': 'rectangle', " AT "'width': 3, 'height': 2, 'filled': true}, {'type': 'image', " AT "'image': 'dot'}",
    ".## ###" },
  { GLK, "{'type': 'image', " AT "'image': 'dot', 'width': 8}", "## ##" },
  { GLK, "{'type': 'nine-slice', " AT "'image': 'frame', 'width': 7, 'height': 6}",
    "####### #.....# #.....# #.....# #.....# #######" },
  { GTT, "{'type': 'nine-slice', " AT "'image': 'frame', 'width': 7, 'height': 6}",
    "....... .#####. .#####. .#####. .#####. ......." },
  { GLK, "{'type': 'animation', " AT "'image': 'blink'}", "#### #### #### ####" },

  { ALL, BAR "'width': 10, 'height': 1, 'value': 40}", "####" },
  { ALL, BAR "'width': 4, 'height': 1, 'min': -1, 'max': 1, 'value': 0.5, 'direction': 'left'}", ".###" },
  { ALL, BAR "'width': 1, 'height': 4, 'value': 25, 'direction': 'up'}", ". . . #" },
  { ALL, BAR "'width': 1, 'height': 4, 'value': 999, 'direction': 'down'}", "# # # #" },
  { ALL, "{'type': 'bargraph', " AT "'width': 8, 'height': 6, 'value': 50}",
    "######## #......# #.##...# #.##...# #......# ########" },
  { NEW, BAR "'width': 12, 'height': 5, 'value': 50, 'image': 'frame'}", "###### #....# #....# #....# ######" },
  { NEW | GTT, CHART "'width': 6, 'height': 4, 'style': 'bar', 'values': [100, 25, 50]}", "##.... ##.... ##..## ######" },
  { NEW | GTT, CHART "'width': 4, 'height': 2, 'style': 'bar', 'direction': 'right', 'values': [100, 50]}", "..## ####" },
  { NEW | GTT, CHART "'width': 4, 'height': 2, 'style': 'bar', 'step': 1, 'direction': 'up', 'values': [100, 25]}",
    "#### #..." },
  { NEW | GTT, CHART "'width': 4, 'height': 2, 'style': 'bar', 'step': 1, 'direction': 'down', 'values': [100, 25]}",
    "#... ####" },
  { NEW | GTT, CHART "'width': 4, 'height': 3, 'style': 'step', 'values': [0, 100]}", "..## ..#. ###." },
  { GTT, CHART "'width': 4, 'height': 3, 'traces': [{}], 'values': [0, 100, 0, 100, 0, 100, 0, 100]}", "#### .... ####" },
  { OLD, CHART "'width': 16, 'height': 2, 'style': 'bar', 'values': [0, 100]}", "........######## ################" },
  { OLD, CHART "'width': 16, 'height': 3, 'style': 'step', 'values': [100, 0]}",
    "#########....... ........#....... ........########" },
  { NEW, "{'type': 'strip-chart', " AT "'width': 8, 'height': 5, 'grid': 1}",
    "######## #......# #.#.#.## #......# ########" },
  { GLK, "{'type': 'indicator', " AT "'width': 5, 'height': 5}", ".###. #...# #...# #...# .###." },
  { GLK, "{'type': 'indicator', " AT "'width': 4, 'height': 4, 'value': 'b',"
         " 'states': [{'image': 'blink'}, {'name': 'b', 'image': 'dot'}]}", "#" },

  { ALL, "{'type': 'touch-region', " AT "'width': 9}", "." },
  { ALL, "{'type': 'button', " AT "'width': 4, 'height': 3, 'radius': 0}", "#### #..# ####" },
  { ALL, "{'type': 'toggle', " AT "'width': 4, 'height': 3, 'style': 'button', 'value': true}", "#### #### ####" },
  { NEW, "{'type': 'slider', " AT "'width': 9, 'height': 3, 'value': 100}", "######### #.....### #########" },
};

/* clang-format on */

static ApsisRect
ink_of (const ApsisSurface *surface)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (surface->format, surface->width, surface->height);

  return apsis_surface_difference (surface, blank);
}

/* Renders it, and sees that the export shows the same: at power-up, and when its script comes on top of a mess. */
static ApsisSurface *
render_and_play (const ApsisBundle *bundle)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) export = apsis_export_build (bundle, NULL, NULL, &error);
  g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
  g_autoptr (GBytes) mess = test_bytes (bundle->target.model->dialect == APSIS_DIALECT_GTT
                                            ? "fe 63 01 02 03 \"mess\""
                                            : "fe 63 00 fe 32 05 05 03 03 09 fe 51 fe ac 01 \"mess\"");
  ApsisSurface *rendered = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);

  assert_no_error (error);
  assert_same_surface (apsis_emulator_get_screen (emulator), rendered);
  apsis_emulator_feed_bytes (emulator, mess);
  apsis_emulator_feed_bytes (emulator, apsis_storage_get (export, "screens/home.bin"));
  assert_same_surface (apsis_emulator_get_screen (emulator), rendered);
  design_assert_calm (emulator);
  return rendered;
}

static void
pixels_follow_the_geometry (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases) * G_N_ELEMENTS (displays); i++)
    {
      const Case *test = &cases[i / G_N_ELEMENTS (displays)];
      const char *display = displays[i % G_N_ELEMENTS (displays)];
      g_autoptr (ApsisBundle) bundle =
          test->displays >> i % G_N_ELEMENTS (displays) & 1 ? design_screen (display, test->widgets) : NULL;
      g_autoptr (ApsisSurface) surface = bundle != NULL ? render_and_play (bundle) : NULL;
      g_auto (GStrv) rows = g_strsplit (test->rows, " ", -1);
      ApsisRect place = apsis_rect (8, 8, (int) strlen (rows[0]), (int) g_strv_length (rows));
      g_autofree char *what = g_strconcat (display, ": ", test->widgets, NULL);

      if (bundle == NULL)
        continue;
      test_assert_pixels (surface, 8, 8, (const char *const *) rows, what, 0);
      if (!apsis_rect_covers (place, ink_of (surface)))
        fail_msg ("%s draws outside its rows", what);
    }
}

static ApsisNode *
with_new_widget (const char *display, const ApsisKind *kind, int x, int y)
{
  ApsisNode *project = design_project (
      display,
      "'images': [{'name': 'frame', 'file': 'frame.png', 'slice-left': 2, 'slice-right': 2}], 'screens': [{'name': 'home'}],"
      "'components': [{'name': 'card', 'widgets': [{'type': 'rectangle'}]}]");
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (project, "screens", 0));
  g_autoptr (ApsisNode) widget = NULL;
  ApsisTarget target;

  apsis_project_get_target (project, &target, NULL);
  widget = kind == &apsis_instance_kind
               ? apsis_instance_new (project, apsis_node_child (project, "components", 0), x, y)
               : apsis_widget_new (kind, project, &target, x, y);
  apsis_node_insert (&screen, "widgets", -1, widget);
  apsis_node_set_child (&project, "screens", 0, screen);
  return project;
}

/* One that the target cannot have says so; any other has no problem, draws something, and stays in its box. */
static void
check_new_widget (const char *display, const ApsisKind *kind)
{
  g_autoptr (ApsisNode) project = with_new_widget (display, kind, 20, 10);
  const ApsisNode *widget = apsis_node_child (apsis_node_child (project, "screens", 0), "widgets", 0);
  g_autoptr (ApsisBundle) bundle = design_compile (project);
  g_autofree char *problems = design_problems (bundle);
  gboolean complains = strstr (problems, "error ") != NULL || strstr (problems, "warning ") != NULL;
  ApsisRect box = apsis_bundle_screen_box (bundle->screens->pdata[0], apsis_node_uid (widget));
  g_autoptr (ApsisSurface) surface = NULL;
  /* A thick line reaches past its points, and an outline font's glyph past its advance. */
  int overhang = apsis_target_can (&bundle->target, APSIS_CAN_COLOUR)
                 && (apsis_node_has (widget, "points") || apsis_node_has (widget, "wrap"));
  /* With keys alone, a control that has no uses of its own for them shows in the focus's frame. */
  gboolean framed = !apsis_target_can (&bundle->target, APSIS_CAN_TOUCH) && apsis_kind_is (kind, APSIS_WIDGET_CONTROL)
                    && !apsis_kind_is (kind, APSIS_WIDGET_KEY) && apsis_widget_class (widget)->steer == NULL;
  ApsisRect ink;

  if (complains == apsis_kind_suits (kind, &bundle->target))
    fail_msg ("%s on %s: “%s”", kind->name, display, problems);
  if (complains)
    return;
  surface = render_and_play (bundle);
  ink = ink_of (surface);
  if (framed ? !apsis_rect_equal (ink, apsis_rect_inset (box, -2))
             : apsis_rect_is_empty (ink) != (apsis_rect_is_empty (box) || g_str_equal (kind->name, "touch-region"))
                   || !apsis_rect_covers (apsis_rect_inset (box, -overhang), ink))
    fail_msg ("%s on %s draws %d × %d at %d, %d", kind->name, display, ink.width, ink.height, ink.x, ink.y);
}

static void
a_new_widget_is_sound_on_every_display (void **state)
{
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    {
      for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
        check_new_widget (displays[i], *kind);
      check_new_widget ("GLK19264A-7T-1U", *kind);
    }
}

/* A GLK has no negative coordinates, so what crosses its edge is lowered in another way. */
static void
what_crosses_the_edge_is_cut_and_not_moved (void **state)
{
  static const char *const names[] = { "text", "rectangle",  "ellipse", "triangle",
                                       "line", "nine-slice", "button",  "indicator" };

  for (guint i = 0; i < G_N_ELEMENTS (names) * G_N_ELEMENTS (displays); i++)
    {
      const ApsisKind *kind = apsis_family_find (&apsis_widget_family, names[i / G_N_ELEMENTS (displays)]);
      g_autoptr (ApsisNode) inside = with_new_widget (displays[i % G_N_ELEMENTS (displays)], kind, 4, 4);
      g_autoptr (ApsisNode) across = with_new_widget (displays[i % G_N_ELEMENTS (displays)], kind, -4, -4);
      g_autoptr (ApsisBundle) whole = design_compile (inside);
      g_autoptr (ApsisBundle) cut = design_compile (across);
      g_autoptr (ApsisSurface) rendered = apsis_bundle_render (whole, whole->screens->pdata[0], FALSE);
      g_autoptr (ApsisSurface) expected =
          apsis_surface_crop (rendered, apsis_rect_move (apsis_surface_bounds (rendered), 8, 8));
      g_autoptr (ApsisSurface) got = render_and_play (cut);

      assert_same_surface (got, expected);
    }
}

static void
a_needle_points_at_its_value (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen (
          displays[i],
          "{'type': 'gauge', 'name': 'g', 'width': 61, 'height': 36, 'sweep': 180, 'ticks': 0, 'value': 50}");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
      const ApsisSurface *screen = apsis_emulator_get_screen (emulator);

      assert_true (apsis_surface_get (screen, 30, 15) != 0 && apsis_surface_get (screen, 15, 30) == 0);
      design_set (emulator, bundle, "g", "0");
      assert_true (apsis_surface_get (screen, 30, 15) == 0 && apsis_surface_get (screen, 15, 30) != 0);
      design_set (emulator, bundle, "g", "100");
      assert_true (apsis_surface_get (screen, 15, 30) == 0 && apsis_surface_get (screen, 45, 30) != 0);
    }
}

static void
colour_text_lies_where_it_is_aligned (void **state)
{
  static const char *const kinds[] = { "'type': 'text'", "'type': 'text', 'bake': 'picture'", "'type': 'label'" };
  g_autoptr (ApsisSurface) first = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *widget = g_strdup_printf (
          "{%s, 'x': 20, 'y': 30, 'width': 100, 'height': 50, 'text': 'HH', 'align': 'right', 'valign': 'bottom', 'colour': '#ff0000'}",
          kinds[i]);
      g_autoptr (ApsisBundle) bundle = design_screen ("GTT35A", widget);
      g_autoptr (ApsisSurface) surface = render_and_play (bundle);
      ApsisRect ink = ink_of (surface);

      assert_in_range (apsis_rect_right (ink), 116, 119);
      assert_in_range (apsis_rect_bottom (ink), 73, 76);
      assert_in_range (ink.height, 11, 13);
      assert_int_equal (apsis_surface_get (surface, ink.x + 1, ink.y + 2) & 0x07FF, 0);
      first = first != NULL ? first : apsis_surface_ref (surface);
      assert_same_surface (surface, first);
    }
}

static void
a_label_with_no_height_fits_its_font (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          displays[i], "'fonts': [{'name': 'f', 'family': 'DejaVu Sans', 'size': 24, 'characters': 'H'}],"
                       "'screens': [{'name': 'home', 'widgets': [{'type': 'label', 'font': 'f', 'text': 'H'}]}]");
      g_autoptr (ApsisSurface) surface = render_and_play (bundle);
      g_autofree char *problems = design_problems (bundle);

      assert_string_equal (problems, "");
      assert_in_range (ink_of (surface).height, 17, 18);
    }
}

static void
a_gtt_without_labels_shows_what_one_with_them_does (void **state)
{
  static const char *const backgrounds[] = { "none", "#004000", "#00400080" };

  for (guint i = 0; i < G_N_ELEMENTS (backgrounds); i++)
    {
      g_autofree char *widgets = g_strdup_printf (
          "{'type': 'gradient', 'width': 200, 'height': 90}, {'type': 'label', 'name': 'l', 'x': 20, 'y': 30,"
          " 'width': 100, 'height': 41, 'text': 'WWWW', 'colour': '#ff0000', 'background': '%s'}",
          backgrounds[i]);
      g_autoptr (ApsisBundle) old = design_screen ("GTT35A 2.0", widgets);
      g_autoptr (ApsisBundle) new = design_screen ("GTT35A", widgets);
      g_autoptr (ApsisSurface) first = render_and_play (old);
      g_autoptr (ApsisEmulator) lowered = design_power_up (old);
      g_autoptr (ApsisEmulator) native = design_power_up (new);
      g_autofree char *problems = design_problems (old);

      assert_string_equal (problems, "");
      assert_same_surface (first, apsis_emulator_get_screen (native));
      design_set (lowered, old, "l", "1 °C");
      design_set (native, new, "l", "1 °C");
      assert_same_surface (apsis_emulator_get_screen (lowered), apsis_emulator_get_screen (native));
      assert_false (apsis_rect_is_empty (apsis_surface_difference (first, apsis_emulator_get_screen (lowered))));
      design_assert_calm (lowered);
    }
}

static void
transparency_blends_with_what_lies_beneath (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_screen (
      "GTT35A",
      "{'type': 'rectangle', 'filled': true, 'colour': '#ff0000'}, {'type': 'rectangle', 'x': 30, 'filled': true, 'colour': '#0000ff80'}");
  g_autoptr (ApsisSurface) surface = render_and_play (bundle);

  assert_int_equal (apsis_surface_get (surface, 29, 0), 0xF800);
  assert_int_equal (apsis_surface_get (surface, 30, 0), 0x7810);
  assert_int_equal (apsis_surface_get (surface, 40, 0), 0x0010);
}

static void
the_bytes_are_the_manuals (void **state)
{
  static const char *const expected[][4] = {
    { "GLT240128 8.6", "temp", "61.04", "fe 2e 00 \"61.0 \" b0 \"C\" 00" },
    { "GLT240128 8.6", "level", "40", "fe 69 00 28" },
    { "GLT240128 8.6", "trend", "300", "fe 6f 00 09 00" },
    { "GLT240128 5.0", "temp", "x", "fe 78 00 04 14 5d 1c fe 31 03 fe 79 58 15 \"x\"" },

    { "GTT43A", "temp", "-0.01", "fe 11 00 02 \"0.0 \" c2 b0 \"C\" 00" },
    { "GTT43A", "level", "40", "fe 69 00 00 28" },
    { "GTT43A", "trend", "300", "fe 75 00 01 2c" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen (
          expected[i][0],
          "{'type': 'label', 'name': 'temp', 'x': 4, 'y': 20, 'width': 90, 'align': 'right', 'format': '0.0', 'unit': ' °C'},"
          "{'type': 'bargraph', 'name': 'level', 'y': 50, 'width': 100, 'border': false},"
          "{'type': 'strip-chart', 'name': 'trend', 'x': 120, 'y': 40, 'width': 112, 'max': 1000, 'frame': false}");
      g_autoptr (GByteArray) out = g_byte_array_new ();

      assert_true (apsis_binding_put (design_binding (bundle, 0, expected[i][1]), bundle->target.model->dialect,
                                      expected[i][2], out, NULL));
      assert_byte_array (out, expected[i][3]);
    }
}

/* On a GLK “þX” would clear the screen, if it reached the display as the bytes 254 and 88. */
static void
text_never_becomes_a_command (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          displays[i],
          "'fonts': [{'name': 'f', 'family': 'DejaVu Sans'}], 'screens': [{'name': 'home', 'widgets': [{'type': 'line'},"
          "{'type': 'text', 'y': 10, 'font': 'f', 'text': 'þX\\u0007\\u0022Ж'}, {'type': 'text', 'y': 30, 'text': 'þX\\u0007'}, {'type': 'label', 'name': 'l', 'y': 50, 'height': 20, 'font': 'f', 'text': 'þ'}]}]");
      g_autofree char *problems = design_problems (bundle);
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
      g_autoptr (ApsisSurface) line =
          apsis_surface_crop (apsis_emulator_get_screen (emulator), apsis_rect (0, 10, 200, 19));

      design_set (emulator, bundle, "l",
                  "þX\a\n\xFE"
                  "X");
      assert_true (apsis_surface_get (apsis_emulator_get_screen (emulator), 0, 0) != 0);
      assert_in_range (ink_of (line).width, 28, 38);
      assert_int_equal (apsis_emulator_get_status (emulator)->beeps, 0);
      assert_contains (problems, "no glyph for U+0007.");
      design_assert_calm (emulator);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (pixels_follow_the_geometry),
    cmocka_unit_test (a_new_widget_is_sound_on_every_display),
    cmocka_unit_test (what_crosses_the_edge_is_cut_and_not_moved),
    cmocka_unit_test (a_needle_points_at_its_value),
    cmocka_unit_test (a_label_with_no_height_fits_its_font),
    cmocka_unit_test (colour_text_lies_where_it_is_aligned),
    cmocka_unit_test (a_gtt_without_labels_shows_what_one_with_them_does),
    cmocka_unit_test (transparency_blends_with_what_lies_beneath),
    cmocka_unit_test (the_bytes_are_the_manuals),
    cmocka_unit_test (text_never_becomes_a_command),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
