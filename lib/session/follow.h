/* Letting a real display's touches and keys drive a design that runs on a virtual one. */
#pragma once

#include "bundle/bundle.h"
#include "protocol/replies.h"
#include "virtual/virtual-display.h"

/* Does to @running what @message says was done to the real display. @screen is the uid of the one that is showing, and
 * follows the display's announcements. */
void apsis_follow (ApsisVirtualDisplay *running, const ApsisBundle *bundle, guint *screen, const ApsisMessage *message);
