/* Renaming screens and widgets. */
#pragma once

#include "workspace/workspace.h"

/* As one step of undo. A name that is refused gets a toast that says why. */
void apsis_rename_node (ApsisWorkspace *workspace, guint uid, const char *typed);
