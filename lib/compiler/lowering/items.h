/* A screen's items: the routines with which a host draws it, and keeps it up to date. */
#pragma once

#include "compiler/build.h"

/* ApsisCode, for the present scene. @controls has the routine of each of its parts that is a control. */
GPtrArray *apsis_lower_items (ApsisLowering *lowering, GHashTable *controls);
