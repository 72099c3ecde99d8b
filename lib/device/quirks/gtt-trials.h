/* The trials of a GTT's quirks. */
#pragma once

#include "device/quirks/trials.h"

extern const ApsisQuirkTrial apsis_gtt_quirk_trials[];
