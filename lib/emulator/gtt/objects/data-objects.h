/* GTT25 data sets, of numbers or of texts. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_data_set_class, apsis_gtt_text_data_set_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_data_set_handlers[];

/* Borrowed, the oldest first. NULL has none. */
const GttValue *apsis_gtt_data_get (const GttObject *set, guint *count);
