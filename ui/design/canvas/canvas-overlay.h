/* What the canvas draws over the display: outlines, handles, guides and distances. */
#pragma once

#include "design/canvas/canvas.h"

void apsis_canvas_draw_overlay (ApsisCanvas *self, GtkSnapshot *snapshot, const ApsisSheet *sheet);
