/* Writing a TrueType font from the outlines of other fonts. */
#pragma once

#include "graphics/face.h"

typedef struct ApsisTrueTypeWriter ApsisTrueTypeWriter;

/* The font gets the names, the units and the line of @model, an OpenType face, which is borrowed. */
ApsisTrueTypeWriter *apsis_truetype_writer_new (FT_Face model);
void apsis_truetype_writer_free (ApsisTrueTypeWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisTrueTypeWriter, apsis_truetype_writer_free)

/* Adds a glyph of @face, moved right and up by the model's units, to the one being written. Returns its advance in
 * those units, or −1 if it cannot be read. */
int apsis_truetype_writer_draw (ApsisTrueTypeWriter *self, FT_Face face, guint glyph, int x, int y);
/* Ends the glyph. FALSE if the font is full. */
gboolean apsis_truetype_writer_add (ApsisTrueTypeWriter *self, gunichar character, int advance);
GBytes *apsis_truetype_writer_finish (ApsisTrueTypeWriter *self);
