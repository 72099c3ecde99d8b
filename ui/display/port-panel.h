/* The ports to connect to, and how the connection is doing. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_PORT_PANEL (apsis_port_panel_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPortPanel, apsis_port_panel, APSIS, PORT_PANEL, AdwBin)

GtkWidget *apsis_port_panel_new (ApsisWorkspace *workspace);
