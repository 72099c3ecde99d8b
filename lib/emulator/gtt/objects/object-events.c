/* Touches, keys, the focus and events. */
#include "emulator/gtt/objects/object-events.h"

#include "emulator/gtt/objects/event-graphs.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/interpreter.h"

/* Graphs that set properties raise further events. These bound all that follows from the first. */
#define DEEPEST 16
#define MOST_NODES_RUN 20000

/* A script that is started runs before those that were started earlier. */
static void
start_scripts (Gtt *self)
{
  GPtrArray *scripts = self->objects->scripts;

  for (guint i = scripts->len; i-- > 0;)
    apsis_emulator_run_script (&self->base, scripts->pdata[i]);
  g_ptr_array_set_size (scripts, 0);
}

void
apsis_gtt_raise (Gtt *self, GttObject *object, guint event, const int *data, guint count)
{
  GttObjects *objects = self->objects;
  GttObject *graph;
  gpointer id;

  if (!g_hash_table_lookup_extended (object->handlers, GUINT_TO_POINTER (event), NULL, &id)
      || (graph = apsis_gtt_object_find (self, GPOINTER_TO_UINT (id), GTT_EVENT_GRAPH)) == NULL)
    return;
  if (objects->depth == 0)
    objects->work = MOST_NODES_RUN;
  if (objects->depth == DEEPEST)
    objects->work = 0;
  objects->depth++;
  apsis_gtt_graph_run (self, graph, &(GttEvent){ .id = event, .object = object->id, .data = data, .count = count });
  if (--objects->depth > 0)
    return;
  if (objects->work == 0)
    {
      apsis_emulator_warn (&self->base, _ ("The event graph %u does not end, and was stopped."), graph->id);
      g_ptr_array_set_size (objects->scripts, 0);
    }
  start_scripts (self);
}

gboolean
apsis_gtt_objects_touch (Gtt *self, ApsisTouchPhase phase, int x, int y)
{
  GttObjects *objects = self->objects;
  GttObject *touched = objects != NULL ? objects->touched : NULL;

  if (touched != NULL && phase != APSIS_TOUCH_MOVE)
    objects->touched = NULL;
  if (touched != NULL && phase != APSIS_TOUCH_DOWN)
    {
      touched->class->touch (self, touched, phase, x, y);
      return TRUE;
    }
  for (guint i = objects != NULL && phase == APSIS_TOUCH_DOWN ? objects->all->len : 0; i-- > 0;)
    {
      GttObject *object = objects->all->pdata[i];

      if (object->class->touch != NULL && apsis_gtt_int (object, GTT_ENABLED) != 0
          && apsis_rect_contains (apsis_gtt_object_box (object), x, y)
          && object->class->touch (self, object, phase, x, y))
        {
          objects->touched = object;
          return TRUE;
        }
    }
  return FALSE;
}

static GttObject *
find_focused (Gtt *self)
{
  for (guint i = 0; self->objects != NULL && i < self->objects->all->len; i++)
    if (apsis_gtt_int (self->objects->all->pdata[i], GTT_HAS_FOCUS) != 0)
      return self->objects->all->pdata[i];
  return NULL;
}

void
apsis_gtt_objects_key (Gtt *self, guint index, gboolean down)
{
  GttObject *focused = find_focused (self);
  int columns = (int) self->base.target.model->keypad->columns;

  if (focused != NULL && apsis_gtt_int (focused, GTT_ENABLED) != 0)
    apsis_gtt_raise (self, focused, GTT_ON_KEY,
                     (int[]){ (int) index / columns, (int) index % columns, self->key_codes[index], down }, 4);
}

void
apsis_gtt_take_focus_from_others (Gtt *self, const GttObject *object)
{
  for (guint i = 0; i < self->objects->all->len; i++)
    {
      GttObject *other = self->objects->all->pdata[i];

      if (other != object && apsis_gtt_int (other, GTT_HAS_FOCUS) != 0)
        apsis_gtt_set_int (self, other, GTT_HAS_FOCUS, 0);
    }
}

void
apsis_gtt_move_focus (Gtt *self, const GttObject *from, int step)
{
  GPtrArray *all = apsis_gtt_objects (self)->all;
  guint place;

  if (!g_ptr_array_find (all, from != NULL ? from : find_focused (self), &place))
    place = step > 0 ? all->len - 1 : 0;
  for (guint tried = 0; tried < all->len; tried++)
    {
      place = (place + all->len + step) % all->len;
      if (apsis_gtt_int (all->pdata[place], GTT_CAN_FOCUS) != 0 && apsis_gtt_int (all->pdata[place], GTT_ENABLED) != 0)
        {
          apsis_gtt_set_int (self, all->pdata[place], GTT_HAS_FOCUS, 1);
          return;
        }
    }
}
