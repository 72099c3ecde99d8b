/* GTT25 lists of objects. */
#pragma once

#include "emulator/gtt/objects/object.h"

extern const GttObjectClass apsis_gtt_list_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_list_handlers[];

/* NULL has no items. */
guint apsis_gtt_list_count (const GttObject *list);
/* NULL unless the item is an object of @type. */
GttObject *apsis_gtt_list_get (Gtt *self, const GttObject *list, guint index, GttObjectType type);
