/* The named styles in a font file: the faces of a collection, and the instances of a variable font. */
#pragma once

#include "graphics/face.h"

/* FreeType's index of the face that is called @style, among all of @file's or, if @face is not -1, that one's. An error
 * lists the styles that there are. */
gboolean apsis_font_find_style (GBytes *file, int face, const char *style, int *index, GError **error);
/* @font, a file of one variable face, as a font of only the instance that @instance shows. NULL if it cannot be made.
 */
GBytes *apsis_font_fix_instance (GBytes *font, FT_Face instance);
