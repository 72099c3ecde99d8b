/* The State panel: values for the canvas to show in place of the samples. They are no part of the project. */
#pragma once

#include "design/editor.h"

GtkWidget *apsis_state_panel_new (ApsisEditor *editor);
