/* The Design page: screens and layers, the canvas with its palette, the panels below it, and the inspector. It adds the
 * actions "design.…" to the window. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_DESIGN_PAGE (apsis_design_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisDesignPage, apsis_design_page, APSIS, DESIGN_PAGE, GtkBox)

GtkWidget *apsis_design_page_new (ApsisWorkspace *workspace);
