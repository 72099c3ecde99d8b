/* The actions “component.…”: making, placing, entering, leaving, detaching and deleting components. */
#pragma once

#include "design/editor.h"

void apsis_component_actions_add (ApsisEditor *editor, GtkWidget *owner);
/* Opens the component of the one selected widget for editing in place. FALSE if that is no instance of one. */
gboolean apsis_editor_enter (ApsisEditor *self);
/* Goes back out by one level, and selects the instance. FALSE on a screen. */
gboolean apsis_editor_leave (ApsisEditor *self);
/* As apsis_editor_place(); says why, where the component cannot go there. */
gboolean apsis_editor_place_component (ApsisEditor *self, const ApsisNode *component, const graphene_point_t *at);
