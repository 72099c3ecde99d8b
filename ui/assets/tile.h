/* Small pictures with a caption, and rows of them. */
#pragma once

#include "widgets/pixel-view.h"

#define APSIS_TYPE_TILE (apsis_tile_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTile, apsis_tile, APSIS, TILE, GtkBox)

ApsisPixelView *apsis_tile_get_view (ApsisTile *self);
void apsis_tile_set_caption (ApsisTile *self, const char *caption);

/* Gives @box exactly @count children with a tile each, keeping those it has. New tiles have pictures of that size. */
void apsis_tiles_resize (GtkFlowBox *box, guint count, int width, int height);
ApsisTile *apsis_tiles_get (GtkFlowBox *box, guint index);
/* The index of the selected one, or -1. */
int apsis_tiles_get_selected (GtkFlowBox *box);
