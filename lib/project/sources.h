/* The files that a project names: its fonts and pictures. */
#pragma once

#include "base/inputs.h"
#include "project/node.h"

/* Adds those of the nodes below @root. Paths start from @folder, or for NULL from the working one. */
void apsis_project_add_sources (const ApsisNode *root, const char *folder, ApsisInputs *inputs);
/* Adds them, and the project's own file at @path. */
void apsis_project_add_inputs (const ApsisNode *root, const char *path, ApsisInputs *inputs);
