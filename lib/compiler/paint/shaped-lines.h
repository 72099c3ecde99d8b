/* Static text that a display cannot write by itself, and that is therefore stored as a picture. */
#pragma once

#include "compiler/paint/text-block.h"

/* Appends the lines of such a paragraph. */
void apsis_wrap_shaped (const ApsisTextBlock *block, const char *paragraph, GPtrArray *lines);
/* @line lies in @place, of which only the block's box is to show. */
void apsis_paint_shaped (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *line);
