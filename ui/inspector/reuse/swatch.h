/* A patch of colour. */
#pragma once

#include "workspace/workspace.h"

/* What @colour comes to in @theme, which may be NULL; clear for a name that is unknown. */
GdkRGBA apsis_colour_to_rgba (const ApsisNode *project, const ApsisNode *theme, const char *colour);
GtkWidget *apsis_swatch_new (GdkRGBA colour, int size);
void apsis_swatch_paint (GtkWidget *swatch, GdkRGBA colour);
