/* The widths of a font's characters, as a host needs them to fit text to a label. */
#pragma once

#include "compiler/paint/fonts.h"

/* Of a font of outlines only some widths are exact, to keep host code small: those of Latin-1, and of the alphabets
 * that @text uses. The others are the widest among their neighbours. Borrowed from the font. */
ApsisMeasures *apsis_font_measures (ApsisBuild *build, ApsisTextFont *font, const char *text);
