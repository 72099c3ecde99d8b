/* What each type of node in an event graph does. */
#pragma once

#include "emulator/gtt/objects/event-graphs.h"

/* Input 0 decides whether a node runs, and output 0 says that it has. */
#define GTT_SOCKETS 8

gboolean apsis_gtt_node_type_exists (guint type);
/* @outputs start empty, and are the caller's to clear. */
void apsis_gtt_node_run (Gtt *self, guint type, const GttEvent *event, const GttValue *inputs, GttValue *outputs);
