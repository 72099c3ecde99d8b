/* GTT25 event graphs, which carry what GTT Designer calls actions. */
#pragma once

#include "emulator/gtt/objects/object.h"

typedef struct
{
  guint id, object;
  const int *data;
  guint count;
} GttEvent;

extern const GttObjectClass apsis_gtt_event_graph_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_event_graph_handlers[];

/* Each node takes one from the store's .work, and none runs once that is 0. */
void apsis_gtt_graph_run (Gtt *self, GttObject *graph, const GttEvent *event);
