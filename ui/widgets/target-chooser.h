/* Two drop-downs side by side, for a model and its firmware. Signal: "changed", when the user chooses. */
#pragma once

#include "target/target.h"

#include <adwaita.h>

#define APSIS_TYPE_TARGET_CHOOSER (apsis_target_chooser_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTargetChooser, apsis_target_chooser, APSIS, TARGET_CHOOSER, AdwBin)

void apsis_target_chooser_set (ApsisTargetChooser *self, const ApsisTarget *target);
const ApsisTarget *apsis_target_chooser_get (ApsisTargetChooser *self);
