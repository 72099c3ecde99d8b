/* Barriers, and finding the place again.
 *
 * A barrier is a query whose answer proves that all before it has been carried out. No more is sent between two
 * barriers than the display's buffer holds, so it cannot be overrun, however late its stop signal comes. */
#pragma once

#include "link/link-state.h"

/* The most that may be sent between two barriers. */
gsize apsis_flow_window (const ApsisTarget *target);
gboolean apsis_flow_barrier (ApsisLink *link, GError **error);
/* Writes whole commands, with a barrier first if they would not fit. */
gboolean apsis_flow_write (ApsisLink *link, const guint8 *data, gsize size, GError **error);
/* Its two halves, for a dialect's own exchanges: the barrier if it is needed, and the logged write. */
gboolean apsis_flow_make_room (ApsisLink *link, gsize size, GError **error);
gboolean apsis_flow_write_now (ApsisLink *link, const guint8 *data, gsize size, GError **error);
/* Every operation starts with this. It mends a lost link. */
gboolean apsis_flow_ready (ApsisLink *link, GError **error);
/* Whether @command changes the display's own flow control. */
gboolean apsis_sets_flow_control (const ApsisCommand *command);
