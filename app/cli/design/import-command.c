/* apsis-cli import: another tool's file as a project. */
#include "cli.h"

#include "base/files.h"
#include "import/import.h"

static gboolean replace;

/* Saving from a folder of its own brings the fonts and pictures along, without replacing different ones. */
static gboolean
save (const ApsisImport *import, const char *path, GError **error)
{
  g_autofree char *parent = g_path_get_dirname (path);
  g_autofree char *scratch = g_dir_make_tmp ("apsis-XXXXXX", error);
  g_autoptr (ApsisDocument) document = scratch != NULL ? apsis_import_to_document (import, scratch, error) : NULL;
  gboolean saved = document != NULL && apsis_folder_make (parent, error) && apsis_document_save (document, path, error);

  if (scratch != NULL)
    apsis_folder_remove (scratch, NULL);
  return saved;
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autoptr (ApsisImport) import = NULL;

  if (!replace && g_file_test (call->output, G_FILE_TEST_EXISTS))
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” is there already. Choose another name, or add --force."),
                       call->output);
  import = apsis_import_read (call->args[0], call->target, error);
  if (import == NULL || !save (import, call->output, error))
    return FALSE;
  json_builder_begin_array (builder);
  for (guint i = 0; i < import->notes->len; i++)
    if (call->json)
      json_builder_add_string_value (builder, import->notes->pdata[i]);
    else
      cli_warn ("%s", (const char *) import->notes->pdata[i]);
  json_builder_end_array (builder);
  if (call->json)
    cli_print_json (builder);
  return TRUE;
}

const CliCommand cli_import = {
  .name = "import",
  .usage = N_ ("FILE -o PROJECT"),
  .summary = N_ ("Make a project from another tool’s file"),
  .details = N_ (
      "FILE is a GTT Designer project (.xml), a MOGD# script (.mts) or a filesystem image (.bin, .ebin). Fonts and pictures are copied to a folder “assets” beside the project. What cannot be carried over is listed."),
  .flags = CLI_NEEDS_OUTPUT | CLI_TARGET | CLI_JSON,
  .min_args = 1,
  .max_args = 1,
  .options = (const GOptionEntry[]){ { "force", 0, 0, G_OPTION_ARG_NONE, &replace,
                                       N_ ("Replace a project that is there"), NULL },
                                     G_OPTION_ENTRY_NULL },
  .run = run,
};
