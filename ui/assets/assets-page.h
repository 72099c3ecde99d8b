/* The Assets page: a project's fonts and pictures, with an editor for the chosen one. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_assets_page_new (ApsisWorkspace *workspace);

/* From now on, until @owner is finalised, the project is compiled again whenever one of its files changes on disk. */
void apsis_assets_watch_files (ApsisWorkspace *workspace, gpointer owner);
