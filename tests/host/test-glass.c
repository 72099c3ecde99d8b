/* Whatever happens, once the line is quiet the glass equals the picture of the state, and nothing has been overrun.
 *
 * APSIS_SEEDS=FIRST-LAST runs other seeds, and APSIS_FAILURES names a folder for the project and the pictures of a run
 * that fails. */
#include "support/designs.h"
#include "support/hosts.h"
#include "support/panels.h"
#include "support/random-projects.h"
#include "support/running.h"

#include "base/files.h"
#include "project/json.h"

#include <math.h>

#define ROUNDS 4
#define DEEDS 14
/* Milliseconds in which a host must have noticed whatever went wrong. */
#define NOTICING 3000

typedef struct
{
  const char *model, *firmware;
} Kind;

static const Kind kinds[] = {
  { "GLT240128", "8.0" },       { "GLK19264-7T-1U", "8.0" }, { "GLT240128", "8.1" }, { "GLT240128", "8.3" },
  { "GLK19264A-7T-1U", "8.6" }, { "GLT240128", "8.6" },      { "GTT35A", "2.7" },
};

typedef struct
{
  GRand *rand;
  TestPanel *panel;
  GString *story;
  TestHost *exported[2]; /* the C and the Python, which are given all that the library is; or NULL */
} Trial;

#define FOR_EACH_EXPORTED(trial, host)                                                                                 \
  for (TestHost **host = (trial)->exported; host < (trial)->exported + 2 && *host != NULL; host++)

static void
feed_exported (TestPanel *panel, GBytes *bytes)
{
  FOR_EACH_EXPORTED ((Trial *) panel->data, host)
  test_host_feed (*host, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
tick_exported (TestPanel *panel, guint milliseconds)
{
  FOR_EACH_EXPORTED ((Trial *) panel->data, host)
  test_host_tick (*host, milliseconds);
}

/* The same bytes at the same moments leave the same glass. */
static void
compare_exported (TestPanel *panel, GBytes *bytes)
{
  Trial *trial = panel->data;

  FOR_EACH_EXPORTED (trial, host)
  {
    g_autoptr (GBytes) theirs = test_host_take_output (*host);

    if (!g_bytes_equal (theirs, bytes))
      fail_msg ("The exported %s sends other bytes after:%s", host == trial->exported ? "C" : "Python",
                trial->story->str);
  }
}

static int
below (Trial *trial, int limit)
{
  return g_rand_int_range (trial->rand, 0, MAX (limit, 1));
}

static double
any_number (Trial *trial, const ApsisVariable *variable)
{
  double low = isfinite (variable->minimum) ? variable->minimum : -200;
  double high = isfinite (variable->maximum) ? variable->maximum : 2000;

  if (variable->choices != NULL)
    return below (trial, (int) g_strv_length (variable->choices));
  if (below (trial, 12) == 0)
    return below (trial, 2) ? NAN : g_rand_double_range (trial->rand, -1e6, 1e7);
  return round (100 * g_rand_double_range (trial->rand, low, high)) / 100;
}

static void
set_value (Trial *trial)
{
  static const char *const texts[] = { "", "A", "pump 2", "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "21 °C", "a\nb\nc" };
  const GPtrArray *variables = trial->panel->bundle->program->variables;
  const ApsisVariable *variable = variables->len > 0 ? variables->pdata[below (trial, (int) variables->len)] : NULL;
  ApsisElement element = { .variable = variable };
  ApsisValue value = { .text = texts[below (trial, G_N_ELEMENTS (texts))] };

  if (variable == NULL || (variable->set == 0 && variable->set_text == 0))
    return;
  element.index = below (trial, (int) variable->count);
  value.is_text = variable->set == 0 || (variable->set_text != 0 && below (trial, 8) == 0);
  for (guint i = 0; i < variable->n_inputs; i++)
    value.numbers[i] = any_number (trial, variable);
  g_string_append_printf (trial->story, " %s=%g", variable->name, value.is_text ? -1 : value.numbers[0]);
  apsis_host_set_element (trial->panel->host, element, &value);
  FOR_EACH_EXPORTED (trial, host)
  if (value.is_text)
    test_host_set_text (*host, variable, (int) element.index, value.text);
  else
    test_host_set (*host, variable, (int) element.index, value.numbers);
}

static void
set_values (Trial *trial)
{
  for (int left = 1 + below (trial, 12); left > 0; left--)
    set_value (trial);
}

static void
flood (Trial *trial)
{
  for (int left = 20; left > 0; left--)
    {
      set_values (trial);
      test_panel_wait (trial->panel, below (trial, 8));
    }
}

/* Mostly a control of the screen that is showing. */
static ApsisRect
any_target (Trial *trial)
{
  const ApsisBundleScreen *screen =
      apsis_host_is_editing (trial->panel->host) ? NULL : apsis_host_get_screen (trial->panel->host);

  for (int tries = 0; screen != NULL && screen->bindings->len > 0 && tries < 8; tries++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[below (trial, (int) screen->bindings->len)];

      if (binding->input != APSIS_INPUT_NONE && binding->input != APSIS_INPUT_KEY && below (trial, 5) > 0)
        return apsis_bundle_screen_box (screen, binding->node);
    }
  return apsis_target_bounds (&trial->panel->bundle->target);
}

static void
hold (Trial *trial)
{
  test_panel_wait (trial->panel, below (trial, 10) == 0 ? 700 : below (trial, 90));
  if (below (trial, 3) == 0)
    set_values (trial);
}

static void
touch (Trial *trial)
{
  ApsisRect box = any_target (trial);
  int x = box.x + below (trial, box.width), y = box.y + below (trial, box.height);

  g_string_append_printf (trial->story, " tap(%d,%d)", x, y);
  apsis_virtual_display_touch (trial->panel->display, APSIS_TOUCH_DOWN, x, y);
  hold (trial);
  if (below (trial, 4) == 0)
    {
      x = box.x + below (trial, box.width);
      apsis_virtual_display_touch (trial->panel->display, APSIS_TOUCH_MOVE, x, y);
      hold (trial);
    }
  apsis_virtual_display_touch (trial->panel->display, APSIS_TOUCH_UP, x, y);
}

static void
press_key (Trial *trial)
{
  const ApsisKeypad *keypad = trial->panel->bundle->target.model->keypad;
  const ApsisKey *key = &keypad->keys[below (trial, (int) MIN (keypad->n_keys, 20))];

  g_string_append_printf (trial->story, " key(%s)", key->name);
  apsis_virtual_display_key (trial->panel->display, key->index, TRUE);
  hold (trial);
  apsis_virtual_display_key (trial->panel->display, key->index, FALSE);
}

static void
operate (Trial *trial)
{
  const ApsisModel *model = trial->panel->bundle->target.model;

  if (model->touch && (model->keypad == NULL || below (trial, 3) > 0))
    touch (trial);
  else if (model->keypad != NULL)
    press_key (trial);
}

static void
operate_unheard (Trial *trial)
{
  g_string_append (trial->story, " unheard");
  trial->panel->deaf = TRUE;
  operate (trial);
  test_panel_wait (trial->panel, below (trial, 30));
  trial->panel->deaf = FALSE;
}

static void
lose_a_byte (Trial *trial)
{
  g_string_append (trial->story, " drop");
  apsis_virtual_display_plan_fault (
      trial->panel->display, &(ApsisFault){ .type = APSIS_FAULT_DROP, .to_host = TRUE, .after = below (trial, 8) });
  operate (trial);
}

static void
show (Trial *trial)
{
  const GPtrArray *screens = trial->panel->bundle->screens;
  int index = below (trial, (int) screens->len + 1) - 1;

  g_string_append_printf (trial->story, " show(%d)", index);
  if (index < 0)
    apsis_host_back (trial->panel->host);
  else
    apsis_host_show (trial->panel->host, screens->pdata[index]);
  FOR_EACH_EXPORTED (trial, host)
  if (index < 0)
    test_host_back (*host);
  else
    test_host_show (*host, index);
}

/* A display with scripts has a memory, so even the shortest restart must be noticed. */
static void
restart (Trial *trial)
{
  gboolean brief = apsis_target_can (&trial->panel->bundle->target, APSIS_CAN_SCRIPTS) && below (trial, 2);

  trial->panel->deaf = below (trial, 2);
  g_string_append_printf (trial->story, " restart(%s%s)", brief ? "brief" : "", trial->panel->deaf ? " unheard" : "");
  if (brief)
    apsis_virtual_display_set_powered (trial->panel->display, TRUE);
  else
    test_panel_cycle_power (trial->panel);
  test_panel_wait (trial->panel, 20);
  trial->panel->deaf = FALSE;
}

static void
do_a_deed (Trial *trial)
{
  static void (*const deeds[]) (Trial *) = {
    set_values, set_values, set_values, set_values, set_values,      set_values,  flood,
    operate,    operate,    operate,    operate,    operate,         operate,     operate,
    show,       show,       show,       restart,    operate_unheard, lose_a_byte,
  };
  static const guint pauses[] = { 0, 0, 5, 30, 150, 400, 1200 };
  guint pause = pauses[below (trial, G_N_ELEMENTS (pauses))];

  deeds[below (trial, G_N_ELEMENTS (deeds))](trial);
  g_string_append_printf (trial->story, " wait(%u)", pause);
  test_panel_wait (trial->panel, pause);
}

static gboolean
is_true (TestPanel *panel)
{
  const ApsisRt *rt = apsis_host_get_runtime (panel->host);

  return rt->verified && !rt->wrong && apsis_rect_is_empty (test_panel_find_difference (panel))
         && apsis_virtual_display_get_state (panel->display).counters.overruns == 0;
}

static void
run_trial (ApsisBundle *bundle, const char *name, guint seed, gboolean with_exported)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);
  g_autoptr (GString) story = g_string_new (NULL);
  g_autofree char *target = apsis_target_describe (&bundle->target);
  Trial trial = { .rand = rand, .panel = panel, .story = story };
  gboolean joins = apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS) && seed % 3 == 0 && !with_exported;
  g_autoptr (TestHost) c = with_exported ? test_host_new (bundle, TEST_HOST_C) : NULL;
  g_autoptr (TestHost) python = with_exported ? test_host_new (bundle, TEST_HOST_PYTHON) : NULL;

  trial.exported[0] = c;
  trial.exported[1] = python;
  panel->data = &trial;
  panel->on_feed = feed_exported;
  panel->on_tick = tick_exported;
  panel->on_output = compare_exported;
  tick_exported (panel, 0);
  FOR_EACH_EXPORTED (&trial, host)
  test_host_start (*host);
  (joins ? apsis_host_join : apsis_host_start) (panel->host);
  apsis_rt_insist (apsis_host_get_runtime (panel->host));
  test_panel_wait (panel, seed % 2 == 0 ? 0 : 1500);
  for (int round = 0; round < ROUNDS; round++)
    {
      for (int i = 0; i < DEEDS; i++)
        do_a_deed (&trial);
      apsis_virtual_display_plan_fault (panel->display, NULL);
      test_panel_wait (panel, NOTICING);
      if (test_panel_settle (panel) >= 0 && is_true (panel))
        {
          g_string_append (story, "\n");
          continue;
        }
      g_printerr ("%s on a %s, seed %u:\n%s\n%s\n", name, target, seed, story->str, panel->events->str);
      assert_glass_is_true (panel);
      fail_msg ("The host has not settled.");
    }
}

static void
choose_seeds (guint count, guint *first, guint *last)
{
  const char *given = g_getenv ("APSIS_SEEDS");
  char *end = NULL;

  *first = given != NULL ? (guint) g_ascii_strtoull (given, &end, 10) : 0;
  *last = given == NULL ? count - 1 : *end == '-' ? (guint) g_ascii_strtoull (end + 1, NULL, 10) : *first;
}

static void
the_examples_never_lie (void **state)
{
  g_autoptr (GDir) folder = g_dir_open (test_source ("data/examples"), 0, NULL);
  guint first, last;

  choose_seeds (4, &first, &last);
  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    if (g_file_test (test_example_file (name), G_FILE_TEST_EXISTS))
      {
        g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file (name), NULL, NULL, NULL);

        for (guint seed = first; seed <= last; seed++)
          run_trial (bundle, name, seed, seed == first && g_str_equal (name, "controller"));
      }
}

/* NULL if it has errors, as when the display has too little room for it. */
static ApsisBundle *
make_project (const Kind *kind, guint seed)
{
  ApsisTarget target = test_target (kind->model, kind->firmware);
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autofree char *text = test_random_project (rand, &target, seed % 5 != 0);
  g_autoptr (GBytes) bytes = apsis_bytes_from_text (text);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_parse (apsis_project_kind (), bytes, &error);
  g_autoptr (ApsisBundle) bundle = NULL;

  if (g_getenv ("APSIS_FAILURES") != NULL)
    test_write (g_getenv ("APSIS_FAILURES"), "random.apsis", text, -1);
  assert_no_error (error);
  bundle = design_compile (project);
  if (apsis_bundle_check (bundle, &error))
    return g_steal_pointer (&bundle);
  print_message ("Seed %u is passed over: %s\n", seed, error->message);
  return NULL;
}

static void
random_projects_never_lie (void **state)
{
  guint first, last, n_run = 0;

  choose_seeds (14 * G_N_ELEMENTS (kinds), &first, &last);
  for (guint seed = first; seed <= last; seed++)
    {
      g_autoptr (ApsisBundle) bundle = make_project (&kinds[seed % G_N_ELEMENTS (kinds)], seed);

      if (bundle != NULL)
        run_trial (bundle, "A random project", seed, seed - first < G_N_ELEMENTS (kinds) && seed % 2 == 0);
      n_run += bundle != NULL;
    }
  assert_true (4 * n_run >= 3 * (last - first + 1));
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_examples_never_lie),
    cmocka_unit_test (random_projects_never_lie),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
