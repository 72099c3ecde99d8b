/* The commands that the current screen compiles to. The selected widgets' lines are marked, and selecting lines selects
 * their widgets. */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_SCRIPT_PANEL (apsis_script_panel_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptPanel, apsis_script_panel, APSIS, SCRIPT_PANEL, AdwBin)

GtkWidget *apsis_script_panel_new (ApsisEditor *editor);
