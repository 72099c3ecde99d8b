/* The header bar's switch for Live, and its port chooser. */
#pragma once

#include "workspace/workspace.h"

/* The switch and the port chooser, with the actions live.toggle, live.connect (a port) and live.disconnect. */
GtkWidget *apsis_live_button_new (ApsisWorkspace *workspace);
