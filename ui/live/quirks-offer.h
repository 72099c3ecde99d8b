/* Offers to keep a unit's quirks in the project. */
#pragma once

#include "workspace/workspace.h"

/* Asks only if the project lacks some of @quirks that change what it compiles to, or has some of @lacking.
 * Keeping the unit's is one undo step. */
void apsis_offer_to_keep_quirks (ApsisWorkspace *workspace, ApsisQuirks quirks, ApsisQuirks lacking);
