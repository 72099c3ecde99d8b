/* Writing out one screen or widget, with all that it holds. */
#pragma once

#include "compiler/expand/expansion.h"

/* For an ApsisMemo's .results. */
GHashTable *apsis_results_new (void);

/* A new reference, to @source itself if nothing about it changes. */
ApsisNode *apsis_expand_node (ApsisExpansion *expansion, const ApsisNode *source);
/* What @source last came out as, whatever has been defined anew since; or NULL. */
ApsisNode *apsis_recall_node (const ApsisExpansion *expansion, const ApsisNode *source);
/* Gives a widget the keys of @look that it lacks. Fails on the first that is no value for its kind, after doing the
 * rest. */
gboolean apsis_widget_take_look (ApsisNode **widget, const ApsisNode *look, GError **error);
