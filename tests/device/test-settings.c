/* A display's settings. */
#include "support/rig.h"

#include "device/device-settings.h"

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
  g_autoptr (Rig) rig = rig_new_on_terminal ("GLT240128", NULL);
  GThread *finger = g_thread_new ("finger", touch_marks, rig->display);

  assert_works (apsis_link_set_setting (rig->link, "calibrate", NULL, FALSE, &error));
  g_thread_join (finger);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_baud_change_is_rolled_back),
    cmocka_unit_test (test_locked_out_and_back),
    cmocka_unit_test (test_settings_as_bytes),
    cmocka_unit_test (test_every_setting_says_whether_it_is_saved),
    cmocka_unit_test (test_leds),
    cmocka_unit_test (test_calibration_waits_for_touches),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
