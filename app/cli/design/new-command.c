/* apsis-cli new and retarget: the commands that save a new project. */
#include "project.h"

#include "base/files.h"
#include "editing/retarget.h"
#include "editing/reuse/starter-themes.h"
#include "project/carry.h"
#include "project/json.h"

static char *project_name;

static gboolean
save_new (ApsisNode **project, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = NULL;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” exists already, and has been left as it is."), path);
  apsis_project_kind ()->complete (project);
  text = apsis_project_print (*project);
  return apsis_folder_make (folder, error) && apsis_file_write_text (path, text, error);
}

static gboolean
run_new (const CliCall *call, GError **error)
{
  g_autofree char *stem = apsis_file_stem (call->args[0]);
  g_autoptr (ApsisNode) project = NULL;
  ApsisTarget target = *call->target;

  if (!cli_choose_orientation (&target, NULL, error))
    return FALSE;
  project = apsis_project_new (project_name != NULL ? project_name : stem, &target);
  apsis_project_add_starter_themes (&project);
  return save_new (&project, call->args[0], error);
}

const CliCommand cli_new = {
  .name = "new",
  .usage = N_ ("--model MODEL PROJECT"),
  .summary = N_ ("Start a project"),
  .flags = CLI_NEEDS_TARGET,
  .min_args = 1,
  .max_args = 1,
  .options = (const GOptionEntry[]){ { "name", 0, 0, G_OPTION_ARG_STRING, &project_name,
                                       N_ ("Its name, if not the file’s"), N_ ("NAME") },
                                     G_OPTION_ENTRY_NULL },
  .shared_options = cli_orientation_options,
  .run = run_new,
};

static gboolean
run_retarget (const CliCall *call, GError **error)
{
  g_autoptr (GPtrArray) lost = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (ApsisBundle) bundle = cli_compile (call, NULL, call->args[0], lost, error);
  g_autoptr (ApsisNode) project = bundle != NULL ? apsis_node_ref (bundle->source) : NULL;
  g_autofree char *from = g_path_get_dirname (call->args[0]);
  g_autofree char *to = g_path_get_dirname (call->output);

  if (bundle == NULL || !apsis_project_carry_files (&project, from, to, error)
      || !save_new (&project, call->output, error))
    return FALSE;
  cli_warn_of_problems (bundle, call->output, APSIS_SEVERITY_WARNING);
  for (guint i = 0; i < lost->len; i++)
    g_printerr ("%s: %s: %s\n", call->output, _ ("warning"), (const char *) lost->pdata[i]);
  return TRUE;
}

const CliCommand cli_retarget = {
  .name = "retarget",
  .usage = N_ ("PROJECT --model MODEL -o NEW-PROJECT"),
  .summary = N_ ("Save a copy of a project for another display"),
  .details = N_ ("Lists what does not carry over."),
  .flags = CLI_NEEDS_TARGET | CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .shared_options = cli_retarget_options,
  .run = run_retarget,
};
