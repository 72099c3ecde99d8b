/* The "Virtual Display" window: a display of any model for the user's own program to talk to. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_VIRTUAL_WINDOW (apsis_virtual_window_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVirtualWindow, apsis_virtual_window, APSIS, VIRTUAL_WINDOW, AdwApplicationWindow)

/* Opens a new one. Without a @target it has the model that was last used. */
GtkWindow *apsis_virtual_window_open (GtkApplication *application, const ApsisTarget *target);
/* Opens a new one that runs the GTT card in @folder, or tells @owner, a widget, why not. Suits apsis_choose_file(). */
void apsis_virtual_window_run_card (gpointer owner, const char *folder, gpointer unused);
/* Shows the built-in display that @workspace is connected to, for as long as it is. */
void apsis_virtual_window_show_built_in (ApsisWorkspace *workspace);
