/* Starts a project for a chosen or detected display. */
#pragma once

#include "workspace/workspace.h"

/* Gets the new project, borrowed, once the dialog has closed. */
typedef void (*ApsisCreatedFunc) (ApsisDocument *document);

void apsis_new_dialog_present (GtkWindow *parent, ApsisCreatedFunc created);
/* The display that it offers first. */
ApsisTarget apsis_new_dialog_last_target (void);
