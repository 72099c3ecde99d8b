/* apsis-cli files, backup and restore: a display's storage. */
#include "base/limits.h"
#include "device/backup.h"
#include "device/file-origin.h"
#include "port.h"
#include "project.h"

static gboolean yes;

static const GOptionEntry transfer_options[] = { CLI_OPTION_FAST, CLI_OPTION_XMODEM, G_OPTION_ENTRY_NULL };
static const GOptionEntry backup_options[] = { CLI_OPTION_FAST, G_OPTION_ENTRY_NULL };
static const GOptionEntry replace_options[] = {
  { "yes", 'y', 0, G_OPTION_ARG_NONE, &yes, N_ ("Do not ask first"), NULL },
  CLI_OPTION_FAST,
  CLI_OPTION_XMODEM,
  G_OPTION_ENTRY_NULL,
};

static gboolean
run_list (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = call->n_args > 0 ? cli_build (call, NULL, call->args[0], error) : NULL;
  g_autoptr (ApsisLink) link = call->n_args == 0 || bundle != NULL ? cli_open_port (call, NULL, NULL, error) : NULL;
  g_autoptr (GPtrArray) files = link != NULL ? apsis_link_list_files (link, error) : NULL;
  g_autoptr (JsonBuilder) json = json_builder_new ();
  gsize room;

  if (files == NULL || !apsis_link_get_free_space (link, &room, error))
    return FALSE;
  json_builder_begin_array (json);
  for (guint i = 0; i < files->len; i++)
    {
      const ApsisFileInfo *file = files->pdata[i];
      const char *origin = bundle != NULL ? apsis_file_origin (bundle, file) : NULL;

      json_builder_begin_object (json);
      cli_json_text (json, "name", file->name);
      cli_json_int (json, "size", (gint64) file->size);
      if (origin != NULL)
        cli_json_text (json, "origin", origin);
      json_builder_end_object (json);
      if (!call->json && origin != NULL)
        g_print ("%9u  %s (%s)\n", (guint) file->size, file->name, origin);
      else if (!call->json)
        g_print ("%9u  %s\n", (guint) file->size, file->name);
    }
  if (call->json)
    cli_print_json (json_builder_end_array (json));
  else
    g_print ("%9u  %s\n", (guint) room, _ ("bytes free"));
  return TRUE;
}

static gboolean
run_get (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);
  g_autoptr (GBytes) contents = link != NULL ? apsis_link_get_file (link, call->args[0], error) : NULL;
  g_autofree char *name = g_strdelimit (g_strdup (call->args[0]), "\\", '/');
  g_autofree char *base = g_path_get_basename (name);
  const char *output = call->output != NULL ? call->output : call->args[1];

  cli_end_progress ();
  if (contents != NULL && output == NULL && g_file_test (base, G_FILE_TEST_EXISTS))
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” exists already. Say where to write the file, with -o."),
                       base);
  return contents != NULL && cli_write (output != NULL ? output : base, contents, error);
}

static void
print_saved (const char *saved)
{
  cli_end_progress ();
  if (saved != NULL)
    g_print (_ ("What the display held before is saved in %s\n"), saved);
}

static gboolean
run_put (const CliCall *call, GError **error)
{
  g_autoptr (GBytes) contents = cli_read (call->args[0], APSIS_MAX_FILE_BYTES, error);
  g_autoptr (ApsisLink) link = contents != NULL ? cli_open_port (call, NULL, NULL, error) : NULL;
  g_autofree char *base = g_path_get_basename (call->args[0]);
  const char *given = call->n_args > 1 ? call->args[1] : "";
  gboolean is_folder = call->n_args < 2 || g_str_has_suffix (given, "/") || g_str_has_suffix (given, "\\");
  g_autofree char *name = g_strconcat (given, is_folder ? base : "", NULL);
  g_autofree char *saved = NULL;
  gboolean stored = link != NULL && apsis_link_put_file (link, name, contents, cli_transfer_flags (), &saved, error);

  print_saved (saved);
  return stored;
}

static gboolean
run_move (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);

  return link != NULL && apsis_link_move_file (link, call->args[0], call->args[1], error);
}

static gboolean
run_delete (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);

  for (guint i = 0; link != NULL && i < call->n_args; i++)
    if (!apsis_link_delete_file (link, call->args[i], error))
      return FALSE;
  return link != NULL;
}

static void
offer_fast (ApsisLink *link)
{
  const ApsisTarget *target = apsis_link_get_target (link);
  guint baud = apsis_link_get_baud (link);
  double seconds;

  if (cli_fast || baud == 0 || baud >= APSIS_FAST_BAUD)
    return;
  seconds = apsis_backup_seconds (target, baud);
  if (seconds > 0)
    g_print (_ ("This takes about %.0f s. With --fast it would take about %.0f s.\n"), seconds,
             apsis_backup_seconds (target, APSIS_FAST_BAUD));
  else
    g_print (_ ("With --fast this would take less time.\n"));
}

static gboolean
run_backup (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);

  if (link != NULL)
    offer_fast (link);
  return link != NULL && apsis_link_backup (link, call->output, cli_transfer_flags (), error);
}

/* With no file to restore, it wipes. */
static gboolean
run_replace (const CliCall *call, GError **error)
{
  const char *path = call->args[0];
  g_autoptr (ApsisLink) link = NULL;
  g_autofree char *saved = NULL;
  gboolean replaced;

  if (cli_ports (error) == NULL
      || !cli_confirm (
          yes,
          path != NULL ? _ ("This replaces every file on the display.")
                       : _ ("This deletes every file on the display, and on a GLK with 16 KB its saved settings too."),
          error))
    return FALSE;
  link = cli_open_port (call, NULL, NULL, error);
  if (link == NULL)
    return FALSE;
  replaced = path != NULL ? apsis_link_restore (link, path, cli_transfer_flags (), &saved, error)
                          : apsis_link_wipe (link, cli_transfer_flags (), &saved, error);
  print_saved (saved);
  return replaced;
}

const CliCommand cli_files_list = {
  .name = "files list",
  .usage = N_ ("--port PORT [PROJECT]"),
  .summary = N_ ("List the files on a display"),
  .flags = CLI_JSON | CLI_TARGET,
  .max_args = 1,
  .shared_options = cli_port_options,
  .run = run_list,
};

const CliCommand cli_files_get = {
  .name = "files get",
  .usage = N_ ("--port PORT NAME [-o FILE]"),
  .summary = N_ ("Copy a file from a display"),
  .flags = CLI_OUTPUT | CLI_OUTPUT_ANYWHERE | CLI_TARGET,
  .min_args = 1,
  .max_args = 2,
  .shared_options = cli_port_options,
  .run = run_get,
};

const CliCommand cli_files_put = {
  .name = "files put",
  .usage = N_ ("--port PORT FILE [NAME]"),
  .summary = N_ ("Copy a file to a display, and read it back"),
  .details = N_ (
      "On a GLK, NAME is such as font-3.bin or bitmap-2.bin; on a GTT it is a path on the card. Without it, the file’s own name serves."),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = 2,
  .options = transfer_options,
  .shared_options = cli_port_options,
  .run = run_put,
};

const CliCommand cli_files_move = {
  .name = "files move",
  .usage = N_ ("--port PORT NAME NEW-NAME"),
  .summary = N_ ("Rename a file on a display"),
  .flags = CLI_TARGET,
  .min_args = 2,
  .max_args = 2,
  .shared_options = cli_port_options,
  .run = run_move,
};

const CliCommand cli_files_delete = {
  .name = "files delete",
  .usage = N_ ("--port PORT NAME…"),
  .summary = N_ ("Delete files from a display"),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = G_MAXUINT,
  .shared_options = cli_port_options,
  .run = run_delete,
};

const CliCommand cli_files_wipe = {
  .name = "files wipe",
  .usage = N_ ("--port PORT [--yes]"),
  .summary = N_ ("Delete every file from a display, after saving a backup"),
  .flags = CLI_TARGET,
  .options = replace_options,
  .shared_options = cli_port_options,
  .run = run_replace,
};

const CliCommand cli_backup = {
  .name = "backup",
  .usage = N_ ("--port PORT -o FILE"),
  .summary = N_ ("Save a display’s whole filesystem"),
  .details =
      N_ ("A GLK gives an image; with 16 KB, a name that ends in .ebin also gets its settings. A GTT gives a folder."),
  .flags = CLI_NEEDS_OUTPUT | CLI_TARGET,
  .options = backup_options,
  .shared_options = cli_port_options,
  .run = run_backup,
};

const CliCommand cli_restore = {
  .name = "restore",
  .usage = N_ ("--port PORT FILE [--yes]"),
  .summary = N_ ("Replace a display’s whole filesystem, after saving a backup"),
  .details = N_ ("FILE is a .bin or .ebin image, or a folder of files. The settings in an .ebin are not restored."),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = 1,
  .options = replace_options,
  .shared_options = cli_port_options,
  .run = run_replace,
};
