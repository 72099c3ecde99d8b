/* The bar over the canvas while a component is edited in place. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_component_bar_new (ApsisWorkspace *workspace);
