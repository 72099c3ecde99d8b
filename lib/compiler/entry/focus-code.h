/* The code by which keys move the focus and work the control that has it. */
#pragma once

#include "compiler/build.h"

/* The routine of the present scene's control for any key, or NULL if it needs none. @routines has those of the parts
 * that answer touches. */
ApsisCode *apsis_lower_focus (ApsisLowering *lowering, GHashTable *routines);
/* Afterwards: whether the scene's stop with this index has the focus. */
ApsisTerm apsis_focus_is_at (ApsisLowering *lowering, guint stop);
