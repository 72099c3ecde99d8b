/* GTT command rows: bar graphs and traces. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_bar_rows[];
extern const ApsisCommand apsis_gtt_trace_rows[];
