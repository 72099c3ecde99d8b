/* Dropping on the canvas: a widget from the palette, which shows and snaps before it is let go, and picture files. */
#pragma once

#include "design/canvas/canvas.h"

void apsis_canvas_init_drop (ApsisCanvas *self);
