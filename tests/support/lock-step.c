/* Hosts in lock-step on one display, over the wire's behaviour, in simulated time. */
#include "support/lock-step.h"

#include "support/support.h"

#define NANOSECONDS_IN_MILLISECOND G_GINT64_CONSTANT (1000000)
/* In milliseconds. */
#define FEED 10
#define TICK 50
#define PATIENCE 60000

TestStage *
test_stage_new (const ApsisBundle *bundle, gboolean exported)
{
  TestStage *stage = g_new (TestStage, 1);

  *stage = (TestStage){ .bundle = bundle,
                        .emulator = apsis_emulator_new (&bundle->target),
                        .n_hosts = exported ? TEST_N_HOSTS : 1,
                        .has_clock = TRUE };
  assert_true (apsis_emulator_load (stage->emulator, bundle->files, NULL));
  apsis_emulator_power_cycle (stage->emulator);
  apsis_emulator_settle (stage->emulator);
  g_bytes_unref (apsis_emulator_take_output (stage->emulator));
  stage->wire = apsis_wire_new (stage->emulator, 0);
  apsis_wire_set_options (stage->wire, &(ApsisWireOptions){ .realistic = TRUE });
  for (guint i = 0; i < stage->n_hosts; i++)
    stage->hosts[i] = test_host_new (bundle, i);
  return stage;
}

void
test_stage_free (TestStage *stage)
{
  for (guint i = 0; i < stage->n_hosts; i++)
    test_host_free (stage->hosts[i]);
  apsis_wire_free (stage->wire);
  apsis_emulator_free (stage->emulator);
  g_free (stage);
}

const char *
test_stage_call (TestStage *stage, const char *format, ...)
{
  const ApsisHostPort port = { .baud = apsis_emulator_get_status (stage->emulator)->baud };
  g_autofree char *line = NULL;
  g_autoptr (GBytes) sent = NULL;
  const char *reply;
  va_list args;

  va_start (args, format);
  line = g_strdup_vprintf (format, args);
  va_end (args);
  reply = test_host_call (stage->hosts[0], "%s", line);
  for (guint i = 1; i < stage->n_hosts; i++)
    {
      const char *other = test_host_call (stage->hosts[i], "%s", line);

      if (!g_str_equal (other, reply))
        fail_msg ("%s on a %s, at %u ms, “%s”:\nthe library: %s\nexported %s: %s", stage->bundle->name,
                  stage->bundle->target.model->name, (guint) stage->now, line, reply, i == TEST_HOST_C ? "C" : "Python",
                  other);
    }
  sent = test_host_take_output (stage->hosts[0]);
  apsis_wire_write (stage->wire, &port, g_bytes_get_data (sent, NULL), g_bytes_get_size (sent));
  return reply;
}

guint
test_stage_find (const TestStage *stage, const char *name)
{
  const ApsisProgram *program = stage->bundle->program;
  guint place = 0;

  assert_true (g_ptr_array_find (program->variables, apsis_program_find (program, name), &place));
  return place;
}

void
test_stage_feed (TestStage *stage, const guint8 *data, gsize size)
{
  g_autoptr (GString) hex = g_string_new (NULL);

  for (gsize i = 0; i < size; i++)
    g_string_append_printf (hex, "%02x", data[i]);
  test_stage_call (stage, "feed x%s", hex->str);
}

void
test_stage_run (TestStage *stage, guint milliseconds)
{
  g_autoptr (GByteArray) answers = g_byte_array_new ();

  for (; milliseconds > 0; milliseconds--)
    {
      gboolean passes_on = ++stage->now % FEED == 0 || milliseconds == 1;

      apsis_wire_run (stage->wire, stage->now * NANOSECONDS_IN_MILLISECOND, answers);
      if (passes_on && answers->len > 0 && !stage->deaf)
        test_stage_feed (stage, answers->data, answers->len);
      if (passes_on)
        g_byte_array_set_size (answers, 0);
      if (stage->has_clock && stage->now % TICK == 0)
        test_stage_call (stage, "tick %d", TICK);
    }
}

void
test_stage_settle (TestStage *stage)
{
  gint64 end = stage->now + PATIENCE;

  while (test_host_is_busy (stage->hosts[0]) || apsis_wire_backlog (stage->wire) > 0)
    {
      assert_true (stage->now < end);
      test_stage_run (stage, 1);
    }
}
