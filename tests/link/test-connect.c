/* Finding ports, and the displays on them. */
#include "support/rig.h"

#include "device/device-settings.h"
#include "protocol/writer.h"
#include "transport/ports.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define N_RATES 8

static char *
detect (guint index, gpointer data)
{
  const ApsisModel *model = apsis_models ()->pdata[index / N_RATES];
  guint baud = apsis_baud_rates[index % N_RATES];
  ApsisTarget target = { .model = model,
                         .firmware = index % 2 == 0 ? apsis_model_newest (model) : apsis_model_oldest (model) };
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (GByteArray) command = g_byte_array_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisLink) link = NULL;

  if (model->dialect == APSIS_DIALECT_GTT)
    apsis_gtt_set_baud_rate (apsis_writer (apsis_command_set (&target), command), baud);
  else
    apsis_glk_set_baud_rate (apsis_writer (apsis_command_set (&target), command), apsis_glk_baud_code (baud));
  apsis_emulator_feed (apsis_virtual_display_lock (display), command->data, command->len);
  apsis_virtual_display_unlock (display);
  link = apsis_link_open (&(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display) }, NULL, &error);
  if (link == NULL)
    return g_strdup (error->message);
  if (!apsis_target_equal (apsis_link_get_target (link), &target) || apsis_link_get_baud (link) != baud)
    return g_strdup_printf ("%s at %u was taken for %s at %u", model->name, baud,
                            apsis_link_get_target (link)->model->name, apsis_link_get_baud (link));
  return test_status (display).flash_writes > (model->dialect == APSIS_DIALECT_GLK)
             ? g_strdup ("probing wrote to flash")
             : NULL;
}

static void
test_every_model_at_every_rate (void **state)
{
  test_in_parallel (apsis_models ()->len * N_RATES, 1, detect, NULL);
}

static gboolean
opens (const char *port, GError **error)
{
  g_autoptr (ApsisLink) link = apsis_link_open (&(ApsisLinkOptions){ .port = port, .baud = 19200 }, NULL, error);

  return link != NULL;
}

static void
test_ports_that_cannot_be_used (void **state)
{
  g_autoptr (Rig) rig = rig_new_on_terminal ("GLT240128", NULL);

  assert_fails (opens (test_path (test_folder (), "ttyUSB9"), &error), "There is no port");
  assert_fails (opens (test_write (test_folder (), "file", "x", 1), &error), "is not a serial port");
  assert_fails (opens ("tcp://127.0.0.1", &error), "tcp://HOST:PORT");
  assert_fails (opens ("virtual:GLX1", &error), "GLX1");
  assert_fails (opens (apsis_link_get_port (rig->link), &error), "is busy");
  apsis_virtual_display_set_powered (rig->display, FALSE);
  assert_fails (reopen (rig, (ApsisLinkOptions){ .baud = 19200 }, &error), "No answer");
}

/* Something on a terminal or a socket that answers the two queries with these bytes. */
typedef struct
{
  int fd;
  guint8 type, version;
  GByteArray *heard;
} Impostor;

static gpointer
impersonate (gpointer data)
{
  Impostor *impostor = data;
  guint8 byte;

  while (read (impostor->fd, &byte, 1) == 1)
    {
      apsis_append_u8 (impostor->heard, byte);
      if ((byte == 0x36 || byte == 0x37)
          && write (impostor->fd, byte == 0x37 ? &impostor->type : &impostor->version, 1) != 1)
        break;
    }
  return NULL;
}

static gboolean
opens_impostor (guint8 type, guint8 version, const char *named, GError **error)
{
  g_autoptr (GByteArray) heard = g_byte_array_new ();
  Impostor impostor = { .fd = posix_openpt (O_RDWR | O_NOCTTY), .type = type, .version = version, .heard = heard };
  int keeper = unlockpt (impostor.fd) == 0 ? open (ptsname (impostor.fd), O_RDWR | O_NOCTTY) : -1;
  GThread *thread = g_thread_new ("impostor", impersonate, &impostor);
  ApsisLink *link =
      apsis_link_open (&(ApsisLinkOptions){ .port = ptsname (impostor.fd),
                                            .baud = 19200,
                                            .target.model = named != NULL ? apsis_model_find (named, NULL) : NULL },
                       NULL, error);
  gboolean opened = link != NULL;

  g_clear_pointer (&link, apsis_link_free);
  close (keeper);
  g_thread_join (thread);
  close (impostor.fd);
  assert_memory_equal (heard->data, "\0\0\xFE\x37\xFE\x36", 6);
  return opened;
}

static void
test_unknown_and_ancient_displays (void **state)
{
  assert_fails (opens_impostor (0xFF, 0x59, NULL, &error), "unknown model: it reports type 0xFF and firmware 5.9");
  assert_works (opens_impostor (0xFF, 0x59, "GLK19264-7T-1U", &error));
  assert_fails (opens_impostor (0x15, 0x13, NULL, &error), "firmware 1.3, which speaks an older protocol");
}

static gpointer
serve (gpointer listener)
{
  g_autoptr (GSocket) socket = g_socket_listener_accept_socket (listener, NULL, NULL, NULL);
  g_autoptr (GByteArray) heard = g_byte_array_new ();

  fcntl (g_socket_get_fd (socket), F_SETFL, 0);
  return impersonate (&(Impostor){ .fd = g_socket_get_fd (socket), .type = 0x7A, .version = 0x84, .heard = heard });
}

static void
test_serial_server (void **state)
{
  g_autoptr (GSocketListener) listener = g_socket_listener_new ();
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;
  g_autofree char *port = NULL;
  ApsisLink *link;
  GThread *thread;

  assert_true (g_socket_listener_add_address (listener, loopback, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                              &bound, NULL));
  port = g_strdup_printf ("tcp://127.0.0.1:%u", g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
  thread = g_thread_new ("server", serve, listener);
  link = apsis_link_open (&(ApsisLinkOptions){ .port = port }, NULL, NULL);
  assert_non_null (link);
  assert_int_equal (apsis_link_get_target (link)->firmware, APSIS_FIRMWARE (8, 4));
  assert_fails (apsis_link_change_baud (link, 115200, &error), "serial server");
  apsis_link_free (link);
  g_thread_join (thread);
}

static void
test_gtt_without_handshake_wires (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT43A", NULL);

  assert_null (apsis_link_get_note (rig->link));
  apsis_virtual_display_set_options (rig->display,
                                     &(ApsisWireOptions){ .realistic = TRUE, .no_handshake_wires = TRUE });
  assert_works (reopen (rig, (ApsisLinkOptions){ .baud = 115200 }, &error));
  assert_contains (apsis_link_get_note (rig->link), "RTS/CTS");
  assert_works (send_bytes (rig, "fe 99 07", &error));
  assert_int_equal (test_status (rig->display).brightness, 7);
}

static void
count (guint *counter)
{
  ++*counter;
}

static void
test_ports_come_and_go (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisPortMonitor) monitor = apsis_port_monitor_new (folder);
  guint changes = 0;

  g_signal_connect_swapped (monitor, "changed", G_CALLBACK (count), &changes);
  for (guint i = 1; i <= 2; i++)
    {
      if (i == 1)
        test_write (folder, "ttyUSB0", "", 0);
      else
        g_unlink (test_path (folder, "ttyUSB0"));
      while (changes < i)
        g_main_context_iteration (NULL, TRUE);
    }
  assert_true (apsis_usb_is_matrix_orbital (0x1B3D, 0x0127) && apsis_usb_is_matrix_orbital (0x0403, 0xFA02));
  assert_false (apsis_usb_is_matrix_orbital (0x1B3D, 0x000A) || apsis_usb_is_matrix_orbital (0x0403, 0x6001));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_every_model_at_every_rate),    cmocka_unit_test (test_ports_that_cannot_be_used),
    cmocka_unit_test (test_unknown_and_ancient_displays), cmocka_unit_test (test_serial_server),
    cmocka_unit_test (test_gtt_without_handshake_wires),  cmocka_unit_test (test_ports_come_and_go),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
