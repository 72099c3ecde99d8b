/* The sheet of what a workspace is designing. */
#pragma once

#include "editing/sheet.h"
#include "workspace/workspace.h"

/* The current screen's, or that of the component being edited in place; NULL in a project without screens. */
ApsisSheet *apsis_workspace_dup_sheet (ApsisWorkspace *workspace);
