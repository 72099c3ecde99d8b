/* The sheet of what a workspace is designing. */
#include "workspace/sheets.h"

ApsisSheet *
apsis_workspace_dup_sheet (ApsisWorkspace *workspace)
{
  ApsisBundle *bundle = apsis_workspace_get_preview_bundle (workspace);
  const GArray *path = apsis_workspace_get_path (workspace);
  guint screen = apsis_workspace_get_screen (workspace);
  ApsisSheet *sheet = apsis_sheet_new (bundle, screen);

  for (guint i = 0; sheet != NULL && i < path->len; i++)
    {
      ApsisSheet *inner =
          apsis_sheet_new_within (bundle, screen, apsis_sheet_placed_uid (sheet, g_array_index (path, guint, i)));

      if (inner == NULL)
        break;
      apsis_sheet_unref (sheet);
      sheet = inner;
    }
  return sheet;
}
