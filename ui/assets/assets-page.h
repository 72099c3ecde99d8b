/* The Assets page: a project's fonts and pictures, with an editor for the chosen one. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_assets_page_new (ApsisWorkspace *workspace);
