/* Shapes, pictures and text in a GTT's commands and files. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisArtworkOps apsis_gtt_artwork_ops;

/* One slot of each buffer is for pictures that are drawn at once, and one shows nothing. */
#define APSIS_SLOT_PASSING 255
#define APSIS_SLOT_EMPTY 254

/* Loads a transparent pixel into APSIS_SLOT_EMPTY, since a region's bitmaps must be loaded. */
void apsis_emit_clear_pixel (ApsisBuild *build);

/* Makes @font the current one, at its size. */
void apsis_emit_font (ApsisBuild *build, const ApsisTextFont *font);
