/* The in-process transport, on simulated time and on the real clock. */
#include "support/rig.h"

#include "transport/transport-open.h"

#define SECOND G_TIME_SPAN_SECOND

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisTransport *transport;
} Pair;

static void
pair_clear (Pair *pair)
{
  apsis_transport_free (pair->transport);
  g_object_unref (pair->display);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pair, pair_clear)

static ApsisTransport *
open_port (ApsisVirtualDisplay *display, GError **error)
{
  return apsis_transport_open (apsis_virtual_display_get_port (display), NULL, error);
}

static Pair
pair_new (ApsisVirtualFlags flags)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  Pair pair = { .display = apsis_virtual_display_new (&target, NULL, flags | APSIS_VIRTUAL_WIRE, NULL) };

  assert_works ((pair.transport = open_port (pair.display, &error)) != NULL);
  return pair;
}

static gssize
write_bytes (Pair *pair, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return apsis_transport_write (pair->transport, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), 0, NULL,
                                error);
}

static void
assert_answer (Pair *pair, const char *request, const char *answer)
{
  guint8 got[64];
  gssize size;

  assert_true (write_bytes (pair, request, NULL) > 0);
  apsis_virtual_display_wait (pair->display, SECOND);
  size = apsis_transport_read (pair->transport, got, sizeof got, 0, NULL, NULL);
  assert_true (size >= 0);
  test_assert_data (got, size, answer, __FILE__, __LINE__);
}

static void
simulated_time_passes_only_in_waits (void **state)
{
  g_auto (Pair) pair = pair_new (APSIS_VIRTUAL_SIMULATED);
  gint64 start = apsis_transport_now (pair.transport), end = start + G_TIME_SPAN_DAY;
  guint8 byte;

  assert_int_equal (write_bytes (&pair, "fe 37", NULL), 2);
  assert_int_equal (apsis_transport_now (pair.transport), start);
  assert_int_equal (apsis_transport_read (pair.transport, &byte, 1, end, NULL, NULL), 1);
  assert_int_equal (byte, 0x7A);
  /* Three bytes of ten bits at 19200 baud. */
  assert_int_equal (apsis_transport_now (pair.transport) - start, 1562);
  assert_int_equal (apsis_transport_byte_time (pair.transport, 3), 1562);
  assert_int_equal (apsis_transport_read (pair.transport, &byte, 1, end, NULL, NULL), 0);
  assert_int_equal (apsis_transport_now (pair.transport), end);
}

static void
another_rate_is_not_understood (void **state)
{
  g_auto (Pair) pair = pair_new (APSIS_VIRTUAL_SIMULATED);

  assert_works (apsis_transport_set_baud (pair.transport, 9600, &error));
  assert_int_equal (apsis_transport_byte_time (pair.transport, 960), SECOND);
  assert_answer (&pair, "fe 37", "");
  assert_int_equal (test_counters (pair.display).unheard, 2);
}

static void
a_full_line_holds_the_writer_back (void **state)
{
  g_auto (Pair) pair = pair_new (APSIS_VIRTUAL_SIMULATED);

  assert_int_equal (write_bytes (&pair, "00*20000", NULL), 16384);
  assert_int_equal (write_bytes (&pair, "00", NULL), 0);
  assert_int_equal (apsis_transport_write (pair.transport, "", 1, G_MAXINT64, NULL, NULL), 1);
}

/* Changes A, drops B and doubles C on the way to the host, and changes D on the way to the display. */
static gboolean
tamper (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  guint8 byte = bytes->data[0];

  if (byte == (to_host ? 'A' : 'D'))
    bytes->data[0] = g_ascii_tolower ((char) byte);
  else if (to_host && byte == 'B')
    g_byte_array_set_size (bytes, 0);
  else if (to_host && byte == 'C')
    g_byte_array_append (bytes, &byte, 1);
  return TRUE;
}

static void
bytes_are_changed_dropped_and_added (void **state)
{
  g_auto (Pair) pair = pair_new (APSIS_VIRTUAL_SIMULATED);
  g_autoptr (GBytes) noise = test_bytes ("55"), prefix = test_bytes ("fe");

  apsis_virtual_display_set_filter (pair.display, tamper, NULL);
  assert_answer (&pair, "fe ff 04 00 \"ABCD\"", "\"aCCd\"");
  apsis_virtual_display_set_filter (pair.display, NULL, NULL);
  assert_answer (&pair, "fe ff 04 00 \"ABCD\"", "\"ABCD\"");
  apsis_virtual_display_inject (pair.display, TRUE, noise);
  apsis_virtual_display_inject (pair.display, FALSE, prefix);
  assert_answer (&pair, "37", "55 7a");
}

static gboolean
cut_after_four (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  return to_host || index < 4;
}

static void
a_cut_line_stays_gone_until_it_is_opened_again (void **state)
{
  g_auto (Pair) pair = pair_new (APSIS_VIRTUAL_SIMULATED);
  g_autoptr (ApsisSurface) screen = NULL;
  ApsisTransport *again;
  guint8 byte;

  assert_fails (open_port (pair.display, &error), "is busy");
  assert_answer (&pair, "fe 58", "");
  apsis_virtual_display_set_filter (pair.display, cut_after_four, NULL);
  write_bytes (&pair, "fe 70 00 00 fe 70 01 00", NULL);
  assert_fails (apsis_transport_read (pair.transport, &byte, 1, G_MAXINT64, NULL, &error) >= 0, "is gone");
  screen = apsis_virtual_display_dup_screen (pair.display);
  assert_pixels (screen, 0, 0, "#.");
  assert_fails (open_port (pair.display, &error), "There is no port");

  apsis_virtual_display_set_filter (pair.display, NULL, NULL);
  assert_works (apsis_virtual_display_set_plugged (pair.display, TRUE, &error));
  assert_works ((again = open_port (pair.display, &error)) != NULL);
  assert_fails (write_bytes (&pair, "00", &error) >= 0, "is gone");
  apsis_transport_free (pair.transport);
  pair.transport = again;
  assert_answer (&pair, "fe 37", "7a");
}

static void
a_port_ends_with_its_display (void **state)
{
  Pair pair = pair_new (APSIS_VIRTUAL_IN_PROCESS);
  g_autofree char *port = g_strdup (apsis_virtual_display_get_port (pair.display));

  pair_clear (&pair);
  assert_fails (apsis_transport_open (port, NULL, &error), "There is no port");
}

static gpointer
cancel_soon (gpointer cancellable)
{
  g_usleep (20 * G_TIME_SPAN_MILLISECOND);
  g_cancellable_cancel (cancellable);
  return NULL;
}

static void
an_endless_wait_ends_by_an_answer_or_a_cancel (void **state)
{
  static const ApsisVirtualFlags kinds[] = { APSIS_VIRTUAL_IN_PROCESS, APSIS_VIRTUAL_SIMULATED, 0 };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_auto (Pair) pair = pair_new (kinds[i]);
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      GThread *thread;
      guint8 byte;

      write_bytes (&pair, "fe 37", NULL);
      assert_int_equal (apsis_transport_read (pair.transport, &byte, 1, G_MAXINT64, cancellable, NULL), 1);
      assert_int_equal (byte, 0x7A);
      thread = g_thread_new ("canceller", cancel_soon, cancellable);
      assert_fails (apsis_transport_read (pair.transport, &byte, 1, G_MAXINT64, cancellable, &error) >= 0, "Cancelled");
      g_thread_join (thread);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (simulated_time_passes_only_in_waits),
    cmocka_unit_test (another_rate_is_not_understood),
    cmocka_unit_test (a_full_line_holds_the_writer_back),
    cmocka_unit_test (bytes_are_changed_dropped_and_added),
    cmocka_unit_test (a_cut_line_stays_gone_until_it_is_opened_again),
    cmocka_unit_test (a_port_ends_with_its_display),
    cmocka_unit_test (an_endless_wait_ends_by_an_answer_or_a_cancel),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
