/* What holds for any stream of bytes, in both dialects. The seeds are fixed; $APSIS_ROUNDS asks for more of them. */
#include "support/support.h"

#include "emulator/emulator.h"
#include "protocol/encoder.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"

static const char *const targets[][2] = {
  { "GLK12232-25-SM", "5.0" }, { "GLT240128", "8.2" }, { "GLK240128-25", "8.3" }, { "GLK19264A-7T-1U", "8.4" },
  { "GLT240128", "8.6" },      { "GTT35A", "2.0" },    { "GTT38A", NULL },
};

static void
add_noise (GRand *rand, GByteArray *out, int count)
{
  while (count-- > 0)
    apsis_append_u8 (out, g_rand_int_range (rand, 0, 4) == 0 ? APSIS_COMMAND_PREFIX : g_rand_int (rand));
}

/* Mostly small, so that ids meet and shapes fall on the screen. */
static gint64
pick_number (GRand *rand, const ApsisParam *param)
{
  gint64 minimum = 0, maximum = param->type == APSIS_PARAM_FLOAT ? G_MAXUINT32 : 3;
  int kind = g_rand_int_range (rand, 0, 16);

  apsis_param_range (param, &minimum, &maximum);
  if (kind < 2)
    return kind == 0 ? minimum : maximum;
  if (kind == 2)
    return minimum + g_rand_int (rand) % (maximum - minimum + 1);
  return MIN (g_rand_int_range (rand, 0, kind < 10 || param->refers != APSIS_REFERS_NOTHING ? 3 : 100), maximum);
}

static void
add_command (GRand *rand, const ApsisCommandSet *set, GByteArray *out)
{
  const GPtrArray *commands = apsis_command_set_list (set);
  ApsisCall call = { .command = commands->pdata[g_rand_int_range (rand, 0, (int) commands->len)] };
  guint8 data[32];

  for (guint i = 0; i < sizeof data; i++)
    data[i] = g_rand_int_range (rand, 0, 8) == 0 ? g_rand_int (rand) : (guint) g_rand_int_range (rand, ' ', '~');
  for (guint i = 0; i < apsis_params_count (call.command->params); i++)
    {
      const ApsisParam *param = &call.command->params[i];

      call.args[i] = (ApsisArg){ .number = param->fixed ? param->value : pick_number (rand, param),
                                 .data = data,
                                 .size = param->size > 0 ? MIN (param->size, sizeof data)
                                                         : (gsize) 2 * g_rand_int_range (rand, 0, 5) };
    }
  /* A lock would make the rest of the stream test nothing. Arguments that do not fit add nothing either. */
  if (strstr (call.command->name, "DataLock") == NULL)
    apsis_encode_call (set, out, &call, NULL);
}

/* Noise for every third seed; otherwise commands with a little noise between. */
static GBytes *
make_stream (GRand *rand, const ApsisCommandSet *set, guint seed)
{
  GByteArray *out = g_byte_array_new ();

  if (seed % 3 == 0)
    add_noise (rand, out, 1000);
  for (int i = 0; seed % 3 != 0 && i < 200; i++)
    if (g_rand_int_range (rand, 0, 50) == 0)
      add_noise (rand, out, 3);
    else
      add_command (rand, set, out);
  return g_byte_array_free_to_bytes (out);
}

static void
for_each_stream (void (*check) (const ApsisTarget *target, GBytes *stream, GRand *rand, guint seed))
{
  guint rounds = g_getenv ("APSIS_ROUNDS") != NULL ? g_ascii_strtoull (g_getenv ("APSIS_ROUNDS"), NULL, 10) : 24;

  for (guint i = 0; i < G_N_ELEMENTS (targets); i++)
    for (guint seed = 0; seed < rounds; seed++)
      {
        ApsisTarget target = test_target (targets[i][0], targets[i][1]);
        g_autoptr (GRand) rand = g_rand_new_with_seed (seed * 16 + i);
        g_autoptr (GBytes) stream = make_stream (rand, apsis_command_set (&target), seed);

        check (&target, stream, rand, seed);
      }
}

/* In pieces of at most @piece bytes; 0 for whole. Then a touch, a key and a little time. */
static ApsisEmulator *
play (const ApsisTarget *target, GBytes *stream, GRand *rand, int piece)
{
  ApsisEmulator *emulator = apsis_emulator_new (target);
  ApsisReader reader = apsis_reader_for_bytes (stream);

  while (apsis_reader_left (&reader) > 0)
    {
      gsize size = piece > 0 ? (gsize) g_rand_int_range (rand, 1, piece + 1) : reader.size;

      size = MIN (size, apsis_reader_left (&reader));
      apsis_emulator_feed (emulator, apsis_reader_take (&reader, size), size);
    }
  apsis_emulator_finish (emulator);
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 2, 2);
  apsis_emulator_touch (emulator, APSIS_TOUCH_UP, 20, 20);
  apsis_emulator_key (emulator, 1, TRUE);
  apsis_emulator_advance (emulator, G_TIME_SPAN_SECOND);
  return emulator;
}

static void
check_splits (const ApsisTarget *target, GBytes *stream, GRand *rand, guint seed)
{
  g_autoptr (ApsisEmulator) whole = play (target, stream, rand, 0);
  g_autoptr (ApsisEmulator) split = play (target, stream, rand, seed % 2 == 0 ? 1 : 40);
  g_autoptr (GBytes) whole_output = apsis_emulator_take_output (whole);
  g_autoptr (GBytes) split_output = apsis_emulator_take_output (split);
  g_auto (GStrv) whole_warnings = apsis_emulator_take_warnings (whole);
  g_auto (GStrv) split_warnings = apsis_emulator_take_warnings (split);

  if (!apsis_surface_equal (apsis_emulator_get_screen (whole), apsis_emulator_get_screen (split))
      || !g_bytes_equal (whole_output, split_output)
      || !g_strv_equal ((const char *const *) whole_warnings, (const char *const *) split_warnings)
      || apsis_emulator_get_status (whole)->flash_writes != apsis_emulator_get_status (split)->flash_writes)
    fail_msg ("seed %u differs on a %s", seed, target->model->name);
  /* Whatever it saved, it starts again. */
  apsis_emulator_power_cycle (whole);
  apsis_emulator_settle (whole);
  assert_false (apsis_emulator_is_busy (whole));
}

static void
a_stream_gives_the_same_result_wherever_it_is_split (void **state)
{
  for_each_stream (check_splits);
}

static void
check_round_trip (const ApsisTarget *target, GBytes *stream, GRand *rand, guint seed)
{
  g_autofree char *text = apsis_script_disassemble (apsis_command_set (target), stream);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) again = apsis_script_assemble (apsis_command_set (target), text, NULL, &error);

  assert_no_error (error);
  assert_true (g_utf8_validate (text, -1, NULL));
  if (!g_bytes_equal (stream, again))
    fail_msg ("seed %u differs on a %s", seed, target->model->name);
}

static void
any_bytes_survive_disassembling_and_assembling (void **state)
{
  for_each_stream (check_round_trip);
}

static void
check_endless (const char *model, const char *path, const char *script, const char *warning)
{
  ApsisTarget target = test_target (model, NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) bytes = apsis_script_assemble (apsis_command_set (&target), script, NULL, NULL);
  g_auto (GStrv) warnings = NULL;

  assert_non_null (bytes);
  apsis_storage_put (files, path, bytes);
  assert_true (apsis_emulator_load (emulator, files, NULL));
  apsis_emulator_power_cycle (emulator);
  apsis_emulator_settle (emulator);
  warnings = apsis_emulator_take_warnings (emulator);
  assert_contains (warnings[0], warning);
}

static void
a_script_that_never_ends_is_stopped_with_a_warning (void **state)
{
  check_endless ("GLT240128", "script-0.bin", "RunScript(0); RunScript(0);", "nested more than ten deep");
  check_endless ("GLT240128", "script-0.bin", "Delay(2000); RunScript(0);", "nested more than ten deep");
  check_endless ("GLT240128", "script-0.bin", "Reset();", "does not end");
  check_endless ("GTT38A", "AUTOEXEC", "RunScript(\"autoexec\");", "nested more than ten deep");
  check_endless ("GTT38A", "AUTOEXEC", "Reset();", "does not end");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_stream_gives_the_same_result_wherever_it_is_split),
    cmocka_unit_test (any_bytes_survive_disassembling_and_assembling),
    cmocka_unit_test (a_script_that_never_ends_is_stopped_with_a_warning),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
