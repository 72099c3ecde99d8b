/* The pane in which the built-in virtual display follows the design. */
#pragma once

#include "workspace/workspace.h"

/* Shows the built-in virtual display while that is connected, and is hidden otherwise. */
GtkWidget *apsis_live_pane_new (ApsisWorkspace *workspace);
