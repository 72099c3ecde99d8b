/* GTT25 buttons, toggles and their groups. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_button_class;
