/* A virtual GTT's bar graphs and traces. */
#include "emulator/gtt/gtt-graph-handlers.h"

#include "emulator/gtt/gtt-picture-handlers.h"

#define MAX_TRACE_VALUES 2048

static int
define_bar (Gtt *self, const ApsisCall *call)
{
  static const ApsisToward directions[] = { APSIS_TOWARD_UP, APSIS_TOWARD_RIGHT, APSIS_TOWARD_LEFT, APSIS_TOWARD_DOWN };
  int last = (int) apsis_params_count (call->command->params) - 1;
  gboolean plain = last == 13;

  *SLOT (bars) = (GttBar){ .type = plain ? 1 : 2,
                           .minimum = MIN (ARG (1), ARG (2)),
                           .maximum = MAX (ARG (1), ARG (2)),
                           .box = gtt_box (call, 3),
                           .toward = directions[ARG (last) < 4 ? ARG (last) : 0],
                           .foreground = plain ? gtt_colour (call, 7) : ARG (7),
                           .background = plain ? gtt_colour (call, 10) : ARG (8) };
  return GTT_DONE;
}

static int
set_bar (Gtt *self, int id, int value)
{
  GttBar *bar = &self->bars[id & 0xFF];
  ApsisRect filled = apsis_rect_band (
      bar->box, bar->toward, 0,
      apsis_scale_value (value, bar->minimum, bar->maximum, apsis_rect_length (bar->box, bar->toward)));

  if (id >= GTT_SLOTS || bar->type == 0)
    return APSIS_GTT_NO_BAR_GRAPH;
  bar->value = CLAMP (value, bar->minimum, bar->maximum);
  if (bar->type == 2)
    return apsis_gtt_paint_nine_slice (self, bar->background, bar->box)
                   && apsis_gtt_paint_nine_slice (self, bar->foreground, filled)
               ? APSIS_GTT_SUCCESS
               : APSIS_GTT_NO_NINE_SLICE;
  apsis_surface_fill (self->base.canvas, bar->box, bar->background);
  apsis_surface_fill (self->base.canvas, filled, bar->foreground);
  return APSIS_GTT_SUCCESS;
}

static int
update_bar (Gtt *self, const ApsisCall *call)
{
  return set_bar (self, ARG (0), ARG (1));
}

static int
set_each (Gtt *self, const ApsisCall *call, int (*set) (Gtt *self, int id, int value))
{
  ApsisReader values = apsis_reader (call->args[1].data, call->args[1].size);
  int status = APSIS_GTT_SUCCESS;

  for (int id = ARG (0); apsis_reader_left (&values) > 0 && status == APSIS_GTT_SUCCESS; id++)
    status = set (self, id, (gint16) apsis_reader_uint (&values, 2, APSIS_BIG_ENDIAN));
  return status;
}

static int
update_bars (Gtt *self, const ApsisCall *call)
{
  return set_each (self, call, set_bar);
}

static int
list_bars (Gtt *self, const ApsisCall *call)
{
  guint8 entries[GTT_SLOTS][3];

  for (int id = 0; id < GTT_SLOTS; id++)
    memcpy (entries[id], (guint8[]){ self->bars[id].type, self->bars[id].value >> 8, self->bars[id].value }, 3);
  apsis_gtt_send (self, call->command->bytes[0], (guint8 *) entries, sizeof entries);
  return GTT_DONE;
}

static int
clear_bars (Gtt *self, const ApsisCall *call)
{
  memset (self->bars, 0, sizeof self->bars);
  return GTT_DONE;
}

static int
init_trace (Gtt *self, const ApsisCall *call)
{
  /* As a driver that was tried on hardware reads the style, which for two values is not what the manual's names
   * suggest. */
  static const ApsisToward times[] = { APSIS_TOWARD_RIGHT, APSIS_TOWARD_UP,   APSIS_TOWARD_RIGHT, APSIS_TOWARD_UP,
                                       APSIS_TOWARD_LEFT,  APSIS_TOWARD_DOWN, APSIS_TOWARD_LEFT,  APSIS_TOWARD_DOWN };
  static const ApsisToward rises[] = { APSIS_TOWARD_UP, APSIS_TOWARD_RIGHT, APSIS_TOWARD_DOWN, APSIS_TOWARD_LEFT };
  GttTrace *trace = SLOT (traces);

  apsis_gtt_clear_buffer (self, GTT_TRACES, ARG (0) & 0xFF);
  *trace = (GttTrace){ .trace = { .box = gtt_box (call, 1),
                                  .minimum = ARG (5),
                                  .maximum = ARG (6),
                                  .step = CLAMP (ARG (7), 1, 255),
                                  .type = ARG (8) & 3,
                                  .time = times[ARG (8) >> 4 & 7],
                                  .rise = rises[ARG (8) >> 4 & 3] },
                       .hugs_origin = ARG (8) >= 128,
                       .colour = gtt_colour (call, 9),
                       .values = g_array_new (FALSE, FALSE, sizeof (int)) };
  apsis_gtt_save_beneath (self, &trace->beneath, trace->trace.box);
  return GTT_DONE;
}

static void
draw_trace (Gtt *self, const GttTrace *trace)
{
  int count = (int) trace->values->len, step = trace->trace.step,
      first = apsis_rect_length (trace->trace.box, trace->trace.time) - count * step;

  if (trace->hugs_origin)
    first = MIN (first, 0);
  for (int i = 0; i < count; i++)
    apsis_trace_draw (&trace->trace, self->base.canvas, first + i * step,
                      i > 0 ? g_array_index (trace->values, int, i - 1) : 0, g_array_index (trace->values, int, i),
                      trace->colour);
}

/* All are erased before any is drawn, so that traces which share an area all show. */
static void
redraw_traces (Gtt *self, int first, int count)
{
  for (int pass = 0; pass < 2; pass++)
    for (const GttTrace *trace = self->traces + MIN (first, GTT_SLOTS);
         trace < self->traces + MIN (first + count, GTT_SLOTS); trace++)
      if (trace->values != NULL && pass == 0)
        apsis_gtt_restore_beneath (self, trace->beneath, trace->trace.box);
      else if (trace->values != NULL)
        draw_trace (self, trace);
}

static int
push_value (Gtt *self, int id, int value)
{
  GttTrace *trace = &self->traces[id & 0xFF];

  if (id >= GTT_SLOTS || trace->values == NULL)
    return APSIS_GTT_NO_TRACE;
  g_array_append_val (trace->values, value);
  if ((int) trace->values->len
      > MIN (apsis_rect_length (trace->trace.box, trace->trace.time) / trace->trace.step + 2, MAX_TRACE_VALUES))
    g_array_remove_index (trace->values, 0);
  return APSIS_GTT_SUCCESS;
}

static int
update_trace (Gtt *self, const ApsisCall *call)
{
  int status = push_value (self, ARG (0), ARG (1));

  redraw_traces (self, ARG (0), 1);
  return status;
}

static int
update_traces (Gtt *self, const ApsisCall *call)
{
  int status = set_each (self, call, push_value);

  redraw_traces (self, ARG (0), (int) call->args[1].size / 2);
  return status;
}

static int
reset_traces (Gtt *self, const ApsisCall *call)
{
  int count = call->command->params[1].type != APSIS_PARAM_END ? ARG (1) : 1;

  for (int id = ARG (0); id < MIN (ARG (0) + count, GTT_SLOTS); id++)
    if (self->traces[id].values != NULL)
      g_array_set_size (self->traces[id].values, 0);
  redraw_traces (self, ARG (0), count);
  return GTT_DONE;
}

static int
set_range (Gtt *self, const ApsisCall *call)
{
  SLOT (traces)->trace.minimum = ARG (1);
  SLOT (traces)->trace.maximum = ARG (2);
  redraw_traces (self, ARG (0), 1);
  return GTT_DONE;
}

static int
get_range (Gtt *self, const ApsisCall *call)
{
  return REPLY (SLOT (traces)->trace.minimum, SLOT (traces)->trace.maximum);
}

static int
list_traces (Gtt *self, const ApsisCall *call)
{
  guint8 entries[GTT_SLOTS][3];

  for (int id = 0; id < GTT_SLOTS; id++)
    {
      const GArray *values = self->traces[id].values;
      int last = values != NULL && values->len > 0 ? g_array_index (values, int, values->len - 1) : 0;

      memcpy (entries[id], (guint8[]){ values != NULL ? id : 0, last >> 8, last }, 3);
    }
  apsis_gtt_send (self, call->command->bytes[0], (guint8 *) entries, sizeof entries);
  return GTT_DONE;
}

static int
clear_traces (Gtt *self, const ApsisCall *call)
{
  for (int id = 0; id < GTT_SLOTS; id++)
    apsis_gtt_clear_buffer (self, GTT_TRACES, id);
  return GTT_DONE;
}

const GttHandler apsis_gtt_graph_handlers[] = {
  { APSIS_CMD_DEFINE_PLAIN_BAR_GRAPH, .run = define_bar },
  { APSIS_CMD_DEFINE9_SLICE_BAR_GRAPH, .run = define_bar },
  { APSIS_CMD_UPDATE_VALUE, .run = update_bar },
  { APSIS_CMD_SET_MULTIPLE_BARGRAPH_VALUES, .run = update_bars },
  { APSIS_CMD_LIST_ALL_BAR_GRAPHS, .run = list_bars },
  { APSIS_CMD_CLEAR_ALL_BARGRAPHS, .run = clear_bars },
  { APSIS_CMD_INITIALIZE_TRACE, .run = init_trace },
  { APSIS_CMD_UPDATE_TRACE, .run = update_trace },
  { APSIS_CMD_UPDATE_MULTIPLE_TRACES, .run = update_traces },
  { APSIS_CMD_RESET_A_TRACE_VALUE, .run = reset_traces },
  { APSIS_CMD_RESET_MULTIPLE_TRACE_VALUES, .run = reset_traces },
  { APSIS_CMD_SET_TRACE_MIN_MAX, .run = set_range },
  { APSIS_CMD_GET_TRACE_MIN_MAX, .run = get_range },
  { APSIS_CMD_LIST_ALL_TRACES, .run = list_traces },
  { APSIS_CMD_CLEAR_ALLTRACES, .run = clear_traces },
  { 0 },
};
