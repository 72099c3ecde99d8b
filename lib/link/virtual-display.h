/* An emulator that runs by the real clock on a thread of its own, and answers on a pseudo-terminal.
 *
 * Every function may be called from any thread. Signals come in the main context that was the thread's default when the
 * display was made: "changed" (pixels or status; coalesced) and "warning" (a string). */
#pragma once

#include "emulator/emulator.h"

#define APSIS_TYPE_VIRTUAL_DISPLAY (apsis_virtual_display_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVirtualDisplay, apsis_virtual_display, APSIS, VIRTUAL_DISPLAY, GObject)

typedef enum
{
  APSIS_VIRTUAL_IDEAL = 0,
  /* Behaves like the wire: line rate, deaf at the wrong baud rate, a small buffer with flow control and overruns. */
  APSIS_VIRTUAL_WIRE = 1 << 0,
} ApsisVirtualFlags;

/* Powered up, with @files (or NULL) stored. */
ApsisVirtualDisplay *apsis_virtual_display_new (const ApsisTarget *target, const ApsisStorage *files,
                                                ApsisVirtualFlags flags, GError **error);
/* The path that a program opens. It stays the same while clients come and go. */
const char *apsis_virtual_display_get_port (ApsisVirtualDisplay *self);

/* Stops the display's thread and lends its emulator, until unlock. */
ApsisEmulator *apsis_virtual_display_lock (ApsisVirtualDisplay *self);
void apsis_virtual_display_unlock (ApsisVirtualDisplay *self);
