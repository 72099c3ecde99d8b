/* GTT command rows: a name for setting each property of a GTT25 object. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_property_rows[];
