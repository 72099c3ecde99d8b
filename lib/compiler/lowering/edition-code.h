/* One program for all of a project's editions. */
#pragma once

#include "compiler/values/lowering.h"

/* Goes on with @build's screens, and with the units and captions that the variables have there. */
void apsis_lowering_enter_edition (ApsisLowering *lowering, ApsisBuild *build);
/* Appends what picks the edition whose start values of “theme” and “language” are the present ones. */
void apsis_lower_edition_choice (ApsisLowering *lowering, ApsisCode *watch);
