/* The project's languages, beside the table of its texts. */
#pragma once

#include "workspace/workspace.h"

GtkWidget *apsis_language_view_new (ApsisWorkspace *workspace);
