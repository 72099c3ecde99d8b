/* Telling from pixels alone which screen shows, for when the host is another program. */
#pragma once

#include "bundle/bundle.h"

typedef struct ApsisScreenMatcher ApsisScreenMatcher;

/* Borrows @bundle, which must have a program. */
ApsisScreenMatcher *apsis_screen_matcher_new (const ApsisBundle *bundle);
void apsis_screen_matcher_free (ApsisScreenMatcher *self);

/* The topmost screen or pop-up whose unchanging widgets are on @glass. NULL if none is, or if two cannot be told apart.
 */
const ApsisBundleScreen *apsis_screen_matcher_find (ApsisScreenMatcher *self, const ApsisSurface *glass);
