/* The log of what goes to and from the connected display, with a console for script text. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_TRAFFIC_VIEW (apsis_traffic_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTrafficView, apsis_traffic_view, APSIS, TRAFFIC_VIEW, AdwBin)

GtkWidget *apsis_traffic_view_new (ApsisWorkspace *workspace);
