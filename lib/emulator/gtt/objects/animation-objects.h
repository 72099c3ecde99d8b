/* GTT25 animations, which a picture object shows. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_animation_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_animation_object_handlers[];
