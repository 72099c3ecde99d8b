/* The display that a project is built for, and the rate at which it is spoken to. */
#pragma once

#include "project/node.h"

/* Fails for an unknown model, firmware or quirk. */
gboolean apsis_project_get_target (const ApsisNode *project, ApsisTarget *target, GError **error);
/* Changes nothing else; see apsis_project_retarget(). A display that cannot turn leaves the orientation, as a problem.
 */
void apsis_project_set_target (ApsisNode **project, const ApsisTarget *target);
/* The baud rate that its start-up settings ask for, or 0. */
guint apsis_project_get_baud (const ApsisNode *project);
