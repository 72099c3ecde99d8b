/* The list of problems, retargeting, and compiling again after edits. */
#include "support/designs.h"
#include "support/running.h"

#include "bundle/preview.h"
#include "compiler/ids.h"
#include "editing/layout.h"
#include "editing/retarget.h"
#include "project/tree.h"

#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"

static void
each_problem_says_what_and_where (void **state)
{
  static const char *const cases[][3] = {
    { "GLT240128", HOME ("{'type': 'label', 'name': 'a', 'x': 200}"),
      "warning off-screen: Label “a” on screen “home”: It reaches past the edge of the 240 × 128 screen" },
    { "GLT240128", HOME ("{'type': 'ellipse', 'y': -50}"),
      "warning off-screen: Ellipse at 0, -50 on screen “home”: It lies outside" },
    { "GLT240128", HOME ("{'type': 'button', 'width': 10, 'height': 10, 'text': 'Long'}"),
      "warning clipped-text: Button “Long”" },
    { "GTT35A", HOME ("{'type': 'label', 'height': 20, 'text': 'Far too long for it'}"), "warning clipped-text" },
    { "GLT240128", HOME ("{'type': 'text', 'text': 'a漢'}"),
      "warning missing-glyph: Text “a漢” on screen “home”: Its font has no glyph for 漢." },
    { "GTT35A", HOME ("{'type': 'text', 'text': '漢'}"), "warning missing-glyph" },
    { "GLT240128", HOME ("{'type': 'button', 'name': 'a'}, {'type': 'touch-region', 'name': 'b'}"),
      "warning overlap: Touch region “b” on screen “home”: It overlaps Button “a”" },
    { "GLT240128", HOME ("{'type': 'button', 'on-press': [{'beep': 880, 'milliseconds': 300}, {'wait': 100}]}"),
      "a beep must be shorter than the wait" },
    { "GTT35A", "'fonts': [{'name': 'f', 'spacing': 2}], " HOME (""),
      "warning unsupported: Font “f”: A GTT draws an outline font by itself, so “Spacing”" },
    { "GTT35A", HOME ("{'type': 'label', 'text': '漢'}"), "give this one a fallback" },
    { "GLT240128",
      "'screens': [{'widgets': [{'type': 'toggle', 'name': 'm'}]}, {'widgets': [{'type': 'indicator', 'name': 'M', 'states': [{'name': 'x'}]}]}]",
      "with a widget that has other states" },
    { "GLT240128", "'screens': [{'name': 'home'}, {'name': 'lost'}]", "warning unreachable: Screen “lost”" },
    { "GLT240128", HOME ("{'type': 'text', 'font': 'x'}"),
      "error broken-reference: Text at 0, 0 on screen “home”: There is no font “x”" },
    { "GLT240128", HOME ("{'type': 'image', 'image': 'x'}"), "There is no picture “x”" },
    { "GTT35A", HOME ("{'type': 'button', 'on-press': [{'goto': 'x'}]}"), "There is no screen “x”" },
    { "GLT240128 5.0", HOME ("{'type': 'button', 'on-press': [{'run': 'x'}]}"), "There is no script “x”" },
    { "GLT240128", HOME ("{'type': 'button', 'on-press': [{'set': 'x'}]}"), "Screen “home” has no widget “x”" },
    { "GLT240128",
      HOME (
          "{'type': 'bargraph', 'name': 'b', 'y': 40}, {'type': 'button', 'on-press': [{'set': 'b', 'value': 'full'}]}"),
      "“b” takes 1 number, not “full”" },
    { "GLT240128", "'fonts': [{'name': 'f', 'file': 'gone.ttf'}], " HOME ("{'type': 'text', 'font': 'f', 'text': 'a'}"),
      "error asset: Font “f”: " },
    { "GTT35A", "'images': [{'name': 'i', 'file': 'gone.png'}], " HOME (""), "gone.png" },
    { "GLT240128 8.5", HOME ("{'type': 'label', 'scroll': 'left'}"), "warning too-new" },
    { "GLT240128 8.2",
      HOME ("{'type': 'text-window', 'name': 'log'}, {'type': 'button', 'y': 60, 'on-press': [{'set': 'log'}]}"),
      "an action can only write over the last line of “log”" },
    { "GTT35A 2.2", HOME ("{'type': 'toggle'}"), "error too-new" },
    { "GLC24064", HOME ("{'type': 'button'}"), "has neither a touch screen nor keys" },
    { "GLK19264-7T-1U", HOME ("{'type': 'key', 'key': 'x'}"), "has no key “x”. Its keys are: " },
    { "GLK19264-7T-1U", HOME ("{'type': 'key', 'key': 'up'}, {'type': 'key', 'name': 'k', 'key': 'UP'}"),
      "Key “k” on screen “home”: It binds the same key, “up”, as Key on screen “home”." },
    { "GLK12232-25-SM", HOME ("{'type': 'key', 'key': 'a', 'on-press': [{'output': 3}]}"), "has no output 3" },
    { "GLT240128", HOME ("{'type': 'button'}"),
      "note disputed: Button at 0, 0 on screen “home”: Sources disagree about the bytes of SetScriptedButton" },
    { "GLT240128", HOME ("{'type': 'label', 'id': 16}"), "error id-range" },
    { "GLT240128", HOME ("{'type': 'label', 'id': 3}, {'type': 'label', 'name': 'b', 'y': 20, 'id': 3}"),
      "error id-taken" },
    { "GLT240128", "'screens': [{'id': 300}]", "Its id must be from 1 to 255" },
    { "GLT240128", "'screens': [{'name': 'a'}, {'name': 'A'}]", "error name-taken" },
    { "GLT240128", HOME ("{'type': 'bargraph', 'max': 0}"), "error value" },
    { "GLT240128", HOME ("{'type': 'triangle', 'points': [1, 2]}"), "three pairs" },
    { "GLT240128", HOME ("{'type': 'label', 'widht': 3}"),
      "warning unknown-key: Label at 0, 0 on screen “home”: This Apsis does not know the key “widht”" },
    { "GLT240128", "'scripts': [{'name': 's', 'source': ['GoHome()', '  Nope()']}], " HOME (""),
      "error script: Script “s”: 2:3: " },
    { "GLT240128", HOME ("{'type': 'script', 'source': 'Bytes(254, 108, 1)'}"), "ends in the middle of a command" },
    { "GLT240128", "'screens': [{'name': 'a', 'on-enter': [{'goto': 'a'}]}]", "error loop" },
    { "GLT240128", "'screens': [{'name': 'a', 'on-enter': [{'if': 'true', 'then': [{'goto': 'a'}]}]}]",
      "warning loop: Screen “a”" },
    { "GLT240128",
      "'screens': [{'name': 'a', 'on-enter': [{'goto': 'b'}]}, {'name': 'b', 'on-enter': [{'back': true}]}]",
      "warning loop: Screen “a”" },
    { "GLT240128", "'screens': [{'name': 'a', 'background-screen': 'b'}, {'name': 'b', 'background-screen': 'a'}]",
      "in a circle" },
    { "GLT240128",
      "'fonts': [{'name': 'f', 'size': 24, 'glyphs': [{'character': 'A', 'size': 12, 'rows': ['#']}]}], " HOME (""),
      "warning stale-glyph: Font “f”: These glyphs were drawn for another size: A." },
    { "GLT240128", "'screens': []", "error no-screen" },
    { "GLT240128 5.0", "'fonts': [{'name': 'a', 'family': 'DejaVu Sans', 'size': 60}], " HOME (""),
      "error storage-full" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (cases[i][0], cases[i][1]);
      g_autofree char *problems = design_problems (bundle);

      assert_contains (problems, cases[i][2]);
    }
}

static void
the_seventeenth_label_is_named (void **state)
{
  g_autoptr (GString) widgets = g_string_new (NULL);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autofree char *problems = NULL;

  for (int i = 0; i < 17; i++)
    g_string_append_printf (widgets, "%s{'type': 'label', 'name': 'l%d', 'x': %d, 'y': %d}", i > 0 ? ", " : "", i,
                            i % 2 * 100, i / 2 * 10);
  bundle = design_screen ("GLT240128", widgets->str);
  problems = design_problems (bundle);
  assert_contains (
      problems,
      "error slots-full: Label “l16” on screen “home”: It is number 17 of its sort, and a GLT240128 holds 16.");
  assert_int_equal (((ApsisProblem *) bundle->problems->pdata[0])->node,
                    apsis_node_uid (apsis_tree_find_named (bundle->project, "widget", "l16")));
}

/* Three screens of eight labels, each on the last screen, which has @shared more. */
static char *
problems_with_background (int shared, gboolean pinned)
{
  g_autoptr (GString) members = g_string_new ("'screens': [");
  g_autoptr (ApsisBundle) bundle = NULL;

  for (int screen = 0; screen < 4; screen++)
    {
      g_string_append_printf (members, "{'name': 's%d', 'background-screen': '%s', 'widgets': [{'type': 'line'}",
                              screen, screen < 3 ? "s3" : "");
      for (int i = 0; i < (screen < 3 ? 8 : shared); i++)
        g_string_append_printf (members, ", {'type': 'label', 'x': %d, 'y': %d, 'id': %d}", screen / 3 * 100,
                                10 + i * 10, pinned && screen < 2 ? 8 * screen + i : -1);
      g_string_append (members, screen < 3 ? "]}, " : "]}]");
    }
  bundle = design_build ("GLT240128", members->str);
  return design_problems (bundle);
}

static void
a_background_screen_gets_its_ids_wherever_it_stands (void **state)
{
  g_autofree char *free = problems_with_background (8, FALSE);
  g_autofree char *pinned = problems_with_background (1, TRUE);

  assert_null (strstr (free, "error "));
  assert_contains (pinned, "have taken every id that it could have");
}

static void
factory_files_are_kept_clear_unless_asked (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      "GLK19264-7T-1U",
      "'fonts': [{'name': 'f'}, {'name': 'g', 'id': 1}], 'images': [{'name': 'i', 'file': 'block.png'}], " HOME (
          "{'type': 'text', 'text': 'a'}"));
  g_auto (GStrv) names = apsis_storage_list (bundle->files);
  g_autofree char *all = g_strjoinv (" ", names);

  assert_string_equal (all, "bitmap-127.bin bitmap-2.bin font-1.bin font-3.bin font-4.bin");
}

static void
retargeting_scales_and_maps_colours (void **state)
{
  g_autoptr (ApsisNode) project = design_project (
      "GTT43A",
      "'fonts': [{'name': 'f', 'family': 'DejaVu Sans', 'size': 34}], 'screens': [{'background': '#f0f0f0', 'widgets': ["
      "{'type': 'label', 'name': 'l', 'id': 200, 'x': 100, 'y': 136, 'width': 200, 'height': 68, 'font': 'f', 'colour': '#202020'},"
      "{'type': 'line', 'name': 'rule', 'y1': 271, 'x2': 479, 'y2': 271, 'colour': '#0000c0'}]}]");
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisSurface) surface = NULL;
  const ApsisNode *label;

  apsis_project_retarget (&project, &target, TRUE, NULL);
  bundle = design_compile (project);
  surface = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  label = apsis_tree_find_named (bundle->project, "widget", "l");
  assert_int_equal (bundle->problems->len, 0);
  assert_true (apsis_rect_equal (apsis_bundle_screen_box (bundle->screens->pdata[0], apsis_node_uid (label)),
                                 apsis_rect (50, 64, 100, 32)));
  assert_string_equal (apsis_node_text (label, "colour"), "on");
  assert_int_equal (apsis_node_int (label, "id"), 0);
  assert_int_equal (apsis_node_int (apsis_node_child (project, "fonts", 0), "size"), 16);
  assert_pixels (surface, 238, 126, "..", "##");
}

static void
retargeting_scales_a_picture_that_has_its_own_size (void **state)
{
  g_autoptr (ApsisNode) project =
      design_project ("GLT240128", "'images': [{'name': 'i', 'file': 'block.png'}], " HOME (
                                       "{'type': 'image', 'name': 'w', 'image': 'i', 'x': 10}"));
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  ApsisTarget target = test_target ("GTT43A", NULL);
  g_autoptr (ApsisBundle) bundle = NULL;

  apsis_assets_begin (assets, project, design_folder ());
  apsis_project_retarget (&project, &target, TRUE, assets);
  bundle = design_compile (project);
  assert_true (
      apsis_rect_equal (apsis_bundle_screen_box (bundle->screens->pdata[0],
                                                 apsis_node_uid (apsis_tree_find_named (project, "widget", "w"))),
                        apsis_rect (20, 0, 8, 8)));
}

/* Sixteen screens use up a GLK's label ids between them, and all lie on one that needs another. */
static void
retargeting_renumbers_only_what_is_crowded (void **state)
{
  g_autoptr (GString) screens =
      g_string_new ("'screens': [{'name': 'base', 'widgets': [{'type': 'label', 'name': 'clock', 'id': 99}, "
                    "{'type': 'bargraph', 'name': 'bar', 'y': 90, 'id': 7}]}");
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisNode) project = NULL;

  for (int i = 0; i < 16; i++)
    g_string_append_printf (screens, ", {'name': 's%d', 'background-screen': 'base', 'widgets': [%s%d}]}", i,
                            "{'type': 'label', 'y': 40, 'id': ", i);
  project = design_project ("GTT43A", g_string_append_c (screens, ']')->str);
  apsis_project_retarget (&project, &target, FALSE, NULL);
  apsis_project_assign_ids (&project);
  assert_int_equal (apsis_node_int (apsis_tree_find_named (project, "widget", "clock"), "id"), 0);
  assert_int_equal (apsis_node_int (apsis_tree_find_named (project, "widget", "bar"), "id"), 7);
  for (guint i = 1; i <= 16; i++)
    assert_in_range (apsis_node_int (apsis_node_child (apsis_node_child (project, "screens", i), "widgets", 0), "id"),
                     1, 15);
}

/* Any but the script and the group, which come last. */
static const ApsisKind *
random_kind (GRand *random)
{
  int count = 0;

  while (apsis_widget_family.kinds[count] != &apsis_placed_script_kind)
    count++;
  return apsis_widget_family.kinds[g_rand_int_range (random, 0, count)];
}

static void
edit_at_random (ApsisNode **project, GRand *random, const ApsisTarget *target)
{
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", 0));
  int count = (int) apsis_node_count (screen, "widgets"), index = g_rand_int_range (random, 0, count + 1),
      what = g_rand_int_range (random, 0, 10);
  g_autoptr (ApsisNode) widget = index < count ? apsis_node_ref (apsis_node_child (screen, "widgets", index)) : NULL;

  if (widget == NULL || what < 3)
    {
      const ApsisKind *kind = random_kind (random);
      g_autoptr (ApsisNode) added = apsis_widget_new (kind, *project, target, g_rand_int_range (random, -20, 220),
                                                      g_rand_int_range (random, -20, 120));

      apsis_node_insert (&screen, "widgets", index, added);
    }
  else if (what == 3)
    apsis_node_remove (&screen, "widgets", index);
  else
    {
      if (what == 4 && apsis_node_has (widget, "width"))
        apsis_node_set_int (&widget, "width", g_rand_int_range (random, 1, 90));
      else if (what == 5 && apsis_node_has (widget, "colour"))
        apsis_node_set_text (&widget, "colour", "#c04080");
      else
        apsis_widget_move (&widget, g_rand_int_range (random, -9, 10), g_rand_int_range (random, -9, 10));
      apsis_node_set_child (&screen, "widgets", index, widget);
    }
  apsis_node_set_child (project, "screens", 0, screen);
  apsis_project_kind ()->complete (project);
}

static void
compiling_again_and_previewing_equal_a_fresh_start (void **state)
{
  static const char *const displays[] = { "GTT35A", "GLT240128" };

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (ApsisNode) project =
          design_project (displays[i], "'images': [{'name': 'dot', 'file': 'dot.png'}], 'screens': [{'name': 'home'}]");
      guint screen = apsis_node_uid (apsis_node_child (project, "screens", 0));
      g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
      g_autoptr (ApsisPreview) preview = apsis_preview_new ();
      g_autoptr (GRand) random = g_rand_new_with_seed (7);
      ApsisTarget target = test_target (displays[i], NULL);

      for (guint edit = 0; edit < 120; edit++)
        {
          g_autoptr (ApsisBundle) again = NULL;
          g_autoptr (ApsisBundle) fresh = NULL;
          g_autoptr (ApsisSurface) expected = NULL;

          edit_at_random (&project, random, &target);
          again = edit % 4 == 0 ? apsis_compiler_run (compiler, project, design_folder (), NULL)
                                : apsis_compiler_run_screen (compiler, project, design_folder (), screen, NULL);
          apsis_preview_update (preview, again, again->screens->pdata[0], edit > 90);
          if (edit % 4 != 0)
            continue;
          fresh = design_compile (project);
          expected = apsis_bundle_render (fresh, fresh->screens->pdata[0], edit > 90);
          assert_true (g_bytes_equal (((ApsisBundleScreen *) again->screens->pdata[0])->script,
                                      ((ApsisBundleScreen *) fresh->screens->pdata[0])->script));
          assert_same_surface (apsis_preview_update (preview, again, again->screens->pdata[0], edit > 90), expected);
        }
    }
}

/* With no patience at all, each turn compiles one widget. */
static void
a_screen_is_compiled_in_turns (void **state)
{
  g_autoptr (ApsisBundle) example = test_bundle_from_file (test_example_file ("thermostat"), NULL, NULL, NULL);
  const ApsisBundleScreen *whole = example->screens->pdata[0];
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisPreview) preview = apsis_preview_new ();
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (example, whole, TRUE);
  guint turns = 0;

  apsis_compiler_set_patience (compiler, 0);
  for (gboolean unfinished = TRUE; unfinished; turns++)
    {
      g_autoptr (ApsisBundle) bundle =
          apsis_compiler_run_screen (compiler, example->source, example->folder, whole->node, NULL);
      ApsisSurface *pixels = apsis_preview_update (preview, bundle, bundle->screens->pdata[0], TRUE);

      for (guint i = 0; i < whole->spans->len; i++)
        {
          guint uid = g_array_index (whole->spans, ApsisSpan, i).node;

          assert_true (apsis_rect_equal (apsis_bundle_screen_box (bundle->screens->pdata[0], uid),
                                         apsis_bundle_screen_box (whole, uid)));
        }
      unfinished = bundle->unfinished;
      if (!unfinished)
        assert_same_surface (pixels, expected);
      assert_true (turns <= whole->spans->len);
    }
  assert_true (turns > 3);
}

static void
two_actions_in_one_are_told_of_their_widget (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_screen (
      "GLT240128",
      "{'type': 'button', 'name': 'b', 'on-release': [{'output': 1, 'on': true, 'goto': 'home', 'speed': 1}]}");
  g_autofree char *problems = design_problems (bundle);

  assert_contains (problems, "Button “b” on screen “home”: One of its actions has both “goto” and “output”");
  assert_null (strstr (problems, "“on”"));
  assert_contains (problems, "Button “b” on screen “home”: This Apsis does not know the key “speed”");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (two_actions_in_one_are_told_of_their_widget),
    cmocka_unit_test (each_problem_says_what_and_where),
    cmocka_unit_test (the_seventeenth_label_is_named),
    cmocka_unit_test (a_background_screen_gets_its_ids_wherever_it_stands),
    cmocka_unit_test (factory_files_are_kept_clear_unless_asked),
    cmocka_unit_test (retargeting_scales_and_maps_colours),
    cmocka_unit_test (retargeting_scales_a_picture_that_has_its_own_size),
    cmocka_unit_test (retargeting_renumbers_only_what_is_crowded),
    cmocka_unit_test (a_screen_is_compiled_in_turns),
    cmocka_unit_test (compiling_again_and_previewing_equal_a_fresh_start),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
