/* Virtual displays, links to them and projects for them. */
#include "support/displays.h"

#include "base/bytes.h"
#include "bundle/preview.h"
#include "project/json.h"

void
test_use_own_data_folder (void)
{
  g_setenv ("XDG_DATA_HOME", test_folder (), TRUE);
}

ApsisVirtualDisplay *
test_display_new (const ApsisTarget *target, const ApsisStorage *files)
{
  g_autoptr (GError) error = NULL;
  ApsisVirtualDisplay *display = apsis_virtual_display_new (target, files, APSIS_VIRTUAL_WIRE, &error);

  if (display == NULL)
    g_error ("%s", error->message);
  apsis_virtual_display_set_options (display,
                                     &(ApsisWireOptions){ .realistic = TRUE, .line_factor = TEST_LINE_FACTOR });
  return display;
}

ApsisVirtualDisplay *
test_simulated_display_new (const ApsisTarget *target, const ApsisStorage *files)
{
  g_autoptr (GError) error = NULL;
  ApsisVirtualDisplay *display =
      apsis_virtual_display_new (target, files, APSIS_VIRTUAL_WIRE | APSIS_VIRTUAL_SIMULATED, &error);

  if (display == NULL)
    g_error ("%s", error->message);
  return display;
}

void
test_display_feed (ApsisVirtualDisplay *display, const char *bytes)
{
  g_autoptr (GBytes) data = test_bytes (bytes);

  apsis_virtual_display_feed (display, data);
}

ApsisStorage *
test_display_dup_files (ApsisVirtualDisplay *display)
{
  ApsisStorage *files = apsis_emulator_dup_files (apsis_virtual_display_lock (display));

  apsis_virtual_display_unlock (display);
  return files;
}

gboolean
test_display_holds (ApsisVirtualDisplay *display, const ApsisStorage *files)
{
  g_autoptr (ApsisStorage) stored = test_display_dup_files (display);
  g_auto (GStrv) names = apsis_storage_list (files);

  for (char **name = names; *name != NULL; name++)
    if (apsis_storage_get (stored, *name) == NULL
        || !g_bytes_equal (apsis_storage_get (stored, *name), apsis_storage_get (files, *name)))
      return FALSE;
  return TRUE;
}

gboolean
test_display_shows (ApsisVirtualDisplay *display, const ApsisBundle *bundle, guint screen_index)
{
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (bundle, bundle->screens->pdata[screen_index], FALSE);
  g_autoptr (ApsisSurface) actual = apsis_virtual_display_dup_screen (display);

  return apsis_surface_equal (expected, actual);
}

ApsisLink *
test_link_try (ApsisVirtualDisplay *display, GCancellable *cancellable, GError **error)
{
  return apsis_link_open (&(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display),
                                               .expected = *apsis_virtual_display_get_target (display) },
                          cancellable, error);
}

ApsisLink *
test_link_open (ApsisVirtualDisplay *display)
{
  g_autoptr (GError) error = NULL;
  ApsisLink *link = test_link_try (display, NULL, &error);

  assert_no_error (error);
  return link;
}

char *
test_project_text (const ApsisTarget *target, const char *members)
{
  g_autofree char *firmware = apsis_firmware_format (target->firmware);

  return g_strdelimit (
      g_strdup_printf ("{ 'apsis': 1, 'name': 'test', 'display': { 'model': '%s', 'firmware': '%s' }, %s }",
                       target->model->name, firmware, members),
      "'", '"');
}

ApsisNode *
test_project_parse (const ApsisTarget *target, const char *members)
{
  g_autofree char *text = test_project_text (target, members);
  g_autoptr (GBytes) file = apsis_bytes_from_text (text);
  g_autoptr (GError) error = NULL;
  ApsisNode *project = apsis_project_parse (apsis_project_kind (), file, &error);

  assert_no_error (error);
  return project;
}

ApsisBundle *
test_bundle_compile (const ApsisTarget *target, const char *members, const char *folder)
{
  g_autoptr (ApsisNode) project = test_project_parse (target, members);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  ApsisBundle *bundle = apsis_compiler_run (compiler, project, folder != NULL ? folder : ".", NULL);

  for (guint i = 0; i < bundle->problems->len; i++)
    if (((ApsisProblem *) bundle->problems->pdata[i])->severity == APSIS_SEVERITY_ERROR)
      fail_msg ("%s", ((ApsisProblem *) bundle->problems->pdata[i])->message);
  return bundle;
}

void
test_project_edit (ApsisNode **project, guint index, const char *property, GVariant *value)
{
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", 0));
  g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (screen, "widgets", index));

  apsis_node_set (&widget, property, value);
  apsis_node_set_child (&screen, "widgets", index, widget);
  apsis_node_set_child (project, "screens", 0, screen);
}

typedef struct
{
  char *(*run) (guint index, gpointer data);
  gpointer data;
  guint n_cases;
  int next, failures;
} Cases;

static gpointer
run_cases (gpointer data)
{
  Cases *cases = data;

  for (guint index; (index = g_atomic_int_add (&cases->next, 1)) < cases->n_cases;)
    {
      /* A virtual display's signals have nowhere else to go. */
      g_autoptr (GMainContext) context = g_main_context_new ();
      g_autofree char *failure = NULL;

      g_main_context_push_thread_default (context);
      failure = cases->run (index, cases->data);
      g_main_context_pop_thread_default (context);
      if (failure == NULL)
        continue;
      g_printerr ("Case %u: %s\n", index, failure);
      g_atomic_int_inc (&cases->failures);
    }
  return NULL;
}

void
test_in_parallel (guint n_cases, guint n_threads, char *(*run) (guint index, gpointer data), gpointer data)
{
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  Cases cases = { .run = run, .data = data, .n_cases = n_cases };

  for (guint i = 0; i < MIN (n_threads, n_cases); i++)
    g_ptr_array_add (threads, g_thread_new ("cases", run_cases, &cases));
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);
  assert_int_equal (cases.failures, 0);
}
