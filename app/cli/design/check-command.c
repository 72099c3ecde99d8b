/* apsis-cli check: a project's problems. */
#include "project.h"

#include "project/tree.h"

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
  g_autoptr (ApsisBundle) bundle = cli_compile (call, NULL, call->args[0], NULL, error);

  if (bundle == NULL)
    return FALSE;
  cli_warn_of_problems (bundle, call->args[0], APSIS_SEVERITY_ERROR);
  if (call->json)
    print_problems_json (bundle);
  else if (bundle->problems->len == 0)
    g_print (_ ("%s: no problems\n"), call->args[0]);
  for (guint i = 0; !call->json && i < bundle->problems->len; i++)
    {
      g_autofree char *line = cli_describe_problem (call->args[0], bundle->problems->pdata[i]);

      if (((ApsisProblem *) bundle->problems->pdata[i])->severity != APSIS_SEVERITY_ERROR)
        g_print ("%s\n", line);
    }
  return cli_refuse_errors (bundle, call->args[0], error);
}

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
