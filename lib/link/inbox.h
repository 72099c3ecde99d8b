/* What has been received, and is not yet understood. */
#pragma once

#include "link/link-state.h"

void apsis_inbox_log (ApsisLink *link, const ApsisMessage *message);
/* Logs an event, notes what it means for the link, and tells the observer. */
void apsis_inbox_hand_on (ApsisLink *link, const ApsisMessage *message);
/* Hands on the first message. FALSE when the inbox does not begin with a whole one. */
gboolean apsis_inbox_take_message (ApsisLink *link);
/* Hands on all the whole messages, and tells whether there were any. */
gboolean apsis_inbox_dispatch (ApsisLink *link);
/* Waits until the inbox has changed. At the deadline it fails, and the link is lost. */
gboolean apsis_inbox_await_more (ApsisLink *link, gint64 deadline, GError **error);
