/* The table of variables, with the selected one's form and uses beside it. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_variable_table_new (ApsisWorkspace *workspace);
