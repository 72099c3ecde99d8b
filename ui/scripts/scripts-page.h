/* The Scripts page: the project's scripts, its screens' scripts, and script files. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_SCRIPTS_PAGE (apsis_scripts_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptsPage, apsis_scripts_page, APSIS, SCRIPTS_PAGE, AdwBin)

GtkWidget *apsis_scripts_page_new (ApsisWorkspace *workspace);
