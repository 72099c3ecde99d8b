/* apsis-cli emulate: a virtual display on a pseudo-terminal, for other programs to drive. */
#include "project.h"
#include "running/typed-steps.h"

#include "graphics/picture.h"
#include "target/quirks.h"
#include "virtual/virtual-store.h"

#define MAX_LATENCY_MILLISECONDS 1000
#define MAX_WARNINGS 1000
#define LAST_BYTES_TIME (3 * G_TIME_SPAN_SECOND)

static char *storage_path, *link_path, *screenshot_path, *project_path;
static gboolean keep, wire, strict;
static double latency;
static char **quirks;

static const GOptionEntry options[] = {
  { "link", 0, 0, G_OPTION_ARG_FILENAME, &link_path, N_ ("Make the port appear at this path"), N_ ("PATH") },
  { "storage", 0, 0, G_OPTION_ARG_FILENAME, &storage_path, N_ ("A files or card folder, or a filesystem image"),
    N_ ("PATH") },
  { "project", 0, 0, G_OPTION_ARG_FILENAME, &project_path,
    N_ ("Be this project’s display and hold its files; steps can then use its names"), N_ ("PROJECT") },
  { "keep", 0, 0, G_OPTION_ARG_NONE, &keep, N_ ("Write changed files and saved settings back to the storage"), NULL },
  { "screenshot", 0, 0, G_OPTION_ARG_FILENAME, &screenshot_path, N_ ("Save the screen at the end"), N_ ("OUT.png") },
  { "wire", 0, 0, G_OPTION_ARG_NONE, &wire,
    N_ ("Behave like a serial line: baud rate, a small buffer, flow control, overruns"), NULL },
  { "latency", 0, 0, G_OPTION_ARG_DOUBLE, &latency, N_ ("Delay every answer, as a USB adapter does"),
    N_ ("MILLISECONDS") },
  { "quirk", 0, 0, G_OPTION_ARG_STRING_ARRAY, &quirks,
    N_ ("Take the other reading of a disputed point; may be repeated"), N_ ("NAME") },
  { "strict", 0, 0, G_OPTION_ARG_NONE, &strict, N_ ("Fail at the end if the display had anything to warn of"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
on_warning (GPtrArray *warned, const char *warning)
{
  if (g_ptr_array_find_with_equal_func (warned, warning, g_str_equal, NULL) || warned->len == MAX_WARNINGS)
    return;
  cli_warn (_ ("Warning: %s"), warning);
  g_ptr_array_add (warned, g_strdup (warning));
}

static void
count_warnings (ApsisVirtualDisplay *display, const GPtrArray *warned)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (display);

  for (guint i = 0; i < warned->len; i++)
    if (apsis_emulator_count_warning (emulator, warned->pdata[i]) > 1)
      cli_warn (_ ("%u times in all: %s"), apsis_emulator_count_warning (emulator, warned->pdata[i]),
                (char *) warned->pdata[i]);
  apsis_virtual_display_unlock (display);
}

/* A failure is reported once; the next change, and the end, try again. */
static void
on_changed (ApsisVirtualStore *store)
{
  static gboolean failing;
  g_autoptr (GError) error = NULL;

  if (!apsis_virtual_store_save (store, &error) && !failing)
    cli_warn ("%s", error->message);
  failing = error != NULL;
}

static gboolean
on_interrupt (GCancellable *cancellable, gpointer unused)
{
  return G_SOURCE_REMOVE;
}

/* What a program has left behind is taken whole, however slow the wire. One that is still there may never stop. */
static void
take_last_bytes (ApsisVirtualDisplay *display)
{
  ApsisVirtualState state = apsis_virtual_display_get_state (display);

  while (!apsis_virtual_display_drain (display, LAST_BYTES_TIME))
    {
      guint64 before = state.counters.received;

      state = apsis_virtual_display_get_state (display);
      if (state.has_client || state.counters.received == before)
        return;
    }
}

/* Gives whether all steps passed. */
static gboolean
serve (ApsisStage *stage, GCancellable *interrupt)
{
  ApsisVirtualDisplay *display = stage->display;
  g_autoptr (CliTypedSteps) steps = NULL;
  g_autoptr (GSource) source = g_cancellable_source_new (interrupt);
  g_autofree char *name = apsis_target_describe (apsis_virtual_display_get_target (display));

  g_source_set_callback (source, G_SOURCE_FUNC (on_interrupt), NULL, NULL);
  g_source_attach (source, NULL);
  g_print (_ ("A virtual %s answers at %s. Ctrl+C ends it.\n"), name, apsis_virtual_display_get_port (display));
  steps = cli_typed_steps_new (stage);
  while (!g_cancellable_is_cancelled (interrupt))
    g_main_context_iteration (NULL, TRUE);
  g_source_destroy (source);
  take_last_bytes (display);
  apsis_virtual_display_announce (display);
  return cli_typed_steps_have_passed (steps);
}

static gboolean
save_screenshot (ApsisVirtualDisplay *display, GError **error)
{
  g_autoptr (ApsisSurface) screen = apsis_virtual_display_dup_screen (display);
  g_autoptr (GBytes) picture = apsis_surface_encode_png (screen);

  return cli_write (screenshot_path, picture, error);
}

/* The loss of one does not cost the other. */
static gboolean
save_all (ApsisVirtualDisplay *display, ApsisVirtualStore *store, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gboolean kept = store == NULL || apsis_virtual_store_save (store, &failure);

  if (!kept)
    cli_warn ("%s", failure->message);
  return (screenshot_path == NULL || save_screenshot (display, error)) && kept;
}

static gboolean
run (const CliCall *call, GError **error)
{
  GCancellable *interrupt = cli_interrupt ();
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  g_autoptr (ApsisVirtualStore) store = NULL;
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisStage) stage = NULL;
  g_autoptr (GPtrArray) warned = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) unknown = NULL;
  ApsisTarget target;
  gboolean passed;

  if (keep && storage_path == NULL)
    return cli_wrong_call (error, _ ("Say where to keep the files, with --storage."));
  if (!(latency >= 0 && latency <= MAX_LATENCY_MILLISECONDS))
    return cli_wrong_call (error, _ ("--latency takes 0 to %d milliseconds."), MAX_LATENCY_MILLISECONDS);
  if (project_path == NULL && call->target == NULL)
    return cli_wrong_call (error, _ ("Say which display to be, with --model or --project."));
  if (project_path != NULL && (bundle = cli_build_lettered (call, project_path, error)) == NULL)
    return FALSE;
  target = bundle != NULL ? bundle->target : *call->target;
  if (!apsis_target_add_quirks (&target, (const char *const *) quirks, &unknown))
    return cli_wrong_call (error, "%s", unknown->message);
  display = apsis_virtual_display_new (&target, bundle != NULL && storage_path == NULL ? bundle->files : NULL,
                                       APSIS_VIRTUAL_IDEAL, error);
  if (display == NULL)
    return FALSE;
  stage = apsis_stage_new_for (display, bundle);
  stage->inputs = cli_inputs ();
  stage->cancellable = interrupt;
  if (bundle != NULL && storage_path == NULL)
    apsis_virtual_display_set_powered (display, TRUE);
  apsis_virtual_display_set_options (display,
                                     &(ApsisWireOptions){ .realistic = wire, .latency = (guint) (latency * 1000) });
  apsis_inputs_add_tree (cli_inputs (), storage_path);
  if (!apsis_inputs_check (cli_inputs (), screenshot_path, error))
    return FALSE;
  if (storage_path != NULL)
    {
      store = apsis_virtual_store_open (display, storage_path, keep, error);
      if (store == NULL)
        return FALSE;
      g_signal_connect_swapped (display, "changed", G_CALLBACK (on_changed), store);
    }
  if (link_path != NULL && !apsis_virtual_display_set_link (display, link_path, error))
    return FALSE;
  g_signal_connect_swapped (display, "warning", G_CALLBACK (on_warning), warned);
  passed = serve (stage, interrupt);
  count_warnings (display, warned);
  return save_all (display, store, error) && passed && !(strict && warned->len > 0);
}

const CliCommand cli_emulate = {
  .name = "emulate",
  .usage = N_ ("--model MODEL --link PATH"),
  .summary = N_ ("Be a display on a pseudo-terminal, for other programs"),
  .details = N_ (
      "Programs open PATH as they would a serial port, and may come and go. It runs until SIGINT or SIGTERM, and warns on standard error of what would go wrong on a real unit. It takes a scenario’s steps on standard input, and answers each with a line that begins with “ok” or “failed”."),
  .flags = CLI_TARGET,
  .options = options,
  .run = run,
};
