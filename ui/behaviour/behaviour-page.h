/* The Behaviour page: the variables, and the map of the screens. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_behaviour_page_new (ApsisWorkspace *workspace);
