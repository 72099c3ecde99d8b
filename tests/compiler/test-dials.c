/* Gauges and bar graphs: their scales, zones, read-outs and markers, and that an update leaves nothing behind. */
#include "support/bench-rig.h"

#include "bundle/preview.h"

#include <math.h>

static const char *const all_displays[] = { "GLT240128 5.0", "GLT240128 8.6", "GTT35A 2.0", "GTT43A", NULL };

#define EACH_DISPLAY for (const char *const *display = all_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
/* Its middle is at 50, 50 and its radius is 50. */
#define DIAL(rest) "{'type': 'gauge', 'name': 'v', 'width': 101, 'height': 59, 'sweep': 180, 'sample': 50, " rest "}"
#define BAR(rest) "{'type': 'bargraph', 'name': 'v', 'border': false, 'sample': 0, " rest "}"

static ApsisPixel
pixel_at (const Bench *bench, int x, int y)
{
  return apsis_surface_get (apsis_emulator_get_screen (bench->emulator), x, y);
}

static void
an_update_gives_the_pixels_of_a_fresh_start (void **state)
{
  static const char *const widgets[] = {
    "'type': 'gauge', 'width': 120, 'height': 100, 'readout': true, 'sweep': 330, 'numbers': true, 'unit': ' V'",
    "'type': 'gauge', 'width': 120, 'height': 100, 'readout': true, 'style': 'arc', 'steps': 33, 'zones': [{'from': 70}]",
    "'type': 'gauge', 'width': 120, 'height': 100, 'readout': true, 'smooth': true, 'steps': 77, 'minor-ticks': 4",
    "'type': 'gauge', 'x': -40, 'y': -30, 'width': 120, 'height': 100, 'steps': 100",
    "'type': 'gauge', 'x': -40, 'y': -30, 'width': 120, 'height': 100, 'style': 'arc'",
    "'type': 'bargraph', 'width': 120, 'height': 50, 'origin': 40, 'numbers': true, 'marker': '100 - v', 'radius': 5",
    "'type': 'bargraph', 'width': 60, 'height': 100, 'direction': 'up', 'origin': 0, 'marker': 'v', 'zones': [{'to': 9}]",
  };
  static const double values[] = { 100, 0, 61, 60, 1e9, 23.5 };

  EACH_DISPLAY
  for (guint i = 0; i < G_N_ELEMENTS (widgets); i++)
    {
      g_autofree char *design =
          g_strdup_printf (HOME ("{'type': 'line', 'x2': 130, 'y2': 3}, {%s, 'name': 'v', 'sample': 1}"), widgets[i]);
      g_autofree char *last =
          g_strdup_printf (HOME ("{'type': 'line', 'x2': 130, 'y2': 3}, {%s, 'name': 'v', 'value': 23.5}"), widgets[i]);
      g_autoptr (Bench) bench = bench_new (*display, design);

      for (guint j = 0; j < G_N_ELEMENTS (values); j++)
        bench_set (bench, "v", 0, values[j]);
      bench_assert_like (bench, last);
      bench->sent = 0;
      bench_set (bench, "v", 0, 23.5);
      assert_int_equal (bench->sent, 0);
      bench_set (bench, "v", 0, NAN);
      bench_assert_like (bench, design);
    }
}

static void
a_needle_points_at_its_value_and_is_gone_while_that_is_unknown (void **state)
{
  static const char *const designs[] = { HOME (DIAL ("'ticks': 0, 'steps': 100")),
                                         HOME (DIAL ("'ticks': 0, 'steps': 100, 'smooth': true")) };

  EACH_DISPLAY
  for (guint i = 0; i < G_N_ELEMENTS (designs); i++)
    {
      g_autoptr (Bench) bench = bench_new (*display, designs[i]);

      for (int value = -25; value <= 100; value += 25)
        {
          if (value >= 0)
            bench_set (bench, "v", 0, value);
          for (int place = 0; place <= 100; place += 25)
            assert_int_equal (pixel_at (bench, 50 - (int) lround (28 * cos (place * G_PI / 100)),
                                        50 - (int) lround (28 * sin (place * G_PI / 100)))
                                  != 0,
                              place == value);
        }
    }
}

static guint
count_shades (const char *design)
{
  g_autoptr (Bench) bench = bench_new ("GTT43A", design);
  g_autoptr (GHashTable) shades = g_hash_table_new (NULL, NULL);

  bench_set (bench, "v", 0, 35);
  for (int y = 20; y < 40; y++)
    for (int x = 30; x < 50; x++)
      g_hash_table_add (shades, GUINT_TO_POINTER (pixel_at (bench, x, y)));
  return g_hash_table_size (shades);
}

static void
a_smooth_needle_has_soft_edges (void **state)
{
  assert_int_equal (count_shades (HOME (DIAL ("'ticks': 0"))), 2);
  assert_true (count_shades (HOME (DIAL ("'ticks': 0, 'smooth': true"))) > 10);
}

static void
an_arc_reaches_as_far_as_its_value_beside_its_zones (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GTT43A",
      HOME (DIAL (
          "'ticks': 0, 'style': 'arc', 'steps': 100, 'needle-colour': '#0000ff', 'zones': [{'from': 70, 'to': 90, 'colour': '#ff0000'}]")));

  bench_set (bench, "v", 0, 47);
  for (int place = 2; place < 100; place++)
    {
      double across = -cos (place * G_PI / 100), up = sin (place * G_PI / 100);

      if (place != 47)
        assert_int_equal (pixel_at (bench, 50 + (int) lround (43 * across), 50 - (int) lround (43 * up)) == 0x001F,
                          place < 47);
      if (place != 70 && place != 90)
        assert_int_equal (pixel_at (bench, 50 + (int) lround (49.5 * across), 50 - (int) lround (49.5 * up)) >> 11 > 15,
                          place > 70 && place < 90);
    }
}

/* Whether the glass has @text anywhere, in a GLK's built-in font. */
static gboolean
shows (const Bench *bench, const char *text)
{
  g_autofree char *widget = g_strdup_printf ("{'type': 'text', 'text': '%s'}", text);
  g_autoptr (ApsisBundle) bundle = design_screen (bench->display, widget);
  g_autoptr (ApsisSurface) words = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  int width = 6 * (int) strlen (text) - 1;

  for (int place = 0; place < 140 * 120; place++)
    {
      int same = 0;

      while (same < 7 * width
             && apsis_surface_get (words, same % width, same / width)
                    == pixel_at (bench, place % 140 + same % width, place / 140 + same / width))
        same++;
      if (same == 7 * width)
        return TRUE;
    }
  return FALSE;
}

static void
the_readout_survives_the_needle (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GLT240128 8.6",
      "'variables': [{'name': 'v', 'min': 0, 'max': 3, 'decimals': 2, 'unit': ' bar'}], " HOME (
          "{'type': 'gauge', 'variable': 'v', 'width': 120, 'height': 120, 'sweep': 330, 'readout': true, 'numbers': true, 'ticks': 7}"));

  assert_true (shows (bench, "--") && shows (bench, "0.5") && shows (bench, "2.5"));
  for (int i = 0; i <= 300; i += 15)
    {
      g_autofree char *text = g_strdup_printf ("%d.%02d bar", i / 100, i % 100);

      bench_set (bench, "v", 0, i / 100.0);
      assert_true (shows (bench, text));
    }
}

static void
steps_cost_little_host_code (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) coarse = bench_new (*display, HOME (DIAL ("'steps': 2")));
    g_autoptr (Bench) fine = bench_new (*display, HOME (DIAL ("'steps': 202")));

    assert_in_range (
        g_bytes_get_size (fine->bundle->program->image) - g_bytes_get_size (coarse->bundle->program->image), 200, 900);
  }
}

static void
assert_rows (const Bench *bench, const char *rows)
{
  g_auto (GStrv) split = g_strsplit (rows, " ", -1);

  test_assert_pixels (apsis_emulator_get_screen (bench->emulator), 0, 0, (const char *const *) split, bench->display,
                      0);
}

static void
a_bar_grows_to_either_side_of_its_origin (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, HOME (BAR ("'width': 9, 'height': 1, 'min': -4, 'max': 4, 'origin': 0")));

    assert_rows (bench, ".........");
    bench_set (bench, "v", 0, 3);
    assert_rows (bench, "....####.");
    bench_set (bench, "v", 0, -9);
    assert_rows (bench, "#####....");
    bench_set (bench, "v", 0, 0);
    assert_rows (bench, "....#....");
  }
}

static void
a_bar_has_a_marker_zones_and_ticks (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GLT240128 8.6",
      "'variables': [{'name': 'goal'}], " HOME (BAR (
          "'width': 15, 'height': 11, 'max': 10, 'ticks': 3, 'marker': 'goal', 'zones': [{'to': 3}, {'from': 8, 'pattern': 'solid'}]")));

  assert_rows (bench, "............... ............... ...............");
  bench_set (bench, "goal", 0, 10);
  bench_set (bench, "goal", 0, 2);
  bench_set (bench, "v", 0, 10);
  assert_rows (bench, "..#####........ ...###......... ....#.......... ............... ..###########.. ..............."
                      " ..#.#.....###.. ...#.#....###.. ..#.#.....###.. ..#....#....#.. ..#....#....#..");
}

static void
what_has_no_room_is_a_problem (void **state)
{
  static const char *const cases[][2] = {
    { BAR ("'numbers': true"), "Its scale leaves no room for the bar." },
    { BAR ("'height': 20, 'marker': 'nothing'"), "error expression" },
    { DIAL ("'readout': true, 'unit': ' kilometres an hour'"), "Its read-out has no room" },
    { DIAL ("'zones': [{'from': 200}]"), "Its zone 1 lies outside the scale" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen ("GLT240128 8.6", cases[i][0]);
      g_autofree char *problems = design_problems (bundle);

      assert_contains (problems, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (an_update_gives_the_pixels_of_a_fresh_start),
    cmocka_unit_test (a_needle_points_at_its_value_and_is_gone_while_that_is_unknown),
    cmocka_unit_test (a_smooth_needle_has_soft_edges),
    cmocka_unit_test (an_arc_reaches_as_far_as_its_value_beside_its_zones),
    cmocka_unit_test (the_readout_survives_the_needle),
    cmocka_unit_test (steps_cost_little_host_code),
    cmocka_unit_test (a_bar_grows_to_either_side_of_its_origin),
    cmocka_unit_test (a_bar_has_a_marker_zones_and_ticks),
    cmocka_unit_test (what_has_no_room_is_a_problem),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
