/* How wide characters and lines of static text are. */
#pragma once

#include "compiler/paint/fonts.h"

/* Whether @line, which is composed, needs shaping, or a fallback that a GTT is not given. */
gboolean apsis_line_is_shaped (const ApsisTextFont *font, const char *line);
/* The font that draws @character, on a GTT. A fallback takes the size of the font that it serves. */
ApsisTextFont apsis_text_font_for (const ApsisTextFont *font, gunichar character);
int apsis_text_advance (ApsisTextFont *font, gunichar character);
int apsis_text_width (ApsisTextFont *font, const char *line);
