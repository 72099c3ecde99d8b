/* Restarting a display, and the restart that a GLK's manuals ask for after a delete. */
#pragma once

#include "link/link.h"

/* After Reset has been written, and answered if the display does so: waits until it is back. */
gboolean apsis_link_follow_reset (ApsisLink *link, gboolean answered, GError **error);

/* These two do nothing unless a file has been deleted. Where the firmware cannot be reset, the first asks the user, or
 * fails with APSIS_LINK_NEEDS_RESTART; the second leaves a remark. */
gboolean apsis_link_restart_before_upload (ApsisLink *link, GError **error);
gboolean apsis_link_restart_after_deletes (ApsisLink *link, GError **error);
