/* Exported code on an ATmega328P: its size, and the example sketches in simavr, against the emulate command. */
#include "support/host-programs.h"
#include "support/running.h"

#include "bundle/preview.h"
#include "export/export.h"
#include "graphics/picture.h"

#include <signal.h>

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define NO_CHART                                                                                                       \
  "\"type\": \"strip-chart\", \"name\": \"trend\"", "\"type\": \"strip-chart\", \"name\": \"trend\", \"hidden\": true"

/* Debian's core asks its compiler for a DECIMAL_DIG that this does not give C++. */
static const char *
build_sketch (const char *folder, const char *project, const char *name)
{
  g_autofree char *sketch = g_strdup_printf ("arduino/%s/examples/%s/%s.ino", project, name, name);
  g_autofree char *result = g_strconcat (name, ".ino.elf", NULL);
  const char *build = test_folder ();
  g_autoptr (TestRun) run = test_run (
      folder, "arduino-builder", "-compile", "-hardware", "/usr/share/arduino/hardware", "-hardware",
      "/usr/share/arduino-builder", "-tools", "/usr/bin", "-libraries", "arduino", "-fqbn", "arduino:avr:uno", "-prefs",
      "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__", "-warnings", "all", "-build-path", build, sketch, NULL);

  assert_status (run, 0);
  assert_false (g_regex_match_simple ("((panel|chamber)\\.[ch]|\\.ino):[0-9:]+ warning", run->err, 0, 0));
  return test_path (build, result);
}

static TestChild *
start_emulate (const ApsisBundle *bundle, const char *folder)
{
  g_autofree char *firmware = apsis_firmware_format (bundle->target.firmware);

  assert_true (apsis_export (bundle, test_path (folder, "out"), NULL, NULL, NULL));
  return test_child_cli (folder, "emulate", "--model", bundle->target.model->name, "--firmware", firmware, "--storage",
                         apsis_target_can (&bundle->target, APSIS_CAN_CARD) ? "out/card" : "out/files", "--strict",
                         "--link", "port", "--screenshot", "shown.png");
}

/* The sketch gives each reading its greatest value, since the board has 5 V at A0. */
static void
run_board (const char *name, const ApsisBundle *bundle, const ApsisBundle *expected)
{
  g_autoptr (ApsisSurface) wanted = apsis_bundle_render (expected, expected->screens->pdata[0], FALSE);
  const char *folder = test_export_host_code (bundle), *elf = build_sketch (folder, bundle->name, name);
  g_autoptr (GBytes) png = apsis_surface_encode_png (wanted), shown = NULL;
  g_autoptr (TestChild) emulate = start_emulate (bundle, folder), board = NULL;
  TestFootprint size = test_measure_avr (elf);
  const char *line;
  guint stack;

  assert_non_null (test_child_hear (emulate));
  board = test_board_start (elf, test_path (folder, "port"), name);
  do
    assert_non_null (line = test_child_hear (board));
  while (!g_str_equal (line, "quiet"));
  stack = test_board_finish (board);
  print_message ("The %s sketch for a %s: %u bytes of flash, %u of memory, %u of stack.\n", name,
                 bundle->target.model->name, size.flash, size.memory, stack);
  assert_in_range (stack, 100, 2048 - size.memory - 1);
  assert_int_equal (test_child_finish (emulate, SIGTERM), 0);
  shown = test_read (folder, "shown.png");
  assert_true (g_bytes_equal (shown, png));
}

static void
run_sketch (const char *name, const char *model, const char *firmware)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, model, firmware, NO_CHART, NULL);
  g_autoptr (ApsisBundle) expected =
      test_bundle_from_file (PANEL, model, firmware, NO_CHART, "\"text\": \"0\"", "\"text\": \"100.0\"",
                             "\"value\": 1 ", "\"value\": 150", NULL);

  run_board (name, bundle, expected);
}

/* Without its chart and its alarm, so that the glass comes to rest on the first screen. */
static void
a_packed_design_shows_its_values (void **state)
{
#define AT_REST "\"strip-chart\",", "\"strip-chart\", \"hidden\": true,", "temperature > 130", "temperature > 200"
  const char *path = test_example_file ("chamber");
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (path, NULL, NULL, AT_REST, NULL);
  g_autoptr (ApsisBundle) expected =
      test_bundle_from_file (path, NULL, NULL, AT_REST, "\"sample\": 84.6", "\"value\": 160", "\"sample\": 62",
                             "\"value\": 100", "\"sample\": 1 ", "\"value\": 3 ", NULL);

  assert_true (g_bytes_get_size (bundle->program->image) > 8 * 1024);
  run_board ("serial", bundle, expected);
}

static void
the_serial_sketch_shows_its_values (void **state)
{
  run_sketch ("serial", "GLT240128", "8.6");
  run_sketch ("serial", "GTT43A", NULL);
}

static void
the_i2c_sketch_shows_its_values (void **state)
{
  run_sketch ("i2c", "GLT240128", "8.6");
}

static void
the_examples_fit_an_atmega328p (void **state)
{
  g_autoptr (GDir) folder = g_dir_open (test_source ("data/examples"), 0, NULL);

  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file (name), NULL, NULL, NULL);
      TestFootprint size = test_build_for_avr (bundle, test_export_host_code (bundle));

      print_message ("%s: %u bytes of flash, and %u of memory.\n", name, size.flash, size.memory);
      assert_in_range (size.flash, 4096, 24 * 1024);
      assert_in_range (size.memory, 128, 1024);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_examples_fit_an_atmega328p),
    cmocka_unit_test (the_serial_sketch_shows_its_values),
    cmocka_unit_test (a_packed_design_shows_its_values),
    cmocka_unit_test (the_i2c_sketch_shows_its_values),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
