/* Stores a project on a display: the port, then the plan, then the transfer. */
#pragma once

#include "workspace/workspace.h"

void apsis_deploy_dialog_present (ApsisWorkspace *workspace);
/* The same, with the production image asked for. */
void apsis_deploy_dialog_present_for_image (ApsisWorkspace *workspace);
