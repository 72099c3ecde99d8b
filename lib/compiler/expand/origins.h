/* The way back from a plain project to what the user wrote. */
#pragma once

#include "project/node.h"

/* The uid under which the user knows the node @uid of @plain: the instance on a screen that it is part of, or itself.
 * @origin, which may be NULL, gets the uid of the component's node that it was made from, or 0. */
guint apsis_expanded_find_source (const ApsisNode *plain, guint uid, guint *origin);
