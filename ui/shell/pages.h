/* The pages of a project's window. */
#pragma once

#include "workspace/workspace.h"

/* Adds every page to @stack, and keeps it on the workspace's page. */
void apsis_pages_add (AdwViewStack *stack, ApsisWorkspace *workspace);
/* Builds the pages that have not been shown yet. */
void apsis_pages_build_all (AdwViewStack *stack, ApsisWorkspace *workspace);
