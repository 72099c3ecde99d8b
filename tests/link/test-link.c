/* Connecting, flow, files, backups, settings and the self-test. */
#include "base/bytes.h"
#include "base/files.h"
#include "formats/image.h"
#include "link/backup.h"
#include "link/ports.h"
#include "link/screenshot.h"
#include "link/selftest.h"
#include "link/settings.h"
#include "link/stored-file.h"
#include "link/traffic.h"
#include "support/displays.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define N_RATES 8

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisLink *link;
  GString *events, *log;
} Rig;

static void
rig_free (Rig *rig)
{
  g_clear_pointer (&rig->link, apsis_link_free);
  g_object_unref (rig->display);
  g_string_free (rig->events, TRUE);
  g_string_free (rig->log, TRUE);
  g_free (rig);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)

static void
on_event (const ApsisMessage *message, gpointer data)
{
  Rig *rig = data;
  g_autofree char *text = apsis_message_describe (apsis_virtual_display_get_target (rig->display), message);

  g_string_append_printf (rig->events, "%s;", text);
}

static void
on_traffic (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text, gpointer data)
{
  g_autoptr (ApsisTraffic) traffic = apsis_traffic_new (direction, bytes, size, text);
  g_autofree char *line = apsis_traffic_dup_line (traffic);

  g_string_append_printf (((Rig *) data)->log, "%s\n", line);
}

static gboolean
reopen (Rig *rig, ApsisLinkOptions options, GError **error)
{
  g_clear_pointer (&rig->link, apsis_link_free);
  options.port = apsis_virtual_display_get_port (rig->display);
  options.observer = (ApsisLinkObserver){ .event = on_event, .traffic = on_traffic, .data = rig };
  rig->link = apsis_link_open (&options, NULL, error);
  return rig->link != NULL;
}

static Rig *
rig_new (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);
  Rig *rig = g_new (Rig, 1);

  *rig =
      (Rig){ .display = test_display_new (&target, NULL), .events = g_string_new (NULL), .log = g_string_new (NULL) };
  assert_true (reopen (rig, (ApsisLinkOptions){ .expected = target }, NULL));
  return rig;
}

/* These two have an `error` for the call to use. */
#define assert_works(call)                                                                                             \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (GError) error = NULL;                                                                                   \
    gboolean worked = (call);                                                                                          \
    assert_no_error (error);                                                                                           \
    assert_true (worked);                                                                                              \
  }                                                                                                                    \
  G_STMT_END
#define assert_fails(call, words)                                                                                      \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (GError) error = NULL;                                                                                   \
    assert_false (call);                                                                                               \
    assert_error_says (error, words);                                                                                  \
  }                                                                                                                    \
  G_STMT_END

static gboolean
send_bytes (Rig *rig, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return apsis_link_send (rig->link, bytes, error) && apsis_link_drain (rig->link, error);
}

static gboolean
put_bytes (Rig *rig, const char *name, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  return apsis_link_put_file (rig->link, name, bytes, 0, error);
}

static char *
detect (guint index, gpointer data)
{
  const ApsisModel *model = apsis_models ()->pdata[index / N_RATES];
  guint baud = apsis_baud_rates[index % N_RATES];
  ApsisTarget target = { .model = model,
                         .firmware = index % 2 == 0 ? apsis_model_newest (model) : apsis_model_oldest (model) };
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&target, NULL);
  g_autoptr (GByteArray) command = g_byte_array_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisLink) link = NULL;

  apsis_encode (apsis_command_set (&target), command, "SetBaudRate",
                model->dialect == APSIS_DIALECT_GTT ? baud : apsis_glk_baud_code (baud));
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
  test_in_parallel (apsis_models ()->len * N_RATES, 32, detect, NULL);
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
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);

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
  assert_memory_equal (heard->data, "\xFE\x37\xFE\x36", 4);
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

static void
test_flood_does_not_overrun (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", "8.2");
  g_autoptr (ApsisSurface) screen = NULL;

  assert_works (apsis_link_change_baud (rig->link, 115200, &error));
  assert_works (send_bytes (rig, "41*3000 fe 64 00 00 f0 80 cc*3840", &error));
  screen = apsis_link_read_screen (rig->link, NULL);
  assert_pixels (screen, 232, 126, "##..##..", "##..##..");
  assert_int_equal (test_counters (rig->display).overruns, 0);
  assert_int_equal (test_status (rig->display).flow, APSIS_FLOW_SOFTWARE);
  g_clear_pointer (&rig->link, apsis_link_free);
  assert_int_equal (test_status (rig->display).flow, APSIS_FLOW_NONE);
}

static void
test_command_longer_than_the_buffer (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);

  assert_works (apsis_link_change_baud (rig->link, 115200, &error));
  assert_works (send_bytes (rig, "fe fb 32 00 fe cc 00 00 00 01 5a*255 21 fe cd fe 00 02 00", &error));
  assert_contains (rig->events->str, "0x5A 0x21");
  assert_int_equal (test_counters (rig->display).overruns, 0);
  assert_fails (send_bytes (rig, "fe 6c 00", &error), "middle of a command");
  assert_fails (send_bytes (rig, "fe 24 03 00 01 00 00 00 00", &error), "file transfer");
}

static void
test_keys_are_kept_apart_from_replies (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "8.0");
  g_autofree char *data = NULL;

  assert_works (apsis_link_set_setting (rig->link, "customer-data", "BCD", FALSE, &error));
  for (guint key = 1; key <= 2; key++)
    {
      apsis_virtual_display_key (rig->display, key, TRUE);
      apsis_virtual_display_key (rig->display, key, FALSE);
    }
  data = apsis_link_get_setting (rig->link, "customer-data", NULL);
  assert_string_equal (data, "BCD");
  assert_string_equal (rig->events->str, "Key up pressed;Key right pressed;");
  assert_contains (rig->log->str, "→ ReadCustomerData();\tFE 35\n");
  assert_contains (rig->log->str, "← Key up pressed\t42\n");
}

static void
test_place_is_found_again (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);
  gsize room;

  /* In the middle of an upload, as a program that was killed leaves it. */
  test_display_feed (rig->display, "fe 5e 05 00 64 00 00 00 08");
  assert_works (reopen (rig, (ApsisLinkOptions){ .baud = 19200 }, &error));
  /* In the middle of a string. */
  test_display_feed (rig->display, "fe 2e 00");
  assert_works (apsis_link_get_free_space (rig->link, &room, &error));
  assert_int_equal (test_status (rig->display).power_ups, 1);
}

static void
test_baud_change_is_rolled_back (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);

  assert_works (apsis_link_set_setting (rig->link, "baud", "76800", FALSE, &error));
  assert_int_equal (test_status (rig->display).baud, 76800);
  assert_works (apsis_link_set_setting (rig->link, "data-lock", "address", FALSE, &error));
  assert_fails (apsis_link_change_baud (rig->link, 9600, &error), "did not change to 9600 baud, and is at 76800");
  assert_works (send_bytes (rig, "fe 50 21", &error));
  assert_int_equal (test_status (rig->display).contrast, 0x21);
}

static void
test_locked_out_and_back (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);

  assert_works (apsis_link_set_setting (rig->link, "data-lock", "commands", TRUE, &error));
  assert_fails (reopen (rig, (ApsisLinkOptions){ .baud = 19200 }, &error), "No answer");
  assert_works (reopen (rig, (ApsisLinkOptions){ .unlock = TRUE }, &error));
  assert_int_equal (test_status (rig->display).locks, 0);
}

static void
test_settings_as_bytes (void **state)
{
  static const struct
  {
    const char *model, *name, *value;
    gboolean save;
    const char *bytes;
  } cases[] = {
    { "GLT240128", "contrast", "140", FALSE, "fe 50 8c" },
    { "GLT240128", "Contrast", " 0x8C", TRUE, "fe 91 8c" },
    { "GLT240128", "backlight", "off", TRUE, "fe 93 01 fe 46 fe 93 00" },
    { "GLT240128", "backlight", "on", FALSE, "fe 42 00" },
    { "GLT240128", "baud", "115200", FALSE, "fe 39 10" },
    { "GLT240128", "output-3", "on", FALSE, "fe 57 03" },
    { "GLT240128", "startup-output-2", "on", FALSE, "fe c3 02 01" },
    { "GLT240128", "beep", "440, 200", FALSE, "fe bb b8 01 c8 00" },
    { "GLT240128", "data-lock", "filesystem", TRUE, "fe cb f5 a0 20" },
    { "GLT240128", "customer-data", "hex:01 0203", FALSE, "fe 34 01 02 03 ff*13" },
    { "GLK240128-25", "key-repeat", "off", FALSE, "fe 60" },
    { "GLK240128-25", "key-codes", "1X", FALSE, "fe d5 31 58 ff*23 31 78 ff*23" },
    { "GTT43A", "baud", "9600", FALSE, "fe 39 00 00 25 80" },
    { "GTT43A", "output-2", "on", FALSE, "fe 49 02 01" },
    { "GTT43A", "key-delay", "1000", FALSE, "fe 9f 03 e8" },
  };

  static const char *const wrong[][3] = { { "contrast", "256", "0–255" },
                                          { "baud", "12345", "9600, 14400" },
                                          { "i2c-address", "81", "even" },
                                          { "beep", "440", "Hertz" },
                                          { "reset", "1", "takes no value" },
                                          { "debounce", "1", "no setting" },
                                          { "customer-data", "seventeen letters", "at most 16" },
                                          { "customer-data", "hex:1", "hex:" } };
  ApsisTarget glt = test_target ("GLT240128", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      ApsisTarget target = test_target (cases[i].model, NULL);
      g_autoptr (GBytes) bytes = apsis_setting_encode (&target, cases[i].name, cases[i].value, cases[i].save, NULL);

      assert_bytes (bytes, cases[i].bytes);
    }
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    assert_fails (apsis_setting_encode (&glt, wrong[i][0], wrong[i][1], FALSE, &error), wrong[i][2]);
}

static void
test_every_setting_says_whether_it_is_saved (void **state)
{
  static const char *const models[] = { "GLT240128", "GLK240128-25", "GLK19264-7T-1U", "GTT35A" };

  for (guint m = 0; m < G_N_ELEMENTS (models); m++)
    {
      g_autoptr (Rig) rig = rig_new (models[m], NULL);
      g_autoptr (GPtrArray) settings = apsis_settings_list (apsis_link_get_target (rig->link));

      for (guint i = 0; i < 2 * settings->len; i++)
        {
          const ApsisSetting *setting = settings->pdata[i / 2];
          guint writes = test_status (rig->display).flash_writes;
          gboolean save = i % 2, expected = setting->saving == APSIS_SAVED_ALWAYS
                                            || (save && setting->saving == APSIS_SAVED_ON_REQUEST);

          if (strstr (setting->name, "calibrat") != NULL || strstr (setting->name, "baud") != NULL
              || (save && g_str_equal (setting->name, "reset")))
            continue;
          /* The 16 KB manuals mark Auto Repeat Mode Off as never remembered. */
          if (save && g_str_equal (setting->name, "key-repeat") && g_str_equal (models[m], "GLK19264-7T-1U"))
            {
              assert_fails (apsis_link_set_setting (rig->link, setting->name, "off", save, &error), "cannot save");
              continue;
            }
          assert_works (apsis_link_set_setting (rig->link, setting->name, setting->initial, save, &error)
                        && send_bytes (rig, "00", &error));
          if ((test_status (rig->display).flash_writes > writes) != expected)
            fail_msg ("%s: %s", models[m], setting->name);
          if (setting->readable)
            {
              g_autofree char *value = apsis_link_get_setting (rig->link, setting->name, NULL);

              assert_string_equal (value, setting->initial);
            }
        }
    }
}

static void
test_leds (void **state)
{
  static const char *const colours[] = {
    [APSIS_LED_OFF] = "off", [APSIS_LED_GREEN] = "green", [APSIS_LED_RED] = "red", [APSIS_LED_YELLOW] = "yellow"
  };
  g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (colours); i++)
    {
      assert_works (apsis_link_set_setting (rig->link, "led-2", colours[i], FALSE, &error));
      assert_int_equal (test_status (rig->display).leds[1], i);
    }
}

static gpointer
touch_marks (gpointer data)
{
  static const int marks[][2] = { { 10, 10 }, { 229, 10 }, { 229, 117 } };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    {
      for (gboolean shown = FALSE; !shown; g_usleep (10000))
        {
          g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (data);

          shown = apsis_surface_get (screen, marks[i][0], marks[i][1]) != 0;
        }
      apsis_virtual_display_touch (data, APSIS_TOUCH_DOWN, marks[i][0], marks[i][1]);
      apsis_virtual_display_touch (data, APSIS_TOUCH_UP, marks[i][0], marks[i][1]);
    }
  return NULL;
}

static void
test_calibration_waits_for_touches (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);
  GThread *finger = g_thread_new ("finger", touch_marks, rig->display);

  assert_works (apsis_link_set_setting (rig->link, "calibrate", NULL, FALSE, &error));
  g_thread_join (finger);
}

static void
check_files (const char *model, const char *firmware, const char *name, const char *other)
{
  g_autoptr (Rig) rig = rig_new (model, firmware);
  g_autoptr (GPtrArray) files = NULL;
  g_autoptr (GBytes) contents = NULL;

  assert_works (put_bytes (rig, name, "10 02 fe 11 13 ff", &error) && put_bytes (rig, other, "08 01 00", &error));
  assert_fails (apsis_link_move_file (rig->link, name, other, &error), "already has");
  assert_works (apsis_link_delete_file (rig->link, other, &error)
                && apsis_link_move_file (rig->link, name, other, &error));
  assert_fails (apsis_link_get_file (rig->link, name, &error), "has no file");
  assert_fails (apsis_link_get_file (rig->link, "../x", &error), "../x");
  files = apsis_link_list_files (rig->link, NULL);
  assert_int_equal (files->len, 1);
  assert_string_equal (((ApsisFileInfo *) files->pdata[0])->name, other);
  contents = apsis_link_get_file (rig->link, other, NULL);
  assert_bytes (contents, "10 02 fe 11 13 ff");
}

static void
test_files (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);
  g_autoptr (GBytes) bitmap = test_bytes ("04 02 96");
  g_autoptr (ApsisSurface) preview =
      apsis_stored_file_preview (apsis_link_get_target (rig->link), "bitmap-2.bin", bitmap);

  check_files ("GLK12232-25-SM", "5.0", "bitmap-3.bin", "bitmap-127.bin");
  check_files ("GLT240128", "8.6", "bitmap-3.bin", "bitmap-mask-1000.bin");
  check_files ("GTT50A", "2.7", "a b/é.bin", "deep/er/file.bin");
  assert_fails (put_bytes (rig, "font-3", "01 02 03", &error), "cannot be stored as font-3.bin");
  assert_pixels (preview, 0, 0, "#..#", ".##.");
}

static void
test_sample_image_is_cloned (void **state)
{
  const char *sample = test_sample ("glk/GLK19264-7T-1U.ebin"), *copy = test_path (test_folder (), "copy.ebin");
  g_autoptr (GBytes) original = apsis_file_read (sample, G_MAXSIZE, NULL);

  for (guint xmodem = 0; xmodem < 2; xmodem++)
    {
      g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "5.9");
      g_autoptr (GBytes) again = NULL;
      g_autofree char *saved = NULL;

      assert_works (
          apsis_link_restore (rig->link, sample, xmodem ? APSIS_TRANSFER_XMODEM : APSIS_TRANSFER_FAST, &saved, &error));
      assert_works (apsis_link_backup (rig->link, copy, 0, &error));
      again = apsis_file_read (copy, G_MAXSIZE, NULL);
      assert_int_equal (g_bytes_get_size (again), 16851);
      assert_memory_equal ((const char *) g_bytes_get_data (again, NULL) + 467,
                           (const char *) g_bytes_get_data (original, NULL) + 467, APSIS_IMAGE_SIZE);
      assert_contains (rig->log->str, xmodem ? "by XModem" : "echoed and confirmed");
    }
}

static void
check_wipe (const char *model, const char *firmware, const char *name)
{
  g_autoptr (Rig) rig = rig_new (model, firmware);
  g_autoptr (ApsisStorage) before = NULL;
  g_autofree char *saved = NULL;
  g_autofree char *saved_again = NULL;

  assert_works (put_bytes (rig, name, "08 01 a5", &error));
  before = test_display_dup_files (rig->display);
  assert_fails (apsis_link_restore (rig->link, test_write (test_folder (), "short.bin", "x", 1), 0, &saved, &error),
                "short.bin: ");
  assert_works (apsis_link_wipe (rig->link, APSIS_TRANSFER_FAST, &saved, &error));
  assert_false (test_display_holds (rig->display, before));
  assert_works (
      apsis_link_restore (rig->link, saved, APSIS_TRANSFER_XMODEM | APSIS_TRANSFER_FAST, &saved_again, &error));
  assert_true (test_display_holds (rig->display, before));
}

static void
test_wipe_is_undone_by_its_backup (void **state)
{
  check_wipe ("GLK12232-25-SM", "8.0", "bitmap-9.bin");
  check_wipe ("GLT240128", "8.6", "script-9.bin");
  check_wipe ("GTT35A", "2.7", "folder/file.bin");
}

static void
test_screenshot (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT38A", "2.4");
  g_autoptr (ApsisSurface) before = apsis_virtual_display_dup_screen (rig->display);
  g_autoptr (ApsisSurface) after = NULL;
  g_autoptr (ApsisSurface) read = NULL;
  g_autoptr (ApsisSurface) marked = NULL;
  guint different;

  assert_works (send_bytes (rig, "fe 63 10 80 f0 fe 78 00 0a 00 64 00 03 00 02", &error));
  after = apsis_virtual_display_dup_screen (rig->display);
  read = apsis_link_read_screen (rig->link, NULL);
  assert_same_surface (read, after);
  marked = apsis_screenshot_compare (before, read, &different);
  assert_int_equal (different, 6);
  assert_int_not_equal (apsis_surface_get (marked, 10, 100), apsis_surface_get (marked, 9, 100));
}

static void
test_selftest_agrees_with_the_emulator (void **state)
{
  static const struct
  {
    const char *model, *firmware;
    guint agreed, unchecked;
  } cases[] = { { "GLT240128", "8.6", 14, 0 }, { "GLK12232-25-SM", "5.0", 0, 4 }, { "GTT35A", "2.7", 13, 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Rig) rig = rig_new (cases[i].model, cases[i].firmware);
      g_autoptr (ApsisSelftest) result = NULL;
      g_autoptr (ApsisStorage) after = NULL;

      assert_works (put_bytes (rig, "bitmap-9.bin", "08 01 a5", &error));
      assert_works ((result = apsis_link_selftest (rig->link, &error)) != NULL);
      if (result->n_differed > 0 || result->n_agreed != cases[i].agreed || result->n_unchecked != cases[i].unchecked)
        fail_msg ("%s", result->report);
      after = test_display_dup_files (rig->display);
      assert_int_equal (apsis_storage_count (after), 1);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_every_model_at_every_rate),
    cmocka_unit_test (test_ports_that_cannot_be_used),
    cmocka_unit_test (test_unknown_and_ancient_displays),
    cmocka_unit_test (test_serial_server),
    cmocka_unit_test (test_gtt_without_handshake_wires),
    cmocka_unit_test (test_ports_come_and_go),
    cmocka_unit_test (test_flood_does_not_overrun),
    cmocka_unit_test (test_command_longer_than_the_buffer),
    cmocka_unit_test (test_keys_are_kept_apart_from_replies),
    cmocka_unit_test (test_place_is_found_again),
    cmocka_unit_test (test_baud_change_is_rolled_back),
    cmocka_unit_test (test_locked_out_and_back),
    cmocka_unit_test (test_settings_as_bytes),
    cmocka_unit_test (test_every_setting_says_whether_it_is_saved),
    cmocka_unit_test (test_leds),
    cmocka_unit_test (test_calibration_waits_for_touches),
    cmocka_unit_test (test_files),
    cmocka_unit_test (test_sample_image_is_cloned),
    cmocka_unit_test (test_wipe_is_undone_by_its_backup),
    cmocka_unit_test (test_screenshot),
    cmocka_unit_test (test_selftest_agrees_with_the_emulator),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
