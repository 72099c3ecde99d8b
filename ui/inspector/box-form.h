/* Position and size fields for widgets that have no such keys of their own: groups, and mixtures with groups or lines.
 */
#pragma once

#include "workspace/workspace.h"

/* For the workspace's selection; NULL where each of its widgets has its own fields, or none has a place. */
GtkWidget *apsis_box_form_new (ApsisWorkspace *workspace);
