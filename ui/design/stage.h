/* The middle of the Design page: the palette and the zoom, the canvas, and what floats over it. It adds the actions
 * "canvas.…" to the window. */
#pragma once

#include "design/canvas/canvas.h"

#define APSIS_TYPE_STAGE (apsis_stage_get_type ())
G_DECLARE_FINAL_TYPE (ApsisStage, apsis_stage, APSIS, STAGE, GtkBox)

/* @menus has the models of menus.ui. */
GtkWidget *apsis_stage_new (ApsisEditor *editor, GtkBuilder *menus);
ApsisCanvas *apsis_stage_get_canvas (ApsisStage *self);
/* Edits the selected widget's text in place, or asks for its missing picture. FALSE if there is neither to do. */
gboolean apsis_stage_edit (ApsisStage *self);
