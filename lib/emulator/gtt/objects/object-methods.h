/* The GTT25 commands that all objects have, and the way to those of each family. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* NULL if @command is none of an object's. */
const GttHandler *apsis_gtt_find_object_handler (const ApsisCommand *command);
/* For a handler that has an .of: finds the object that the first argument names, and gives a status. */
int apsis_gtt_call_method (Gtt *self, const GttHandler *handler, const ApsisCall *call);
