/* Input past each stated limit is refused clearly under a memory cap of 1 GB, and a full or read-only disk loses
 * nothing. */
#include "base/bytes.h"
#include "base/files.h"
#include "formats/storage-folder.h"
#include "formats/storage.h"
#include "support/support.h"

#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define PROJECT "{\"apsis\":1,\"display\":{\"model\":\"GTT70A\"},"

/* The address sanitizer reserves terabytes of addresses, and has a cap of its own. */
#ifdef __SANITIZE_ADDRESS__
#define MEMORY_CAP "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=1024:quarantine_size_mb=16;"
#else
#define MEMORY_CAP "ulimit -v 1048576;"
#endif
/* No file can grow, as on a full disk. */
#define FULL_DISK "trap '' XFSZ; ulimit -f 0;"

static TestRun *
run_after (const char *folder, const char *preparation, const char *arguments)
{
  g_autofree char *script = g_strconcat (preparation, " \"$APSIS_CLI\" ", arguments, NULL);

  return test_run (folder, "/bin/sh", "-c", script, NULL);
}

static void
assert_refusal (const char *folder, const char *arguments, const char *cause)
{
  g_autoptr (TestRun) run = run_after (folder, MEMORY_CAP, arguments);

  assert_status (run, 1);
  assert_contains (run->err, cause);
}

static void
write_repeated (const char *folder, const char *name, const char *head, const char *part, guint count, const char *tail)
{
  g_autoptr (GString) text = g_string_new (head);

  for (guint i = 0; i < count; i++)
    g_string_append (text, part);
  test_write (folder, name, g_string_append (text, tail)->str, -1);
}

static void
write_sparse (const char *folder, const char *name, off_t size)
{
  assert_int_equal (truncate (test_write (folder, name, "", 0), size), 0);
}

static void
files_that_are_too_large (void **state)
{
  const char *folder = test_folder ();

  write_sparse (folder, "large.xml", (16 << 20) + 1);
  write_sparse (folder, "card/larger.png", (256 << 20) + 1);
  assert_refusal (folder, "check large.xml", "larger than the limit");
  assert_refusal (folder, "check /dev/zero", "larger than the limit");
  assert_refusal (folder, "import large.xml -o p.apsis", "larger than the limit");
  assert_refusal (folder, "image list large.xml", "larger than the limit");
  assert_refusal (folder, "bitmap card/larger.png -o b.bin", "larger than the limit");
  assert_refusal (folder, "play --model GTT70A --storage card -o s.png", "larger than the limit");
  write_sparse (folder, "card/larger.png", (512 << 20) + 1);
  assert_refusal (folder, "play --model GTT70A --storage card -o s.png", "more than 512 MB");
}

static void
projects_that_hold_too_much (void **state)
{
  const char *folder = test_folder ();

  write_repeated (folder, "deep", PROJECT "\"x\":", "[", 1000000, "");
  write_repeated (folder, "values", PROJECT "\"x\":[", "0,", 1000000, "0]}");
  write_repeated (folder, "screens", PROJECT "\"screens\":[", "{},", 1000, "{}]}");
  write_repeated (folder, "widgets", PROJECT "\"screens\":[{\"widgets\":[", "{\"type\":\"text\"},", 5000,
                  "{\"type\":\"text\"}]}]}");
  assert_refusal (folder, "check deep", "more than 64 deep");
  assert_refusal (folder, "check values", "more than 1000000 values");
  assert_refusal (folder, "check screens", "the limit is 1000");
  assert_refusal (folder, "check widgets", "the limit is 5000");
}

static void
imports_that_hold_too_much (void **state)
{
  const char *folder = test_folder ();

  write_repeated (folder, "deep.xml", "", "<a>", 1000000, "");
  write_repeated (folder, "values.xml", "<GTTProject>", "<a b='' c='' d='' e='' f='' g='' h='' i='' j=''/>", 100000,
                  "</GTTProject>");
  write_repeated (folder, "screens.xml", "<GTTProject><a.Screens>", "<Screen/>", 1001, "</a.Screens></GTTProject>");
  write_repeated (folder, "widgets.xml", "<GTTProject><a.Screens><Screen><a.Children>", "<GuiBox/>", 5001,
                  "</a.Children></Screen></a.Screens></GTTProject>");
  write_repeated (folder, "long.mts", "", "SendNumeric 1\n", 100001, "");
  assert_refusal (folder, "import deep.xml -o p", "more than 64 deep");
  assert_refusal (folder, "import values.xml -o p", "more than 1000000 values");
  assert_refusal (folder, "import screens.xml -o p", "from 1 to 1000");
  assert_refusal (folder, "import widgets.xml -o p", "more than 5000 elements");
  assert_refusal (folder, "import long.mts -o p", "more than 100000 lines");
}

static void
append_chunk (GByteArray *png, const char *type, const guint8 *data, gsize size)
{
  apsis_append_uint (png, size, 4, APSIS_BIG_ENDIAN);
  g_byte_array_append (g_byte_array_append (png, (const guint8 *) type, 4), data, size);
  apsis_append_uint (png, crc32 (0, png->data + png->len - size - 4, size + 4), 4, APSIS_BIG_ENDIAN);
}

/* A black square at one bit a pixel: a few kilobytes, whatever its size. */
static void
write_png (const char *folder, const char *name, guint side)
{
  g_autoptr (GByteArray) png = g_byte_array_append (g_byte_array_new (), (const guint8 *) "\x89PNG\r\n\x1A\n", 8);
  uLongf size = (uLongf) (1 + (side + 7) / 8) * side, packed_size = 1 << 16;
  g_autofree guint8 *rows = g_malloc0 (size), *packed = g_malloc (packed_size);

  assert_int_equal (compress (packed, &packed_size, rows, size), Z_OK);
  append_chunk (png, "IHDR", (guint8[]){ 0, 0, side >> 8, side, 0, 0, side >> 8, side, 1, 0, 0, 0, 0 }, 13);
  append_chunk (png, "IDAT", packed, packed_size);
  append_chunk (png, "IEND", packed, 0);
  test_write (folder, name, png->data, png->len);
}

static void
pictures_that_are_too_large (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (GBytes) gif =
      test_bytes ("\"GIF89a\" 01 00 01 00 00 00 00 2c 00 00 00 00 ff ff ff ff 00 02 02 44 01 00 3b");

  write_png (folder, "large.png", 8001);
  test_write (folder, "frame.gif", g_bytes_get_data (gif, NULL), (gssize) g_bytes_get_size (gif));
  assert_refusal (folder, "bitmap large.png -o b.bin", "8001 × 8001 pixels");
  assert_refusal (folder, "bitmap frame.gif -o b.bin", "65535 × 65535 pixels");
}

/* Decoded, the five take 1.28 GB. */
static void
several_of_the_largest_pictures_fit_in_memory (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (GString) project = g_string_new (PROJECT "\"screens\":[{\"name\":\"home\"}],\"images\":[");
  g_autoptr (TestRun) run = NULL;

  for (char name[] = "a"; *name <= 'e'; name[0]++)
    {
      write_png (folder, name, 8000);
      g_string_append_printf (project, "{\"name\":\"%s\",\"file\":\"%s\",\"crop\":[0,0,9,9]}%s", name, name,
                              *name < 'e' ? "," : "]}");
    }
  test_write (folder, "p.apsis", project->str, -1);
  run = run_after (folder, MEMORY_CAP, "check p.apsis");
  assert_status (run, 0);
}

static void
scripts_that_never_end (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (TestRun) nested = NULL, wide = NULL;
  g_autoptr (GByteArray) calls = g_byte_array_new ();

  test_write (folder, "nested/AUTOEXEC", "\xFE]AUTOEXEC", 11);
  for (int i = 0; i < 1000; i++)
    g_byte_array_append (calls, (const guint8 *) "\xFE]s", 4);
  test_write (folder, "wide/AUTOEXEC", calls->data, calls->len);
  write_repeated (folder, "wide/s", "", "\xFEX", 1000, "");
  nested = run_after (folder, MEMORY_CAP, "play --model GTT70A --storage nested -o s.png");
  wide = run_after (folder, MEMORY_CAP, "play --model GTT70A --storage wide -o s.png");
  assert_contains (nested->err, "more than ten deep");
  assert_contains (wide->err, "does not end");
}

/* Every command that writes fails, and leaves the folder as it was. */
static void
assert_nothing_is_lost (const char *preparation, gboolean read_only)
{
  const char *commands[] = { "new --model GTT35A out/new.apsis",
                             "retarget out/p.apsis --model GTT35A -o out/new.apsis",
                             "render out/p.apsis -o out/old",
                             "export out/p.apsis -o out",
                             "import s.mts -o out/old --force",
                             "assemble --model GTT35A s.txt -o out/old",
                             "play --model GTT35A -o out/old /dev/null",
                             "bitmap b.png -o out/old" };
  const char *folder = test_folder ();

  test_write (folder, "out/p.apsis", PROJECT "\"screens\":[{\"name\":\"home\"}]}", -1);
  test_write (folder, "out/old", "old", -1);
  test_write (folder, "s.mts", "SendNumeric 254 88", -1);
  test_write (folder, "s.txt", "ClearScreen();", -1);
  write_png (folder, "b.png", 8);
  assert_int_equal (chmod (test_path (folder, "out"), read_only ? 0555 : 0755), 0);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (TestRun) run = run_after (folder, preparation, commands[i]);
      g_autoptr (ApsisStorage) left = apsis_storage_read_folder (test_path (folder, "out"), NULL);

      assert_status (run, 1);
      assert_contains (run->err, read_only ? "Permission denied" : "File too large");
      assert_int_equal (apsis_storage_count (left), 2);
      assert_bytes (apsis_storage_get (left, "old"), "\"old\"");
      assert_int_equal (g_bytes_get_size (apsis_storage_get (left, "p.apsis")),
                        strlen (PROJECT "\"screens\":[{\"name\":\"home\"}]}"));
    }
  assert_int_equal (chmod (test_path (folder, "out"), 0755), 0);
}

static void
a_full_disk_loses_nothing (void **state)
{
  assert_nothing_is_lost (FULL_DISK, FALSE);
}

/* Permissions bind root only once it has given up its right to ignore them. */
static void
a_read_only_folder_loses_nothing (void **state)
{
  assert_nothing_is_lost (geteuid () == 0 ? "setpriv --bounding-set -dac_override --inh-caps -dac_override" : "", TRUE);
}

static void
no_name_leads_outside_the_export (void **state)
{
  const char *folder = test_folder ();
  const char *models[] = { "GTT35A", "GLT240128" };

  test_write (folder, "a/b/p.apsis",
              PROJECT "\"name\":\"../../x\",\"scripts\":[{\"name\":\"..\\\\..\\\\y\",\"source\":\"ClearScreen();\"}],"
                      "\"screens\":[{\"name\":\"../../z\"},{\"name\":\"..\"},{\"name\":\"/../w\"}]}",
              -1);
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (TestRun) run = test_cli (folder, "export", "a/b/p.apsis", "--model", models[i], "-o", "a/b/out");
      g_autoptr (ApsisStorage) all = apsis_storage_read_folder (folder, NULL);
      g_autoptr (ApsisStorage) inside = apsis_storage_read_folder (test_path (folder, "a/b/out"), NULL);

      assert_status (run, 0);
      assert_true (apsis_storage_count (inside) > 6);
      assert_int_equal (apsis_storage_count (all), apsis_storage_count (inside) + 1);
    }
}

/* A gdk-pixbuf with the loader built in cannot be made to lack it, and must then export the same files. */
static void
a_missing_picture_loader_is_an_error (void **state)
{
  const char *folder = test_folder ();
  g_autofree char *whole =
      g_strdup_printf ("export '%s' -o whole", test_source ("data/examples/thermostat/thermostat.apsis"));
  g_autofree char *bare =
      g_strdup_printf ("export '%s' -o bare", test_source ("data/examples/thermostat/thermostat.apsis"));
  g_autoptr (TestRun) with = run_after (folder, "", whole);
  g_autoptr (TestRun) without = run_after (folder, ": >none; GDK_PIXBUF_MODULE_FILE=none", bare);
  g_autoptr (TestRun) same = test_run (folder, "/usr/bin/diff", "-r", "whole/card", "bare/card", NULL);

  assert_status (with, 0);
  if (same->status != 0)
    {
      assert_status (without, 1);
      assert_contains (without->err, "This system cannot read BMP pictures");
      assert_false (g_file_test (test_path (folder, "bare"), G_FILE_TEST_EXISTS));
    }
}

static void
a_stored_picture_that_cannot_be_read_is_an_error (void **state)
{
  const char *folder = test_folder ();

  test_write (folder, "card/a.bmp", "BM, and no more", -1);
  test_write (folder, "load.bin",
              "\xFE\x5F\x01"
              "a.bmp",
              9);
  assert_refusal (folder, "play --model GTT43A --storage card load.bin -o out.png", "BMP file is cut short");
}

static void
a_damaged_glyph_is_an_error (void **state)
{
  static const char *const cases[][2] = { { "GTT43A", "all" }, { "GTT43A", "used" }, { "GLT240128", "used" } };
  const char *folder = test_folder ();
  g_autoptr (GByteArray) font = g_bytes_unref_to_array (apsis_resource ("fonts/DejaVuSans.ttf"));
  /* The table's entry in the directory: its tag, a checksum, its place and its size. */
  ApsisReader entry = apsis_reader ((guint8 *) memmem (font->data, font->len, "glyf", 4) + 8, 8);
  guint32 place = apsis_reader_uint (&entry, 4, APSIS_BIG_ENDIAN);

  memset (font->data + place, 0x7F, apsis_reader_uint (&entry, 4, APSIS_BIG_ENDIAN));
  test_write (folder, "bad.ttf", font->data, font->len);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *project = g_strdup_printf (
          "{'apsis':1,'display':{'model':'%s'},'fonts':[{'name':'f','file':'bad.ttf','characters':'%s'}],"
          "'screens':[{'name':'s','widgets':[{'type':'text','text':'A','font':'f'}]}]}",
          cases[i][0], cases[i][1]);

      test_write (folder, "p.apsis", g_strdelimit (project, "'", '"'), -1);
      assert_refusal (folder, "export p.apsis -o out", "glyph for U+0041 is damaged");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (files_that_are_too_large),
    cmocka_unit_test (projects_that_hold_too_much),
    cmocka_unit_test (imports_that_hold_too_much),
    cmocka_unit_test (pictures_that_are_too_large),
    cmocka_unit_test (several_of_the_largest_pictures_fit_in_memory),
    cmocka_unit_test (scripts_that_never_end),
    cmocka_unit_test (a_missing_picture_loader_is_an_error),
    cmocka_unit_test (a_stored_picture_that_cannot_be_read_is_an_error),
    cmocka_unit_test (a_damaged_glyph_is_an_error),
    cmocka_unit_test (a_full_disk_loses_nothing),
    cmocka_unit_test (a_read_only_folder_loses_nothing),
    cmocka_unit_test (no_name_leads_outside_the_export),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
