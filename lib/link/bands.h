/* Sending pixels to a GLK in pieces. */
#pragma once

#include "graphics/surface.h"
#include "protocol/command-set.h"

/* Appends direct bitmaps that show @area of @pixels at (@x, @y), none too long for the buffer. */
void apsis_encode_bands (const ApsisCommandSet *set, GByteArray *out, const ApsisSurface *pixels, ApsisRect area, int x,
                         int y);
