/* GTT command rows: the GTT25 objects of firmware 2.7. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_object_rows[];
