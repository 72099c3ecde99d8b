/* Changes a project's display, after showing what would become of it. */
#pragma once

#include "workspace/workspace.h"

void apsis_retarget_dialog_present (ApsisWorkspace *workspace);
