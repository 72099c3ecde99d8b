/* apsis-cli files store: converts a picture, a font or script text for the connected display, and stores it. */
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "device/loose-files.h"
#include "formats/flash.h"
#include "formats/script-file.h"
#include "port.h"
#include "protocol/script/assembler.h"

static int id = -1, size;
static gboolean power_up;

static const GOptionEntry options[] = {
  { "id", 0, 0, G_OPTION_ARG_INT, &id, N_ ("GLK: the id that it gets"), "N" },
  { "size", 0, 0, G_OPTION_ARG_INT, &size, N_ ("Pixels per em; 12 if left out"), "PX" },
  { "power-up", 0, 0, G_OPTION_ARG_NONE, &power_up, N_ ("Run at power-up"), NULL },
  CLI_OPTION_FAST,
  G_OPTION_ENTRY_NULL,
};

static GBytes *
read_script (const char *path, const ApsisTarget *target, GError **error)
{
  g_autoptr (GBytes) file = cli_read (path, APSIS_MAX_FILE_BYTES, error);
  g_autofree char *text = NULL;
  GBytes *script;

  if (file == NULL || !apsis_script_file_is_text (path))
    return g_steal_pointer (&file);
  text = apsis_text_decode (file, error);
  script = text != NULL ? apsis_script_assemble (apsis_command_set (target), text, NULL, error) : NULL;
  if (script == NULL)
    g_prefix_error (error, "%s:%s", path, text == NULL ? " " : "");
  return script;
}

static gboolean
store_script (ApsisLink *link, const char *path, char **saved, GError **error)
{
  const ApsisTarget *target = apsis_link_get_target (link);
  g_autoptr (GBytes) script = read_script (path, target, error);
  g_autofree char *stem = apsis_file_stem (path);
  g_autofree char *name = power_up                                    ? g_strdup (apsis_start_script_name (target))
                          : apsis_target_can (target, APSIS_CAN_CARD) ? g_strconcat (stem, ".bin", NULL)
                                                                      : apsis_file_name (APSIS_FILE_SCRIPT, id);

  if (script == NULL || !apsis_link_put_script (link, name, script, cli_transfer_flags (), saved, error))
    return FALSE;
  cli_end_progress ();
  g_print ("%s\n", name);
  return TRUE;
}

static gboolean
store_asset (ApsisLink *link, const char *path, char **saved, GError **error)
{
  g_autoptr (ApsisStorage) files =
      apsis_loose_file_convert (apsis_link_get_target (link), path, MAX (id, 0), size, error);
  g_auto (GStrv) names = files != NULL ? apsis_storage_list (files) : NULL;

  if (files == NULL || !apsis_link_put_files (link, files, cli_transfer_flags (), saved, error))
    return FALSE;
  cli_end_progress ();
  for (char **name = names; *name != NULL; name++)
    g_print ("%s\n", *name);
  return TRUE;
}

static gboolean
run (const CliCall *call, GError **error)
{
  const char *path = call->args[0];
  const gboolean asset = apsis_loose_file_is_asset (path);
  g_autoptr (ApsisLink) link = NULL;
  g_autofree char *saved = NULL;
  gboolean stored;

  if (!asset && !apsis_script_file_is_text (path))
    return cli_wrong_call (
        error, _ ("“%s” is not a picture, a font or script text. “files put” stores a file as it is."), path);
  if (power_up && (asset || id >= 0))
    return cli_wrong_call (error, _ ("--power-up is for a script, and takes no --id."));
  if (size < 0)
    return cli_wrong_call (error, _ ("--size cannot be negative."));
  link = cli_open_port (call, NULL, NULL, error);
  if (link == NULL)
    return FALSE;
  if (id < 0 && !power_up && !apsis_target_can (apsis_link_get_target (link), APSIS_CAN_CARD))
    return cli_wrong_call (error, _ ("Give the id that it is to have on the display, with --id."));
  stored = (asset ? store_asset : store_script) (link, path, &saved, error);
  cli_end_progress ();
  if (saved != NULL)
    g_print (_ ("What the display held before is saved in %s\n"), saved);
  return stored;
}

const CliCommand cli_files_store = {
  .name = "files store",
  .usage = N_ ("--port PORT FILE [--id N] [--power-up]"),
  .summary = N_ ("Convert a picture, a font or script text, and store it on a display"),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
