/* GTT command rows: the module, its ports and its outputs. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_module_rows[];
extern const ApsisCommand apsis_gtt_communication_rows[];
extern const ApsisCommand apsis_gtt_output_rows[];
