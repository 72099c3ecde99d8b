/* Shows the bytes with which a host changes a widget or shows a screen, and what the display sends when it is used. */
#pragma once

#include "workspace/workspace.h"

/* It hides itself while there is nothing to show. */
GtkWidget *apsis_host_bytes_new (ApsisWorkspace *workspace, guint uid);
