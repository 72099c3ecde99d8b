/* Small projects for tests. */
#include "support/designs.h"

#include "project/json.h"

char *
design_json (const char *format, ...)
{
  va_list values;
  char *text;

  va_start (values, format);
  text = g_strdup_vprintf (format, values);
  va_end (values);
  return g_strdelimit (text, "'", '"');
}

ApsisNode *
design_parse (const char *json)
{
  g_autofree char *text = design_json ("%s", json);
  g_autoptr (GBytes) bytes = apsis_bytes_from_text (text);
  g_autoptr (GError) error = NULL;
  ApsisNode *project = apsis_project_parse (apsis_project_kind (), bytes, &error);

  assert_no_error (error);
  return project;
}

ApsisNode *
design_project (const char *display, const char *members)
{
  g_auto (GStrv) parts = g_strsplit (display, " ", 2);
  g_autofree char *json = g_strdup_printf ("{'apsis': 1, 'display': {'model': '%s', 'firmware': '%s'}, %s}", parts[0],
                                           parts[1] != NULL ? parts[1] : "", members);

  return design_parse (json);
}

/* '#' is black, 'o' white and '.' transparent. */
static void
write_picture (const char *folder, const char *name, int side, const char *pixels)
{
  g_autoptr (ApsisPicture) picture = apsis_picture_new (side, side);
  g_autoptr (GBytes) png = NULL;

  for (int i = 0; i < side * side; i++)
    apsis_picture_put (apsis_picture_at (picture, i % side, i / side), pixels[i] == 'o' ? 0xFFFFFF : 0,
                       pixels[i] == '.' ? 0 : 255);
  png = apsis_picture_encode_png (picture);
  test_write (folder, name, g_bytes_get_data (png, NULL), (gssize) g_bytes_get_size (png));
}

const char *
design_folder (void)
{
  static const char *folder;

  if (folder != NULL)
    return folder;
  folder = test_folder ();
  write_picture (folder, "dot.png", 4, "#o..............");
  write_picture (folder, "frame.png", 5, "######ooo##ooo##ooo######");
  write_picture (folder, "block.png", 4, "################");
  return folder;
}

ApsisBundle *
design_compile (const ApsisNode *project)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (GError) error = NULL;
  ApsisBundle *bundle = apsis_compiler_run (compiler, project, design_folder (), &error);

  assert_no_error (error);
  return bundle;
}

ApsisBundle *
design_build (const char *display, const char *members)
{
  g_autoptr (ApsisNode) project = design_project (display, members);

  return design_compile (project);
}

ApsisBundle *
design_screen (const char *display, const char *widgets)
{
  g_autofree char *members = g_strdup_printf (
      "'images': [{'name': 'dot', 'file': 'dot.png'}, {'name': 'blink', 'file': 'block.png', 'frames': [{'file': 'dot.png'}], 'frame-time': 200},"
      " {'name': 'frame', 'file': 'frame.png', 'slice-left': 2, 'slice-right': 2, 'slice-top': 2, 'slice-bottom': 2}],"
      " 'screens': [{'name': 'home', 'widgets': [%s]}]",
      widgets);

  return design_build (display, members);
}

char *
design_problems (const ApsisBundle *bundle)
{
  static const char *const severities[] = { "note", "warning", "error" };
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      g_string_append_printf (lines, "%s %s: %s\n", severities[problem->severity], problem->code, problem->message);
    }
  return g_string_free (lines, FALSE);
}

ApsisEmulator *
design_power_up (const ApsisBundle *bundle)
{
  ApsisEmulator *emulator = apsis_emulator_new (&bundle->target);
  g_autoptr (GError) error = NULL;

  apsis_emulator_load (emulator, bundle->files, &error);
  assert_no_error (error);
  apsis_emulator_power_cycle (emulator);
  if (!apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS))
    {
      apsis_emulator_feed_bytes (emulator, bundle->startup);
      apsis_emulator_feed_bytes (emulator, ((ApsisBundleScreen *) bundle->screens->pdata[0])->script);
    }
  return emulator;
}

void
design_tap (ApsisEmulator *emulator, int x, int y)
{
  apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, x, y);
  apsis_emulator_touch (emulator, APSIS_TOUCH_UP, x, y);
}

const ApsisBinding *
design_binding (const ApsisBundle *bundle, guint screen, const char *name)
{
  const GPtrArray *bindings = ((ApsisBundleScreen *) bundle->screens->pdata[screen])->bindings;

  for (guint i = 0; i < bindings->len; i++)
    if (g_str_equal (((ApsisBinding *) bindings->pdata[i])->name, name))
      return bindings->pdata[i];
  fail_msg ("There is no binding “%s”", name);
  return NULL;
}

void
design_set (ApsisEmulator *emulator, const ApsisBundle *bundle, const char *name, const char *value)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GError) error = NULL;

  apsis_binding_put (design_binding (bundle, 0, name), bundle->target.model->dialect, value, out, &error);
  assert_no_error (error);
  apsis_emulator_feed (emulator, out->data, out->len);
}

void
design_assert_calm (ApsisEmulator *emulator)
{
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (emulator);
  g_autofree char *all = g_strjoinv ("\n", warnings);

  assert_string_equal (all, "");
}
