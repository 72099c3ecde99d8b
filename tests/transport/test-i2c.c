/* Links over an I²C bus that refuses every seventh transaction, and on a GLK keeps 16 bytes of answers. */
#include "i2c-shim.h"

#include "bundle/preview.h"
#include "deploy/sync.h"
#include "device/device-files.h"
#include "device/device-settings.h"
#include "device/screenshot.h"
#include "session/driver.h"
#include "support/designs.h"
#include "support/rig.h"

#define SCREENS                                                                                                        \
  "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'text', 'x': 2, 'y': 2, 'text': 'Boiler' },"                  \
  "{ 'type': 'label', 'name': 'temp', 'x': 90, 'y': 2, 'width': 60, 'height': 30, 'text': '61' },"                     \
  "{ 'type': 'button', 'name': 'go', 'x': 10, 'y': 40, 'width': 60, 'height': 20, 'text': 'Go',"                       \
  "'on-release': [ { 'goto': 'next' } ] } ] },"                                                                        \
  "{ 'name': 'next', 'widgets': [ { 'type': 'text', 'x': 9, 'y': 50, 'text': 'Next' } ] } ]"
#define ON_BUS "'startup': { 'channel': 'i2c' }," SCREENS

static const struct
{
  const char *model, *firmware;
} displays[] = { { "GLT240128", "8.6" }, { "GLT240128", "7.0" }, { "GTT35A", "2.12" } };

typedef struct
{
  ApsisTarget target;
  ApsisBundle *bundle;
  Shim *shim;
  ApsisLink *link;
  GString *touches;
} Bus;

static void
bus_clear (Bus *bus)
{
  g_clear_pointer (&bus->link, apsis_link_free);
  assert_int_equal (bus->shim->hasty, 0);
  shim_free (bus->shim);
  g_clear_pointer (&bus->bundle, apsis_bundle_unref);
  g_string_free (bus->touches, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bus, bus_clear)

static void
on_event (const ApsisMessage *message, gpointer touches)
{
  if (message->type == APSIS_MESSAGE_TOUCH && message->phase == 0)
    g_string_append_printf (touches, "%d,%d;", message->x, message->y);
}

static gboolean
connect_to (Bus *bus, const char *address, GError **error)
{
  g_autofree char *port = g_strconcat (bus->shim->port, address, NULL);

  g_clear_pointer (&bus->link, apsis_link_free);
  bus->link = apsis_link_open (&(ApsisLinkOptions){ .port = port,
                                                    .expected = bus->target,
                                                    .observer = { .event = on_event, .data = bus->touches } },
                               NULL, error);
  return bus->link != NULL;
}

/* It holds the project of @members, unless that is NULL. */
static Bus
bus_new (guint display, const char *members)
{
  Bus bus = { .target = test_target (displays[display].model, displays[display].firmware),
              .touches = g_string_new (NULL) };

  bus.bundle = members != NULL ? test_bundle_compile (&bus.target, members, NULL) : NULL;
  bus.shim = shim_new (&bus.target, members != NULL ? bus.bundle->files : NULL);
  bus.shim->refuse_every = 7;
  return bus;
}

static Bus
bus_open (guint display)
{
  Bus bus = bus_new (display, NULL);

  assert_works (connect_to (&bus, "", &error));
  return bus;
}

static gboolean
is_gtt (const Bus *bus)
{
  return bus->target.model->dialect == APSIS_DIALECT_GTT;
}

static const ApsisEmulatorStatus *
status (const Bus *bus)
{
  return apsis_emulator_get_status (bus->shim->emulator);
}

static guint
count_differences (const Bus *bus, const ApsisSurface *expected)
{
  guint count;
  g_autoptr (ApsisSurface) marked =
      apsis_screenshot_compare (expected, apsis_emulator_get_screen (bus->shim->emulator), &count);

  return count;
}

static void
a_probe_finds_the_display_and_changes_nothing (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_auto (Bus) bus = bus_open (i);

      assert_string_equal (apsis_link_get_target (bus.link)->model->name, displays[i].model);
      assert_int_equal (apsis_link_get_target (bus.link)->firmware, bus.target.firmware);
      assert_int_equal (apsis_link_get_baud (bus.link), 0);
      assert_true (shim_is_summoned (bus.shim) && bus.shim->refused > 0);
      g_clear_pointer (&bus.link, apsis_link_free);
      assert_int_equal (shim_is_summoned (bus.shim), is_gtt (&bus));
      assert_int_equal (status (&bus)->flash_writes + status (&bus)->vibrations + bus.shim->lost, 0);
    }
}

static void
a_glk_that_was_on_the_bus_stays_there (void **state)
{
  g_auto (Bus) bus = bus_new (0, NULL);

  apsis_emulator_feed (bus.shim->emulator, "\xFE\xA0\x00", 3);
  g_usleep (1);
  g_byte_array_append (bus.shim->replies, (const guint8 *) "AAAAAAAAAAAAAAAA", 16);
  assert_works (connect_to (&bus, "@0x28", &error));
  g_clear_pointer (&bus.link, apsis_link_free);
  assert_true (shim_is_summoned (bus.shim));
}

static void
settings_are_set_and_read (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_auto (Bus) bus = bus_open (i);
      g_autofree char *value = NULL;

      assert_works (apsis_link_set_setting (bus.link, "customer-data", "0123456789abcdef", FALSE, &error));
      assert_works ((value = apsis_link_get_setting (bus.link, "customer-data", &error)) != NULL);
      assert_string_equal (value, "0123456789abcdef");
      assert_fails (apsis_link_set_setting (bus.link, "baud", "115200", FALSE, &error), "has no baud rate");
      assert_fails (apsis_link_set_setting (bus.link, "i2c-address", "2", FALSE, &error), "outside 0x08 to 0x77");
      assert_works (apsis_link_set_setting (bus.link, "i2c-address", "84", FALSE, &error));
      assert_int_equal (status (&bus)->i2c_address, 84);
      assert_fails (connect_to (&bus, "", &error), "Nothing acknowledges the address 0x28");
      assert_works (connect_to (&bus, "@0x2a", &error));
      assert_int_equal (bus.shim->lost, 0);
    }
}

static void
a_zero_inside_an_event_is_kept (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_auto (Bus) bus = bus_open (i);
      /* Touches outside regions, by their coordinates. */
      g_autoptr (GBytes) mode = test_bytes (is_gtt (&bus) ? "fe 87 09" : "fe 87 01");

      assert_works (apsis_link_send (bus.link, mode, &error) && apsis_link_drain (bus.link, &error));
      assert_works (apsis_link_listen (bus.link, 100, &error));
      assert_string_equal (bus.touches->str, "");
      design_tap (bus.shim->emulator, 0, 7);
      design_tap (bus.shim->emulator, 9, 0);
      for (guint k = 0; k < 4; k++)
        assert_works (apsis_link_supervise (bus.link, 100, &error));
      assert_string_equal (bus.touches->str, "0,7;9,0;");
    }
}

static void
live_shows_a_screen_also_after_a_restart (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_auto (Bus) bus = bus_open (i);
      g_autoptr (ApsisBundle) bundle = test_bundle_compile (&bus.target, ON_BUS, NULL);
      g_autoptr (ApsisSync) sync = apsis_sync_new (bus.link);

      for (guint k = 0; k < 2; k++)
        {
          const ApsisBundleScreen *screen = bundle->screens->pdata[k];
          g_autoptr (ApsisSurface) expected = apsis_bundle_render (bundle, screen, FALSE);

          assert_works (apsis_sync_show (sync, bundle, screen, FALSE, &error) && apsis_link_drain (bus.link, &error));
          assert_int_equal (count_differences (&bus, expected), 0);
          if (is_gtt (&bus))
            continue;
          apsis_emulator_power_cycle (bus.shim->emulator);
          g_usleep (G_TIME_SPAN_SECOND);
          assert_works (apsis_link_supervise (bus.link, 0, &error));
          assert_true (shim_is_summoned (bus.shim));
        }
      assert_int_equal (bus.shim->lost, 0);
    }
}

/* Counts the events that tell of trouble. */
static guint
run_for_a_while (ApsisDriver *driver)
{
  ApsisEvent event;
  guint count = 0;

  for (guint i = 0; i < 30; i++)
    {
      assert_works (apsis_driver_listen (driver, 500, &error));
      while (apsis_host_next_event (apsis_driver_get_host (driver), &event))
        count += event.type >= APSIS_EVENT_RESTARTED;
    }
  return count;
}

static void
a_project_runs (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_auto (Bus) bus = bus_new (i, ON_BUS);
      g_autoptr (ApsisDriver) driver = apsis_driver_new (bus.bundle);
      ApsisHost *host = apsis_driver_get_host (driver);
      g_autoptr (ApsisSurface) before = NULL;
      g_autoptr (ApsisSurface) next = apsis_bundle_render (bus.bundle, bus.bundle->screens->pdata[1], FALSE);

      assert_works (apsis_driver_open (driver, &(ApsisLinkOptions){ .port = bus.shim->port }, NULL, &error)
                    && apsis_driver_begin (driver, NULL, &error) && apsis_driver_flush (driver, &error));
      before = apsis_surface_copy (apsis_emulator_get_screen (bus.shim->emulator));
      assert_works (apsis_host_set (host, "temp", "47", &error) && apsis_driver_flush (driver, &error));
      assert_true (count_differences (&bus, before) > 0);
      design_tap (bus.shim->emulator, 20, 50);
      assert_int_equal (run_for_a_while (driver), 0);
      assert_ptr_equal (apsis_host_get_screen (host), bus.bundle->screens->pdata[1]);
      assert_int_equal (count_differences (&bus, next), 0);

      apsis_emulator_power_cycle (bus.shim->emulator);
      assert_true (run_for_a_while (driver) > 0);
      assert_works (apsis_driver_flush (driver, &error));
      assert_int_equal (count_differences (&bus, next), 0);
      assert_int_equal (bus.shim->lost, 0);
    }
}

static void
a_gtt_project_must_report_on_the_bus (void **state)
{
  g_auto (Bus) bus = bus_new (2, SCREENS);
  g_autoptr (ApsisDriver) driver = apsis_driver_new (bus.bundle);
  g_autoptr (ApsisSync) sync = NULL;

  assert_works (connect_to (&bus, "", &error));
  sync = apsis_sync_new (bus.link);
  assert_works (apsis_sync_run (sync, bus.bundle, bus.bundle->screens->pdata[0], &error));
  assert_non_null (strstr (apsis_link_get_note (bus.link), "on another port"));
  g_clear_pointer (&sync, apsis_sync_free);
  g_clear_pointer (&bus.link, apsis_link_free);
  assert_fails (apsis_driver_open (driver, &(ApsisLinkOptions){ .port = bus.shim->port }, NULL, &error),
                "Set the channel");
}

static gboolean
holds (const Bus *bus, const char *name, GBytes *contents)
{
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (bus->shim->emulator);

  return apsis_storage_get (files, name) != NULL && g_bytes_equal (apsis_storage_get (files, name), contents);
}

static void
a_glk_takes_a_new_file_and_gives_none (void **state)
{
  for (guint i = 0; i < 2; i++)
    {
      g_auto (Bus) bus = bus_open (i);
      g_autoptr (GBytes) file = test_bytes ("20 20 00*60 fe 08 01 00 aa*64"), other = test_bytes ("08 01 ff");
      g_autofree char *saved = NULL;

      assert_works (apsis_link_put_file (bus.link, "bitmap-5.bin", file, 0, &saved, &error));
      assert_non_null (strstr (apsis_link_get_note (bus.link), "by the echo"));
      assert_fails (apsis_link_put_file (bus.link, "bitmap-5.bin", other, 0, &saved, &error), "Delete it first");
      assert_true (holds (&bus, "bitmap-5.bin", file));
      assert_fails (apsis_link_get_file (bus.link, "bitmap-5.bin", &error) != NULL, "only 16 bytes");
      assert_fails (apsis_link_list_files (bus.link, &error) != NULL, "only 16 bytes");
      if (i == 0)
        assert_fails (apsis_link_read_screen (bus.link, &error) != NULL, "only 16 bytes");
      assert_works (apsis_link_delete_file (bus.link, "bitmap-5.bin", &error));
      assert_false (holds (&bus, "bitmap-5.bin", file));
      assert_works (apsis_link_put_file (bus.link, "bitmap-5.bin", other, 0, &saved, &error));
      assert_true (holds (&bus, "bitmap-5.bin", other));
    }
}

static void
a_gtt_takes_and_gives_files (void **state)
{
  g_auto (Bus) bus = bus_open (2);
  g_autoptr (GBytes) file = test_bytes ("00*900 fc*900 00*900"), back = NULL;

  assert_works (apsis_link_put_file (bus.link, "data.bin", file, 0, NULL, &error));
  assert_true (holds (&bus, "data.bin", file));
  assert_works ((back = apsis_link_get_file (bus.link, "data.bin", &error)) != NULL);
  assert_true (g_bytes_equal (back, file));
}

static gboolean
opens (const char *port, GError **error)
{
  g_autoptr (ApsisLink) link = apsis_link_open (&(ApsisLinkOptions){ .port = port }, NULL, error);

  return link != NULL;
}

static void
failures_say_why (void **state)
{
  g_autofree char *plain = g_strconcat ("i2c:", test_path (test_folder (), "plain"), NULL);

  assert_fails (opens (plain, &error), "There is no bus");
  assert_true (g_file_set_contents (plain + 4, "", 0, NULL));
  assert_fails (opens (plain, &error), "is not an I²C bus");
  assert_fails (opens ("i2c:", &error), "not of the form");
  {
    g_auto (Bus) bus = bus_new (0, NULL);
    g_autoptr (GBytes) clear = test_bytes ("fe 58");

    assert_fails (connect_to (&bus, "@28", &error), "not of the form");
    assert_fails (connect_to (&bus, "@0xA0", &error), "outside 0x08 to 0x77");
    assert_fails (connect_to (&bus, "@0x50", &error), "0x28 for 0x50");
    assert_works (connect_to (&bus, "", &error));
    assert_fails (opens (bus.shim->port, &error), "is busy");
    bus.shim->refuse_every = 1;
    assert_fails (apsis_link_send (bus.link, clear, &error), "stopped answering");
    bus.shim->refuse_every = 2;
    assert_works (apsis_link_send (bus.link, clear, &error) && apsis_link_drain (bus.link, &error));
    bus.shim->removed = TRUE;
    assert_fails (apsis_link_listen (bus.link, 100, &error), "is gone");
  }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_probe_finds_the_display_and_changes_nothing),
    cmocka_unit_test (a_glk_that_was_on_the_bus_stays_there),
    cmocka_unit_test (settings_are_set_and_read),
    cmocka_unit_test (a_zero_inside_an_event_is_kept),
    cmocka_unit_test (live_shows_a_screen_also_after_a_restart),
    cmocka_unit_test (a_project_runs),
    cmocka_unit_test (a_gtt_project_must_report_on_the_bus),
    cmocka_unit_test (a_glk_takes_a_new_file_and_gives_none),
    cmocka_unit_test (a_gtt_takes_and_gives_files),
    cmocka_unit_test (failures_say_why),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
