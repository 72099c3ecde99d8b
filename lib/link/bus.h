/* What a link does differently on an I²C bus. */
#pragma once

#include "link/link-state.h"

/* A GLK keeps so many bytes for the bus, and loses the rest. */
#define APSIS_BUS_REPLY_BYTES 16

gboolean apsis_link_is_on_bus (ApsisLink *link);
/* Says that an answer is longer than that, and yields NULL. */
gpointer apsis_bus_fail_long_reply (GError **error);

/* Before each reading. On a bus a 0 means “nothing”, unless it is inside a message or @in_reply. */
void apsis_bus_prepare_read (ApsisLink *link, gboolean in_reply);
/* Waits for an answer that may take time, and does not begin with 0. Does nothing on another port. */
gboolean apsis_bus_await_reply (ApsisLink *link, gint64 patience, GError **error);
/* Has the display answer on the bus; one that is not known yet is taken for a GLK. Does nothing on another port. */
gboolean apsis_bus_summon (ApsisLink *link, GError **error);
/* Sends a command that changes the display's address, and follows it there. */
gboolean apsis_bus_move (ApsisLink *link, const ApsisItem *item, GError **error);
/* Follows a command that was sent, if it chooses where the display answers. */
void apsis_bus_note_call (ApsisLink *link, const ApsisCall *call);
