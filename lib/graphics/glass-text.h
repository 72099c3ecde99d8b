/* The text that a screen shows: those letters whose shapes are in its pixels, in any two colours. */
#pragma once

#include "graphics/lettering.h"

typedef struct ApsisGlassText ApsisGlassText;

/* @drawn are letters that a display has drawn. @listed (or NULL) names their codes, and has lines that a picture may
 * hold; those count only where all of a line shows. */
ApsisGlassText *apsis_glass_text_new (const ApsisSurface *glass, const ApsisLettering *drawn,
                                      const ApsisLettering *listed);
void apsis_glass_text_free (ApsisGlassText *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisGlassText, apsis_glass_text_free)

/* Where @text shows within one line, and not as a part of a longer word or number: an ApsisRect for each. Any run of
 * spaces equals any other. If it stands alone anywhere, only those places are given. */
GArray *apsis_glass_text_find (const ApsisGlassText *self, const char *text);
/* Each line in quotes, from the top. */
char *apsis_glass_text_describe (const ApsisGlassText *self);
