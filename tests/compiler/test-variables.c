/* Variables, expressions and actions, as a running program has them. */
#include "support/bench-rig.h"

#include "bundle/preview.h"

#include <math.h>

#define EACH_DISPLAY for (const char *const *display = bench_touch_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
#define LABEL(y, rest) "{'type': 'label', 'x': 4, 'y': " #y ", 'width': 100, " rest "}"
#define BUTTON(rest) "{'type': 'button', 'x': 120, 'y': 80, 'width': 60, 'height': 30, 'text': 'Go', " rest "}"
#define VOLTS "{'name': 'volts', 'min': 0, 'max': 30, 'decimals': 1, 'unit': ' V', 'sample': 12.5}"

static void
every_widget_of_a_variable_shows_it (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, "'variables': [" VOLTS "], " HOME (LABEL (4, "'variable': 'volts'") "," LABEL (
                                 40, "'variable': 'volts', 'format': '0.00', 'unit': 'v'")));

    bench_assert_like (bench, HOME (LABEL (4, "'text': '--'") "," LABEL (40, "'text': '--'")));
    bench_set (bench, "volts", 0, 7.26);
    bench_assert_like (bench, HOME (LABEL (4, "'text': '7.3 V'") "," LABEL (40, "'text': '7.26v'")));
    bench_set (bench, "volts", 0, 99);
    assert_true (bench_get (bench, "volts", 0) == 30);
    bench_assert_like (bench, HOME (LABEL (4, "'text': '30.0 V'") "," LABEL (40, "'text': '30.00v'")));
    bench->sent = 0;
    bench_set (bench, "volts", 0, 31);
    assert_int_equal (bench->sent, 0);
    bench_set (bench, "volts", 0, NAN);
    bench_assert_like (bench, HOME (LABEL (4, "'text': '--'") "," LABEL (40, "'text': '--'")));
  }
}

static void
every_model_runs_a_program (void **state)
{
  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      g_autoptr (Bench) bench = bench_new (((const ApsisModel *) apsis_models ()->pdata[i])->name,
                                           "'variables': [" VOLTS "], " HOME (LABEL (4, "'variable': 'volts'")));

      bench_set (bench, "volts", 0, 5);
      bench_assert_like (bench, HOME (LABEL (4, "'text': '5.0 V'")));
    }
}

static void
choices_texts_and_arrays_show (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (
        *display, "'variables': [{'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC'], 'value': 'CC'},"
                  " {'name': 'owner', 'type': 'text', 'length': 8}, {'name': 'n', 'min': 0, 'max': 5, 'value': 1},"
                  " {'name': 'amps', 'count': 3, 'decimals': 0}], " HOME (LABEL (4, "'variable': 'mode'") "," LABEL (
                      40, "'variable': 'owner'") "," LABEL (80, "'variable': 'amps[n]'")));

    bench_set_text (bench, "owner", 0, "Workshop");
    bench_set (bench, "amps", 1, 11);
    bench_set (bench, "amps", 2, 22);
    bench_set (bench, "amps", 3, 33);
    bench_assert_like (
        bench, HOME (LABEL (4, "'text': 'CC'") "," LABEL (40, "'text': 'Workshop'") "," LABEL (80, "'text': '11'")));
    bench_set (bench, "n", 0, 2);
    bench_set (bench, "mode", 0, 0);
    bench_assert_like (
        bench, HOME (LABEL (4, "'text': 'CV'") "," LABEL (40, "'text': 'Workshop'") "," LABEL (80, "'text': '22'")));
    bench_set (bench, "n", 0, 3);
    bench_assert_like (
        bench, HOME (LABEL (4, "'text': 'CV'") "," LABEL (40, "'text': 'Workshop'") "," LABEL (80, "'text': '--'")));
  }
}

#define OPERANDS                                                                                                       \
  "'variables': [{'name': 'a', 'value': 6}, {'name': 'b', 'value': 0}, {'name': 'u'}, {'name': 'out', 'value': -1},"   \
  " {'name': 'yes', 'type': 'boolean', 'value': true}, {'name': 'row', 'count': 2, 'value': [3, 4]},"                  \
  " {'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC'], 'value': 'CC'}], "

static double
outcome (const char *action)
{
  g_autofree char *members = g_strdup_printf (OPERANDS HOME (BUTTON ("'on-release': [%s]")), action);
  g_autoptr (Bench) bench = bench_new ("GLT240128 8.6", members);

  bench_tap (bench, 130, 90);
  return bench_get (bench, "out", 0);
}

static void
expressions_follow_arithmetic (void **state)
{
  static const struct
  {
    const char *text;
    double value;
  } sums[] = { { "1 + 2 * 3", 7 }, { "(1 + 2) * 3", 9 }, { "a - 2 - 1", 3 },       { "a / 4 / 3", 0.5 },
               { "-a + 1", -5 },   { "2 - -a", 8 },      { "row[b + 1] * a", 24 }, { "row[row[0] - 3]", 3 },
               { "a / b", NAN },   { "u + 1", NAN },     { "row[a]", NAN } };

  static const struct
  {
    const char *text;
    gboolean holds;
  } conditions[] = { { "a > 5", TRUE },
                     { "a >= 7", FALSE },
                     { "a == 6 and not yes", FALSE },
                     { "a < 0 or yes", TRUE },
                     { "mode == `CC`", TRUE },
                     { "`CV` != mode", TRUE },
                     { "u > 0", FALSE },
                     { "u <= 0", FALSE },
                     { "u != 0", FALSE },
                     { "not a > 7", TRUE },
                     { "yes or yes and false", TRUE } };

  for (guint i = 0; i < G_N_ELEMENTS (sums); i++)
    {
      g_autofree char *action = g_strdup_printf ("{'set': 'out', 'to': '%s'}", sums[i].text);
      double value = outcome (action);

      if (isnan (sums[i].value) ? !isnan (value) : value != sums[i].value)
        fail_msg ("%s gave %g", sums[i].text, value);
    }
  for (guint i = 0; i < G_N_ELEMENTS (conditions); i++)
    {
      g_autofree char *action = g_strdup_printf (
          "{'if': '%s', 'then': [{'set': 'out', 'to': '1'}], 'else': [{'set': 'out', 'to': '0'}]}", conditions[i].text);

      if (outcome (action) != conditions[i].holds)
        fail_msg ("%s came out wrong", conditions[i].text);
    }
}

static void
wrong_expressions_are_problems_with_their_place (void **state)
{
  static const char *const cases[][2] = { { "a + volts", "volts" }, { "a and yes", "a" },  { "row[2] > 1", "row" },
                                          { "row > 1", "row" },     { "a >", "a >" },      { "a + 1", "a + 1" },
                                          { "(a > 1", "(a > 1" },   { "mode == 3 3", "3" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *members =
          g_strdup_printf (OPERANDS HOME (BUTTON ("'name': 'go', 'visible-if': '%s'")), cases[i][0]);
      g_autoptr (ApsisBundle) bundle = design_build ("GLT240128", members);
      g_autofree char *problems = design_problems (bundle);

      assert_contains (problems, "error expression");
      assert_contains (problems, "“go”");
      assert_contains (problems, "“home”");
      assert_contains (problems, cases[i][1]);
    }
}

static void
the_operator_s_changes_are_told_and_held_in_range (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, "'variables': [{'name': 'n', 'min': 0, 'max': 9, 'value': 0}], " HOME (
                                 BUTTON ("'name': 'up', 'repeat': 'yes', 'on-press': [{'set': 'n', 'to': 'n + 1'}]")));

    g_string_truncate (bench->events, 0);
    bench_tap (bench, 130, 90);
    assert_string_equal (bench->events->str, "changed n 1;button up 1;button up 0;");
    bench_touch (bench, APSIS_TOUCH_DOWN, 130, 90);
    bench_wait (bench, 200);
    assert_true (bench_get (bench, "n", 0) == 2);
    bench_wait (bench, 5000);
    bench_touch (bench, APSIS_TOUCH_UP, 130, 90);
    assert_true (bench_get (bench, "n", 0) == 9);
    g_string_truncate (bench->events, 0);
    bench_set (bench, "n", 0, 3);
    bench_wait (bench, 1000);
    assert_string_equal (bench->events->str, "");
    assert_true (bench_get (bench, "n", 0) == 3);
  }
}

static void
ten_steps_of_a_tenth_make_one (void **state)
{
  g_autoptr (Bench) bench = bench_new ("GTT43A", "'variables': [{'name': 'n', 'decimals': 1, 'value': 0}], " HOME (
                                                     BUTTON ("'on-press': [{'set': 'n', 'to': 'n + 0.1'}]")));

  for (int i = 0; i < 10; i++)
    bench_tap (bench, 130, 90);
  assert_true (bench_get (bench, "n", 0) == 1);
}

static void
settings_come_back_whole_or_not_at_all (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GTT43A", "'variables': [{'name': 'limit', 'min': 0, 'max': 30, 'decimals': 1, 'value': 24, 'saved': 'yes'},"
                " {'name': 'owner', 'type': 'text', 'length': 8, 'value': '', 'saved': 'yes'}], " HOME (
                    LABEL (4, "'variable': 'limit'") "," LABEL (40, "'variable': 'owner'")));
  const ApsisProgram *program = bench->bundle->program;
  g_autofree guint8 *block = g_malloc (program->settings_size);

  bench_set (bench, "limit", 0, 12.5);
  bench_set_text (bench, "owner", 0, "Lab");
  apsis_rt_save (bench->rt, program->routines[APSIS_ROUTINE_SAVE], block);
  bench_set (bench, "limit", 0, 1);
  bench_set_text (bench, "owner", 0, "Hall");
  for (gsize i = 0; i < program->settings_size; i++)
    {
      block[i] ^= 4;
      assert_false (
          apsis_rt_restore (bench->rt, program->routines[APSIS_ROUTINE_RESTORE], block, program->settings_size));
      block[i] ^= 4;
    }
  assert_true (bench_get (bench, "limit", 0) == 1);
  assert_true (apsis_rt_restore (bench->rt, program->routines[APSIS_ROUTINE_RESTORE], block, program->settings_size));
  bench_wait (bench, 0);
  bench_assert_like (bench, HOME (LABEL (4, "'text': '12.5'") "," LABEL (40, "'text': 'Lab'")));
}

static void
a_sample_never_reaches_a_display (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (ApsisBundle) bundle =
        design_build (*display, "'variables': [" VOLTS "], " HOME (LABEL (4, "'variable': 'volts'")));
    g_autoptr (ApsisBundle) sample = design_build (*display, HOME (LABEL (4, "'text': '12.5 V'")));
    g_autoptr (ApsisBundle) unknown = design_build (*display, HOME (LABEL (4, "'text': '--'")));
    g_autoptr (ApsisSurface) canvas = apsis_bundle_render (bundle, bundle->screens->pdata[0], TRUE);
    g_autoptr (ApsisSurface) sampled = apsis_bundle_render (sample, sample->screens->pdata[0], FALSE);
    g_autoptr (ApsisSurface) dashes = apsis_bundle_render (unknown, unknown->screens->pdata[0], FALSE);
    g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

    assert_same_surface (canvas, sampled);
    assert_same_surface (apsis_emulator_get_screen (emulator), dashes);
  }
}

static void
a_saved_number_comes_back_exactly (void **state)
{
  static const double numbers[] = { 0, 1, 256, -0.1, 3.125e-5, 3.14159265358979, -1e13, 1e-300, G_MAXDOUBLE, NAN };
  g_autoptr (Bench) bench = bench_new ("GTT43A", "'variables': [{'name': 'n', 'value': 7}], " HOME (""));
  const ApsisRtAddress *routines = bench->bundle->program->routines;
  guint8 block[18];

  assert_int_equal (bench->bundle->program->settings_size, sizeof block);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      bench_set (bench, "n", 0, numbers[i]);
      apsis_rt_save (bench->rt, routines[APSIS_ROUTINE_SAVE], block);
      bench_set (bench, "n", 0, 7);
      assert_true (apsis_rt_restore (bench->rt, routines[APSIS_ROUTINE_RESTORE], block, sizeof block));
      assert_true (isnan (numbers[i]) ? isnan (bench_get (bench, "n", 0)) : bench_get (bench, "n", 0) == numbers[i]);
    }
}

#define MODE(choices) "'variables': [{'name': 'mode', 'type': 'choice', 'choices': [" choices "], 'value': 'Heat'}], "

static void
a_block_for_other_choices_is_refused (void **state)
{
  g_autoptr (Bench) old = bench_new ("GTT43A", MODE ("'Off', 'Heat', 'Cool'") HOME (""));
  g_autoptr (Bench) moved = bench_new ("GTT43A", MODE ("'Off', 'Cool', 'Heat'") HOME (""));
  g_autoptr (Bench) same = bench_new ("GTT43A", MODE ("'Off', 'Heat', 'Cool'") HOME (LABEL (4, "'variable': 'mode'")));
  gsize size = old->bundle->program->settings_size;
  g_autofree guint8 *block = g_malloc (size);

  apsis_rt_save (old->rt, old->bundle->program->routines[APSIS_ROUTINE_SAVE], block);
  assert_false (apsis_rt_restore (moved->rt, moved->bundle->program->routines[APSIS_ROUTINE_RESTORE], block, size));
  assert_true (apsis_rt_restore (same->rt, same->bundle->program->routines[APSIS_ROUTINE_RESTORE], block, size));
}

static void
a_number_that_is_no_choice_is_unknown (void **state)
{
  static const double wrong[] = { -1, 3, 7, 0.5 };
  g_autoptr (Bench) bench = bench_new ("GTT43A", MODE ("'Off', 'Heat', 'Cool'") HOME (LABEL (4, "'variable': 'mode'")));

  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    {
      bench_set (bench, "mode", 0, i % 3);
      assert_true (bench_get (bench, "mode", 0) == i % 3);
      bench_set (bench, "mode", 0, wrong[i]);
      bench_assert_like (bench, HOME (LABEL (4, "'text': '--'")));
    }
}

static void
a_text_holds_its_length_in_any_script (void **state)
{
  g_autoptr (Bench) bench =
      bench_new ("GTT43A", "'variables': [{'name': 't', 'type': 'text', 'length': 4}], " HOME (""));

  bench_set_text (bench, "t", 0, "温度€定値");
  assert_string_equal (apsis_rt_get_text (bench->rt, apsis_program_find (bench->bundle->program, "t")->get_text, 0),
                       "温度€定");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_widget_of_a_variable_shows_it),
    cmocka_unit_test (every_model_runs_a_program),
    cmocka_unit_test (choices_texts_and_arrays_show),
    cmocka_unit_test (expressions_follow_arithmetic),
    cmocka_unit_test (wrong_expressions_are_problems_with_their_place),
    cmocka_unit_test (the_operator_s_changes_are_told_and_held_in_range),
    cmocka_unit_test (ten_steps_of_a_tenth_make_one),
    cmocka_unit_test (settings_come_back_whole_or_not_at_all),
    cmocka_unit_test (a_sample_never_reaches_a_display),
    cmocka_unit_test (a_saved_number_comes_back_exactly),
    cmocka_unit_test (a_block_for_other_choices_is_refused),
    cmocka_unit_test (a_number_that_is_no_choice_is_unknown),
    cmocka_unit_test (a_text_holds_its_length_in_any_script),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
