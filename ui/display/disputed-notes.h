/* The project's commands on which the sources disagree. */
#pragma once

#include "workspace/workspace.h"

/* It shows only while there are some. */
GtkWidget *apsis_disputed_notes_new (ApsisWorkspace *workspace);
