/* The problems of what is designed once, whether or not anything uses it. */
#pragma once

#include "compiler/expand/expansion.h"

/* Those of the edition's theme and language; for the first edition, all the rest too. */
void apsis_check_definitions (ApsisExpansion *expansion, guint edition);
/* Whether the instances on the screens come to more than the limits; it reports that. */
gboolean apsis_check_placed_too_many (ApsisExpansion *expansion);
