/* A main window. It shows the welcome page, or one project for the rest of its life. */
#pragma once

#include "workspace/recovery.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_WINDOW (apsis_window_get_type ())
G_DECLARE_FINAL_TYPE (ApsisWindow, apsis_window, APSIS, WINDOW, AdwApplicationWindow)

/* It is empty until one of the next two is called. */
ApsisWindow *apsis_window_new (GtkApplication *application);
void apsis_window_show_welcome (ApsisWindow *self);
/* The document's display must be a known one. */
void apsis_window_show_document (ApsisWindow *self, ApsisDocument *document);
/* Makes @draft an edit of its project. */
gboolean apsis_window_recover (ApsisWindow *self, ApsisDraft *draft, GError **error);
/* NULL while it has no project. */
ApsisWorkspace *apsis_window_get_workspace (ApsisWindow *self);
