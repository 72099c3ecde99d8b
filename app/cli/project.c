/* Reading and compiling the project that a command names, and telling of its problems. */
#include "project.h"

#include "compiler/compiler.h"
#include "editing/retarget.h"
#include "editing/reuse/kept-editions.h"
#include "project/json.h"
#include "project/sources.h"

static char *orientation;
static gboolean scale;

#define ORIENTATION_OPTION                                                                                             \
  {                                                                                                                    \
    "orientation", 0, 0, G_OPTION_ARG_STRING, &orientation,                                                            \
        N_ ("How the display is mounted: landscape or portrait, and either with -flipped"), N_ ("WAY")                 \
  }

gboolean
cli_choose_orientation (ApsisTarget *target, const ApsisNode *display, GError **error)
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
retarget (const CliCall *call, ApsisNode **project, const char *folder, GPtrArray *losses, GError **error)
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
  if (!cli_choose_orientation (&target, display, error))
    return FALSE;
  assets = apsis_assets_new ();
  apsis_assets_begin (assets, *project, folder);
  apsis_project_retarget_listing (project, &target, scale, assets, losses);
  return TRUE;
}

ApsisBundle *
cli_compile (const CliCall *call, ApsisCompiler *compiler, const char *path, GPtrArray *losses, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, error);
  g_autoptr (ApsisCompiler) own = compiler == NULL ? apsis_compiler_new () : NULL;
  g_autofree char *folder = g_path_get_dirname (path);
  ApsisBundle *bundle;

  if (project == NULL || !retarget (call, &project, folder, losses, error))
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

char *
cli_describe_problem (const char *path, const ApsisProblem *problem)
{
  const char *const severities[] = { _ ("note"), _ ("warning"), _ ("error") };

  return g_strdup_printf ("%s: %s: %s", path, severities[problem->severity], problem->message);
}

gboolean
cli_refuse_errors (const ApsisBundle *bundle, const char *path, GError **error)
{
  guint count = 0;

  for (guint i = 0; i < bundle->problems->len; i++)
    count += ((ApsisProblem *) bundle->problems->pdata[i])->severity == APSIS_SEVERITY_ERROR;
  return count == 0
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        apsis_ngettext ("“%s” has %u error.", "“%s” has %u errors.", count), path, count);
}

void
cli_warn_of_problems (const ApsisBundle *bundle, const char *path, ApsisSeverity least)
{
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      g_autofree char *line = cli_describe_problem (path, bundle->problems->pdata[i]);

      if (((ApsisProblem *) bundle->problems->pdata[i])->severity >= least)
        g_printerr ("%s\n", line);
    }
}

ApsisBundle *
cli_build (const CliCall *call, ApsisCompiler *compiler, const char *path, GError **error)
{
  g_autoptr (ApsisBundle) bundle = cli_compile (call, compiler, path, NULL, error);

  if (bundle == NULL)
    return NULL;
  cli_warn_of_problems (bundle, path, APSIS_SEVERITY_WARNING);
  return cli_refuse_errors (bundle, path, error) ? g_steal_pointer (&bundle) : NULL;
}

ApsisBundle *
cli_build_lettered (const CliCall *call, const char *path, GError **error)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new_lettering ();

  return cli_build (call, compiler, path, error);
}

const GOptionEntry cli_retarget_options[] = { { "scale", 0, 0, G_OPTION_ARG_NONE, &scale,
                                                N_ ("With --model or --orientation, fit the layout to the screen"),
                                                NULL },
                                              ORIENTATION_OPTION,
                                              G_OPTION_ENTRY_NULL };

const GOptionEntry cli_orientation_options[] = { ORIENTATION_OPTION, G_OPTION_ENTRY_NULL };
