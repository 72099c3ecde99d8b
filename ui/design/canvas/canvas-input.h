/* Turns the pointer’s and the keys’ events on the canvas into gestures. */
#pragma once

#include "design/canvas/canvas.h"

void apsis_canvas_init_input (ApsisCanvas *self);
