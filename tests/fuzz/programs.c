/* Fuzz targets for expressions, and for a running program that hears anything at all from its display. */
#include "fuzz.h"

#include "compiler/values/expression.h"
#include "editing/variables.h"
#include "program/trial.h"
#include "support/designs.h"

#define PANEL                                                                                                                                             \
  "'variables': [{'name': 'a', 'value': 6, 'min': 0, 'max': 9}, {'name': 'u'}, {'name': 'row', 'count': 3, 'value': 2},"                                  \
  " {'name': 'on', 'type': 'boolean', 'value': true}, {'name': 'who', 'type': 'text', 'value': 'x'},"                                                     \
  " {'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC'], 'value': 'CC'}],"                                                                         \
  " 'screens': [{'widgets': [{'type': 'label', 'variable': 'row[a]'}, {'type': 'slider', 'y': 20, 'variable': 'a'},"                                      \
  " {'type': 'button', 'y': 40, 'on-release': [{'edit': 'a'}]}, {'type': 'button', 'y': 70, 'on-press': [{'edit': 'who'}]},"                              \
  " {'type': 'menu', 'x': 120, 'width': 100, 'items': [{'text': 'M', 'variable': 'mode'}, {'text': 'S', 'items': [{'text': 'O', 'variable': 'on'}]}]}]}," \
  " {'name': 'alarm', 'popup': true, 'open-if': 'a > 8', 'timeout': 1, 'width': 50}]"

static const ApsisBundle *
panel (guint kind)
{
  static const char *const displays[] = { "GLT240128 8.6", "GLT240128 8.1", "GTT35A" };
  static ApsisBundle *bundles[G_N_ELEMENTS (displays)];

  kind %= G_N_ELEMENTS (displays);
  if (bundles[kind] == NULL)
    bundles[kind] = design_build (displays[kind], PANEL);
  return bundles[kind];
}

static void
fuzz_expression (GBytes *input)
{
  g_autofree char *text = g_utf8_make_valid (g_bytes_get_size (input) > 0 ? g_bytes_get_data (input, NULL) : "",
                                             (gssize) g_bytes_get_size (input));
  g_autoptr (ApsisScope) scope = apsis_scope_new (panel (0)->project);
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (scope, NULL, APSIS_MOMENT_START);
  g_autoptr (ApsisNode) action = apsis_node_new (apsis_family_find (&apsis_action_family, "if"));
  g_autofree char *renamed = apsis_expression_rename (text, "row", "ROW");
  g_autoptr (GError) error = NULL;
  ApsisTerm condition;
  gboolean sound = apsis_lower_condition (lowering, text, &condition, &error);
  gsize start;

  fuzz_check_outcome (sound ? text : NULL, &error);
  g_assert_true (apsis_check_expression (scope, renamed, NULL, NULL) == sound);
  if (sound)
    {
      ApsisCode *code = apsis_code_new (lowering->codes, 0);
      double holds;

      apsis_code_result (code, apsis_not (condition));
      holds = apsis_code_try (lowering->init, code, APSIS_DIALECT_GLK, NULL);
      g_assert_true (holds == 0 || holds == 1);
    }
  for (const char *const *target = (const char *[]){ "a", "mode", "who", NULL }; *target != NULL; target++)
    fuzz_check_outcome (apsis_check_expression (scope, text, *target, &error) ? text : NULL, &error);
  fuzz_check_outcome (apsis_check_reference (scope, text, FALSE, &error) ? text : NULL, &error);
  g_ptr_array_unref (apsis_expression_suggest (scope, action, apsis_node_kind (action)->properties, text, &start));
  g_assert_true (start <= strlen (text));
}

static void
seed_expression (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, apsis_bytes_from_text ("not on or mode == 'CV' and who != 'x'"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("-(a + 1.5) * row[a / 3 - u] <= 4 and true"));
  g_ptr_array_add (seeds, apsis_bytes_from_text ("row[row[0]]"));
}

static void
feed_display (void *emulator, const uint8_t *data, size_t size)
{
  apsis_emulator_feed (emulator, data, size);
}

static void
pass_on_answers (ApsisRt *rt, ApsisEmulator *emulator)
{
  g_autoptr (GBytes) answers = apsis_emulator_take_output (emulator);

  apsis_rt_feed (rt, g_bytes_get_data (answers, NULL), g_bytes_get_size (answers));
}

/* The first byte picks the display. After it, FF lets time pass and the true answers through, and the rest is noise. */
static void
fuzz_runtime (GBytes *input)
{
  ApsisReader reader = apsis_reader_for_bytes (input);
  const ApsisBundle *bundle = panel (reader.size > 0 ? reader.data[0] : 0);
  g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
  g_autoptr (ApsisRt) rt = apsis_runtime_new (bundle->program, feed_display, NULL, emulator);
  double value;

  apsis_rt_tick (rt, 0);
  apsis_rt_start (rt);
  for (gsize i = 1; i < MIN (reader.size, 400); i++)
    if (reader.data[i] != 0xFF)
      apsis_rt_feed (rt, reader.data + i, 1);
    else
      {
        apsis_emulator_advance (emulator, 400000);
        for (guint round = 0; round < 20; round++)
          pass_on_answers (rt, emulator);
        apsis_rt_tick (rt, 400);
      }
  value = apsis_rt_get (rt, apsis_program_find (bundle->program, "a")->get, 0);
  g_assert_true (value >= 0 && value <= 9);
}

static void
seed_runtime (GPtrArray *seeds)
{
  g_ptr_array_add (seeds,
                   test_bytes ("00 ff*8 01 05 2d 02 05 2d ff ff 01 50 50 02 50 50 ff 01 c0 60 02 c0 60 ff f0 01 ff"));
  g_ptr_array_add (seeds, test_bytes ("01 ff*8 01 30 18 04 50 18 02 50 18 ff ff 01 90 05 02 90 05 ff"));
  g_ptr_array_add (
      seeds, test_bytes ("02 ff*8 fc 87 00 05 00 00 05 00 4a ff fc 87 00 05 01 00 05 00 4a ff fc a5 00 02 00 41"));
}

const FuzzTarget fuzz_program_targets[] = {
  { .name = "expression", .run = fuzz_expression, .seed = seed_expression },
  { .name = "runtime", .run = fuzz_runtime, .seed = seed_runtime },
  { 0 },
};
