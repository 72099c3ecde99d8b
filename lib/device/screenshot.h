/* Reading a display's screen, and comparing it with what it should show. */
#pragma once

#include "bundle/bundle.h"
#include "link/link.h"

gboolean apsis_target_can_read_screen (const ApsisTarget *target);
ApsisSurface *apsis_link_read_screen (ApsisLink *link, GError **error);

/* An animation or a scrolling label may be at any point of its way, so its box is copied from @actual. */
void apsis_screenshot_copy_motion (const ApsisBundle *bundle, const ApsisBundleScreen *screen, ApsisSurface *expected,
                                   const ApsisSurface *actual);
/* apsis_bundle_render(), and then that. */
ApsisSurface *apsis_screenshot_expect (const ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                                       const ApsisSurface *actual);
/* An RGB565 picture of @expected, faded, with the pixels that differ in red. Both have one size and format. */
ApsisSurface *apsis_screenshot_compare (const ApsisSurface *expected, const ApsisSurface *actual, guint *n_different);
