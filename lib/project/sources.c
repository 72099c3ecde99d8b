/* The files that a project names. */
#include "project/sources.h"

#include "base/files.h"
#include "project/tree.h"

void
apsis_project_add_sources (const ApsisNode *root, const char *folder, ApsisInputs *inputs)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (root, NULL);

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if (property->type == APSIS_PROPERTY_PATH)
        {
          g_autofree char *path = apsis_file_resolve (folder, apsis_node_text (nodes->pdata[i], property->name));

          apsis_inputs_add (inputs, path);
        }
}

void
apsis_project_add_inputs (const ApsisNode *root, const char *path, ApsisInputs *inputs)
{
  g_autofree char *folder = g_path_get_dirname (path);

  apsis_inputs_add (inputs, path);
  apsis_project_add_sources (root, folder, inputs);
}
