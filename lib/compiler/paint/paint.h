/* Static artwork. A widget paints with these, and what it paints becomes the display's own commands where there are
 * some for it, and otherwise is baked into a picture together with what lies beneath. */
#pragma once

#include "compiler/paint/stencil.h"

/* In the order of the property "bake". */
typedef enum
{
  APSIS_BAKE_AUTO,
  APSIS_BAKE_NEVER,
  APSIS_BAKE_ALWAYS,
} ApsisBake;

/* It may be called several times, and paints only inside the box that it is given with. A raster is all of that box. */
typedef void (*ApsisArtFunc) (ApsisBuild *build, gconstpointer data);

void apsis_paint (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data);
/* The same, as bytes that are not added to the output. */
GBytes *apsis_paint_apart (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data);
/* The pixels of @box, which must not be empty. Where something beneath may change, @mask gets those that are the
 * artwork's own, and otherwise NULL; it may be NULL itself. */
ApsisSurface *apsis_bake (ApsisBuild *build, ApsisRect box, ApsisArtFunc art, gconstpointer data, ApsisSurface **mask);

/* For an ApsisArtFunc. */
void apsis_paint_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour);
void apsis_paint_box (ApsisBuild *build, ApsisRect box, int radius, int thickness, ApsisColour colour);
void apsis_paint_disc (ApsisBuild *build, ApsisRect box, int thickness, ApsisColour colour);
void apsis_paint_stencil (ApsisBuild *build, int x, int y, const ApsisSurface *stencil, ApsisColour colour);

/* For a dialect: the outline of a polyline or triangle, in the colour that is set. */
void apsis_emit_lines (ApsisBuild *build, const ApsisShape *shape);
