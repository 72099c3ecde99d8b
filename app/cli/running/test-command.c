/* apsis-cli test: scenarios on a virtual display, alone or with the user's own program as the host. */
#include "project.h"

#include "base/files.h"
#include "base/text.h"
#include "session/scenario/playing.h"

static char *command, *failures_folder;
static gboolean wire;

static const GOptionEntry options[] = {
  { "host", 0, 0, G_OPTION_ARG_FILENAME, &command, N_ ("Let this program be the host; it finds the port in APSIS_PORT"),
    N_ ("COMMAND") },
  { "wire", 0, 0, G_OPTION_ARG_NONE, &wire,
    N_ ("Behave like a serial line: baud rate, a small buffer, flow control, overruns"), NULL },
  { "failures", 0, 0, G_OPTION_ARG_FILENAME, &failures_folder,
    N_ ("Where to save the glass after a failure, if not in the working folder"), N_ ("FOLDER") },
  G_OPTION_ENTRY_NULL,
};

static void
echo (const char *line)
{
  g_printerr ("%s\n", line);
}

/* @taken keeps scenarios of one name, from several folders, apart. */
static void
save_glass (ApsisStage *stage, const char *scenario, GHashTable *taken)
{
  g_autofree char *stem = apsis_file_stem (scenario);
  g_autofree char *own = apsis_text_claim (taken, stem);
  g_autofree char *name = g_strconcat (own, ".failed.png", NULL);
  g_autofree char *path = g_build_filename (failures_folder != NULL ? failures_folder : "", name, NULL);
  g_autofree char *shown = g_filename_display_name (path);
  g_autoptr (GError) error = NULL;

  if ((failures_folder == NULL || apsis_folder_make (failures_folder, &error))
      && apsis_stage_save_glass (stage, path, &error))
    cli_warn (_ ("What was on the glass is in “%s”."), shown);
  else
    cli_warn ("%s", error->message);
}

static void
on_warning (const char *name, const char *warning)
{
  g_printerr ("%s: %s: %s\n", name, _ ("warning"), warning);
}

static gboolean
play (ApsisBundle *bundle, const char *path, const GPtrArray *cues, GHashTable *taken)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_path_get_dirname (path), *name = g_filename_display_name (path);
  g_autoptr (ApsisStage) stage = command != NULL ? apsis_stage_new_with_guest (bundle, wire, command, echo, &error)
                                                 : apsis_stage_new_alone (bundle, wire, &error);

  if (stage == NULL)
    {
      cli_warn ("%s", error->message);
      return FALSE;
    }
  stage->folder = folder;
  stage->inputs = cli_inputs ();
  stage->cancellable = cli_interrupt ();
  apsis_stage_play_all (stage, cues, name, &error);
  g_signal_connect_swapped (stage->display, "warning", G_CALLBACK (on_warning), name);
  apsis_virtual_display_announce (stage->display);
  if (error == NULL)
    {
      g_print (_ ("%s: passed\n"), name);
      return TRUE;
    }
  g_printerr ("%s\n", error->message);
  if (error->code != G_IO_ERROR_CANCELLED)
    save_glass (stage, path, taken);
  return FALSE;
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (GPtrArray) scenarios = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  g_autoptr (ApsisBundle) bundle = NULL;
  guint n_failed = 0;

  for (guint i = 1; i < call->n_args; i++)
    {
      GPtrArray *cues = apsis_scenario_read (call->args[i], error);

      if (cues == NULL)
        return FALSE;
      g_ptr_array_add (scenarios, cues);
    }
  bundle = cli_build_lettered (call, call->args[0], error);
  if (bundle == NULL || apsis_bundle_choose_screen (bundle, NULL, error) == NULL)
    return FALSE;
  for (guint i = 0; i < scenarios->len; i++)
    {
      if (g_cancellable_set_error_if_cancelled (cli_interrupt (), error))
        return FALSE;
      n_failed += !play (bundle, call->args[i + 1], scenarios->pdata[i], taken);
    }
  return n_failed == 0
         || (scenarios->len > 1
             && apsis_fail (error, G_IO_ERROR_FAILED, _ ("Scenarios that failed: %u of %u."), n_failed,
                            scenarios->len));
}

const CliCommand cli_test = {
  .name = "test",
  .usage = N_ ("PROJECT SCENARIO…"),
  .summary = N_ ("Play scenarios on a virtual display"),
  .details = N_ (
      "A scenario has a step a line: set, tap, key, wait, power-cycle, expect or screenshot. Each starts afresh, and without --host runs on simulated time. A failure names its line, and saves what was on the glass."),
  .flags = CLI_TARGET | CLI_EDITIONS,
  .min_args = 2,
  .max_args = G_MAXUINT,
  .options = options,
  .shared_options = cli_retarget_options,
  .run = run,
};
