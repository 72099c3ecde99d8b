/* Building an event graph, and running its nodes in the order in which they depend on each other. */
#include "emulator/gtt/objects/event-graphs.h"

#include "emulator/gtt/objects/event-nodes.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/interpreter.h"

#define MOST_NODES 256
/* The id of the node that stands for the event, and is never created. */
#define EVENT_NODE 0

typedef struct
{
  gboolean linked;
  guint node, output;
  GttValue constant;
} Input;

typedef struct
{
  guint id, type;
  Input inputs[GTT_SOCKETS];
} Node;

typedef struct
{
  GttObject object;
  GPtrArray *nodes; /* the oldest first */
} Graph;

/* Of one node, in one run. */
typedef struct
{
  gboolean begun, done;
  GttValue outputs[GTT_SOCKETS];
} Result;

typedef struct
{
  Gtt *gtt;
  const Graph *graph;
  const GttEvent *event;
  Result *results;
} Run;

static void
node_free (gpointer data)
{
  Node *node = data;

  for (guint i = 0; i < GTT_SOCKETS; i++)
    apsis_gtt_value_clear (&node->inputs[i].constant);
  g_free (node);
}

static void
created (Gtt *self, GttObject *object)
{
  ((Graph *) object)->nodes = g_ptr_array_new_with_free_func (node_free);
}

static void
clear (Gtt *self, GttObject *object)
{
  g_ptr_array_unref (((Graph *) object)->nodes);
}

static Node *
find_node (const Graph *graph, guint id, guint *index)
{
  for (*index = 0; *index < graph->nodes->len; (*index)++)
    if (((const Node *) graph->nodes->pdata[*index])->id == id)
      return graph->nodes->pdata[*index];
  return NULL;
}

static GttValue
read_event (const GttEvent *event, guint output)
{
  const guint head[] = { 1, event->id, event->object };
  guint place = output - G_N_ELEMENTS (head);

  return (GttValue){ .type = GTT_VALUE_U16,
                     .number = output < G_N_ELEMENTS (head) ? (int) head[output]
                               : place < event->count       ? event->data[place]
                                                            : 0 };
}

static void run_node (Run *run, guint index);

/* Borrowed for the run. */
static GttValue
read_input (Run *run, const Input *input)
{
  guint index;

  if (!input->linked)
    return input->constant;
  if (input->node == EVENT_NODE)
    return read_event (run->event, input->output);
  if (find_node (run->graph, input->node, &index) == NULL)
    return (GttValue){ 0 };
  run_node (run, index);
  return run->results[index].outputs[input->output];
}

static void
run_node (Run *run, guint index)
{
  const Node *node = run->graph->nodes->pdata[index];
  Result *result = &run->results[index];
  guint *work = &run->gtt->objects->work;
  GttValue inputs[GTT_SOCKETS];

  /* One that is asked for while it waits for its own inputs is part of a circle. */
  if ((result->begun && !result->done) || apsis_emulator_is_spent (&run->gtt->base))
    *work = 0;
  if (result->begun || *work == 0)
    return;
  (*work)--;
  apsis_emulator_add_cost (&run->gtt->base, 1);
  result->begun = TRUE;
  for (guint i = 0; i < GTT_SOCKETS; i++)
    inputs[i] = read_input (run, &node->inputs[i]);
  if (*work > 0 && (!node->inputs[0].linked || apsis_gtt_value_convert (inputs, GTT_VALUE_FLOAT).number != 0))
    {
      apsis_gtt_node_run (run->gtt, node->type, run->event, inputs, result->outputs);
      result->outputs[0] = (GttValue){ .type = GTT_VALUE_U8, .number = 1 };
    }
  result->done = TRUE;
}

void
apsis_gtt_graph_run (Gtt *self, GttObject *graph, const GttEvent *event)
{
  guint count = ((const Graph *) graph)->nodes->len;
  g_autofree Result *results = self->objects->work > 0 ? g_new0 (Result, count) : NULL;
  Run run = { .gtt = self, .graph = (const Graph *) graph, .event = event, .results = results };

  for (guint i = 0; results != NULL && i < count; i++)
    run_node (&run, i);
  for (guint i = 0; results != NULL && i < count * GTT_SOCKETS; i++)
    apsis_gtt_value_clear (&results[i / GTT_SOCKETS].outputs[i % GTT_SOCKETS]);
}

static int
create_node (Gtt *self, GttObject *object, const ApsisCall *call)
{
  Graph *graph = (Graph *) object;
  Node *node;
  guint index;

  if (!apsis_gtt_node_type_exists (ARG (2)))
    return APSIS_GTT_BAD_PARAMETERS;
  if (ARG (1) == EVENT_NODE || find_node (graph, ARG (1), &index) != NULL)
    return APSIS_GTT_BAD_INDEX;
  if (graph->nodes->len == MOST_NODES || !apsis_gtt_object_charge (self, object, 0, sizeof *node))
    return APSIS_GTT_OUT_OF_MEMORY;
  node = g_new (Node, 1);
  *node = (Node){ .id = ARG (1), .type = ARG (2) };
  g_ptr_array_add (graph->nodes, node);
  return APSIS_GTT_SUCCESS;
}

/* The node and the socket are the arguments from @first on. */
static Input *
find_input (GttObject *object, const ApsisCall *call, int first)
{
  guint index;
  Node *node = find_node ((Graph *) object, ARG (first), &index);

  return node != NULL && ARG (first + 1) < GTT_SOCKETS ? &node->inputs[ARG (first + 1)] : NULL;
}

static int
add_link (Gtt *self, GttObject *object, const ApsisCall *call)
{
  Input *input = find_input (object, call, 3);

  if (input == NULL || ARG (2) >= GTT_SOCKETS)
    return APSIS_GTT_BAD_INDEX;
  input->linked = TRUE;
  input->node = ARG (1);
  input->output = ARG (2);
  return APSIS_GTT_SUCCESS;
}

static int
set_constant (Gtt *self, GttObject *object, const ApsisCall *call)
{
  Input *input = find_input (object, call, 1);
  g_auto (GttValue) value = apsis_gtt_value_of_argument (call, 3);

  if (input == NULL)
    return APSIS_GTT_BAD_INDEX;
  if (!apsis_gtt_object_charge (self, object, apsis_gtt_value_size (&input->constant), apsis_gtt_value_size (&value)))
    return APSIS_GTT_OUT_OF_MEMORY;
  apsis_gtt_value_clear (&input->constant);
  input->constant = apsis_gtt_value_copy (&value);
  return APSIS_GTT_SUCCESS;
}

const GttObjectClass apsis_gtt_event_graph_class = {
  .type = GTT_EVENT_GRAPH, .size = sizeof (Graph), .created = created, .clear = clear
};

const GttHandler apsis_gtt_event_graph_handlers[] = {
  { APSIS_CMD_EVENT_GRAPH_CREATE_NODE, .of = GTT_EVENT_GRAPH, .method = create_node },
  { APSIS_CMD_EVENT_GRAPH_ADD_LINK, .of = GTT_EVENT_GRAPH, .method = add_link },
  { APSIS_CMD_EVENT_GRAPH_SET_NODE_VALUE_TEXT, .of = GTT_EVENT_GRAPH, .method = set_constant },
  { APSIS_CMD_EVENT_GRAPH_SET_NODE_VALUE_U8, .of = GTT_EVENT_GRAPH, .method = set_constant },
  { APSIS_CMD_EVENT_GRAPH_SET_NODE_VALUE_U16, .of = GTT_EVENT_GRAPH, .method = set_constant },
  { APSIS_CMD_EVENT_GRAPH_SET_NODE_VALUE_FLOAT, .of = GTT_EVENT_GRAPH, .method = set_constant },
  { 0 },
};
