/* Choosing an installed font by how it looks on the display. */
#pragma once

#include "workspace/workspace.h"

/* Starts with the family and size of the font @like, which may be NULL. Its signal "chosen" (const ApsisNode *) gives a
 * font for the project: a new one, or with @replace what is to take the place of @like. */
GtkWindow *apsis_family_dialog_present (ApsisWorkspace *workspace, const ApsisNode *like, gboolean replace);
