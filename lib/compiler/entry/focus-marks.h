/* The frames that show which control has the focus. */
#pragma once

#include "compiler/build.h"

/* Once the present scene's widgets are drawn: adds a mark for each stop, which shows while that has the focus. */
void apsis_focus_add_marks (ApsisBuild *build);
/* Whether @part is a mark that leaves all of @area alone, by lying around it. */
gboolean apsis_focus_surrounds (const ApsisPart *part, ApsisRect area);
