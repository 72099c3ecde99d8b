/* The parts of a window that belong to Live. */
#pragma once

#include "workspace/workspace.h"

/* The switch and the port chooser, with the actions live.toggle, live.connect (a port) and live.disconnect. */
GtkWidget *apsis_live_button_new (ApsisWorkspace *workspace);
/* Shows the built-in virtual display while that is connected, and is hidden otherwise. */
GtkWidget *apsis_live_pane_new (ApsisWorkspace *workspace);
