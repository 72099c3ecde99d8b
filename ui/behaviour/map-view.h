/* The map of the screens, and of what leads where. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_map_view_new (ApsisWorkspace *workspace);
