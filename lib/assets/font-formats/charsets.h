/* What the codes of a font that is not in Unicode mean. */
#pragma once

#include "graphics/face.h"

/* iconv's name for the codes below 256; NULL if @face knows its characters by Unicode. */
char *apsis_face_encoding (FT_Face face);
/* For a face that has an encoding: the character of each of its two-byte codes, to its glyph. A code whose meaning is
 * unknown is the private character U+F0000 above it. */
GHashTable *apsis_face_map_wide_codes (FT_Face face);
