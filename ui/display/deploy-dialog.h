/* The dialog that shows what a deploy would do, and does it. It also offers to connect. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_DEPLOY_DIALOG (apsis_deploy_dialog_get_type ())
G_DECLARE_FINAL_TYPE (ApsisDeployDialog, apsis_deploy_dialog, APSIS, DEPLOY_DIALOG, AdwWindow)

GtkWindow *apsis_deploy_dialog_open (ApsisWorkspace *workspace);
