/* The library's runtime, the exported C and the exported Python: the same calls give the same bytes and events. */
#include "support/designs.h"
#include "support/lock-step.h"
#include "support/running.h"
#include "support/support.h"

#include "base/text.h"

#include <math.h>

#define BEHAVING test_source ("tests/export/hosts/behaving.apsis")
#define KEYED test_source ("tests/export/hosts/keyed.apsis")
#define STEPS 200

static const struct
{
  gboolean keyed;
  const char *model, *firmware;
} kinds[] = {
  { FALSE, "GLT240128", "8.0" },   { FALSE, "GLT240128", "8.6" },   { FALSE, "GTT43A", NULL },
  { TRUE, "GLK240128-25", "8.0" }, { TRUE, "GLK240128-25", "8.6" }, { TRUE, "GTT43A", NULL },
};

typedef struct
{
  TestStage *stage;
  GRand *dice;
  char *settings; /* the last that were saved */
} Walk;

static int
roll (const Walk *walk, int sides)
{
  return g_rand_int_range (walk->dice, 0, sides);
}

static double
roll_number (const Walk *walk, const ApsisVariable *variable)
{
  static const double edges[] = { -0.004, 0.125, 99.995, -7.5, 1e6, -3999999999.5, 1e15, 1e300, -INFINITY, 2.5, 0 };

  if (roll (walk, 12) == 0 && (variable->get != 0 || variable->choices == NULL))
    return NAN;
  if (variable->choices != NULL)
    return roll (walk, (int) g_strv_length (variable->choices));
  if (roll (walk, 5) == 0)
    return edges[roll (walk, G_N_ELEMENTS (edges))];
  if (isfinite (variable->maximum - variable->minimum))
    return variable->minimum + g_rand_double_range (walk->dice, -0.1, 1.1) * (variable->maximum - variable->minimum);
  return g_rand_double_range (walk->dice, -10, 110);
}

static void
set_text (const Walk *walk, guint place, int index)
{
  static const char *const texts[] = {
    "",
    "61 °C",
    "þ\a\xfeX\xc3",
    "two\nlines\n",
    "\n\n",
    "Жук \"µ\" \\ 😀",
    "\xc2\x85\xed\xa0\x80\xe0\x80\x80\xf4\x90\x80\x80\xe2\x82!",
    "a line that is far too long for any widget to show all of it, wherever it stands",
  };
  g_autoptr (GString) hex = g_string_new ("x");

  for (const char *at = texts[roll (walk, G_N_ELEMENTS (texts))]; *at != '\0'; at++)
    g_string_append_printf (hex, "%02x", (guint8) *at);
  test_stage_call (walk->stage, "text %u %d %s", place, index, roll (walk, 10) > 0 ? hex->str : "nan");
}

static void
use_variable (const Walk *walk)
{
  const GPtrArray *variables = walk->stage->bundle->program->variables;
  guint place = roll (walk, (int) variables->len);
  const ApsisVariable *variable = variables->pdata[place];
  int index = roll (walk, MAX ((int) variable->count, 1));
  gboolean text = variable->type == APSIS_VARIABLE_TEXT;
  g_autoptr (GString) numbers = g_string_new (NULL);

  if (variable->type == APSIS_VARIABLE_NONE)
    return;
  for (guint i = 0; i < variable->n_inputs; i++)
    g_string_append_printf (numbers, " %.17g", roll_number (walk, variable));
  if (text || (variable->set_text != 0 && roll (walk, 4) == 0))
    set_text (walk, place, index);
  else
    test_stage_call (walk->stage, "set %u %d%s", place, index, numbers->str);
  if ((text ? variable->get_text : variable->get) != 0 && !variable->appends)
    test_stage_call (walk->stage, "get %u %d", place, index);
}

/* Sometimes it is held for long, and sometimes its release never comes. */
static void
operate (const Walk *walk)
{
  TestStage *stage = walk->stage;
  const ApsisModel *model = stage->bundle->target.model;
  gboolean by_key = model->keypad != NULL && (!model->touch || roll (walk, 2) == 0);
  guint key = by_key ? model->keypad->keys[roll (walk, MIN ((int) model->keypad->n_keys, 8))].index : 0;
  int x = roll (walk, model->width), y = roll (walk, model->height);

  if (by_key)
    apsis_emulator_key (stage->emulator, key, TRUE);
  else
    apsis_emulator_touch (stage->emulator, APSIS_TOUCH_DOWN, x, y);
  test_stage_run (stage, roll (walk, 8) == 0 ? 900 : 30);
  if (!by_key && roll (walk, 3) == 0)
    apsis_emulator_touch (stage->emulator, APSIS_TOUCH_MOVE, x = roll (walk, model->width), y);
  if (by_key)
    apsis_emulator_key (stage->emulator, key, FALSE);
  else
    apsis_emulator_touch (stage->emulator, APSIS_TOUCH_UP, x, y);
  if (roll (walk, 15) == 0)
    g_bytes_unref (apsis_emulator_take_output (stage->emulator));
}

/* Messages of every sort that a display sends, about ids that may or may not exist, and pieces of them. */
static void
feed_noise (const Walk *walk)
{
  int id = roll (walk, 8), up = roll (walk, 2), any = roll (walk, 256), sort = roll (walk, 8);
  g_autofree char *text = NULL;
  g_autoptr (GBytes) message = NULL;
  gsize most;

  if (walk->stage->bundle->target.model->dialect == APSIS_DIALECT_GTT)
    text = sort == 0   ? g_strdup_printf ("fc ff 00 09 \"screen %d\" 00", id)
           : sort == 1 ? g_strdup_printf ("fc 87 00 04 02 %02x 00 %02x", id, any)
           : sort == 2 ? g_strdup_printf ("fc 87 00 05 %02x 01 %02x ff fe", up, any)
           : sort == 3 ? g_strdup_printf ("fc a5 00 02 %02x %02x fc ff 00 04 %02x \"ok\" 00", up, 'A' + id, 26 + up)
           : sort == 4 ? g_strdup_printf ("07 fc 5f 01 02 fc ff 00 %02x 41*%d", any, any + 1)
           : sort == 5 ? g_strdup_printf ("fc cd 00 0a %02x*10", any)
                       : g_strdup_printf ("fc 87 00 02 %02x %02x", up, id);
  else
    text = sort == 0   ? g_strdup_printf ("f0 %02x", id)
           : sort == 1 ? g_strdup_printf ("f1 %02x 53*%d f1 00 f1 21", 4 * id + 4, 4 * id + 4)
           : sort == 2 ? g_strdup_printf ("53 %02x %02x 00 09 00", id, any)
           : sort == 3 ? g_strdup_printf ("%02x %02x 53 fe ff 21", 1 + up, any)
           : sort == 4 ? g_strdup_printf ("f4 %02x*8", any)
           : sort == 5 ? g_strdup_printf ("%02x", any)
                       : g_strdup_printf ("%02x", 0x80 + 0x20 * up + id);
  message = test_bytes (text);
  most = roll (walk, 6) == 0 ? 3 : 300;
  test_stage_feed (walk->stage, g_bytes_get_data (message, NULL), MIN (g_bytes_get_size (message), most));
}

static void
use_display (Walk *walk)
{
  TestStage *stage = walk->stage;
  int sort = roll (walk, 7), a = roll (walk, 5), b = roll (walk, 4);
  int n_scripts = (int) apsis_node_count (stage->bundle->project, "scripts");

  if (sort < 3)
    test_stage_call (stage, "%s %d %d", (const char *[]){ "led", "output", "beep" }[sort], a, sort == 1 ? b % 2 : b);
  else if (sort == 3)
    test_stage_call (stage, "backlight %d", 70 * a);
  else if (sort == 4 && n_scripts > 0)
    test_stage_call (stage, "run %d", a % n_scripts);
  else if (sort == 5 && stage->bundle->program->routines[APSIS_ROUTINE_SAVE] != 0)
    {
      const char *reply = test_stage_call (stage, "save");

      g_free (walk->settings);
      walk->settings = g_strndup (reply, strcspn (reply, "|"));
    }
  else if (walk->settings != NULL)
    test_stage_call (stage, "restore %s%s", walk->settings, a == 0 ? "00" : "");
}

static void
take_step (Walk *walk)
{
  TestStage *stage = walk->stage;
  int sort = roll (walk, 100);

  if (sort < 40)
    use_variable (walk);
  else if (sort < 72)
    operate (walk);
  else if (sort < 79)
    test_stage_call (stage, "show %d", roll (walk, (int) stage->bundle->screens->len));
  else if (sort < 82)
    test_stage_call (stage, sort > 79 ? "back" : "start");
  else if (sort < 90)
    use_display (walk);
  else if (sort < 96)
    feed_noise (walk);
  else if (sort < 98)
    apsis_wire_set_powered (stage->wire, TRUE);
  else
    {
      gboolean deaf = stage->deaf;

      stage->deaf = TRUE;
      test_stage_run (stage, 3500);
      stage->deaf = deaf;
    }
  test_stage_run (stage, roll (walk, 3) == 0 ? roll (walk, 400) : 0);
}

/* A host with a clock; one without; and one that at first hears nothing. */
static void
walk_randomly (const ApsisBundle *bundle, guint n_seeds)
{
  for (guint seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TestStage) stage = test_stage_new (bundle, TRUE);
      g_autoptr (GRand) dice = g_rand_new_with_seed (seed + g_str_hash (bundle->name));
      Walk walk = { .stage = stage, .dice = dice };
      guint steps = seed == 0 ? STEPS : STEPS / 3;

      stage->has_clock = seed != 1;
      use_variable (&walk);
      if (stage->has_clock)
        test_stage_call (stage, "tick 0");
      test_stage_call (stage, "start");
      for (guint step = 0; step < steps; step++)
        {
          stage->deaf = seed == 2 && step < steps / 2;
          take_step (&walk);
        }
      assert_true (apsis_wire_get_counters (stage->wire)->received > steps);
      g_free (walk.settings);
    }
}

static void
the_hosts_agree_on_every_kind_of_display (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          test_bundle_from_file (kinds[i].keyed ? KEYED : BEHAVING, kinds[i].model, kinds[i].firmware,
                                 i == 0 ? "\"slider\"" : NULL, "\"bargraph\"", NULL); /* the first has no sliders */

      walk_randomly (bundle, 3);
    }
}

static void
the_hosts_agree_on_every_example (void **state)
{
  g_autoptr (GDir) folder = g_dir_open (test_source ("data/examples"), 0, NULL);

  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file (name), NULL, NULL, NULL);

      walk_randomly (bundle, 1);
    }
}

typedef struct
{
  const char *call, *variable; /* a variable's place, and index 0, follow the call's first word */
  const char *sent, *events;   /* the bytes, as for test_bytes(); and each event's type and widget */
} Vector;

static void
check_vector (TestStage *stage, const Vector *vector)
{
  static const char *const types[] = { "screen", "button", "key", "toggle", "slider", "touch", "data", "changed" };
  int word = (int) strcspn (vector->call, " ");
  g_autoptr (GString) told = g_string_new (NULL);
  g_autoptr (GArray) events = NULL;
  g_autoptr (GBytes) sent = NULL;

  g_array_unref (test_host_take_events (stage->hosts[TEST_HOST_PYTHON]));
  g_bytes_unref (test_host_take_output (stage->hosts[TEST_HOST_PYTHON]));
  if (vector->variable != NULL)
    test_stage_call (stage, "%.*s %u 0%s", word, vector->call, test_stage_find (stage, vector->variable),
                     vector->call + word);
  else
    test_stage_call (stage, "%s", vector->call);
  events = test_host_take_events (stage->hosts[TEST_HOST_PYTHON]);
  sent = test_host_take_output (stage->hosts[TEST_HOST_PYTHON]);
  for (guint i = 0; i < events->len; i++)
    {
      const TestHostEvent *event = &g_array_index (events, TestHostEvent, i);
      const ApsisVariable *variable = event->name >= 0 ? stage->bundle->program->variables->pdata[event->name] : NULL;

      g_string_append_printf (told, "%s %s;", types[event->type], variable != NULL ? variable->name : event->data);
    }
  if (vector->sent != NULL)
    assert_bytes (sent, vector->sent);
  assert_string_equal (told->str, vector->events != NULL ? vector->events : "");
  /* A mark now, so that none falls due within the next call. */
  test_stage_settle (stage);
  test_stage_call (stage, "tick 500");
  test_stage_run (stage, 30);
}

static void
check_vectors (const char *model, const Vector *vectors)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_source ("tests/export/hosts/panel.apsis"), model, NULL,
                                                          " °C\", \"align\": \"right\"", " C\"", NULL);
  g_autoptr (TestStage) stage = test_stage_new (bundle, TRUE);

  test_stage_call (stage, "tick 0");
  test_stage_call (stage, "start");
  test_stage_settle (stage);
  test_stage_call (stage, "tick 500");
  test_stage_run (stage, 30);
  for (; vectors->call != NULL; vectors++)
    check_vector (stage, vectors);
}

static void
a_glk_is_sent_the_manuals_bytes (void **state)
{
  static const Vector vectors[] = {
    { "set 61.25", "temp", .sent = "fe 2e 00 \"61.3 C\" 00" },
    { "set 61.3", "temp", .sent = "" },
    { "set -0.04", "temp", .sent = "fe 2e 00 \"0.0 C\" 00" },
    { "set 1e30", "temp", .sent = "fe 2e 00 \"## C\" 00" },
    { "set nan", "temp", .sent = "fe 2e 00 \"--\" 00" },
    { "text x6ffe580a6b", "status", .sent = "fe 2e 01 \"oXk\" 00" },
    { "set 1", "dial", .sent = "" },
    { "beep 440 300", .sent = "fe bb b8 01 2c 01" },
    { "feed xf1026f6b", .sent = "", .events = "data 6f6b;" },
    { "feed x010a6e", .events = "button setup;" },
    { "feed x020a6e", .events = "button setup;screen ;" },
    { NULL },
  };

  check_vectors ("GLT240128", vectors);
}

static void
a_gtt_is_sent_the_manuals_bytes (void **state)
{
  static const Vector vectors[] = {
    { "set 61.25", "temp", .sent = "fe 11 00 02 \"61.3 C\" 00" },
    { "set 61.3", "temp", .sent = "" },
    { "set nan", "temp", .sent = "fe 11 00 02 \"--\" 00" },
    { "text x36c2b0c3", "status", .sent = "fe 11 01 02 \"6\" c2 b0 00" },
    { "beep 440 300", .sent = "fe bb 01 b8 01 2c" },
    { "backlight 128", .sent = "fe 99 80" },
    { "backlight 128", .sent = "" },
    { "output 2 1", .sent = "fe 49 02 01" },
    { "feed xfcff00036f6b00", .sent = "", .events = "data 6f6b;" },
    { "feed xfc87000500000a006e", .events = "button setup;" },
    { "feed xfc87000501000a006e", .events = "button setup;screen ;" },
    { NULL },
  };

  check_vectors ("GTT43A", vectors);
}

static void
the_hosts_agree_on_a_design_that_runs_alone (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      "GLT240128 8.6", "'variables': [{'name': 'on', 'type': 'boolean', 'count': 2}], 'screens': [{'widgets': ["
                       "{'type': 'label', 'variable': 'on[0]'}, {'type': 'label', 'variable': 'on[1]', 'y': 20},"
                       " {'type': 'label', 'name': 'a', 'format': '0', 'y': 40}]}]");

  assert_false (bundle->program->needs_host);
  walk_randomly (bundle, 3);
}

static void
the_hosts_agree_on_more_alarms_than_can_be_open (void **state)
{
  g_autoptr (GString) members = g_string_new ("'variables': [{'name': 'n', 'min': 0, 'max': 8}], 'screens': [{}");
  g_autoptr (ApsisBundle) bundle = NULL;

  for (int i = 0; i < 7; i++)
    g_string_append_printf (members, ", {'name': 'p%d', 'popup': true, 'open-if': 'n > %d', 'width': %d, 'height': 20}",
                            i, i / 2, 90 - i);
  bundle = design_build ("GLT240128 8.6", g_string_append_c (members, ']')->str);
  walk_randomly (bundle, 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_glk_is_sent_the_manuals_bytes),
    cmocka_unit_test (a_gtt_is_sent_the_manuals_bytes),
    cmocka_unit_test (the_hosts_agree_on_every_kind_of_display),
    cmocka_unit_test (the_hosts_agree_on_every_example),
    cmocka_unit_test (the_hosts_agree_on_a_design_that_runs_alone),
    cmocka_unit_test (the_hosts_agree_on_more_alarms_than_can_be_open),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
