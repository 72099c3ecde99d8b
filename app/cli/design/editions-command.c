/* apsis-cli editions: a project's themes and languages, and what each costs. */
#include "project.h"

#include "editing/reuse/edition-costs.h"

static void
add_row (GPtrArray *rows, const char *sort, const char *name, const ApsisEditionCost *cost)
{
  g_autofree char *stored = g_strdup_printf ("%" G_GSIZE_FORMAT, cost->stored);
  g_autofree char *program = g_strdup_printf ("%" G_GSIZE_FORMAT, cost->program);

  g_ptr_array_add (rows, g_strdupv ((char *[]){ (char *) sort, (char *) name, stored, program, NULL }));
}

static void
print_table (const GArray *costs, const ApsisEditionCost *total)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  g_ptr_array_add (rows, g_strdupv ((char *[]){ (char *) "", (char *) _ ("Name"), (char *) _ ("Bytes on the display"),
                                                (char *) _ ("Bytes in host code"), NULL }));
  for (guint i = 0; i < costs->len; i++)
    {
      const ApsisEditionCost *cost = &g_array_index (costs, ApsisEditionCost, i);

      add_row (rows, _ (apsis_node_kind (cost->node)->label), apsis_node_name (cost->node), cost);
    }
  add_row (rows, _ ("Project"), "", total);
  cli_print_table (rows);
}

static void
add_sizes (JsonBuilder *builder, const char *sort, const char *name, const ApsisEditionCost *cost)
{
  json_builder_begin_object (builder);
  cli_json_text (builder, "type", sort);
  cli_json_text (builder, "name", name);
  cli_json_int (builder, "stored", (gint64) cost->stored);
  cli_json_int (builder, "program", (gint64) cost->program);
  json_builder_end_object (builder);
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = cli_compile (call, compiler, call->args[0], NULL, error);
  g_autofree char *folder = g_path_get_dirname (call->args[0]);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  ApsisEditionCost total;
  g_autoptr (GArray) costs =
      bundle != NULL ? apsis_project_measure_editions (compiler, bundle->source, folder, &total, error) : NULL;

  if (costs == NULL)
    return FALSE;
  if (!call->json)
    {
      print_table (costs, &total);
      return TRUE;
    }
  json_builder_begin_array (builder);
  for (guint i = 0; i < costs->len; i++)
    {
      const ApsisEditionCost *cost = &g_array_index (costs, ApsisEditionCost, i);

      add_sizes (builder, apsis_node_kind (cost->node)->name, apsis_node_name (cost->node), cost);
    }
  add_sizes (builder, "project", bundle->name, &total);
  cli_print_json (json_builder_end_array (builder));
  return TRUE;
}

const CliCommand cli_editions = {
  .name = "editions",
  .usage = N_ ("PROJECT"),
  .summary = N_ ("List a project’s themes and languages, with what each costs"),
  .details = N_ ("A cost is what would be saved without it. The last row is the whole project."),
  .flags = CLI_TARGET | CLI_JSON | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .run = run,
};
