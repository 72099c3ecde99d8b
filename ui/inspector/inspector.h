/* Edits the properties of a project's nodes, with rows made from their kinds' tables. It scrolls by itself. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_INSPECTOR (apsis_inspector_get_type ())
G_DECLARE_FINAL_TYPE (ApsisInspector, apsis_inspector, APSIS, INSPECTOR, AdwBin)

/* Shows the selected widgets, or with none the screen and the project. */
GtkWidget *apsis_inspector_new (ApsisWorkspace *workspace);
/* Shows whichever node it is given, such as a font; at first none. */
GtkWidget *apsis_inspector_new_for_node (ApsisWorkspace *workspace);
/* 0 shows nothing. */
void apsis_inspector_set_node (ApsisInspector *self, guint uid);
/* Moves the keyboard's focus to a property's editor. FALSE if there is none. */
gboolean apsis_inspector_focus (ApsisInspector *self, const char *property);
