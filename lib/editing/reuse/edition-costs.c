/* What each theme and each language adds to a project, for the storage meter. */
#include "editing/reuse/edition-costs.h"

#include "editing/reuse/kept-editions.h"

static gboolean
measure (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, ApsisEditionCost *size, GError **error)
{
  g_autoptr (ApsisBundle) bundle = apsis_compiler_run (compiler, project, folder, error);
  g_auto (GStrv) paths = bundle != NULL ? apsis_storage_list (bundle->files) : NULL;

  if (bundle == NULL)
    return FALSE;
  *size = (ApsisEditionCost){ .program = bundle->program != NULL ? g_bytes_get_size (bundle->program->image) : 0 };
  for (char **path = paths; *path != NULL; path++)
    size->stored += g_bytes_get_size (apsis_storage_get (bundle->files, *path));
  return TRUE;
}

static ApsisNode *
dup_without (const ApsisNode *project, const char *list, guint index)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  ApsisNode *rest = apsis_node_ref (project);

  for (guint i = 0; i < apsis_node_count (project, list); i++)
    if (i != index)
      g_ptr_array_add (kept, (gpointer) apsis_node_child (project, list, i));
  if (kept->len > 0)
    apsis_project_keep_nodes (&rest, list, kept);
  return rest;
}

GArray *
apsis_project_measure_editions (ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                                ApsisEditionCost *total, GError **error)
{
  static const char *const lists[] = { "themes", "languages" };
  g_autoptr (GArray) costs = g_array_new (FALSE, FALSE, sizeof (ApsisEditionCost));
  ApsisEditionCost whole, size;

  if (!measure (compiler, project, folder, &whole, error))
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) rest = dup_without (project, lists[i], j);

        if (!measure (compiler, rest, folder, &size, error))
          return NULL;
        size = (ApsisEditionCost){ .node = apsis_node_child (project, lists[i], j),
                                   .stored = whole.stored - MIN (size.stored, whole.stored),
                                   .program = whole.program - MIN (size.program, whole.program) };
        g_array_append_val (costs, size);
      }
  if (total != NULL)
    *total = whole;
  return g_steal_pointer (&costs);
}
