/* What can be done with a file that came from a display. */
#pragma once

#include "graphics/surface.h"
#include "target/target.h"

/* A picture of a bitmap, a 9-slice, an animation's first frame or a GLK font's glyphs. NULL for anything else. */
ApsisSurface *apsis_stored_file_preview (const ApsisTarget *target, const char *name, GBytes *contents);
/* The text of a script or of a text file. NULL for anything else. */
char *apsis_stored_file_text (const ApsisTarget *target, const char *name, GBytes *contents);
