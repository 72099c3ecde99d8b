/* Carrying a project over to another display. */
#pragma once

#include "compiler/compiler.h"

/* Changes the display, maps the colours, and with @scale fits the layout and the font sizes to the new screen. What
 * does not carry over is among the problems of the next compilation. Pictures are scaled and inverted only if there
 * are @assets, begun for @project, to look at them. */
void apsis_project_retarget (ApsisNode **project, const ApsisTarget *target, gboolean scale, ApsisAssets *assets);
/* The same, and adds to @losses, which frees them, a sentence for each loss that leaves no problem behind: a theme's
 * colours, a font that cannot shrink with the layout. */
void apsis_project_retarget_listing (ApsisNode **project, const ApsisTarget *target, gboolean scale,
                                     ApsisAssets *assets, GPtrArray *losses);
