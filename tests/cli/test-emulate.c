/* apsis-cli emulate, driven through its pseudo-terminal by the test and by LCDd. */
#include "support/child.h"
#include "support/lcdd.h"
#include "support/support.h"

#include "base/files.h"
#include "formats/image.h"
#include "graphics/picture.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)
#define wait_until(condition)                                                                                          \
  for (gint64 start = g_get_monotonic_time (); !(condition); g_usleep (10000))                                         \
  assert_true (g_get_monotonic_time () - start < PATIENCE)

static GSubprocess *
emulate (const char *folder, const char *arguments)
{
  g_autofree char *line =
      g_strconcat (g_getenv ("APSIS_CLI"), " emulate --link port --screenshot end.png ", arguments, NULL);
  g_auto (GStrv) words = g_strsplit (line, " ", -1);
  GSubprocess *process = test_spawn (folder, G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE,
                                     (const char *const *) words);
  const char *port = test_path (folder, "port");

  wait_until (g_file_test (port, G_FILE_TEST_EXISTS));
  return process;
}

/* Returns its standard error. */
static char *
stop_emulator (GSubprocess *process, int signal_number, int status)
{
  char *errors;

  g_subprocess_send_signal (process, signal_number);
  assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, NULL, &errors, NULL));
  assert_int_equal (g_subprocess_get_exit_status (process), status);
  g_object_unref (process);
  return errors;
}

/* One visit of a client, at @speed or else at the port's own. */
static void
visit (const char *folder, speed_t speed, const char *request, const char *answer)
{
  g_autoptr (GBytes) bytes = test_bytes (request);
  g_autoptr (GBytes) expected = test_bytes (answer);
  struct pollfd port = { .fd = open (test_path (folder, "port"), O_RDWR | O_NOCTTY), .events = POLLIN };
  struct termios settings;
  guint8 got[512];
  gsize size = 0;

  assert_int_equal (tcgetattr (port.fd, &settings), 0);
  if (speed != 0)
    cfsetspeed (&settings, speed);
  tcsetattr (port.fd, TCSANOW, &settings);
  assert_int_equal (write (port.fd, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)),
                    g_bytes_get_size (bytes));
  while (size < g_bytes_get_size (expected) && poll (&port, 1, PATIENCE / 1000) > 0
         && read (port.fd, got + size, 1) == 1)
    size++;
  close (port.fd);
  test_assert_data (got, size, answer, __FILE__, __LINE__);
}

static ApsisSurface *
read_screen (const char *folder, const char *name)
{
  g_autoptr (GBytes) file = test_read (folder, name);
  g_autoptr (ApsisPicture) picture = apsis_picture_decode (file, NULL);
  ApsisSurface *screen = apsis_surface_new (APSIS_FORMAT_MONO, picture->width, picture->height);

  for (int i = 0; i < picture->width * picture->height; i++)
    screen->pixels[i] = picture->rgba[4 * (gsize) i] == 0;
  return screen;
}

static void
clients_come_and_go (void **state)
{
  const char *folder = test_folder ();
  GSubprocess *process = emulate (folder, "--model GLT240128");
  g_autoptr (ApsisSurface) screen = NULL;
  g_autofree char *errors = NULL;

  visit (folder, 0, "fe 6c 00 00 03 00 fe 37", "7a");
  visit (folder, 0, "fe ff 06 00 0a 0d 11 13 03 ff", "0a 0d 11 13 03 ff");
  visit (folder, 0, "fe 70 01 01", "");
  errors = stop_emulator (process, SIGINT, 0);
  assert_string_equal (errors, "");
  screen = read_screen (folder, "end.png");
  assert_pixels (screen, 0, 0, "####.", ".#...");
  assert_false (g_file_test (test_path (folder, "port"), G_FILE_TEST_IS_SYMLINK));
}

static void
it_warns_of_what_would_go_wrong (void **state)
{
  const char *folder = test_folder ();
  GSubprocess *process = emulate (folder, "--model GLT240128 --firmware 8.1 --wire --strict");
  g_autofree char *errors = NULL;

  visit (folder, B19200, "fe 01 fe 62 09 00 00 00 fe fb fe 37", "7a");
  visit (folder, B9600, "fe 58", "");
  errors = stop_emulator (process, SIGTERM, 1);
  assert_contains (errors, "FE 01 is not a command");
  assert_contains (errors, "bitmap-9.bin” is missing");
  assert_contains (errors, "8.3");
  assert_contains (errors, "sends at 9600 baud");
}

static void
storage_is_kept_on_request (void **state)
{
  static const char *const places[] = { "files", "flash.bin" };

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      const char *folder = test_folder ();
      g_autofree char *looking = g_strconcat ("--model GLK19264-7T-1U --storage ", places[i], NULL);
      g_autofree char *keeping = g_strconcat (looking, " --keep", NULL);
      g_autoptr (ApsisStorage) stored = NULL;
      g_autoptr (ApsisStorage) left = NULL;
      GSubprocess *process = emulate (folder, keeping);

      /* An 8×1 bitmap with the id 5, and the customer data. */
      visit (folder, 0, "fe 5e 05 03 00 08 01 01 01 a5 01 fe 34 \"0123456789abcdef\"", "01 08 01 a5");
      g_free (stop_emulator (process, SIGTERM, 0));
      process = emulate (folder, looking);
      visit (folder, 0, "fe ad 01 05 fe 37", "2a");
      g_free (stop_emulator (process, SIGTERM, 0));
      stored = apsis_storage_read (test_path (folder, places[i]), NULL);
      assert_bytes (apsis_storage_get (stored, "bitmap-5.bin"), "08 01 a5");

      process = emulate (folder, keeping);
      visit (folder, 0, "fe ad 01 05 fe 35", "\"0123456789abcdef\"");
      g_free (stop_emulator (process, SIGTERM, 0));
      left = apsis_storage_read (test_path (folder, places[i]), NULL);
      assert_null (apsis_storage_get (left, "bitmap-5.bin"));
    }
}

static void
the_link_replaces_no_file (void **state)
{
  const char *path = test_write (test_folder (), "notes", "mine", -1);
  g_autoptr (TestRun) run = test_cli (NULL, "emulate", "--model", "GTT43A", "--link", path);
  g_autoptr (GBytes) contents = apsis_file_read (path, 100, NULL);

  assert_status (run, 1);
  assert_contains (run->err, "exists already");
  assert_bytes (contents, "\"mine\"");
}

static void
lcdd_drives_it (void **state)
{
  const char *folder = test_folder ();
  GSubprocess *process = emulate (folder, "--model GLK12232-25-SM --wire");
  TestLcdd *lcdd =
      test_lcdd_start (folder, "port", "GoodBye=\"Hello, GLK!\"\nGoodBye=\"\"\nGoodBye=\"    from LCDd\"\n");
  g_autoptr (GBytes) text = NULL;
  g_autoptr (TestRun) played = NULL;
  g_autoptr (ApsisSurface) screen = NULL;
  g_autoptr (ApsisSurface) expected = NULL;
  g_autofree char *errors = NULL;

  if (lcdd == NULL)
    {
      g_free (stop_emulator (process, SIGTERM, 0));
      skip ();
    }
  /* It answers its clients only once the display has named itself, and tells them the size that it found. */
  assert_contains (test_lcdd_ask (lcdd, "hello"), "wid 20 hgt 4");
  test_lcdd_stop (lcdd);
  errors = stop_emulator (process, SIGTERM, 0);
  assert_string_equal (errors, "");

  /* LCDd puts the cell (column, row) at the pixel (6 × column + 1, 8 × row). */
  text = test_bytes ("fe 32 01 00 00 00 20 fe 79 01 00 \"Hello, GLK!\" fe 79 19 10 \"from LCDd\"");
  apsis_file_write (test_path (folder, "text.bin"), text, NULL);
  played = test_cli (folder, "play", "--model", "GLK12232-25-SM", "text.bin", "-o", "text.png");
  assert_status (played, 0);
  screen = read_screen (folder, "end.png");
  expected = read_screen (folder, "text.png");
  assert_pixels (screen, 1, 2, "#...#", "#####", "#...#");
  assert_same_surface (screen, expected);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (clients_come_and_go),
                                      cmocka_unit_test (it_warns_of_what_would_go_wrong),
                                      cmocka_unit_test (storage_is_kept_on_request),
                                      cmocka_unit_test (the_link_replaces_no_file), cmocka_unit_test (lcdd_drives_it) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
