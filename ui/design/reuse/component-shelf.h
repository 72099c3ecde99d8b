/* The palette's list of components. One is clicked, or dragged to the canvas. */
#pragma once

#include "design/editor.h"

/* What is dragged from it: a component's ApsisNode. */
#define APSIS_TYPE_COMPONENT (apsis_component_get_type ())
GType apsis_component_get_type (void);

/* Has @button show the list. */
void apsis_component_shelf_attach (GtkMenuButton *button, ApsisEditor *editor);
