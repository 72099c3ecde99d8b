/* Pictures, 9-slices and animations: loading, storing and drawing them. */
#pragma once

#include "compiler/paint/colour.h"

/* What the present widget's @property names, or NULL; and that at a size, where 0 is its own. Both report a failure. */
const ApsisNode *apsis_image_node (ApsisBuild *build, const char *property);
ApsisImage *apsis_build_image (ApsisBuild *build, const ApsisNode *node, int width, int height);
/* A 9-slice stretched to @box; another picture at its own size, or shrunk to fit. NULL for no @node. */
ApsisImage *apsis_build_image_for (ApsisBuild *build, const ApsisNode *node, ApsisRect box);
/* Replaces @image with a copy in @colour. */
void apsis_tint_image (ApsisBuild *build, ApsisImage **image, ApsisColour colour);
/* The same, if it is a shape. With a transparent @colour it gets one that shows in @box. @image may hold NULL. */
void apsis_colour_shape (ApsisBuild *build, ApsisImage **image, ApsisRect box, ApsisColour colour);
/* For an ApsisArtFunc. @owner, the image's node, may be NULL. A 9-slice fills @box, and another lies in its middle. */
void apsis_paint_image (ApsisBuild *build, ApsisRect box, const ApsisImage *image, guint frame, const ApsisNode *owner);
/* Stores a picture and shows it. @mask and @owner may be NULL. */
void apsis_emit_surface (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
                         const ApsisNode *owner);
/* This returns the id under which the screen then has it. */
int apsis_keep_nine_slice (ApsisBuild *build, const ApsisImage *image, const ApsisNode *owner);
/* In colour: a 9-slice of a rounded bar that lies @margin pixels inside @box, with its edges smoothed against @beneath.
 */
int apsis_keep_pill (ApsisBuild *build, ApsisRect box, ApsisRect margin, int radius, ApsisColour colour,
                     ApsisColour beneath);
/* Stores one of the project's pictures as it is. Returns its id, or -1; on a card it sets @path. */
int apsis_store_image (ApsisBuild *build, const ApsisNode *node, ApsisRefers *refers, char **path);
