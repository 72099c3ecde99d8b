/* From a project to a plain one, which has no components, looks, named colours, themes or languages.
 *
 * An instance becomes a group with its uid. What that holds has uids of its own, the same in every edition and at every
 * call with one expander, and an apsis_node_origin(). All else keeps its uid, and what needs no change is shared with
 * the source. */
#pragma once

#include "bundle/bundle.h"

/* Remembers results, so that after an edit all that it left alone is the same node as before. One thread at a time may
 * use it. */
typedef struct ApsisExpander ApsisExpander;

ApsisExpander *apsis_expander_new (void);
void apsis_expander_free (ApsisExpander *expander);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisExpander, apsis_expander_free)

/* For the middle of a drag: until this is called with 0, the screens that do not show with the one that has this uid
 * may come out as they were before a component, a look or a colour changed. */
void apsis_expander_focus (ApsisExpander *expander, guint screen);

/* It never fails: what is wrong is left out, and added to @problems (ApsisProblem), which may be NULL. */
ApsisNode *apsis_expand (ApsisExpander *expander, const ApsisNode *project, guint edition, GPtrArray *problems);

/* Is told of each use of a text that can be translated. @node and @origin are as a problem about it would have them. */
typedef void (*ApsisTextFunc) (const char *original, guint node, guint origin, gpointer data);
void apsis_project_visit_texts (const ApsisNode *project, ApsisTextFunc func, gpointer data);

/* A group that shows what @instance shows, but with its looks, named colours and original texts as they are written;
 * instances within it stay instances. With a @language, which may be NULL, its texts are translated. NULL if its
 * component is missing or not sound. */
ApsisNode *apsis_instance_detach (const ApsisNode *project, const ApsisNode *instance, const ApsisNode *language);
