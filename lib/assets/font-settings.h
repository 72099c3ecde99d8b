/* Which of a font's settings cannot be followed, so that none is passed over in silence. */
#pragma once

#include "assets/coded-font.h"

/* A message for each. With @as_outlines the display draws the font by itself. */
GStrv apsis_font_list_idle_settings (ApsisAssets *assets, const ApsisNode *font, gboolean as_outlines);
/* Fails if @font asks for all of its characters, and @coded has no room for them. */
gboolean apsis_font_check_all (ApsisAssets *assets, const ApsisNode *font, const ApsisCodedFont *coded, GError **error);
