/* The table by which the runtime offers a touch or a key to a screen's controls. */
#pragma once

#include "compiler/build.h"

/* The table of the present scene's controls. @routines gets the routine of each ApsisPart that is one. */
ApsisCode *apsis_lower_controls (ApsisLowering *lowering, GHashTable *routines);
