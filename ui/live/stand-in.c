/* Makes the blank project that stands in for one follow the connected display. */
#include "live/stand-in.h"

#include "base/i18n.h"
#include "editing/retarget.h"
#include "workspace/steps.h"

void
apsis_stand_in_follow (ApsisWorkspace *workspace, ApsisTarget *given, const ApsisTarget *connected)
{
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_document_get_root (document));
  g_autoptr (GPtrArray) widgets = NULL;

  if (g_object_get_data (G_OBJECT (document), "stand-in") == NULL || apsis_document_get_path (document) != NULL
      || !apsis_target_equal (apsis_workspace_get_target (workspace), given) || apsis_target_equal (given, connected))
    return;
  widgets = apsis_tree_collect (project, "widget");
  if (widgets->len > 0)
    return;
  apsis_project_retarget (&project, connected, FALSE, NULL);
  /* An untouched one is still to close without a question. */
  if (apsis_document_is_modified (document))
    apsis_workspace_apply (workspace, _ ("Change Display"), project);
  else
    apsis_document_revert (document, project, _ ("Change Display"));
  *given = *apsis_workspace_get_target (workspace);
}
