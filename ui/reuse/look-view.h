/* A card for each look. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_look_view_new (ApsisWorkspace *workspace);
