/* Charts that go on from one short-lived host to the next, as with a call of `set` for each sample. */
#pragma once

#include "bundle/bundle.h"
#include "link/link.h"

/* After joining: takes from a GTT where the lines of the screen's charts have got to. */
gboolean apsis_charts_fetch_ends (const ApsisProgram *program, ApsisRt *rt, ApsisLink *link, GError **error);

/* A chart that is drawn whole for each sample needs all of them, so they are kept with what is known of the unit. They
 * are recalled before the runtime starts, unless the display has restarted since. */
gboolean apsis_charts_recall (const ApsisProgram *program, ApsisRt *rt, ApsisLink *link, GError **error);
void apsis_charts_keep (const ApsisProgram *program, const ApsisRt *rt, ApsisLink *link);
