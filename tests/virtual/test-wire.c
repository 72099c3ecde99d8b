/* The simulated wire, on a clock of the test's own. */
#include "support/support.h"

#include "target/quirks.h"
#include "virtual/virtual-wire.h"

#define MS G_GINT64_CONSTANT (1000000)

typedef struct
{
  ApsisEmulator *emulator;
  ApsisWire *wire;
  ApsisHostPort port;
  GByteArray *answers;
  gint64 now;
  const ApsisWireCounters *counters;
} Bench;

static void
bench_clear (Bench *bench)
{
  apsis_wire_free (bench->wire);
  apsis_emulator_free (bench->emulator);
  g_byte_array_unref (bench->answers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bench, bench_clear)

static Bench
bench_new (const char *model, const char *firmware, ApsisWireOptions options)
{
  ApsisTarget target = test_target (model, firmware);
  Bench bench = { .emulator = apsis_emulator_new (&target), .answers = g_byte_array_new () };

  bench.wire = apsis_wire_new (bench.emulator, 0);
  bench.port.baud = apsis_emulator_get_status (bench.emulator)->baud;
  bench.counters = apsis_wire_get_counters (bench.wire);
  options.realistic = TRUE;
  apsis_wire_set_options (bench.wire, &options);
  return bench;
}

/* Sends, and lets @time pass. */
static void
send_for (Bench *bench, const char *text, gint64 time)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  apsis_wire_write (bench->wire, &bench->port, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  bench->now += time;
  apsis_wire_run (bench->wire, bench->now, bench->answers);
}

static void
assert_warned (Bench *bench, const char *part)
{
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (bench->emulator);

  assert_int_equal (g_strv_length (warnings), 1);
  assert_contains (warnings[0], part);
}

static void
an_answer_takes_line_time_and_latency (void **state)
{
  g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ .latency = 1000 });
  /* Three bytes of ten bits at 19200 baud are 1.5625 ms. */
  send_for (&bench, "fe 37", 2560000);
  assert_byte_array (bench.answers, "");
  send_for (&bench, "", 5000);
  assert_byte_array (bench.answers, "7a");
  assert_true (apsis_wire_next_event (bench.wire) == G_MAXINT64);
}

static void
it_is_deaf_at_the_wrong_rate (void **state)
{
  g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ 0 });

  bench.port.baud = 9600;
  send_for (&bench, "fe 37", 10 * MS);
  assert_byte_array (bench.answers, "");
  assert_int_equal (bench.counters->unheard, 2);
  /* Looking for the rate is no fault. */
  assert_int_equal (
      apsis_emulator_count_warning (bench.emulator, "The host sends at 9600 baud, but the display listens at 19200."),
      0);
  send_for (&bench, "fe 58", 10 * MS);
  assert_warned (&bench, "sends at 9600 baud, but the display listens at 19200");

  bench.port.baud = 19200;
  send_for (&bench, "", MS);
  bench.port.baud = 115200;
  send_for (&bench, "fe 39 10 fe 37", 10 * MS);
  assert_byte_array (bench.answers, "7a");
}

static void
the_buffer_overruns_at_its_real_size (void **state)
{
  g_auto (Bench) small = bench_new ("GLT240128", "8.0", (ApsisWireOptions){ 0 });
  g_auto (Bench) large = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ 0 });
  /* A delay of a second keeps it from emptying the buffer. */
  send_for (&large, "fe fb e8 03 41*300", 2000 * MS);
  assert_int_equal (large.counters->overruns, 300 - 256);
  assert_warned (&large, "256-byte buffer");

  send_for (&small, "41*2000 fe 39 10", 2000 * MS);
  small.port.baud = 115200;
  send_for (&small, "41*894", 1000 * MS);
  assert_int_equal (small.counters->overruns, 0);
  send_for (&small, "41*3846", 1000 * MS);
  assert_in_range (small.counters->overruns, 205, 220);
  assert_warned (&small, "128-byte buffer");
}

static void
software_flow_control_stops_and_resumes (void **state)
{
  g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ 0 });

  send_for (&bench, "fe 3a 05 7b fe fb e8 03 41*250", 500 * MS);
  assert_byte_array (bench.answers, "");
  send_for (&bench, "41", 10 * MS);
  assert_byte_array (bench.answers, "fe");
  send_for (&bench, "", 1000 * MS);
  assert_byte_array (bench.answers, "fe ff");
  assert_int_equal (bench.counters->stops, 1);
}

static void
the_handshake_holds_a_host_that_heeds_it (void **state)
{
  g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ 0 });
  g_auto (Bench) unwired = bench_new ("GTT43A", NULL, (ApsisWireOptions){ .no_handshake_wires = TRUE });

  bench.port.rts_cts = TRUE;
  send_for (&bench, "fe 3f 02 fe fb e8 03 41*1000 fe 37", 3000 * MS);
  assert_int_equal (bench.counters->overruns, 0);
  assert_byte_array (bench.answers, "7a");

  send_for (&unwired, "fe ff \"a\" 00", 100 * MS);
  assert_byte_array (unwired.answers, "");
  send_for (&unwired, "fe 3a 00 fe ff \"a\" 00", 100 * MS);
  assert_true (unwired.answers->len > 0);
}

static void
faults_strike_where_they_were_planned (void **state)
{
  static const struct
  {
    ApsisFault fault;
    const char *answer;
  } cases[] = {
    { { .type = APSIS_FAULT_DROP, .after = 5 }, "01 03 04" },
    { { .type = APSIS_FAULT_CHANGE, .after = 5, .value = 0x80 }, "01 82 03" },
    { { .type = APSIS_FAULT_ADD, .after = 5, .value = 9 }, "01 09 02" },
    { { .type = APSIS_FAULT_DROP, .after = 0, .to_host = TRUE }, "02 03" },
    { { .type = APSIS_FAULT_RESET, .after = 5 }, "" },
    { { .type = APSIS_FAULT_UNPLUG, .after = 5 }, "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ 0 });

      send_for (&bench, "fe 58", 10 * MS);
      apsis_wire_plan_fault (bench.wire, &cases[i].fault);
      send_for (&bench, "fe ff 03 00 01 02 03 04", 100 * MS);
      assert_byte_array (bench.answers, cases[i].answer);
      assert_int_equal (bench.counters->faults, 1);
      assert_int_equal (apsis_wire_take_unplug (bench.wire), cases[i].fault.type == APSIS_FAULT_UNPLUG);
    }
}

static void
the_clock_can_run_faster (void **state)
{
  g_auto (Bench) bench = bench_new ("GLT240128", "8.6", (ApsisWireOptions){ .clock_factor = 10 });

  send_for (&bench, "fe fb e8 03 fe 37", 95 * MS);
  assert_byte_array (bench.answers, "");
  send_for (&bench, "", 10 * MS);
  assert_byte_array (bench.answers, "7a");
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (an_answer_takes_line_time_and_latency),
                                      cmocka_unit_test (it_is_deaf_at_the_wrong_rate),
                                      cmocka_unit_test (the_buffer_overruns_at_its_real_size),
                                      cmocka_unit_test (software_flow_control_stops_and_resumes),
                                      cmocka_unit_test (the_handshake_holds_a_host_that_heeds_it),
                                      cmocka_unit_test (faults_strike_where_they_were_planned),
                                      cmocka_unit_test (the_clock_can_run_faster) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
