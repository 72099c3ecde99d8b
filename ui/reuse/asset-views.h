/* The Assets page: fonts and pictures, colours and themes, looks, and languages. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_asset_views_new (ApsisWorkspace *workspace);
