/* Fonts whose glyphs are colour pictures, such as emoji. They come in one large size, and are scaled. */
#pragma once

#include "graphics/face.h"
#include "graphics/picture.h"

/* @face may be NULL. */
gboolean apsis_face_is_pictures (const ApsisFace *face);
/* The rows above the baseline, of a line that is @size high. */
int apsis_colour_glyph_ascent (int size);
/* @size high, and as wide as its advance. NULL if the font lacks it. */
ApsisPicture *apsis_colour_glyph_new (ApsisFace *face, gunichar character, int size);
/* Its outline and its dark parts. */
ApsisSurface *apsis_colour_glyph_to_mono (const ApsisPicture *glyph);
/* Blends it onto an RGB565 surface. */
void apsis_colour_glyph_draw (const ApsisPicture *glyph, ApsisSurface *surface, int x, int y);
