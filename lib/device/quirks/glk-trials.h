/* The trials of a GLK's quirks. */
#pragma once

#include "device/quirks/trials.h"

extern const ApsisQuirkTrial apsis_glk_quirk_trials[];
