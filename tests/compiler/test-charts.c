/* Strip charts on the runtime: their history, gaps and floods, against pixels worked out from the geometry. */
#include "bundle/preview.h"
#include "support/bench-rig.h"
#include "support/running.h"

#include <math.h>

static const char *const all_displays[] = { "GLT240128 5.0", "GLT240128 8.2", "GLT240128 8.6",
                                            "GTT35A 2.0",    "GTT43A",        NULL };

#define EACH_DISPLAY for (const char *const *display = all_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}, {'name': 'other'}]"
#define CHART(rest) "{'type': 'strip-chart', 'x': 8, 'y': 8, 'frame': false, 'step': 8, " rest "}"

static ApsisSurface *
glass_of (const Bench *bench)
{
  return apsis_emulator_get_screen (bench->emulator);
}

static void
assert_rows (const Bench *bench, const char *rows)
{
  g_auto (GStrv) split = g_strsplit (rows, " ", -1);

  test_assert_pixels (glass_of (bench), 8, 8, (const char *const *) split, bench->display, 0);
  design_assert_calm (bench->emulator);
}

static void
come_back (Bench *bench)
{
  for (int screen = 1; screen >= 0; screen--)
    {
      apsis_rt_show (bench->rt, screen);
      bench_wait (bench, 0);
    }
}

/* With no answer from the display in between. */
static void
push (Bench *bench, const char *name, double value)
{
  apsis_rt_set (bench->rt, apsis_program_find (bench->bundle->program, name)->set, (double[]){ 0, value }, 2);
}

static void
the_first_sample_rises_from_nothing (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, HOME (CHART ("'name': 'c', 'width': 32, 'height': 3, 'min': -40, 'max': 100")));

    for (int i = 0; i < 3; i++)
      bench_set (bench, "c", 0, 100);
    assert_rows (bench,
                 ".......######################### ................................ ................................");
    bench_assert_like (bench,
                       HOME (CHART ("'width': 32, 'height': 3, 'min': -40, 'max': 100, 'values': [100, 100, 100]")));
  }
}

static void
an_unknown_sample_leaves_a_gap (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (CHART ("'name': 'c', 'width': 32, 'height': 3")));

    bench_set (bench, "c", 0, 0);
    bench_set (bench, "c", 0, NAN);
    bench_set (bench, "c", 0, 100);
    for (int round = 0; round < 2; round++, come_back (bench))
      assert_rows (
          bench, ".......................######### ................................ .......#########................");
  }
}

static void
a_variable_gives_a_sample_each_time_that_it_is_set (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (
        *display,
        "'variables': [{'name': 'a', 'count': 2, 'min': 0, 'max': 2}, {'name': 'b', 'min': 10, 'max': 30}], " HOME (CHART (
            "'variable': 'a[1]', 'width': 32, 'height': 3, 'traces': [{'variable': 'b', 'scale': 'second', 'pattern': 'solid'}]")));

    bench_set (bench, "a", 1, 2);
    bench_set (bench, "b", 0, 10);
    bench_set (bench, "a", 0, 1);
    bench_set (bench, "a", 1, 2);
    assert_rows (bench,
                 "...............################# ................................ .......................#########");
  }
}

static const char *const looks[] = {
  "'style': 'line', 'grid': 2",
  "'style': 'line', 'step': 1, 'history': true, 'direction': 'right'",
  "'style': 'line', 'step': 7, 'thickness': 3, 'direction': 'up'",
  "'style': 'step', 'step': 5, 'thickness': 2, 'direction': 'down', 'grid': 1",
  "'style': 'line', 'step': 9, 'pattern': 'dotted', 'limits': [{'value': 80}], 'zones': [{'from': 20, 'to': 50}]",
  "'style': 'separated-bar', 'step': 3, 'background': 'none'",
  "'style': 'box', 'step': 6, 'background': '#00008080', 'grid': 3",
  "'step': 4, 'numbers': true, 'grid': 1, 'interval': 2, 'title': 'T'",
};

static char *
design_with (const char *look, const char *values)
{
  return g_strdup_printf (
      "'screens': [{'name': 'home', 'widgets': [{'type': 'gradient', 'width': 200, 'height': 110, 'direction': '%s'},"
      "{'type': 'strip-chart', 'name': 'c', 'x': 5, 'y': 6, 'width': 123, 'height': 91, %s, 'values': [%s]}]}, {'name': 'other'}]",
      strstr (look, "box") != NULL ? "right" : "down", look, values);
}

/* Sample by sample, in a flood, and drawn afresh, it shows what a design with those values shows. */
static void
every_way_of_getting_there_gives_the_same_pixels (void **state)
{
  EACH_DISPLAY
  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autofree char *design = design_with (looks[i], "10, 90");
      g_autoptr (Bench) bench = bench_new (*display, design);
      g_autoptr (GString) values = g_string_new ("10, 90");
      g_autoptr (GRand) random = g_rand_new_with_seed (i);

      for (guint round = 0; round < 3; round++)
        {
          g_autofree char *expected = NULL;

          for (guint count = round == 1 ? 300 : 9; count > 0; count--)
            {
              /* These lie at no half of a pixel. */
              int value = (int[]){ -5, 0, 3, 17, 41, 59, 83, 97, 100, 120 }[g_rand_int_range (random, 0, 10)];

              g_string_append_printf (values, ", %d", value);
              push (bench, "c", value);
              if (round != 1)
                bench_wait (bench, 0);
            }
          bench_wait (bench, 0);
          expected = design_with (looks[i], values->str);
          bench_assert_like (bench, expected);
          if (round == 2)
            come_back (bench);
          bench_assert_like (bench, expected);
        }
    }
}

static void
a_flood_does_not_keep_a_label_waiting (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GLT240128 8.6",
      HOME (
          CHART ("'name': 'c', 'width': 64, 'height': 30") ", {'type': 'label', 'name': 'l', 'y': 60, 'format': '0'}"));
  g_autoptr (ApsisSurface) before = apsis_surface_crop (glass_of (bench), apsis_rect (0, 60, 100, 20));
  g_autoptr (ApsisSurface) after = NULL;

  for (int round = 0; round < 8; round++)
    {
      g_autoptr (GBytes) said = NULL;

      for (int i = 0; i < 500; i++)
        push (bench, "c", i % 100);
      push (bench, "l", 7);
      said = apsis_emulator_take_output (bench->emulator);
      apsis_rt_feed (bench->rt, g_bytes_get_data (said, NULL), g_bytes_get_size (said));
    }
  after = apsis_surface_crop (glass_of (bench), apsis_rect (0, 60, 100, 20));
  assert_false (apsis_surface_equal (before, after));
}

static void
a_sample_takes_a_byte (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) narrow = bench_new (*display, HOME (CHART ("'name': 'c', 'width': 32, 'height': 100")));
    g_autoptr (Bench) wide = bench_new (*display, HOME (CHART ("'name': 'c', 'width': 192, 'height': 100")));

    assert_int_equal (wide->bundle->program->n_bytes - narrow->bundle->program->n_bytes, 20);
    assert_int_equal (wide->bundle->program->n_numbers, narrow->bundle->program->n_numbers);
  }
}

static void
its_history_is_one_for_all_themes (void **state)
{
#define THEMED(themes)                                                                                                 \
  "'colours': {'ink': '#ff0000'}, 'themes': [" themes "], " HOME (CHART ("'name': 'c', 'width': 200, 'colour': '@ink'"))
  g_autoptr (Bench) one = bench_new ("GTT43A", THEMED ("{'name': 'a'}"));
  g_autoptr (Bench) two = bench_new ("GTT43A", THEMED ("{'name': 'a'}, {'name': 'b', 'colours': {'ink': '#00ff00'}}"));

  assert_in_range (two->bundle->program->n_bytes - one->bundle->program->n_bytes, 0, 4);
  bench_set (two, "c", 0, 0);
  bench_set (two, "c", 0, 100);
  bench_set (two, "theme", 0, 1);
  bench_assert_like (two, HOME (CHART ("'width': 200, 'colour': '#00ff00', 'values': [0, 100]")));
}

static void
a_plot_higher_than_a_byte_keeps_every_row (void **state)
{
  g_autoptr (Bench) bench =
      bench_new ("GTT70A", HOME (CHART ("'name': 'c', 'width': 32, 'height': 401, 'max': 400, 'values': [399]")));

  bench_set (bench, "c", 0, NAN);
  bench_set (bench, "c", 0, 400);
  come_back (bench);
  assert_rows (bench, ".......................######### .......#########................");
}

/* Sixteen samples are kept. What came before a lost one must not be joined to what came after. */
static void
without_history_it_shows_only_what_follows_on (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, HOME (CHART ("'name': 'c', 'width': 224, 'height': 3, 'history': false")));

    for (int i = 0; i < 500; i++)
      push (bench, "c", i < 484 ? 0 : 100);
    bench_wait (bench, 0);
    bench_assert_like (
        bench,
        HOME (CHART (
            "'width': 224, 'height': 3, 'values': [100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100]")));
  }
}

static void
a_line_over_it_stays_where_it_is (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, HOME (CHART ("'name': 'c', 'width': 64") ", {'type': 'line', 'x2': 90, 'y2': 50}"));

    bench_set (bench, "c", 0, 0);
    bench_set (bench, "c", 0, 100);
    bench_assert_like (bench,
                       HOME (CHART ("'width': 64, 'values': [0, 100]") ", {'type': 'line', 'x2': 90, 'y2': 50}"));
  }
}

static void
a_sample_is_for_the_canvas_only (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (CHART ("'width': 32, 'height': 3, 'sample': [0, '--', 100]")));
    g_autoptr (ApsisSurface) canvas = apsis_bundle_render (bench->bundle, bench->bundle->screens->pdata[0], TRUE);

    test_assert_pixels (canvas, 8, 8,
                        (const char *[]){ ".......................#########", "................................",
                                          ".......#########................", NULL },
                        *display, 0);
    bench_assert_like (bench, HOME (""));
  }
}

static void
a_glk_is_given_its_range_in_pixels (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_screen ("GLT240128 8.6", CHART ("'width': 32, 'height': 28"));
  g_autoptr (GBytes) expected = test_bytes ("fe 6e 00 08 08 27 23 00 00 1b 00 08 01 00 00");
  GBytes *script = ((ApsisBundleScreen *) bundle->screens->pdata[0])->script;

  assert_non_null (memmem (g_bytes_get_data (script, NULL), g_bytes_get_size (script),
                           g_bytes_get_data (expected, NULL), g_bytes_get_size (expected)));
}

static ApsisSurface *
render (const char *display, const char *widgets)
{
  g_autofree char *design = g_strdup_printf ("'screens': [{'name': 'home', 'widgets': [%s]}]", widgets);
  g_autoptr (ApsisBundle) bundle = design_build (display, design);
  g_autofree char *problems = design_problems (bundle);

  assert_string_equal (problems, "");
  return apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
}

/* Whether @surface has @text, in the built-in font of a GLK, with its top left corner there. */
static gboolean
has_words (const ApsisSurface *surface, int x, int y, const char *text)
{
  g_autofree char *widget = g_strdup_printf ("{'type': 'text', 'text': '%s'}", text);
  g_autoptr (ApsisSurface) written = render ("GLT240128 8.6", widget);
  g_autoptr (ApsisSurface) expected =
      apsis_surface_crop (written, apsis_rect (0, 0, 6 * (int) g_utf8_strlen (text, -1) - 1, 7));
  g_autoptr (ApsisSurface) got = apsis_surface_crop (surface, apsis_rect (x, y, expected->width, 7));

  return apsis_surface_equal (got, expected);
}

/* The plot is rows 9 to 109, so that a degree is half a row and a per cent is one. */
static void
numbers_lie_where_their_values_are_drawn (void **state)
{
  g_autoptr (ApsisSurface) surface = render (
      "GLT240128 8.6",
      "{'type': 'strip-chart', 'width': 240, 'height': 121, 'min': -40, 'max': 160, 'numbers': true, 'unit': '°C', 'second-unit': '%',"
      " 'title': 'Oven', 'legend': true, 'caption': 'Air', 'interval': 2, 'limits': [{'value': 140}],"
      " 'traces': [{'scale': 'second', 'pattern': 'solid'}], 'values': [80, 20]}");

  assert_true (has_words (surface, 0, 0, "°C") && has_words (surface, 16, 0, "Oven")
               && has_words (surface, 234, 0, "%"));
  assert_true (has_words (surface, 212, 0, "Air"));
  assert_true (has_words (surface, 6, 46, "80") && has_words (surface, 12, 86, "0"));
  assert_true (has_words (surface, 222, 46, "60") && has_words (surface, 222, 86, "20"));
  for (int y = 9; y <= 109; y++)
    assert_int_equal (apsis_surface_get (surface, 215, y), y == 19 || y == 49 || y == 89);
  /* A pixel is a second, and the newest lies at 215. */
  assert_true (has_words (surface, 95 - 17, 114, "-2 min"));
  assert_true (apsis_surface_get (surface, 95, 112) != 0 && apsis_surface_get (surface, 96, 112) == 0);
}

static void
a_gtt_has_thick_lines_limits_and_bands_in_their_colours (void **state)
{
  g_autoptr (ApsisSurface) surface = render (
      "GTT43A",
      CHART (
          "'width': 64, 'height': 101, 'colour': '#00ff00', 'thickness': 3, 'values': [50], 'limits': [{'value': 90, 'colour': '#ff0000'}],"
          " 'zones': [{'to': 20, 'colour': '#0000ff80'}]"));

  for (int value = 0; value <= 100; value++)
    assert_int_equal (apsis_surface_get (surface, 70, 108 - value), value <= 20             ? 0x0010
                                                                    : value == 90           ? 0xF800
                                                                    : ABS (value - 50) <= 1 ? 0x07E0
                                                                                            : 0);
}

static void
axis_labels_add_only_their_own_glyphs_to_a_font (void **state)
{
#define LABELLED(characters)                                                                                           \
  "'fonts': [{'name': 'f', 'family': 'DejaVu Sans', 'size': 12, 'trim': true, 'characters': '" characters              \
  "'}], " HOME (CHART ("'height': 60, 'axis-labels': true, 'font': 'f'"))
  g_autoptr (Bench) bench = bench_new ("GLT240128 8.6", LABELLED ("1"));
  g_autoptr (GBytes) file = g_bytes_ref (apsis_storage_get (bench->bundle->files, "font-4.bin"));
  const guint8 *header = g_bytes_get_data (file, NULL);

  assert_int_equal (header[2], '0');
  assert_int_equal (header[3], '1');
}

static void
what_would_not_show_is_a_problem (void **state)
{
  static const char *const cases[][2] = {
    { CHART ("'limits': [{'value': 101}]"), "Its limit line 1 lies outside the scale." },
    { CHART ("'zones': [{}, {'from': 60, 'to': 40}]"), "Its zone 2 lies outside the scale, or ends before it begins." },
    { CHART ("'title': 'A title that is far too long'"), "warning clipped-text" },
    { CHART ("'traces': [{'variable': 'nothing'}]"), "error expression" },
    { CHART ("'second-min': 100"), "The maximum of its second scale" },
    { CHART ("'width': 12, 'numbers': true"), "error too-small" },
    { CHART ("'width': 100, 'height': 12, 'numbers': true"), "warning too-small" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen ("GLT240128 8.6", cases[i][0]);
      g_autofree char *problems = design_problems (bundle);

      assert_contains (problems, cases[i][1]);
    }
}

static const char *
write_chart (const char *model, gboolean see_through, const char *values)
{
  const char *folder = test_folder ();
  g_autofree char *json = design_json (
      "{'apsis': 1, 'display': {'model': '%s'}, 'screens': [{'name': 'a', 'widgets': [%s{'type': 'strip-chart',%s"
      " 'name': 'c', 'x': 10, 'y': 10, 'width': 200, 'height': 100, 'min': -40, 'max': 150, 'step': 20, 'values': [%s]}]}]}",
      model, see_through ? "{'type': 'gradient', 'width': 240, 'height': 120, 'direction': 'right'}, " : "",
      see_through ? " 'background': 'none'," : "", values);

  test_write (folder, "chart.apsis", json, -1);
  return test_path (folder, "chart.apsis");
}

/* Each call is a host of its own, which knows nothing of the samples before. */
static void
calls_of_set_draw_one_line_that_starts_level (void **state)
{
  static const char *const models[] = { "GTT43A", "GLT240128", "GTT43A" };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (models); i++)
    {
      gboolean see_through = i / 2 == 2;
      const char *path = write_chart (models[i / 2], see_through, i % 2 == 0 ? "" : "7");
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (path, models[i / 2], NULL, NULL);
      g_autoptr (ApsisBundle) expected = test_bundle_from_file (
          write_chart (models[i / 2], see_through, i % 2 == 0 ? "100, 100, 100, -30, 60" : "7, 100, 100, 100, -30, 60"),
          models[i / 2], NULL, NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
      const char *port = apsis_virtual_display_get_port (display);
      g_autoptr (TestRun) first = test_cli (NULL, "set", path, "--port", port, "c=100", "c=100", "c=100");
      g_autoptr (TestRun) second = test_cli (NULL, "set", path, "--port", port, "c=-30");
      g_autoptr (TestRun) third = test_cli (NULL, "set", path, "--port", port, "c=60");

      assert_status (first, 0);
      assert_status (second, 0);
      assert_status (third, 0);
      test_display_await_screen (display, expected, "a");
    }
}

static void
kept_samples_do_not_outlast_a_restart (void **state)
{
  const char *path = write_chart ("GTT43A", TRUE, "");
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (path, NULL, NULL, NULL);
  g_autoptr (ApsisBundle) expected = test_bundle_from_file (write_chart ("GTT43A", TRUE, "60, 20"), NULL, NULL, NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
  const char *port = apsis_virtual_display_get_port (display);
  g_autoptr (TestRun) first = test_cli (NULL, "set", path, "--port", port, "c=100"), second = NULL, third = NULL;

  apsis_virtual_display_set_powered (display, FALSE);
  apsis_virtual_display_set_powered (display, TRUE);
  second = test_cli (NULL, "set", path, "--port", port, "c=60");
  third = test_cli (NULL, "set", path, "--port", port, "--assume", "a", "c=20");
  assert_status (first, 0);
  assert_status (second, 0);
  assert_status (third, 0);
  test_display_await_screen (display, expected, "a");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_first_sample_rises_from_nothing),
    cmocka_unit_test (an_unknown_sample_leaves_a_gap),
    cmocka_unit_test (a_variable_gives_a_sample_each_time_that_it_is_set),
    cmocka_unit_test (every_way_of_getting_there_gives_the_same_pixels),
    cmocka_unit_test (a_flood_does_not_keep_a_label_waiting),
    cmocka_unit_test (a_sample_takes_a_byte),
    cmocka_unit_test (its_history_is_one_for_all_themes),
    cmocka_unit_test (a_plot_higher_than_a_byte_keeps_every_row),
    cmocka_unit_test (without_history_it_shows_only_what_follows_on),
    cmocka_unit_test (a_line_over_it_stays_where_it_is),
    cmocka_unit_test (a_sample_is_for_the_canvas_only),
    cmocka_unit_test (calls_of_set_draw_one_line_that_starts_level),
    cmocka_unit_test (kept_samples_do_not_outlast_a_restart),
    cmocka_unit_test (a_glk_is_given_its_range_in_pixels),
    cmocka_unit_test (numbers_lie_where_their_values_are_drawn),
    cmocka_unit_test (a_gtt_has_thick_lines_limits_and_bands_in_their_colours),
    cmocka_unit_test (axis_labels_add_only_their_own_glyphs_to_a_font),
    cmocka_unit_test (what_would_not_show_is_a_problem),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
