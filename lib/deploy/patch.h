/* The few commands that turn one picture on a GLK into another. */
#pragma once

#include "formats/font.h"
#include "protocol/command-set.h"

/* Appends fills and direct bitmaps, and with @font also text in it. The display must then have that font selected, with
 * no spacing and with box space mode on. Returns whether there is any text. */
gboolean apsis_patch (const ApsisCommandSet *set, const ApsisSurface *from, const ApsisSurface *to,
                      const ApsisFont *font, GByteArray *out);
