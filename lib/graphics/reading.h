/* The text that a screen shows: those letters whose shapes are in its pixels, in any two colours. */
#pragma once

#include "graphics/lettering.h"

typedef struct ApsisReading ApsisReading;

/* @drawn are letters that a display has drawn. @listed (or NULL) names their codes, and has lines that a picture may
 * hold; those count only where all of a line shows. */
ApsisReading *apsis_reading_new (const ApsisSurface *glass, const ApsisLettering *drawn, const ApsisLettering *listed);
void apsis_reading_free (ApsisReading *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisReading, apsis_reading_free)

/* Where @text shows within one line, and not as a part of a longer word or number: an ApsisRect for each. Any run of
 * spaces equals any other. If it stands alone anywhere, only those places are given. */
GArray *apsis_reading_find (const ApsisReading *self, const char *text);
/* Each line in quotes, from the top. */
char *apsis_reading_describe (const ApsisReading *self);
