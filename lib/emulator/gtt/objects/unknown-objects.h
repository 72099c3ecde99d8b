/* The GTT25 types and methods of which nothing is known but their names. */
#pragma once

#include "emulator/gtt/objects/object.h"

/* NULL if @type is none of them. */
const GttObjectClass *apsis_gtt_find_unknown_class (guint type);
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_unknown_object_handlers[];
