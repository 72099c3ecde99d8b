/* What keeps a virtual display running: a thread on the real clock, or whoever waits for it on simulated time. */
#pragma once

#include "virtual/virtual-display.h"

void apsis_virtual_clock_start (ApsisVirtualDisplay *self);
void apsis_virtual_clock_stop (ApsisVirtualDisplay *self);

/* These need the display's mutex. */

/* In nanoseconds. */
gint64 apsis_virtual_clock_now (ApsisVirtualDisplay *self);
/* Brings the display up to the present. */
void apsis_virtual_clock_serve (ApsisVirtualDisplay *self);
/* Returns when something may have happened. FALSE, at once, if @deadline (in microseconds) has come. */
gboolean apsis_virtual_clock_wait (ApsisVirtualDisplay *self, gint64 deadline);
