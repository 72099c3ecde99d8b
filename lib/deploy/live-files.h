/* The files that live sync keeps on a GTT's card. */
#pragma once

#include "deploy/sync.h"

/* Sends those that @screen needs, or @all that a running design does. Sets @fresh if the screen must load its files
 * again. Commands that name them must then go through apsis_live_rewrite_commands(). */
gboolean apsis_live_provide_files (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen,
                                   gboolean all, gboolean *fresh, GError **error);
