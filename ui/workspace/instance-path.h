/* The way into a component: a GArray of uids (guint), of an instance on a screen, of one in that one's component, and
 * so on. */
#pragma once

#include "project/node.h"

/* Cuts @path where it no longer leads on. Returns the component at its end, or @screen for an empty one. */
const ApsisNode *apsis_instance_path_follow (GArray *path, const ApsisNode *project, const ApsisNode *screen);
/* Makes @path lead to @component: from @screen, which may be NULL, if it can. Returns the screen that it starts from,
 * or NULL if the component shows on none. */
const ApsisNode *apsis_instance_path_find (GArray *path, const ApsisNode *project, const ApsisNode *screen,
                                           const ApsisNode *component);
