/* The blank project that stands in for one, where the welcome page has led to a display or a script. */
#pragma once

#include "workspace/workspace.h"

/* Gives such a project @connected for its display, unless the user has saved it, has drawn in it, or has chosen another
 * display than @given: the one that it began with, or last got here. */
void apsis_stand_in_follow (ApsisWorkspace *workspace, ApsisTarget *given, const ApsisTarget *connected);
