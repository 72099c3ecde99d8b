/* Starting LCDd, and talking to it. */
#include "lcdd.h"

#include "child.h"
#include "support.h"

#include <pwd.h>
#include <unistd.h>

#define PATIENCE_SECONDS 60

struct TestLcdd
{
  GSubprocess *process;
  GSocketConnection *connection;
  GDataInputStream *input;
  char *answer;
};

static guint16
free_loopback_port (void)
{
  g_autoptr (GSocket) socket = g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
  g_autoptr (GSocketAddress) any = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;

  assert_true (g_socket_bind (socket, any, FALSE, NULL));
  bound = g_socket_get_local_address (socket, NULL);
  return g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
}

static char *
find_driver_folder (void)
{
  g_autoptr (GDir) dir = g_dir_open ("/usr/lib", 0, NULL);

  for (const char *name = ""; name != NULL; name = g_dir_read_name (dir))
    {
      g_autofree char *driver = g_build_filename ("/usr/lib", name, "lcdproc", "glk.so", NULL);

      if (g_file_test (driver, G_FILE_TEST_EXISTS))
        return g_path_get_dirname (driver);
    }
  return NULL;
}

static GSocketConnection *
await_connection (guint16 port)
{
  g_autoptr (GSocketClient) client =
      g_object_new (G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE, "timeout", PATIENCE_SECONDS, NULL);
  g_autoptr (GSocketAddress) address = g_inet_socket_address_new_from_string ("127.0.0.1", port);
  gint64 deadline = g_get_monotonic_time () + PATIENCE_SECONDS * G_TIME_SPAN_SECOND;
  GSocketConnection *connection;

  for (; (connection = g_socket_client_connect (client, G_SOCKET_CONNECTABLE (address), NULL, NULL)) == NULL;
       g_usleep (10000))
    assert_true (g_get_monotonic_time () < deadline);
  return connection;
}

TestLcdd *
test_lcdd_start (const char *folder, const char *device, const char *settings)
{
  g_autofree char *drivers = find_driver_folder ();
  g_autofree char *configuration = NULL;
  guint16 port = free_loopback_port ();
  TestLcdd *lcdd;

  if (drivers == NULL)
    return NULL;
  configuration = g_strdup_printf ("[server]\nDriverPath=%s/\nDriver=glk\nBind=127.0.0.1\nPort=%u\nUser=%s\n"
                                   "ReportToSyslog=no\nServerScreen=blank\nHeartbeat=off\n%s"
                                   "[glk]\nDevice=%s\nSpeed=19200\n",
                                   drivers, port, getpwuid (getuid ())->pw_name, settings, device);
  test_write (folder, "LCDd.conf", configuration, -1);
  lcdd = g_new0 (TestLcdd, 1);
  lcdd->process = test_spawn (folder, G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                              (const char *const[]){ "/usr/sbin/LCDd", "-f", "-c", "LCDd.conf", NULL });
  lcdd->connection = await_connection (port);
  lcdd->input = g_data_input_stream_new (g_io_stream_get_input_stream (G_IO_STREAM (lcdd->connection)));
  return lcdd;
}

const char *
test_lcdd_ask (TestLcdd *lcdd, const char *request)
{
  g_autofree char *line = g_strconcat (request, "\n", NULL);

  g_socket_send (g_socket_connection_get_socket (lcdd->connection), line, strlen (line), NULL, NULL);
  /* It also says, unasked, when a screen comes into view. */
  do
    {
      g_free (lcdd->answer);
      lcdd->answer = g_data_input_stream_read_line (lcdd->input, NULL, NULL, NULL);
      assert_non_null (lcdd->answer);
    }
  while (g_str_has_prefix (lcdd->answer, "listen"));
  return lcdd->answer;
}

void
test_lcdd_stop (TestLcdd *lcdd)
{
  g_subprocess_send_signal (lcdd->process, SIGTERM);
  g_subprocess_wait (lcdd->process, NULL, NULL);
  g_object_unref (lcdd->process);
  g_object_unref (lcdd->input);
  g_object_unref (lcdd->connection);
  g_free (lcdd->answer);
  g_free (lcdd);
}
