/* Programs that are built on exported host code. */
#include "support/host-programs.h"

#include "export/code/arduino.h"
#include "export/code/c-code.h"
#include "export/code/python-code.h"

typedef struct
{
  GString *sets, *texts, *gets, *readings, *python;
} Calls;

static void
add_setters (Calls *calls, const ApsisHostPlanWidget *widget, guint place)
{
  static const char *const casts[] = {
    [APSIS_SETTER_STATE] = "(int) ", [APSIS_SETTER_BOOL] = "0 != ", [APSIS_SETTER_NUMBER] = ""
  };
  const char *name = widget->identifier, *verb = apsis_host_plan_verb (widget);
  const char *text_verb = widget->takes_text ? "print" : verb;
  const char *index = widget->variable->count > 0 ? ", index" : "";
  g_autoptr (GString) call = g_string_new (NULL);

  if (widget->setter != APSIS_SETTER_TEXT)
    {
      g_string_printf (call, "NAME (%s_%s) (d%s", verb, name, index);
      for (guint i = 0; i < widget->n_inputs; i++)
        g_string_append_printf (call, ", %sv[%u]", casts[widget->setter], i);
      g_string_append_printf (calls->sets, "case %u: ", place);
      if (widget->has_getter)
        g_string_append_printf (calls->sets, "if (v[0] != v[0]) NAME (unset_%s) (d%s); else ", name, index);
      g_string_append_printf (calls->sets, "%s); break;\n", call->str);
      g_string_append_printf (calls->readings, "%s);\n", call->str);
      g_string_append_printf (calls->python, "UNDRAWN[%u] = %u\n", place,
                              widget->n_inputs - widget->variable->n_inputs);
      g_string_append_printf (calls->python, "SETTERS[%u] = '%s_%s'\n", place, verb, name);
    }
  if (widget->setter == APSIS_SETTER_TEXT || widget->takes_text)
    {
      g_string_append_printf (calls->texts, "case %u: NAME (%s_%s) (d%s, text); break;\n", place, text_verb, name,
                              index);
      g_string_append_printf (calls->python, "PRINTERS[%u] = '%s_%s'\n", place, text_verb, name);
    }
  if (widget->setter == APSIS_SETTER_TEXT)
    g_string_append_printf (calls->readings, "NAME (%s_%s) (d%s, text);\n", verb, name, index);
}

static void
add_widget (Calls *calls, const ApsisHostPlanWidget *widget, guint place)
{
  const char *name = widget->identifier, *index = widget->variable->count > 0 ? ", index" : "";

  if (widget->setter == APSIS_SETTER_NONE)
    return;
  add_setters (calls, widget, place);
  if (widget->variable->count > 0)
    g_string_append_printf (calls->python, "ARRAYS.add(%u)\n", place);
  if (!widget->has_getter)
    return;
  g_string_append_printf (calls->gets, "case %u: *%s = NAME (get_%s) (d%s); return NAME (has_%s) (d%s);\n", place,
                          widget->setter == APSIS_SETTER_TEXT ? "text" : "v", name, index, name, index);
  g_string_append_printf (calls->python, "GETTERS[%u] = 'get_%s'\n", place, name);
}

static void
write_calls (const ApsisHostPlan *plan, const char *folder)
{
  const ApsisKeypad *keypad = plan->bundle->target.model->keypad;
  g_autofree char *upper = g_ascii_strup (plan->identifier, -1);
  g_autoptr (GString) sets = g_string_new (NULL), texts = g_string_new (NULL), gets = g_string_new (NULL);
  g_autoptr (GString) readings = g_string_new (NULL), runs = g_string_new (NULL);
  g_autoptr (GString) python = g_string_new (NULL), c = g_string_new (NULL);

  g_string_printf (
      python,
      "import %s as project\nSETTERS, PRINTERS, GETTERS, KEYS, UNDRAWN, ARRAYS, SCRIPTS = {}, {}, {}, {}, {}, set(), []\n",
      plan->identifier);
  for (guint i = 0; i < plan->widgets->len; i++)
    add_widget (&(Calls){ sets, texts, gets, readings, python }, plan->widgets->pdata[i], i);
  for (guint i = 0; i < plan->scripts->len; i++)
    {
      g_string_append_printf (runs, "case %u: NAME (run_%s) (d); break;\n", i, (char *) plan->scripts->pdata[i]);
      g_string_append_printf (python, "SCRIPTS.append('run_%s')\n", (char *) plan->scripts->pdata[i]);
    }
  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    g_string_append_printf (python, "KEYS['%s'] = %u\n", keypad->keys[i].name, keypad->keys[i].index);
  g_string_printf (
      c,
      "#include \"%s.h\"\n#define NAME(x) %s_##x\n#define CONSTANT(x) %s_##x\n#define HAS_SETTINGS %d\n"
      "#define CALL(type, name, ...) static inline type name (NAME (display) *d, int place, int index, __VA_ARGS__)\n"
      "#define BEGIN (void) d, (void) place, (void) index;\n"
      "CALL (void, set, const double *v) { BEGIN (void) v; switch (place) {\n%sdefault: break; } }\n"
      "CALL (void, set_text, const char *text) { BEGIN (void) text; switch (place) {\n%sdefault: break; } }\n"
      "CALL (bool, get, double *v, const char **text) { BEGIN (void) v, (void) text; switch (place) {\n%s"
      "default: return false; } }\n"
      "CALL (void, run, int script) { BEGIN switch (script) {\n%sdefault: break; } }\n"
      "CALL (void, set_all, const double *v, const char *text) { BEGIN (void) v, (void) text;\n%s}\n",
      plan->identifier, plan->identifier, upper, plan->program->routines[APSIS_ROUTINE_SAVE] != 0, sets->str,
      texts->str, gets->str, runs->str, readings->str);
  test_write (folder, "host/calls.h", c->str, -1);
  test_write (folder, "host/calls.py", python->str, -1);
}

const char *
test_export_host_code (const ApsisBundle *bundle)
{
  g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_auto (GStrv) paths = NULL;
  const char *folder = test_folder ();

  apsis_export_add_c (files, plan);
  apsis_export_add_python (files, plan);
  apsis_export_add_arduino (files, plan);
  paths = apsis_storage_list (files);
  for (char **path = paths; *path != NULL; path++)
    {
      GBytes *contents = apsis_storage_get (files, *path);

      test_write (folder, *path, g_bytes_get_data (contents, NULL), (gssize) g_bytes_get_size (contents));
    }
  write_calls (plan, folder);
  return folder;
}

static char *
name_source (const ApsisBundle *bundle)
{
  g_autoptr (ApsisHostPlan) plan = apsis_host_plan_new (bundle);

  return g_strconcat (plan->identifier, ".c", NULL);
}

TestChild *
test_driver_start (const ApsisBundle *bundle, gboolean python)
{
  static ApsisBundle *exported;
  static const char *folder;
  g_autofree char *source = name_source (bundle), *upper = g_ascii_strup (source, (gssize) strlen (source) - 2);
  /* A large design is read as a small chip would read it. */
  g_autofree char *packed = g_strdup_printf ("-D%s_RT_PACKED", upper);

  if (exported != bundle)
    {
      g_clear_pointer (&exported, apsis_bundle_unref);
      exported = apsis_bundle_ref ((ApsisBundle *) bundle);
      folder = test_path (test_export_host_code (bundle), "host");
    }
  if (python)
    return test_child_start (folder, (const char *[]){ "env", "PYTHONPATH=.", "python3", "-S",
                                                       test_source ("tests/export/hosts/driver.py"), NULL });
  if (!g_file_test (test_path (folder, "driver"), G_FILE_TEST_EXISTS))
    assert_runs (folder, "gcc", "-std=c99", TEST_STRICT, "-Wconversion", "-Wshadow", "-fsanitize=bounds-strict",
                 "-fsanitize-undefined-trap-on-error", "-I.", packed, source,
                 test_source ("tests/export/hosts/driver.c"), "-o", "driver");
  return test_child_start (folder, (const char *[]){ "./driver", NULL });
}

TestFootprint
test_measure_avr (const char *path)
{
  g_autoptr (TestRun) size = test_run (NULL, "avr-size", path, NULL);
  guint64 code, data, zeroed;
  char *at;

  assert_status (size, 0);
  code = g_ascii_strtoull (strchr (size->out, '\n'), &at, 10);
  data = g_ascii_strtoull (at, &at, 10);
  zeroed = g_ascii_strtoull (at, &at, 10);
  return (TestFootprint){ .flash = code + data, .memory = data + zeroed };
}

TestFootprint
test_build_for_avr (const ApsisBundle *bundle, const char *folder)
{
  g_autofree char *source = name_source (bundle);

  assert_runs (test_path (folder, "host"), "avr-gcc", "-mmcu=atmega328p", "-Os", "-std=c99", TEST_STRICT,
               "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", "-I.", source, "-xc",
               test_source ("tests/export/hosts/avr.c.in"), "-o", "avr.elf");
  return test_measure_avr (test_path (folder, "host/avr.elf"));
}

TestChild *
test_board_start (const char *elf, const char *port, const char *channel)
{
  static const char *folder;

  if (folder == NULL)
    {
      folder = test_folder ();
      assert_runs (folder, "gcc", "-O1", "-Wall", "-Werror", "-isystem", "/usr/include/simavr",
                   test_source ("tests/export/hosts/board.c"), "-lsimavr", "-o", "board");
    }
  return test_child_start (folder, (const char *[]){ "./board", elf, port, channel, NULL });
}

guint
test_board_finish (TestChild *board)
{
  const char *line;
  guint stack;

  test_child_say (board, "stop");
  do
    assert_non_null (line = test_child_hear (board));
  while (!g_str_has_prefix (line, "stack "));
  stack = g_ascii_strtoull (line + strlen ("stack "), NULL, 10);
  assert_int_equal (test_child_finish (board, 0), 0);
  return stack;
}
