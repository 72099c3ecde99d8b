/* What an instance gives for its component's parameters, each in the editor that suits it. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_argument_form_new (ApsisWorkspace *workspace, guint instance);
