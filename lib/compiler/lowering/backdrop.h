/* What never changes on a screen that a host drives: drawing all of it, and restoring a part. */
#pragma once

#include "compiler/build.h"

typedef struct ApsisBackdrop ApsisBackdrop;

/* Of the present scene, whose @members are ApsisMember. */
ApsisBackdrop *apsis_backdrop_new (ApsisLowering *lowering, const GArray *members);
void apsis_backdrop_free (ApsisBackdrop *backdrop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisBackdrop, apsis_backdrop_free)

/* The screen's first item. Where the display has a script's id to spare, the bytes are stored there. */
ApsisCode *apsis_backdrop_lower (ApsisBackdrop *backdrop);
/* Appends what makes @area show the backdrop again: a fill, or a stored picture. */
void apsis_backdrop_restore (ApsisBackdrop *backdrop, ApsisCode *code, ApsisRect area);

/* Appends what keeps drawing from the glass until the end of the pass, where the display can do that. */
void apsis_lower_holding (ApsisLowering *lowering, ApsisCode *code);
