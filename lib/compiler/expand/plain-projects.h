/* The plain projects that one compilation works from. */
#pragma once

#include "compiler/expand/expand.h"

#define APSIS_ALL_EDITIONS G_MAXUINT

/* Plain projects with ids: one for each edition. For a single @edition it is that, and then the other languages of its
 * theme, where their text can change how it looks. A problem that several editions have is added to @problems once. */
GPtrArray *apsis_expand_editions (ApsisExpander *expander, const ApsisNode *project, guint edition,
                                  GPtrArray *problems);
