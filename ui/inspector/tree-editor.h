/* The editor of a list whose nodes hold such lists in turn, as a menu's items do. */
#pragma once

#include "workspace/workspace.h"

gboolean apsis_property_is_tree (const ApsisProperty *property);
GtkWidget *apsis_tree_editor_new (ApsisWorkspace *workspace, guint uid, const ApsisProperty *property);
