/* Assertions, scratch folders and child programs for the test suites. */
#include "support.h"

#include "base/bytes.h"
#include "base/files.h"

#include <glib/gstdio.h>
#include <sys/wait.h>

static GPtrArray *kept_strings, *kept_folders;

static const char *
keep (char *text)
{
  if (kept_strings == NULL)
    kept_strings = g_ptr_array_new ();
  g_ptr_array_add (kept_strings, text);
  return text;
}

GBytes *
test_bytes (const char *text)
{
  GByteArray *out = g_byte_array_new ();

  while (*text != '\0')
    if (g_ascii_isspace (*text))
      text++;
    else if (*text == '"')
      {
        const char *end = strchr (text + 1, '"');

        assert_non_null (end);
        g_byte_array_append (out, (const guint8 *) text + 1, end - text - 1);
        text = end + 1;
      }
    else
      {
        guint64 count = 1;
        guint8 byte;

        if (!g_ascii_isxdigit (text[0]) || !g_ascii_isxdigit (text[1]))
          fail_msg ("not a byte: %s", text);
        byte = g_ascii_xdigit_value (text[0]) << 4 | g_ascii_xdigit_value (text[1]);
        text += 2;
        if (*text == '*')
          count = g_ascii_strtoull (text + 1, (char **) &text, 10);
        while (count-- > 0)
          g_byte_array_append (out, &byte, 1);
      }
  return g_byte_array_free_to_bytes (out);
}

void
test_assert_data (const void *data, gsize size, const char *expected, const char *file, int line)
{
  g_autoptr (GBytes) wanted = test_bytes (expected);
  g_autoptr (GBytes) got = g_bytes_new (data, size);

  if (g_bytes_equal (wanted, got))
    return;
  print_error ("expected %s\n", keep (apsis_hex_format (g_bytes_get_data (wanted, NULL), g_bytes_get_size (wanted))));
  print_error ("     got %s\n", keep (apsis_hex_format (data, size)));
  _fail (file, line);
}

void
test_assert_bytes (GBytes *bytes, const char *expected, const char *file, int line)
{
  _assert_true (bytes != NULL, "bytes != NULL", file, line);
  test_assert_data (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), expected, file, line);
}

static const char *
describe_row (const ApsisSurface *surface, int x, int y, gsize width)
{
  char *row = g_malloc0 (width + 1);

  for (gsize i = 0; i < width; i++)
    row[i] = apsis_surface_get (surface, x + (int) i, y) != 0 ? '#' : '.';
  return keep (row);
}

void
test_assert_pixels (const ApsisSurface *surface, int x, int y, const char *const *rows, const char *file, int line)
{
  gboolean same = TRUE;

  for (int i = 0; rows[i] != NULL; i++)
    same = same && g_str_equal (rows[i], describe_row (surface, x, y + i, strlen (rows[i])));
  if (same)
    return;
  for (int i = 0; rows[i] != NULL; i++)
    print_error ("expected %s  got %s\n", rows[i], describe_row (surface, x, y + i, strlen (rows[i])));
  _fail (file, line);
}

void
test_assert_same_surface (const ApsisSurface *a, const ApsisSurface *b, const char *file, int line)
{
  if (apsis_surface_equal (a, b))
    return;
  if (a->width == b->width && a->height == b->height)
    {
      ApsisRect area = apsis_surface_difference (a, b);

      print_error ("the pixels differ in %d×%d at %d, %d\n", area.width, area.height, area.x, area.y);
    }
  else
    print_error ("the sizes differ: %d×%d and %d×%d\n", a->width, a->height, b->width, b->height);
  _fail (file, line);
}

void
test_assert_no_error (const GError *error, const char *file, int line)
{
  if (error == NULL)
    return;
  print_error ("unexpected error: %s\n", error->message);
  _fail (file, line);
}

void
test_assert_contains (const char *text, const char *part, const char *file, int line)
{
  if (text != NULL && strstr (text, part) != NULL)
    return;
  print_error ("“%s” is not in: %s\n", part, text != NULL ? text : "(nothing)");
  _fail (file, line);
}

void
test_assert_status (const TestRun *run, int status, const char *file, int line)
{
  if (run->status == status)
    return;
  print_error ("status %d, not %d\n%s", run->status, status, run->out);
  print_error ("%s", run->err);
  _fail (file, line);
}

ApsisTarget
test_target (const char *model, const char *firmware)
{
  g_autoptr (GError) error = NULL;
  ApsisTarget target;

  apsis_target_init (&target, model, firmware, &error);
  assert_no_error (error);
  return target;
}

static void
remove_folders (void)
{
  for (guint i = 0; i < kept_folders->len; i++)
    apsis_folder_remove (kept_folders->pdata[i], NULL);
}

const char *
test_folder (void)
{
  char *folder = g_dir_make_tmp ("apsis-test-XXXXXX", NULL);

  assert_non_null (folder);
  if (kept_folders == NULL)
    {
      kept_folders = g_ptr_array_new ();
      atexit (remove_folders);
    }
  g_ptr_array_add (kept_folders, folder);
  return folder;
}

const char *
test_path (const char *folder, const char *name)
{
  return keep (g_build_filename (folder, name, NULL));
}

const char *
test_source (const char *name)
{
  assert_non_null (g_getenv ("APSIS_SOURCE"));
  return test_path (g_getenv ("APSIS_SOURCE"), name);
}

const char *
test_sample (const char *name)
{
  const char *samples = g_getenv ("APSIS_SAMPLES");

  if (samples == NULL || *samples == '\0')
    skip ();
  return test_path (samples, name);
}

const char *
test_write (const char *folder, const char *name, const void *data, gssize size)
{
  const char *path = test_path (folder, name);
  g_autofree char *parent = g_path_get_dirname (path);
  g_autoptr (GError) error = NULL;

  assert_int_equal (g_mkdir_with_parents (parent, 0777), 0);
  g_file_set_contents_full (path, data, size, G_FILE_SET_CONTENTS_CONSISTENT, 0666, &error);
  assert_no_error (error);
  return path;
}

GBytes *
test_read (const char *folder, const char *name)
{
  g_autoptr (GError) error = NULL;
  char *data;
  gsize size;

  g_file_get_contents (folder != NULL ? test_path (folder, name) : name, &data, &size, &error);
  assert_no_error (error);
  return g_bytes_new_take (data, size);
}

TestRun *
test_run (const char *folder, const char *program, ...)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  TestRun *run = g_new0 (TestRun, 1);
  va_list args;
  int status;

  va_start (args, program);
  for (const char *arg = program; arg != NULL; arg = va_arg (args, const char *))
    g_ptr_array_add (argv, (char *) arg);
  va_end (args);
  g_ptr_array_add (argv, NULL);

  g_spawn_sync (folder, (char **) argv->pdata, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &run->out, &run->err, &status,
                &error);
  assert_no_error (error);
  run->status = WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
  return run;
}

void
test_run_free (TestRun *run)
{
  g_free (run->out);
  g_free (run->err);
  g_free (run);
}
