/* The fields of a program's image: what the runtime knows of the display, and how it talks to it. */
#pragma once

#include "compiler/build.h"

/* The table of the fields. @parts has, by field, the code of those that lead to the screens, the seal and the watch. */
ApsisCode *apsis_lower_fields (ApsisLowering *lowering, ApsisCode *const *parts);

/* Whether there are more pop-ups, editors among them, than can be open at once. */
gboolean apsis_popups_crowd (const ApsisBuild *build);
