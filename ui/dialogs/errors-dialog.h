/* Tells the user that a project’s errors stand in the way. */
#pragma once

#include "workspace/workspace.h"

/* If the project has errors, says that @heading cannot be done, offers to show the first, and gives FALSE. */
gboolean apsis_require_no_errors (ApsisWorkspace *workspace, const char *heading);
