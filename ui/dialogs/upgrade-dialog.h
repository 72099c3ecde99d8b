/* Leads through putting a firmware upgrade on a GTT's card. */
#pragma once

#include "workspace/workspace.h"

/* @workspace may be NULL. A GTT that it is connected to is first switched to mass storage. */
void apsis_upgrade_dialog_present (GtkWindow *window, ApsisWorkspace *workspace);
