/* What the runtime costs: bytes and simulated time on a line, and an ATmega328P's flash, memory and stack. */
#include "bench.h"

#include "support/host-programs.h"
#include "support/lock-step.h"
#include "support/running.h"

#define FLOOD 2000
#define BAUD 19200
#define BITS_PER_BYTE 10
#define IDLE_SECONDS 60

static const struct
{
  const char *model, *firmware;
} kinds[] = { { "GLT240128", "8.0" }, { "GLT240128", "8.6" }, { "GTT43A", NULL } };

static double
received (TestStage *stage)
{
  return (double) apsis_wire_get_counters (stage->wire)->received;
}

static double
sent (TestStage *stage)
{
  return (double) apsis_wire_get_counters (stage->wire)->sent;
}

static TestStage *
start_stage (const ApsisBundle *bundle, int value)
{
  TestStage *stage = test_stage_new (bundle, FALSE);

  test_stage_call (stage, "tick 0");
  test_stage_call (stage, "start");
  test_stage_call (stage, "set %u 0 %d", test_stage_find (stage, "temp"), value);
  test_stage_settle (stage);
  return stage;
}

static void
measure_line (const char *model, const char *firmware)
{
  g_autoptr (ApsisBundle) bundle =
      test_bundle_from_file (test_source ("tests/export/hosts/panel.apsis"), model, firmware, "\"screens\"",
                             "\"startup\": { \"baud\": \"19200\" }, \"screens\"", NULL);
  g_autoptr (TestStage) stage = start_stage (bundle, 0), wanted = start_stage (bundle, FLOOD);
  double before = received (stage), answered;
  gint64 last_call;

  g_print ("%s %s\n", model, firmware != NULL ? firmware : "");
  g_assert_cmpuint (apsis_emulator_get_status (stage->emulator)->baud, ==, BAUD);
  test_stage_call (stage, "set %u 0 0", test_stage_find (stage, "temp"));
  test_stage_settle (stage);
  bench_at_most ("setting an unchanged value", received (stage) - before, 0, "bytes");

  before = received (stage);
  for (int value = 1; value <= FLOOD; value++)
    test_stage_call (stage, "set %u 0 %d", test_stage_find (stage, "temp"), value);
  last_call = stage->now;
  while (
      !apsis_surface_equal (apsis_emulator_get_screen (stage->emulator), apsis_emulator_get_screen (wanted->emulator))
      && stage->now - last_call < 10000)
    test_stage_run (stage, 1);
  bench_at_most ("2,000 values at once, until the last shows", (double) (stage->now - last_call) / 1000, 0.25, "s");
  bench_figure ("  sent for them", received (stage) - before, "bytes");

  test_stage_settle (stage);
  before = received (stage);
  answered = sent (stage);
  test_stage_run (stage, IDLE_SECONDS * 1000);
  bench_at_most ("an idle line, both ways together",
                 100 * (received (stage) - before + sent (stage) - answered) * BITS_PER_BYTE / IDLE_SECONDS / BAUD, 2,
                 "%");
}

/* The board runs while every screen's controls are tried. */
static guint
measure_stack (const ApsisBundle *bundle, const char *folder)
{
  const ApsisModel *model = bundle->target.model;
  g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
  g_autoptr (TestChild) board =
      test_board_start (test_path (folder, "host/avr.elf"), apsis_virtual_display_get_port (display), "serial");
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (guint i = 0; i < 120; i++)
    {
      int x = g_rand_int_range (dice, 0, model->width), y = g_rand_int_range (dice, 0, model->height);

      g_usleep (100 * G_TIME_SPAN_MILLISECOND);
      for (int down = TRUE; down >= FALSE; down--)
        if (model->touch)
          apsis_virtual_display_touch (display, down ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP, x, y);
        else if (model->keypad != NULL)
          apsis_virtual_display_key (display, model->keypad->keys[x % model->keypad->n_keys].index, down);
    }
  return test_board_finish (board);
}

static void
measure_footprint (const char *name)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file (name), NULL, NULL, NULL);
  const char *folder = test_export_host_code (bundle);
  gsize image = g_bytes_get_size (bundle->program->image);
  TestFootprint size;

  g_print ("The %s on an ATmega328P\n", name);
  size = test_build_for_avr (bundle, folder);
  bench_at_most ("flash", size.flash, 24 * 1024, "bytes");
  bench_figure ("  its image, before any packing", (double) image, "bytes");
  bench_at_most ("memory", size.memory, 1024, "bytes");
  bench_at_most ("deepest stack", measure_stack (bundle, folder), 2048 - size.memory, "bytes");
}

int
main (void)
{
  g_autoptr (GDir) examples = g_dir_open (test_source ("data/examples"), 0, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    measure_line (kinds[i].model, kinds[i].firmware);
  for (const char *name; (name = g_dir_read_name (examples)) != NULL;)
    measure_footprint (name);
  return bench_status ();
}
