/* apsis-cli play: feeds bytes to a virtual display and saves its screen. */
#include "cli.h"

#include "base/limits.h"
#include "emulator/emulator.h"
#include "formats/image.h"
#include "graphics/picture.h"

#define MAX_WAIT_MILLISECONDS (60 * 60 * 1000)

static char *storage_path, *replies_path;
static int wait_milliseconds;
static gboolean strict;

static const GOptionEntry options[] = {
  { "storage", 0, 0, G_OPTION_ARG_FILENAME, &storage_path,
    N_ ("A files or card folder, or a filesystem image; it is not changed"), N_ ("PATH") },
  { "replies", 0, 0, G_OPTION_ARG_FILENAME, &replies_path, N_ ("Save what the display sends back"), N_ ("FILE") },
  { "wait", 0, 0, G_OPTION_ARG_INT, &wait_milliseconds, N_ ("Let animations run this long before the screen is saved"),
    N_ ("MILLISECONDS") },
  { "strict", 0, 0, G_OPTION_ARG_NONE, &strict, N_ ("Fail if the display has anything to warn of"), NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
load_storage (ApsisEmulator *emulator, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_read (storage_path, error);

  if (files == NULL)
    return FALSE;
  if (!apsis_emulator_load (emulator, files, error))
    {
      g_prefix_error (error, "%s: ", storage_path);
      return FALSE;
    }
  apsis_emulator_power_cycle (emulator);
  apsis_emulator_settle (emulator);
  return TRUE;
}

static gboolean
feed (ApsisEmulator *emulator, const char *path, GError **error)
{
  g_autoptr (GBytes) stream = cli_read (path, APSIS_MAX_FILE_BYTES, error);

  if (stream == NULL)
    return FALSE;
  apsis_emulator_feed_bytes (emulator, stream);
  apsis_emulator_finish (emulator);
  return TRUE;
}

static gboolean
save (ApsisEmulator *emulator, const char *path, GError **error)
{
  g_autoptr (GBytes) picture = apsis_surface_encode_png (apsis_emulator_get_screen (emulator));
  g_autoptr (GBytes) replies = apsis_emulator_take_output (emulator);

  return cli_write (path, picture, error) && (replies_path == NULL || cli_write (replies_path, replies, error));
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (call->target);
  g_auto (GStrv) warnings = NULL;
  g_autofree char *unreadable = NULL;

  if (wait_milliseconds < 0 || wait_milliseconds > MAX_WAIT_MILLISECONDS)
    return cli_wrong_call (error, _ ("--wait takes 0 to %d milliseconds."), MAX_WAIT_MILLISECONDS);
  apsis_emulator_follow_turns (emulator);
  apsis_inputs_add_tree (cli_inputs (), storage_path);
  if (storage_path != NULL && !load_storage (emulator, error))
    return FALSE;
  if (call->n_args > 0 && !feed (emulator, call->args[0], error))
    return FALSE;
  apsis_emulator_advance (emulator, wait_milliseconds * G_TIME_SPAN_MILLISECOND);

  warnings = apsis_emulator_take_warnings (emulator);
  for (char **warning = warnings; *warning != NULL; warning++)
    if (apsis_emulator_count_warning (emulator, *warning) > 1)
      cli_warn (_ ("Warning: %s (%u times)"), *warning, apsis_emulator_count_warning (emulator, *warning));
    else
      cli_warn (_ ("Warning: %s"), *warning);
  unreadable = apsis_emulator_take_read_failure (emulator);
  return save (emulator, call->output, error)
         && (unreadable == NULL || apsis_fail (error, G_IO_ERROR_INVALID_DATA, "%s", unreadable))
         && (!strict || warnings[0] == NULL);
}

const CliCommand cli_play = {
  .name = "play",
  .usage = N_ ("--model MODEL [STREAM.bin] -o OUT.png"),
  .summary = N_ ("Feed bytes to a virtual display and save its screen"),
  .details = N_ (
      "The display powers up first, so with --storage and no stream the picture is its start screen. A stream of “-” is standard input."),
  .flags = CLI_NEEDS_TARGET | CLI_NEEDS_OUTPUT,
  .max_args = 1,
  .options = options,
  .run = run,
};
