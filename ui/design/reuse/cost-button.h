/* The button beside the storage meter that tells what each theme and each language costs. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_cost_button_new (ApsisWorkspace *workspace);
