/* Reading a display's screen, and comparing it with what it should show. */
#pragma once

#include "link/link.h"

gboolean apsis_target_can_read_screen (const ApsisTarget *target);
ApsisSurface *apsis_link_read_screen (ApsisLink *link, GError **error);

/* An RGB565 picture of @expected, faded, with the pixels that differ in red. Both have one size and format. */
ApsisSurface *apsis_screenshot_compare (const ApsisSurface *expected, const ApsisSurface *actual, guint *n_different);
