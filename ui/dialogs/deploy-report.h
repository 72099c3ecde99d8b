/* What the Deploy dialog says of a plan. */
#pragma once

#include "deploy/deploy.h"
#include "workspace/workspace.h"

/* Replaces the grid's rows by one for each step. */
void apsis_deploy_list_steps (GtkGrid *grid, const ApsisPlan *plan);
/* For a plan that has been carried out. */
char *apsis_deploy_describe_outcome (ApsisWorkspace *workspace, const ApsisPlan *plan);
/* For a deploy that ended with @error after its dialog was closed. */
void apsis_deploy_tell_unfinished (ApsisWorkspace *workspace, const ApsisPlan *plan, const GError *error);
