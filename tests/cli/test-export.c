/* apsis-cli export. */

#include "support/running.h"
#include "support/support.h"

#include "base/bytes.h"
#include "base/files.h"
#include "base/text.h"
#include "formats/font.h"
#include "formats/image.h"
#include "graphics/picture.h"

#include <glib/gstdio.h>

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define OLD "--model", "GLT240128", "--firmware", "8.0"
#define assert_cli(status, folder, ...)                                                                                \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (TestRun) ran = test_cli (folder, __VA_ARGS__);                                                          \
    assert_status (ran, status);                                                                                       \
  }                                                                                                                    \
  G_STMT_END
#define assert_exists(folder, name, expected)                                                                          \
  assert_int_equal (g_file_test (test_path (folder, name), G_FILE_TEST_EXISTS), expected)

static void
assert_same_file (const char *folder, const char *one, const char *other)
{
  g_autoptr (GBytes) a = test_read (folder, one), b = test_read (folder, other);

  if (!g_bytes_equal (a, b))
    fail_msg ("%s and %s differ.", one, other);
}

static void
assert_same_tree (const char *folder, const char *one, const char *other)
{
  g_autoptr (TestRun) run = test_run (folder, "diff", "-r", one, other, NULL);

  assert_status (run, 0);
}

/* A project with a font and a picture of its own, and most kinds of widget. */
static const char *
write_boiler (void)
{
  const char *folder = test_folder ();
  g_autoptr (GBytes) font = apsis_resource ("fonts/DejaVuSans.ttf");
  g_autoptr (ApsisSurface) logo = apsis_surface_new (APSIS_FORMAT_MONO, 12, 8);
  g_autoptr (GBytes) png = NULL;
  g_autofree char *text = g_strdelimit (
      g_strdup (
          "{ 'apsis': 1, 'name': 'boiler', 'display': { 'model': 'GLT240128', 'firmware': '8.6' },"
          "'fonts': [ { 'name': 'big', 'file': 'assets/Sans.ttf', 'size': 18 },"
          "{ 'name': 'sans', 'family': 'DejaVu Sans', 'size': 11, 'characters': '32-126,0xB0' } ],"
          "'images': [ { 'name': 'logo', 'file': 'assets/logo.png' } ],"
          "'screens': [ { 'name': 'home', 'widgets': ["
          "{ 'type': 'rectangle', 'x': 0, 'y': 0, 'width': 240, 'height': 2, 'filled': true },"
          "{ 'type': 'text', 'x': 4, 'y': 6, 'text': 'Boiler' }, { 'type': 'image', 'x': 200, 'y': 6, 'image': 'logo' },"
          "{ 'type': 'label', 'name': 'temp', 'x': 4, 'y': 20, 'width': 90, 'height': 22, 'font': 'big', 'text': '61 °C' },"
          "{ 'type': 'bargraph', 'name': 'level', 'x': 4, 'y': 50, 'width': 100, 'height': 8,"
          "'min': 0, 'max': 100, 'value': 40, 'direction': 'right', 'border': false },"
          "{ 'type': 'strip-chart', 'name': 'trend', 'x': 120, 'y': 40, 'width': 112, 'height': 48, 'min': 0, 'max': 100 },"
          "{ 'type': 'touch-region', 'name': 'hidden', 'x': 0, 'y': 0, 'width': 20, 'height': 20 },"
          "{ 'type': 'button', 'name': 'setup', 'x': 4, 'y': 104, 'width': 60, 'height': 20, 'text': 'Setup',"
          "'on-release': [ { 'goto': 'settings' } ] } ] }, { 'name': 'settings', 'widgets': [] } ] }"),
      "'", '"');

  apsis_surface_fill (logo, apsis_rect (2, 2, 6, 4), 1);
  png = apsis_surface_encode_png (logo);
  test_write (folder, "assets/Sans.ttf", g_bytes_get_data (font, NULL), (gssize) g_bytes_get_size (font));
  test_write (folder, "assets/logo.png", g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
  test_write (folder, "boiler.apsis", text, -1);
  return folder;
}

static void
play_of_the_export_equals_render (void **state)
{
  static const struct
  {
    const char *model, *firmware, *storage;
    gboolean runs_alone;
  } kinds[] = {
    { "GLT240128", "8.6", "out/files", TRUE },
    { "GLT240128", "8.0", "out/filesystem.bin", FALSE },
    { "GTT35A", "2.7", "out/card", TRUE },
  };

  const char *folder = write_boiler ();

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
#define TARGET "--model", kinds[i].model, "--firmware", kinds[i].firmware
      assert_cli (0, folder, "check", TARGET, "boiler.apsis");
      assert_cli (0, folder, "render", TARGET, "boiler.apsis", "-o", "rendered.png");
      assert_cli (0, folder, "export", TARGET, "boiler.apsis", "-o", "out");
      assert_cli (0, folder, "play", TARGET, "--storage", kinds[i].storage, "out/screens/home.bin", "-o", "played.png");
      assert_same_file (folder, "played.png", "rendered.png");
      assert_cli (0, folder, "assemble", TARGET, "out/screens/home.txt", "-o", "again.bin");
      assert_same_file (folder, "again.bin", "out/screens/home.bin");
      if (!kinds[i].runs_alone)
        continue;
      assert_cli (0, folder, "play", TARGET, "--storage", kinds[i].storage, "-o", "alone.png");
      assert_same_file (folder, "alone.png", "rendered.png");
    }
  /* Each export has cleared the last one's files away. */
  assert_exists (folder, "out/files", FALSE);
  assert_exists (folder, "out/filesystem.bin", FALSE);
  assert_exists (folder, "out/host/boiler.py", TRUE);
}

/* Turkish has a decimal comma, and its own capitals for i. The messages are German. */
static void
exports_are_the_same_in_every_locale (void **state)
{
  static const char *const examples[] = { "meter", "controller", "thermostat" };
  const char *folder = test_folder ();
  g_autoptr (TestRun) locale = test_run (folder, "localedef", "-i", "tr_TR", "-f", "UTF-8", "./tr_TR.UTF-8", NULL);
  g_autofree char *locales = g_strconcat ("LOCPATH=", folder, NULL);
#define ABROAD "env", locales, "LC_ALL=tr_TR.UTF-8", "LANGUAGE=de"
  g_autoptr (TestRun) comma = test_run (folder, ABROAD, "locale", "decimal_point", NULL);
  g_autoptr (TestRun) german = test_run (folder, ABROAD, g_getenv ("APSIS_CLI"), "check", "absent", NULL);

  assert_status (locale, 0);
  assert_string_equal (comma->out, ",\n");
  assert_contains (german->err, "»absent«");
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      const char *project = test_example_file (examples[i]);
      g_autoptr (TestRun) run =
          test_run (folder, ABROAD, g_getenv ("APSIS_CLI"), "export", project, "-o", "abroad", NULL);

      assert_status (run, 0);
      assert_cli (0, folder, "export", project, "-o", "plain");
      assert_same_tree (folder, "plain", "abroad");
    }
}

static void
card_image_is_sound_and_reproducible (void **state)
{
  const char *folder = test_folder ();
  const char *script = "set -e; PATH=$PATH:/usr/sbin:/sbin; fsck.fat -n one/card.img;"
                       "dd if=one/card.img of=partition.img bs=1M skip=1; fsck.fat -n partition.img;"
                       "mkdir whole part; mcopy -s -i one/card.img ::/ whole; mcopy -s -i one/card.img@@1M ::/ part;"
                       "LC_ALL=C TZ=Asia/Tokyo LANGUAGE=de $APSIS_CLI export \"$0\" -m GTT43A --card-image -o two";
  g_autoptr (TestRun) run = NULL;
  g_autoptr (GBytes) image = NULL;
  const guint8 *sector;

  assert_cli (0, folder, "export", PANEL, "--model", "GTT43A", "--card-image", "-o", "one");
  run = test_run (folder, "sh", "-c", script, PANEL, NULL);
  assert_status (run, 0);
  assert_same_tree (folder, "one/card", "whole");
  assert_same_tree (folder, "one/card", "part");
  assert_same_tree (folder, "one", "two");
  image = test_read (folder, "one/card.img");
  sector = g_bytes_get_data (image, NULL);
  assert_int_equal (g_bytes_get_size (image), 16 << 20);
  test_assert_data (sector + 446, 66, "00 fe ff ff 0e fe ff ff 00 08 00 00 00 78 00 00 00*48 55 aa", __FILE__,
                    __LINE__);
}

static ApsisStorage *
read_image (const char *folder, const char *name, GBytes **settings)
{
  g_autoptr (GBytes) image = test_read (folder, name);
  ApsisStorage *files = apsis_image_decode (image, settings, NULL);

  assert_non_null (files);
  return files;
}

static void
write_base (const char *folder, const char *bitmap, const char *settings)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) font = test_bytes ("01 01 41 41 00 07 01 80"), picture = test_bytes (bitmap),
                     block = test_bytes (settings);
  g_autoptr (GBytes) image = NULL;

  apsis_storage_put (files, "font-1.bin", font);
  apsis_storage_put (files, "bitmap-99.bin", picture);
  image = apsis_image_encode (files, block, NULL);
  test_write (folder, "unit.ebin", g_bytes_get_data (image, NULL), (gssize) g_bytes_get_size (image));
}

static void
filesystem_has_a_font_1_and_keeps_a_base (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisStorage) plain = NULL, based = NULL, bare = NULL;
  g_autoptr (ApsisFont) font = NULL;
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (TestRun) full = NULL, wrong = NULL;

  assert_cli (0, folder, "export", PANEL, OLD, "-o", "out");
  plain = read_image (folder, "out/filesystem.bin", NULL);
  font = apsis_font_decode (apsis_storage_get (plain, "font-1.bin"), NULL);
  assert_non_null (font->glyphs['A']);

  write_base (folder, "08 01 5a", "c0 ff ee");
  assert_cli (0, folder, "export", PANEL, OLD, "--base", "unit.ebin", "-o", "out");
  based = read_image (folder, "out/filesystem.ebin", &settings);
  bare = read_image (folder, "out/filesystem.bin", NULL);
  assert_bytes (settings, "c0 ff ee");
  assert_bytes (apsis_storage_get (based, "font-1.bin"), "01 01 41 41 00 07 01 80");
  assert_bytes (apsis_storage_get (bare, "bitmap-99.bin"), "08 01 5a");
  assert_int_equal (apsis_storage_count (based), apsis_storage_count (plain) + 1);

  write_base (folder, "00*15700", "00");
  full = test_cli (folder, "export", PANEL, OLD, "--base", "unit.ebin", "-o", "out");
  assert_status (full, 1);
  assert_contains (full->err, "no room for both");
  wrong = test_cli (folder, "export", PANEL, "--base", "unit.ebin", "-o", "out");
  assert_status (wrong, 1);
  assert_contains (wrong->err, "16 KB");
}

static void
a_failed_export_leaves_the_last_intact (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) run = NULL;

  assert_cli (0, folder, "export", PANEL, "-o", "out");
  assert_cli (0, folder, "export", PANEL, "-o", "before");
  assert_cli (1, folder, "export", PANEL, "--model", "GLK12232-25-SM", "-o", "out");
  assert_cli (1, folder, "export", PANEL, "--card-image", "-o", "out");
  /* A limit on the size of files stands in for a full disk, and is met after several files have been written. */
  run = test_run (folder, "sh", "-c", "ulimit -f 100; $APSIS_CLI export \"$0\" --model GTT43A -o out", PANEL, NULL);
  assert_status (run, 1);
  assert_contains (run->err, "Could not write");
  assert_same_tree (folder, "out", "before");
}

static void
only_its_own_files_are_removed (void **state)
{
  const char *folder = test_folder ();

  test_write (folder, "out/files/notes.txt", "mine", -1);
  assert_cli (0, folder, "export", PANEL, "-o", "out");
  assert_exists (folder, "out/files/script-1.bin", TRUE);
  test_write (folder, "out/files/script-0.bin", "edited", -1);
  assert_cli (0, folder, "export", PANEL, "--model", "GTT43A", "-o", "out");
  assert_exists (folder, "out/files/script-1.bin", FALSE);
  assert_exists (folder, "out/files/script-0.bin", TRUE);
  assert_exists (folder, "out/files/notes.txt", TRUE);
}

static void
nothing_outside_the_folder_is_touched (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) run = NULL;

  /* 0 is the checksum of an empty file. */
  test_write (folder, "outside/empty", "", 0);
  test_write (folder, "out/inside", "", 0);
  test_write (folder, "out/.apsis-files", "00000000 ../outside/empty\r\n00000000 link/empty\r\n00000000 inside\r\n",
              -1);
  assert_int_equal (symlink ("../outside", test_path (folder, "out/link")), 0);
  assert_cli (0, folder, "export", PANEL, "-o", "out");
  assert_exists (folder, "outside/empty", TRUE);
  assert_exists (folder, "out/inside", FALSE);

  assert_int_equal (symlink ("../outside", test_path (folder, "out/card")), 0);
  run = test_cli (folder, "export", PANEL, "--model", "GTT43A", "-o", "out");
  assert_status (run, 1);
  assert_contains (run->err, "is a link");
  assert_exists (folder, "outside/AUTOEXEC", FALSE);
}

static void
copy_to_card_leaves_other_files (void **state)
{
  const char *folder = write_boiler ();
  g_autoptr (GBytes) calibration = NULL;

  test_write (folder, "sd/SYSTEM/touchcal.dat", "1 2", -1);
  test_write (folder, "sd/autoexec", "old", -1);
  test_write (folder, "sd/Panel/photo.jpg", "mine", -1);
  assert_cli (0, folder, "export", PANEL, "--model", "GTT43A", "--to-card", "--force", "-o", "sd");
  assert_cli (0, folder, "render", PANEL, "--model", "GTT43A", "-o", "rendered.png");
  assert_cli (0, folder, "play", "--model", "GTT43A", "--storage", "sd", "-o", "played.png");
  assert_same_file (folder, "played.png", "rendered.png");
  assert_exists (folder, "sd/AUTOEXEC", FALSE);
  assert_exists (folder, "sd/Panel/screens", TRUE);

  assert_cli (0, folder, "export", "boiler.apsis", "--model", "GTT43A", "--to-card", "-o", "sd");
  assert_exists (folder, "sd/Panel/screens", FALSE);
  assert_exists (folder, "sd/Panel/photo.jpg", TRUE);
  calibration = test_read (folder, "sd/SYSTEM/touchcal.dat");
  assert_bytes (calibration, "\"1 2\"");
  assert_cli (1, folder, "export", PANEL, "--model", "GTT43A", "--to-card", "-o", "not-mounted");
  assert_exists (folder, "not-mounted", FALSE);
}

static void
the_report_gives_ids_and_bytes (void **state)
{
  const char *folder = test_folder ();
  g_autofree char *page = NULL;

  assert_cli (0, folder, "export", PANEL, "-o", "out");
  page = apsis_text_read (test_path (folder, "out/report.html"), NULL);
  assert_contains (page, "<img alt=\"The screen\" src=\"data:image/png;base64,iVBOR");
  assert_contains (page, "<code>FE 5D 02 00</code>");
  assert_contains (page, "<td class=\"number\">1</td><td><code>FE 2E 01 <var>text</var> 00 </code>");
  assert_contains (page, "down</span> <code>81</code>");
  assert_contains (page, "<td><code>script-0.bin</code>");
  assert_null (strstr (page, "http:"));
  assert_null (strstr (page, "https:"));
}

static void
the_report_gives_what_an_action_sends (void **state)
{
  static const char *const expected[][2] = { { "GLT240128", "F1 02 4F 4B" }, { "GTT35A", "FC FF 00 03 4F 4B 00" } };
  const char *folder = test_folder ();

  test_write (folder, "p.apsis",
              "{\"apsis\": 1, \"display\": {\"model\": \"GLT240128\"}, \"screens\": [{\"widgets\": ["
              "{\"type\": \"button\", \"on-press\": [{\"send\": \"OK\"}]}]}]}",
              -1);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_autofree char *page = NULL;

      assert_cli (0, folder, "export", "p.apsis", "--model", expected[i][0], "-o", "out");
      page = apsis_text_read (test_path (folder, "out/report.html"), NULL);
      assert_contains (page, expected[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (play_of_the_export_equals_render),
    cmocka_unit_test (exports_are_the_same_in_every_locale),
    cmocka_unit_test (card_image_is_sound_and_reproducible),
    cmocka_unit_test (filesystem_has_a_font_1_and_keeps_a_base),
    cmocka_unit_test (a_failed_export_leaves_the_last_intact),
    cmocka_unit_test (only_its_own_files_are_removed),
    cmocka_unit_test (nothing_outside_the_folder_is_touched),
    cmocka_unit_test (copy_to_card_leaves_other_files),
    cmocka_unit_test (the_report_gives_ids_and_bytes),
    cmocka_unit_test (the_report_gives_what_an_action_sends),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
