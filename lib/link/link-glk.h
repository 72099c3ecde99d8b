/* The GLK's table, and the start of its transfers. */
#pragma once

#include "link/link-dialect.h"

extern const ApsisLinkDialect apsis_glk_link;

/* Sends a command, and returns when the next byte to be read is the first of its answer. If it is @closed, the
 * signature follows that answer. */
gboolean apsis_link_begin_exchange (ApsisLink *link, const guint8 *command, gsize size, gboolean closed,
                                    GError **error);
