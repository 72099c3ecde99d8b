/* What happens to GTT25 objects: touches, keys, the focus, and the events that follow. */
#pragma once

#include "emulator/gtt/objects/object.h"

/* Runs the graph that @object has for @event, if any. The scripts that it names run once the handler has returned. */
void apsis_gtt_raise (Gtt *self, GttObject *object, guint event, const int *data, guint count);

/* Returns whether an object has taken it. */
gboolean apsis_gtt_objects_touch (Gtt *self, ApsisTouchPhase phase, int x, int y);
void apsis_gtt_objects_key (Gtt *self, guint index, gboolean down);

void apsis_gtt_take_focus_from_others (Gtt *self, const GttObject *object);
/* To the next object that can have it, by age, in the direction of @step. With NULL it goes on from where it is. */
void apsis_gtt_move_focus (Gtt *self, const GttObject *from, int step);
