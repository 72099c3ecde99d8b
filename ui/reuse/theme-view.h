/* The table of named colours, with a column for each theme. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_theme_view_new (ApsisWorkspace *workspace);
