/* Makes a key of a component's widget a parameter. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_parameter_picker_new (ApsisWorkspace *workspace, guint widget);
