/* Shapes, pictures and text in a GTT's commands and files. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisArtworkOps apsis_gtt_artwork_ops;

/* One slot of each buffer is for pictures that are drawn at once, and one is always empty. */
#define APSIS_SLOT_PASSING 255
#define APSIS_SLOT_EMPTY 254

/* Makes @font the current one, at its size. */
void apsis_emit_font (ApsisBuild *build, const ApsisTextFont *font);
