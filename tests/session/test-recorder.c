/* A recording passes on the design that it was made with. */
#include "support/designs.h"

#include "session/run.h"
#include "session/scenario/playing.h"
#include "session/scenario/recorder.h"

#define SECONDS(count) ((gint64) ((count) *G_TIME_SPAN_SECOND))

static ApsisBundle *
build_pump (void)
{
  return design_build (
      "GLT240128",
      "'variables': [{'name': 'pressure', 'min': 0, 'max': 10}, {'name': 'flow'}, {'name': 'owner', 'type': 'text'},"
      " {'name': 'running', 'type': 'boolean', 'value': false}], 'screens': [{'name': 'home', 'widgets': ["
      " {'type': 'label', 'variable': 'flow', 'x': 120},"
      " {'type': 'button', 'name': 'go', 'width': 60, 'height': 30, 'on-press': [{'set': 'running', 'to': 'not running'}]}]},"
      "{'name': 'ask', 'popup': true, 'timeout': 20, 'y': 40, 'width': 99, 'height': 38},"
      "{'name': 'trip', 'popup': true, 'open-if': 'pressure > 8', 'y': 80, 'width': 99, 'height': 48, 'widgets': ["
      " {'type': 'button', 'name': 'ok', 'x': 10, 'y': 90, 'width': 60, 'height': 30, 'on-release': [{'back': true}]}]}]");
}

static void
assert_passes (ApsisBundle *bundle, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) cues = apsis_scenario_parse (text, "recording", &error);
  g_autoptr (ApsisStage) stage = cues != NULL ? apsis_stage_new_alone (bundle, FALSE, &error) : NULL;

  if (stage == NULL || !apsis_stage_play_all (stage, cues, "recording", &error))
    fail_msg ("%s\n%s", error->message, text);
}

static ApsisRun *
record (ApsisBundle *bundle)
{
  ApsisRun *run = apsis_run_new ();

  assert_true (apsis_run_start (run, bundle, NULL));
  apsis_run_record (run);
  return run;
}

static void
set (ApsisRun *run, const char *name, const char *value)
{
  assert_true (apsis_run_set (run, name, value, NULL));
}

static void
touch (ApsisRun *run, ApsisTouchPhase phase, int x, int y)
{
  apsis_virtual_display_touch (apsis_run_get_display (run), phase, x, y);
  apsis_virtual_display_announce (apsis_run_get_display (run));
}

static void
a_value_that_arms_an_alarm_again_is_kept (void **state)
{
  g_autoptr (ApsisBundle) bundle = build_pump ();
  g_autoptr (ApsisRun) run = record (bundle);
  g_autofree char *text = NULL;

  set (run, "pressure", "9");
  touch (run, APSIS_TOUCH_DOWN, 40, 105);
  touch (run, APSIS_TOUCH_UP, 40, 105);
  set (run, "flow", "1");
  set (run, "pressure", "2");
  set (run, "flow", "2");
  set (run, "owner", "'Al'");
  set (run, "pressure", "9");
  text = apsis_run_end_recording (run);
  assert_contains (
      text, "expect screen home\nset pressure=2\nset flow=2\nset owner=\"'Al'\"\nset pressure=9\nexpect screen trip\n");
  assert_passes (bundle, text);
}

static void
a_value_that_comes_during_a_press_keeps_its_place (void **state)
{
  g_autoptr (ApsisBundle) bundle = build_pump ();
  g_autoptr (ApsisRun) run = record (bundle);
  g_autofree char *text = NULL;

  set (run, "flow", "1");
  touch (run, APSIS_TOUCH_DOWN, 30, 15);
  set (run, "running", "true");
  touch (run, APSIS_TOUCH_UP, 30, 15);
  text = apsis_run_end_recording (run);
  assert_contains (text, "press go\nset running=true\n");
  assert_passes (bundle, text);
}

static void
values_do_not_shorten_the_wait_for_a_timeout (void **state)
{
  g_autoptr (ApsisBundle) bundle = build_pump ();
  g_autoptr (ApsisHost) host = apsis_host_new (bundle);
  ApsisRecorder *recorder = apsis_recorder_new (host, 0);
  g_autofree char *text = NULL;
  ApsisElement flow;

  assert_true (apsis_element_find (bundle->program, "flow", &flow, NULL));
  apsis_host_start (host);
  apsis_recorder_order (recorder, "show ask", SECONDS (5));
  apsis_host_show (host, apsis_bundle_choose_screen (bundle, "ask", NULL));
  for (int tenth = 51; tenth < 250; tenth++)
    apsis_recorder_set (recorder, flow, "3", SECONDS (tenth) / 10);
  apsis_host_back (host);
  apsis_recorder_note_timer (recorder, SECONDS (25));
  text = apsis_recorder_dup_text (recorder, SECONDS (30));
  apsis_recorder_free (recorder);
  assert_string_equal (text,
                       "expect screen home\nshow ask\nexpect screen ask\nset flow=3\nwait 20.2\nexpect screen home\n");
  assert_passes (bundle, text);
}

static void
hard_spaces_count_only_within_quotes (void **state)
{
  static const char *const cases[][2] = {
    { "\u00A0set\u00A0note\u00A0=\u202F\"12\u00A0V\"\u00A0#\u00A0a remark", "note=12\u00A0V" },
    { "set note=\"a\\\"\u00A0b\"", "note=a\"\u00A0b" },
    { "set note = it's\u00A0on\u00A0", "note=it's on" },
  };
  g_autofree char *recorded = apsis_scenario_quote ("12\u00A0V", FALSE);

  assert_string_equal (recorded, "\"12\u00A0V\"");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ApsisCue) cue = apsis_cue_parse (cases[i][0], NULL);

      assert_non_null (cue);
      assert_string_equal (cue->text, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (a_value_that_arms_an_alarm_again_is_kept),
                                      cmocka_unit_test (a_value_that_comes_during_a_press_keeps_its_place),
                                      cmocka_unit_test (values_do_not_shorten_the_wait_for_a_timeout),
                                      cmocka_unit_test (hard_spaces_count_only_within_quotes) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
