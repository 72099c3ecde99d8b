/* apsis-cli new, check, render and retarget. */
#include "project.h"

#include "base/files.h"
#include "compiler/compiler.h"
#include "compiler/expand/editions.h"
#include "editing/retarget.h"
#include "editing/reuse/starter-themes.h"
#include "host/state-picture.h"
#include "project/carry.h"
#include "project/json.h"
#include "project/sources.h"
#include "project/tree.h"

static char *screen_name, *project_name, *orientation;
static char **values;
static gboolean sample_data, scale;
static GPtrArray *losses; /* NULL unless they are to be listed */

#define ORIENTATION_OPTION                                                                                             \
  {                                                                                                                    \
    "orientation", 0, 0, G_OPTION_ARG_STRING, &orientation,                                                            \
        N_ ("How the display is mounted: landscape or portrait, and either with -flipped"), N_ ("WAY")                 \
  }

/* From --orientation, or else from @display, which may be NULL. */
static gboolean
choose_orientation (ApsisTarget *target, const ApsisNode *display, GError **error)
{
  g_autoptr (ApsisNode) chosen = apsis_node_new (apsis_kind_find (apsis_project_kind (), "display")->family->kinds[0]);
  const char *name = orientation != NULL ? orientation
                     : display != NULL   ? apsis_node_text (display, "orientation")
                                         : "landscape";
  g_autoptr (GError) cause = NULL;
  g_autoptr (GVariant) value =
      apsis_property_parse (apsis_kind_find (apsis_node_kind (chosen), "orientation"), name, &cause);

  if (value == NULL)
    return cli_wrong_call (error, "%s", cause->message);
  apsis_node_set (&chosen, "orientation", value);
  if (apsis_target_can (target, APSIS_CAN_TURN))
    target->orientation = apsis_node_choice (chosen, "orientation");
  else if (orientation != NULL && apsis_node_is_set (chosen, "orientation"))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, "%s",
                       _ ("Only a GTT can turn its picture, from firmware 2.5."));
  return TRUE;
}

static gboolean
retarget (const CliCall *call, ApsisNode **project, const char *folder, GError **error)
{
  const ApsisNode *display = apsis_node_child (*project, "display", 0);
  g_autoptr (ApsisAssets) assets = NULL;
  ApsisTarget target;

  if (call->target == NULL && call->firmware == NULL && orientation == NULL)
    return TRUE;
  if (call->target != NULL)
    target = *call->target;
  else if (call->firmware != NULL
               ? !apsis_target_init (&target, apsis_node_text (display, "model"), call->firmware, error)
               : !apsis_project_get_target (*project, &target, error))
    return FALSE;
  if (!choose_orientation (&target, display, error))
    return FALSE;
  assets = apsis_assets_new ();
  apsis_assets_begin (assets, *project, folder);
  apsis_project_retarget_listing (project, &target, scale, assets, losses);
  return TRUE;
}

ApsisBundle *
cli_compile (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, error);
  g_autoptr (ApsisCompiler) own = compiler == NULL ? apsis_compiler_new () : NULL;
  g_autofree char *folder = g_path_get_dirname (path);
  ApsisBundle *bundle;

  if (project == NULL || !retarget (call, &project, folder, error))
    return NULL;
  if ((call->themes != NULL && !apsis_project_keep_only (&project, "themes", call->themes, error))
      || (call->languages != NULL && !apsis_project_keep_only (&project, "languages", call->languages, error)))
    {
      g_prefix_error (error, "%s: ", path);
      return NULL;
    }
  apsis_project_add_inputs (project, path, cli_inputs ());
  bundle = apsis_compiler_run (compiler != NULL ? compiler : own, project, folder, error);
  if (bundle == NULL)
    g_prefix_error (error, "%s: ", path);
  return bundle;
}

static char *
describe_problem (const char *path, const ApsisProblem *problem)
{
  const char *const severities[] = { _ ("note"), _ ("warning"), _ ("error") };

  return g_strdup_printf ("%s: %s: %s", path, severities[problem->severity], problem->message);
}

static gboolean
refuse_errors (const ApsisBundle *bundle, const char *path, GError **error)
{
  guint count = 0;

  for (guint i = 0; i < bundle->problems->len; i++)
    count += ((ApsisProblem *) bundle->problems->pdata[i])->severity == APSIS_SEVERITY_ERROR;
  return count == 0
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        apsis_ngettext ("“%s” has %u error.", "“%s” has %u errors.", count), path, count);
}

static void
warn_of_problems (const ApsisBundle *bundle, const char *path, ApsisSeverity least)
{
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      g_autofree char *line = describe_problem (path, bundle->problems->pdata[i]);

      if (((ApsisProblem *) bundle->problems->pdata[i])->severity >= least)
        g_printerr ("%s\n", line);
    }
}

ApsisBundle *
cli_build (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error)
{
  g_autoptr (ApsisBundle) bundle = cli_compile (call, compiler, path, error);

  if (bundle == NULL)
    return NULL;
  warn_of_problems (bundle, path, APSIS_SEVERITY_WARNING);
  return refuse_errors (bundle, path, error) ? g_steal_pointer (&bundle) : NULL;
}

ApsisBundle *
cli_build_lettered (const CliCall *call, const char *path, GError **error)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();

  return cli_build (call, compiler, path, error);
}

const ApsisBundleScreen *
cli_find_screen (const ApsisBundle *bundle, const char *name, GError **error)
{
  return apsis_bundle_choose_screen (bundle, name, error);
}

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

  if (!choose_orientation (&target, NULL, error))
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
                                     ORIENTATION_OPTION,
                                     G_OPTION_ENTRY_NULL },
  .run = run_new,
};

static void
print_problems_json (const ApsisBundle *bundle)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];
      const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, problem->screen);
      const ApsisNode *node = apsis_tree_find (bundle->source, problem->node, NULL);

      json_builder_begin_object (builder);
      cli_json_text (builder, "severity", apsis_severity_name (problem->severity));
      cli_json_text (builder, "code", problem->code);
      if (screen != NULL)
        cli_json_text (builder, "screen", screen->name);
      if (node != NULL)
        {
          cli_json_text (builder, "type", apsis_node_kind (node)->name);
          cli_json_text (builder, "name", apsis_node_name (node));
        }
      cli_json_text (builder, "message", problem->message);
      json_builder_end_object (builder);
    }
  cli_print_json (json_builder_end_array (builder));
}

/* Errors are the cause of its failure, and so go to standard error; the rest is its output. */
static gboolean
run_check (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = cli_compile (call, NULL, call->args[0], error);

  if (bundle == NULL)
    return FALSE;
  warn_of_problems (bundle, call->args[0], APSIS_SEVERITY_ERROR);
  if (call->json)
    print_problems_json (bundle);
  else if (bundle->problems->len == 0)
    g_print (_ ("%s: no problems\n"), call->args[0]);
  for (guint i = 0; !call->json && i < bundle->problems->len; i++)
    {
      g_autofree char *line = describe_problem (call->args[0], bundle->problems->pdata[i]);

      if (((ApsisProblem *) bundle->problems->pdata[i])->severity != APSIS_SEVERITY_ERROR)
        g_print ("%s\n", line);
    }
  return refuse_errors (bundle, call->args[0], error);
}

const GOptionEntry cli_retarget_options[] = { { "scale", 0, 0, G_OPTION_ARG_NONE, &scale,
                                                N_ ("With --model or --orientation, fit the layout to the screen"),
                                                NULL },
                                              ORIENTATION_OPTION,
                                              G_OPTION_ENTRY_NULL };

const CliCommand cli_check = {
  .name = "check",
  .usage = N_ ("PROJECT"),
  .summary = N_ ("List a project’s problems"),
  .details = N_ ("Fails if any of them is an error."),
  .flags = CLI_TARGET | CLI_JSON | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .shared_options = cli_retarget_options,
  .run = run_check,
};

static ApsisSurface *
render (const ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error)
{
  if (values == NULL && !screen->popup)
    return apsis_bundle_render (bundle, screen, sample_data);
  return apsis_render_values (bundle, screen, (const char *const *) values, sample_data, error);
}

static gboolean
run_render (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = cli_build (call, NULL, call->args[0], error);
  const ApsisBundleScreen *screen = bundle != NULL ? cli_find_screen (bundle, screen_name, error) : NULL;
  g_autoptr (ApsisSurface) surface = screen != NULL ? render (bundle, screen, error) : NULL;
  g_autoptr (GBytes) png = surface != NULL ? apsis_surface_encode_png (surface) : NULL;

  return png != NULL && cli_write (call->output, png, error);
}

const CliCommand cli_render = {
  .name = "render",
  .usage = N_ ("PROJECT -o OUT.png"),
  .summary = N_ ("Draw a screen as the display shows it"),
  .details = N_ ("A pop-up is drawn over the start screen. No value opens one."),
  .flags = CLI_TARGET | CLI_NEEDS_OUTPUT | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .options = (const GOptionEntry[]){ { "screen", 's', 0, G_OPTION_ARG_STRING, &screen_name,
                                       N_ ("The screen, if not the start screen"), N_ ("NAME") },
                                     { "sample-data", 0, 0, G_OPTION_ARG_NONE, &sample_data,
                                       N_ ("Show the samples, and fill the charts with made-up values"), NULL },
                                     { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &values,
                                       N_ ("Give a variable or a widget a value; may be repeated"), N_ ("NAME=VALUE") },
                                     G_OPTION_ENTRY_NULL },
  .shared_options = cli_retarget_options,
  .run = run_render,
};

static gboolean
run_retarget (const CliCall *call, GError **error)
{
  g_autoptr (GPtrArray) lost = losses = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (ApsisBundle) bundle = cli_compile (call, NULL, call->args[0], error);
  g_autoptr (ApsisNode) project = bundle != NULL ? apsis_node_ref (bundle->source) : NULL;
  g_autofree char *from = g_path_get_dirname (call->args[0]);
  g_autofree char *to = g_path_get_dirname (call->output);

  if (bundle == NULL || !apsis_project_carry_files (&project, from, to, error)
      || !save_new (&project, call->output, error))
    return FALSE;
  warn_of_problems (bundle, call->output, APSIS_SEVERITY_WARNING);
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
