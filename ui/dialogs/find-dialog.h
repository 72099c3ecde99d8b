/* Finding a widget, a screen or anything else of the project by its name or its text. */
#pragma once

#include "workspace/workspace.h"

void apsis_find_dialog_show (ApsisWorkspace *workspace);
