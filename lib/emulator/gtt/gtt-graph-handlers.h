/* A virtual GTT's bar graphs and traces. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_graph_handlers[];
