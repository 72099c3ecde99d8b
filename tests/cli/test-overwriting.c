/* What apsis-cli must not overwrite: other people's files in an export, and any command's inputs. */
#include "support/support.h"

#include "base/files.h"
#include "graphics/picture.h"

#include <glib/gstdio.h>
#include <zlib.h>

#define OLD "-m GLT240128 --firmware 8.0"

static TestRun *
run_line (const char *folder, const char *line)
{
  g_autofree char *command = g_strconcat ("XDG_DATA_HOME=\"$PWD/../data\" \"$APSIS_CLI\" ", line, NULL);

  return test_run (folder, "sh", "-c", command, NULL);
}

static void
assert_works (const char *folder, const char *line)
{
  g_autoptr (TestRun) run = run_line (folder, line);

  assert_status (run, 0);
}

static char *
list_contents (const char *folder)
{
  g_autoptr (TestRun) run = test_run (folder, "sh", "-c", "find . -type f -exec cksum {} + | sort", NULL);

  assert_contains (run->out, "p.apsis");
  return g_steal_pointer (&run->out);
}

/* The command fails with @says, and no file is changed, made or removed. */
static void
assert_refused (const char *folder, const char *line, const char *says)
{
  g_autofree char *before = list_contents (folder);
  g_autoptr (TestRun) run = run_line (folder, line);
  g_autofree char *after = list_contents (folder);

  if (strstr (run->err, says) == NULL)
    fail_msg ("“%s” did not say “%s”, but: %s", line, says, run->err);
  assert_int_not_equal (run->status, 0);
  assert_string_equal (after, before);
}

/* p.apsis, which shows the picture at @picture. */
static const char *
write_project (const char *picture)
{
  const char *folder = test_path (test_folder (), "project");
  g_autoptr (ApsisSurface) logo = apsis_surface_new (APSIS_FORMAT_MONO, 12, 8);
  g_autoptr (GBytes) png = apsis_surface_encode_png (logo);
  g_autofree char *text = g_strdup_printf (
      "{ 'apsis': 1, 'name': 'p', 'display': { 'model': 'GLT240128' }, 'images': [ { 'name': 'logo', 'file': '%s' } ],"
      "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'image', 'image': 'logo' } ] } ] }",
      picture);

  test_write (folder, picture, g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
  test_write (folder, "p.apsis", g_strdelimit (text, "'", '"'), -1);
  return folder;
}

static void
other_peoples_files_are_named_and_kept (void **state)
{
  const char *folder = write_project ("logo.png");
  g_autoptr (GBytes) replaced = NULL, fresh = NULL;

  test_write (folder, "out/host/p.c", "mine", -1);
  test_write (folder, "out/Report.HTML", "mine", -1);
  assert_refused (folder, "export p.apsis -o out", "\nhost/p.c\nreport.html\n");
  assert_refused (folder, "export p.apsis -o out", "--force");
  assert_works (folder, "export p.apsis -o out --force");
  assert_works (folder, "export p.apsis -o fresh");
  replaced = test_read (folder, "out/host/p.c");
  fresh = test_read (folder, "fresh/host/p.c");
  assert_true (g_bytes_equal (replaced, fresh));
  assert_works (folder, "export p.apsis -m GTT43A -o out");
}

static void
a_file_that_was_changed_is_kept (void **state)
{
  const char *folder = write_project ("logo.png");

  assert_works (folder, "export p.apsis -o out");
  test_write (folder, "out/host/p.py", "edited", -1);
  assert_refused (folder, "export p.apsis -o out", "1 file is in the way");
}

/* The list as 0.1.0 wrote it. cbf43926 is the CRC-32 of "123456789". */
static void
an_export_of_the_first_release_is_replaced (void **state)
{
  const char *folder = write_project ("logo.png");

  test_write (folder, "out/host/p.c", "123456789", -1);
  test_write (folder, "out/.apsis-files",
              "# The files that Apsis wrote here, by CRC-32. It removes no others.\r\ncbf43926 host/p.c\r\n", -1);
  assert_works (folder, "export p.apsis -o out");
}

static void
an_export_never_replaces_its_inputs (void **state)
{
  const char *folder = write_project ("files/script-0.bin");

  assert_refused (folder, "export p.apsis -o . --force", "files/script-0.bin” is one of the inputs");
  assert_works (folder, "new " OLD " empty.apsis");
  assert_works (folder, "export empty.apsis -o unit");
  assert_refused (folder, "export p.apsis " OLD " --base unit/filesystem.bin -o unit --force",
                  "filesystem.bin” is one of the inputs");
}

static void
an_export_never_removes_its_inputs (void **state)
{
  const char *folder = write_project ("out/files/used.png");
  g_autoptr (GBytes) picture = test_read (folder, "out/files/used.png");
  gsize size;
  const guint8 *data = g_bytes_get_data (picture, &size);
  gulong sum = crc32_z (0, data, size);
  g_autofree char *list = g_strdup_printf ("%08lx files/stale.png\n%08lx files/used.png\n", sum, sum);

  test_write (folder, "out/files/stale.png", data, (gssize) size);
  test_write (folder, "out/.apsis-files", list, -1);
  assert_works (folder, "export p.apsis -o out");
  assert_true (g_file_test (test_path (folder, "out/files/used.png"), G_FILE_TEST_EXISTS));
  assert_false (g_file_test (test_path (folder, "out/files/stale.png"), G_FILE_TEST_EXISTS));
}

static void
a_card_keeps_other_peoples_files_and_inputs (void **state)
{
  const char *folder = write_project ("logo.png"), *on_card = write_project ("AUTOEXEC");
  g_autoptr (TestRun) forced = NULL;

  test_write (folder, "sd/autoexec", "theirs", -1);
  assert_refused (folder, "export p.apsis -m GTT43A --to-card -o sd", "\nAUTOEXEC\n");
  forced = run_line (folder, "export p.apsis -m GTT43A --to-card -o sd --force");
  assert_status (forced, 0);
  assert_contains (forced->out, "saved in");

  /* A card that was deployed to has no list. */
  assert_int_equal (g_unlink (test_path (folder, "sd/.apsis-files")), 0);
  assert_works (folder, "new -m GTT43A other.apsis");
  assert_works (folder, "export other.apsis --to-card -o sd");

  assert_refused (on_card, "export p.apsis -m GTT43A --to-card -o . --force", "AUTOEXEC” is one of the inputs");
  assert_refused (on_card, "deploy p.apsis -m GTT43A --card .", "AUTOEXEC” is one of the inputs");
}

static void
no_command_replaces_its_inputs (void **state)
{
  static const char *const lines[] = {
    "render p.apsis -o logo.png",
    "render p.apsis -o link.png",
    "deploy p.apsis --port virtual:GLT240128 --log p.apsis",
    "deploy p.apsis --port virtual:GLT240128 --log logo.png",
    "screenshot --port virtual:GLT240128 --compare p.apsis -o p.apsis",
    "play " OLD " --storage out/filesystem.bin -o out/filesystem.bin",
    "play -m GLT240128 --storage new/files -o new/files/script-0.bin",
    "play " OLD " out/screens/home.bin --replies out/screens/home.bin -o - >/dev/null",
    "emulate " OLD " --storage out/filesystem.bin --screenshot out/filesystem.bin",
    "font --family 'DejaVu Sans' --fallback Sans.ttf -o Sans.ttf",
    "image extract image/font-1.bin -o image",
  };
  const char *folder = write_project ("logo.png");
  g_autoptr (GBytes) font = apsis_resource ("fonts/DejaVuSans.ttf"), image = NULL;

  assert_works (folder, "export p.apsis " OLD " -o out");
  assert_works (folder, "export p.apsis -o new");
  image = test_read (folder, "out/filesystem.bin");
  test_write (folder, "image/font-1.bin", g_bytes_get_data (image, NULL), (gssize) g_bytes_get_size (image));
  test_write (folder, "Sans.ttf", g_bytes_get_data (font, NULL), (gssize) g_bytes_get_size (font));
  assert_int_equal (symlink ("logo.png", test_path (folder, "link.png")), 0);
  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    assert_refused (folder, lines[i], "is one of the inputs");
  assert_refused (folder, "disassemble " OLD " - -o out/screens/home.bin <out/screens/home.bin",
                  "is what this command reads");
}

static void
two_results_do_not_share_a_file (void **state)
{
  g_autoptr (TestRun) run = run_line (test_folder (), "play " OLD " -o same --replies ./same");

  assert_status (run, 2);
  assert_contains (run->err, "Two results");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (other_peoples_files_are_named_and_kept),
    cmocka_unit_test (a_file_that_was_changed_is_kept),
    cmocka_unit_test (an_export_of_the_first_release_is_replaced),
    cmocka_unit_test (an_export_never_replaces_its_inputs),
    cmocka_unit_test (an_export_never_removes_its_inputs),
    cmocka_unit_test (a_card_keeps_other_peoples_files_and_inputs),
    cmocka_unit_test (no_command_replaces_its_inputs),
    cmocka_unit_test (two_results_do_not_share_a_file),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
