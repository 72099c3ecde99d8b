/* Exports a project to a folder, or copies it to a GTT's card, on another thread. */
#pragma once

#include "workspace/workspace.h"

void apsis_export_dialog_present (ApsisWorkspace *workspace);
