/* The TCP transport, against a server of the test's own on the loopback address. */
#include "support/rig.h"

#include "transport/transport-open.h"

typedef struct
{
  ApsisTransport *transport;
  GSocket *server;
} Pair;

static void
pair_clear (Pair *pair)
{
  apsis_transport_free (pair->transport);
  g_object_unref (pair->server);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pair, pair_clear)

static Pair
pair_new (void)
{
  g_autoptr (GSocketListener) listener = g_socket_listener_new ();
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;
  g_autofree char *port = NULL;
  Pair pair;

  assert_works (g_socket_listener_add_address (listener, loopback, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                               &bound, &error));
  port = g_strdup_printf ("tcp://127.0.0.1:%u", g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
  assert_works ((pair.transport = apsis_transport_open (port, NULL, &error)) != NULL);
  assert_works ((pair.server = g_socket_listener_accept_socket (listener, NULL, NULL, &error)) != NULL);
  return pair;
}

static void
a_read_ends_at_its_deadline_and_not_before (void **state)
{
  g_auto (Pair) pair = pair_new ();
  gint64 deadline = apsis_transport_now (pair.transport) + 1500;
  char byte;

  assert_int_equal (apsis_transport_read (pair.transport, &byte, 1, deadline, NULL, NULL), 0);
  assert_true (apsis_transport_now (pair.transport) >= deadline);
  assert_int_equal (g_socket_send (pair.server, "x", 1, NULL, NULL), 1);
  assert_int_equal (apsis_transport_read (pair.transport, &byte, 1, G_MAXINT64, NULL, NULL), 1);
  assert_int_equal (byte, 'x');
}

static void
a_server_that_hangs_up_is_gone (void **state)
{
  g_auto (Pair) pair = pair_new ();
  char byte;

  assert_works (g_socket_close (pair.server, &error));
  assert_fails (apsis_transport_read (pair.transport, &byte, 1, G_MAXINT64, NULL, &error) >= 0, "is gone");
}

static void
a_write_to_a_stalled_server_ends (void **state)
{
  static const char block[65536];
  g_auto (Pair) pair = pair_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  gssize count;

  do
    count = apsis_transport_write (pair.transport, block, sizeof block, 0, NULL, NULL);
  while (count > 0);
  assert_int_equal (count, 0);
  g_cancellable_cancel (cancellable);
  while (apsis_transport_write (pair.transport, block, sizeof block, G_MAXINT64, cancellable, &error) > 0)
    continue;
  assert_error_says (error, "Cancelled");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_read_ends_at_its_deadline_and_not_before),
    cmocka_unit_test (a_server_that_hangs_up_is_gone),
    cmocka_unit_test (a_write_to_a_stalled_server_ends),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
