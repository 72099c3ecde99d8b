/* Run mode: the project's export on a virtual display, with values to feed it and what it tells the host. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_RUN_PAGE (apsis_run_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRunPage, apsis_run_page, APSIS, RUN_PAGE, AdwBin)

GtkWidget *apsis_run_page_new (ApsisWorkspace *workspace);
