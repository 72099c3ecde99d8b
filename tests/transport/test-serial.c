/* The real libserialport code, which is made to take a pseudo-terminal for a serial port. */
#include "base/bytes.h"
#include "graphics/picture.h"
#include "support/displays.h"

#include <asm/termbits.h>

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define BOILER                                                                                                         \
  "'fonts': [ { 'name': 'big', 'family': 'DejaVu Sans', 'size': 14, 'characters': '48-57' } ],"                        \
  "'images': [ { 'name': 'logo', 'file': 'logo.png' } ], 'screens': [ { 'name': 'home', 'widgets': ["                  \
  "{ 'type': 'rectangle', 'x': 0, 'y': 0, 'width': 240, 'height': 2, 'filled': true },"                                \
  "{ 'type': 'text', 'x': 4, 'y': 6, 'text': 'Boiler' }, { 'type': 'image', 'x': 200, 'y': 6, 'image': 'logo' },"      \
  "{ 'type': 'label', 'name': 'temp', 'x': 4, 'y': 20, 'width': 90, 'height': 22, 'font': 'big', 'text': '61' },"      \
  "{ 'type': 'bargraph', 'name': 'level', 'x': 4, 'y': 50, 'width': 100, 'height': 8, 'value': 40 },"                  \
  "{ 'type': 'strip-chart', 'name': 'trend', 'x': 120, 'y': 40, 'width': 112, 'height': 48 },"                         \
  "{ 'type': 'button', 'name': 'setup', 'x': 4, 'y': 104, 'width': 60, 'height': 20, 'text': 'Setup',"                 \
  "'on-release': [ { 'goto': 'settings' } ] } ] },"                                                                    \
  "{ 'name': 'settings', 'widgets': [ { 'type': 'text', 'x': 4, 'y': 6, 'text': 'Settings' } ] } ]"

static int signal_reads, signals, port_fd;
static gboolean denied;

static const char *
redirect (const char *path)
{
  return g_str_has_prefix (path, "/sys/class/tty/pts/") ? "/sys/class/tty/ptmx" : path;
}

/* The symbols are those that libserialport calls; the names in C keep clear of the C library's own declarations. */
int fake_lstat (const char *path, struct stat *status) __asm__("lstat");
int fake_old_lstat (int version, const char *path, struct stat *status) __asm__("__lxstat");
ssize_t fake_readlink (const char *path, char *buffer, size_t size) __asm__("readlink");
int fake_ioctl (int fd, unsigned long request, void *argument) __asm__("ioctl");

int
fake_lstat (const char *path, struct stat *status)
{
  return fstatat (AT_FDCWD, redirect (path), status, AT_SYMLINK_NOFOLLOW);
}

int
fake_old_lstat (int version, const char *path, struct stat *status)
{
  return fake_lstat (path, status);
}

/* A sanitizer calls this before it is ready to check anything. */
__attribute__ ((no_sanitize ("address", "undefined"))) ssize_t
fake_readlink (const char *path, char *buffer, size_t size)
{
  return syscall (SYS_readlinkat, AT_FDCWD, path[1] == 's' ? redirect (path) : path, buffer, size);
}

int
fake_ioctl (int fd, unsigned long request, void *argument)
{
  if (request == TIOCMGET && denied)
    {
      errno = EACCES;
      return -1;
    }
  if (request == TIOCMGET)
    {
      *(int *) argument = signals;
      port_fd = fd;
      signal_reads++;
    }
  return request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC
             ? 0
             : (int) syscall (SYS_ioctl, fd, request, argument);
}

static ApsisLink *
open_serial (ApsisVirtualDisplay *display)
{
  ApsisLink *link;

  signal_reads = 0;
  link = test_link_open (display);
  assert_true (signal_reads > 0);
  return link;
}

static void
test_deployed_project_runs_alone (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisSurface) logo = apsis_surface_new (APSIS_FORMAT_MONO, 16, 16);
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (GBytes) png = NULL;
  g_autoptr (GError) error = NULL;
  const char *folder = test_folder ();
  ApsisLink *link;

  apsis_surface_fill (logo, apsis_rect (2, 2, 9, 5), 1);
  png = apsis_surface_encode_png (logo);
  test_write (folder, "logo.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
  bundle = test_bundle_compile (&target, BOILER, folder);
  /* As in /dev/serial/by-id. */
  assert_true (apsis_virtual_display_set_link (display, test_path (folder, "by-id"), NULL));
  link = open_serial (display);
  plan = apsis_link_deploy (link, bundle, APSIS_TRANSFER_FAST, &error);
  assert_no_error (error);
  apsis_link_free (link);

  test_display_feed (display, "fe 58");
  assert_false (test_display_shows (display, bundle, 0));
  apsis_virtual_display_set_powered (display, TRUE);
  assert_true (test_display_shows (display, bundle, 0));
  apsis_virtual_display_touch (display, APSIS_TOUCH_DOWN, 30, 110);
  apsis_virtual_display_touch (display, APSIS_TOUCH_UP, 30, 110);
  assert_true (test_display_shows (display, bundle, 1));
}

static void
test_every_byte_value_and_odd_rate (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = open_serial (display);
  g_autoptr (GByteArray) values = g_byte_array_new ();
  g_autoptr (GBytes) file = NULL;
  g_autoptr (GBytes) back = NULL;
  g_autoptr (GError) error = NULL;

  for (guint value = 0; value < 256; value++)
    apsis_append_u8 (values, value);
  file = apsis_bytes_take (values);
  assert_true (apsis_link_change_baud (link, 76800, NULL)
               && apsis_link_put_file (link, "script-7", file, 0, NULL, NULL));
  back = apsis_link_get_file (link, "script-7", NULL);
  assert_true (g_bytes_equal (file, back));
  assert_true (fcntl (port_fd, F_GETFD) & FD_CLOEXEC);

  assert_null (test_link_try (display, NULL, &error));
  assert_error_says (error, "is busy");
  g_clear_error (&error);
  apsis_virtual_display_set_plugged (display, FALSE, NULL);
  assert_false (apsis_link_listen (link, -1, &error));
  assert_int_equal (error->code, APSIS_LINK_UNPLUGGED);
}

static void
test_handshake_only_where_cts_is_wired (void **state)
{
  ApsisTarget target = test_target ("GTT43A", NULL);

  for (guint wired = 0; wired < 2; wired++)
    {
      g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
      g_autoptr (ApsisLink) link = NULL;
      struct termios2 settings;

      signals = wired ? TIOCM_CTS : 0;
      link = open_serial (display);
      assert_int_equal (ioctl (port_fd, TCGETS2, &settings), 0);
      assert_int_equal ((settings.c_cflag & CRTSCTS) != 0, wired);
    }
}

static void
test_no_permission (void **state)
{
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (GError) error = NULL;
  struct stat status;

  denied = TRUE;
  assert_null (test_link_try (display, NULL, &error));
  denied = FALSE;
  assert_int_equal (stat (apsis_virtual_display_get_port (display), &status), 0);
  assert_error_says (error, status.st_gid != 0 ? "Join the group" : "no permission");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_deployed_project_runs_alone),
    cmocka_unit_test (test_every_byte_value_and_odd_rate),
    cmocka_unit_test (test_handshake_only_where_cts_is_wired),
    cmocka_unit_test (test_no_permission),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
