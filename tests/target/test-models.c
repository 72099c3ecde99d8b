/* Model files and targets. */
#include "support/support.h"

#include "base/text.h"
#include "protocol/command-set.h"
#include "target/model-file.h"

#define PLAIN "[Display]\nName=Mine\nSize=128x64\nModuleTypes=0x99\nFirmware=8.1;8.6\n"

static void
every_shipped_file_loads (void **state)
{
  g_autoptr (GDir) dir = g_dir_open (test_source ("data/models"), 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *text = apsis_text_read (test_path (test_source ("data/models"), name), NULL);
      g_autoptr (GPtrArray) models = apsis_model_file_parse (text, name, &error);

      assert_no_error (error);
      assert_true (apsis_model_check_overrides (models->pdata[0], NULL));
      assert_true (g_str_has_prefix (name, ((ApsisModel *) models->pdata[0])->name));
      count += models->len;
    }
  /* A name that was used twice, or a file that is not built in, would make these differ. */
  assert_int_equal (count, apsis_models ()->len);
}

static void
each_id_and_firmware_names_one_model (void **state)
{
  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      const ApsisModel *model = apsis_models ()->pdata[i];

      for (guint k = 0; k < model->module_types->len; k++)
        for (guint v = 0; v < model->firmwares->len; v++)
          assert_string_equal (apsis_model_identify (model->dialect, g_array_index (model->module_types, guint, k),
                                                     g_array_index (model->firmwares, ApsisFirmware, v))
                                   ->name,
                               model->name);
    }
  assert_null (apsis_model_identify (APSIS_DIALECT_GLK, 0xFF, APSIS_FIRMWARE (8, 6)));
}

static void
the_ids_are_the_manuals (void **state)
{
  const struct
  {
    const char *name;
    guint id;
    int width, height;
  } models[] = {
    { "GLT240128", 122, 240, 128 },      { "GLT240128-USB", 123, 240, 128 },    { "GLT240128-422", 112, 240, 128 },
    { "GLK240128-25", 114, 240, 128 },   { "GLK240128-25-USB", 108, 240, 128 }, { "GLK240128-25-422", 111, 240, 128 },
    { "GLK12232-25-SM", 0x24, 122, 32 }, { "GLK19264-7T-1U", 0x2A, 192, 64 },   { "GLK19264-7T-1U-USB", 0x27, 192, 64 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      const ApsisModel *model = test_target (models[i].name, NULL).model;

      assert_int_equal (g_array_index (model->module_types, guint, 0), models[i].id);
      assert_int_equal (model->width, models[i].width);
      assert_int_equal (model->height, models[i].height);
    }
}

static void
firmware_decides_what_a_target_can_do (void **state)
{
  ApsisTarget old = test_target ("glt240128", "5.9"), middle = test_target ("GLT240128", "v8.2"),
              newest = test_target ("GLT240128", NULL);

  assert_true (apsis_target_can (&old, APSIS_CAN_IMAGE_16K | APSIS_CAN_TOUCH));
  assert_false (apsis_target_can (&middle, APSIS_CAN_IMAGE_16K));
  assert_false (apsis_target_can (&middle, APSIS_CAN_SCRIPTS));
  assert_true (apsis_target_can (&newest, APSIS_CAN_SCRIPTS));
  assert_int_equal (newest.firmware, APSIS_FIRMWARE (8, 6));
  assert_int_equal (apsis_target_limit (&middle, APSIS_LIMIT_RECEIVE_BUFFER), 128);
  assert_int_equal (apsis_target_limit (&newest, APSIS_LIMIT_RECEIVE_BUFFER), 256);
  assert_true (test_target ("GTT43A", "2.13").firmware > test_target ("GTT43A", "2.7").firmware);
}

static void
wrong_targets_are_explained (void **state)
{
  const char *cases[][3] = { { "GLT999", NULL, "no model “GLT999”" },
                             { "GLT240128", "9.0", "firmware 5.0 to 8.6, not 9.0" },
                             { "GLT240128", "1.3", "another protocol" },
                             { "GLT240128", "new", "not a firmware version" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      ApsisTarget target;

      assert_false (apsis_target_init (&target, cases[i][0], cases[i][1], &error));
      assert_error_says (error, cases[i][2]);
    }
}

static void
a_file_is_read_as_people_write_it (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) models = apsis_model_file_parse (
      "; mine\n  [display] \nname = \"My panel\"\nSIZE = 128 × 64 # pixels\nModuleTypes=0X99, 12\n"
      "Firmware=8.1, 8.6\nTouch=Yes\nDpi=55,5\nNote=Batch #2\n",
      "mine.model", &error);
  const ApsisModel *model;

  assert_no_error (error);
  model = models->pdata[0];
  assert_string_equal (model->name, "My panel");
  assert_string_equal (model->note, "Batch #2");
  assert_int_equal (model->height, 64);
  assert_int_equal (g_array_index (model->module_types, guint, 1), 12);
  assert_int_equal (apsis_model_newest (model), APSIS_FIRMWARE (8, 6));
  assert_true (model->touch && model->dpi == 55.5);
}

static void
a_wrong_file_is_explained (void **state)
{
  const char *cases[][2] = {
    { PLAIN "Colour=red\n", "“Colour=red” is not a key" },
    { PLAIN "Keypad=12\n", "“12” is not a value for Keypad" },
    { PLAIN "Firmware=8.6;8.1\n", "not a value for Firmware" },
    { PLAIN "Size=320x240\n", "at most 255 pixels" },
    { PLAIN "Leds=2\n", "at least 4" },
    { PLAIN "[Other]\n", "[Other] is not a group" },
    { PLAIN "Touch\n", "Touch" },
    { "[Display]\nName=Mine\n", "needs the keys" },
    { "", "needs the keys" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (apsis_model_file_parse (cases[i][0], "mine.model", &error));
      assert_error_says (error, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_shipped_file_loads),    cmocka_unit_test (each_id_and_firmware_names_one_model),
    cmocka_unit_test (the_ids_are_the_manuals),     cmocka_unit_test (firmware_decides_what_a_target_can_do),
    cmocka_unit_test (wrong_targets_are_explained), cmocka_unit_test (a_file_is_read_as_people_write_it),
    cmocka_unit_test (a_wrong_file_is_explained),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
