/* The Display page: connecting to a display, and all that can be done with it. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_DISPLAY_PAGE (apsis_display_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisDisplayPage, apsis_display_page, APSIS, DISPLAY_PAGE, AdwBin)

GtkWidget *apsis_display_page_new (ApsisWorkspace *workspace);
