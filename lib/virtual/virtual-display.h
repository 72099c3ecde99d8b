/* An emulator behind a wire and a port. Unless its flags say otherwise, it runs by the real clock on a thread of its
 * own, and answers on a pseudo-terminal.
 *
 * Every function may be called from any thread. Signals come in the main context that was the thread's default when the
 * display was made: "changed" (pixels or status; coalesced), "warning" (a string) and "said" (GBytes that the display
 * has sent, but for a GLK's answers, whether or not a program has the port open). */
#pragma once

#include "virtual/virtual-wire.h"

#define APSIS_TYPE_VIRTUAL_DISPLAY (apsis_virtual_display_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVirtualDisplay, apsis_virtual_display, APSIS, VIRTUAL_DISPLAY, GObject)

typedef enum
{
  APSIS_VIRTUAL_IDEAL = 0,
  /* Behaves like the wire: line rate, deaf at the wrong baud rate, a small buffer with flow control and overruns. */
  APSIS_VIRTUAL_WIRE = 1 << 0,
  /* Its port is a name that only this process can open, and needs nothing of the system. */
  APSIS_VIRTUAL_IN_PROCESS = 1 << 1,
  /* In-process, with no thread. Time passes only while a link, or a call here, waits for it, and takes no real time. */
  APSIS_VIRTUAL_SIMULATED = 1 << 2,
} ApsisVirtualFlags;

typedef struct
{
  ApsisEmulatorStatus status;
  ApsisWireCounters counters;
  ApsisWireOptions options;
  gboolean powered, plugged;
  gboolean has_client; /* a program has the port open */
} ApsisVirtualState;

/* Powered up, with @files (or NULL) stored. */
ApsisVirtualDisplay *apsis_virtual_display_new (const ApsisTarget *target, const ApsisStorage *files,
                                                ApsisVirtualFlags flags, GError **error);
const ApsisTarget *apsis_virtual_display_get_target (ApsisVirtualDisplay *self);
/* The path that a program opens: the link, if there is one. It stays the same while clients come and go. */
const char *apsis_virtual_display_get_port (ApsisVirtualDisplay *self);
/* Keeps a symbolic link to the port at @path, while the display exists and is plugged in. Replaces nothing but a link
 * to a pseudo-terminal. Not for an in-process port. */
gboolean apsis_virtual_display_set_link (ApsisVirtualDisplay *self, const char *path, GError **error);
void apsis_virtual_display_set_options (ApsisVirtualDisplay *self, const ApsisWireOptions *options);
ApsisVirtualState apsis_virtual_display_get_state (ApsisVirtualDisplay *self);
ApsisSurface *apsis_virtual_display_dup_screen (ApsisVirtualDisplay *self);

/* Stops the display's thread and lends its emulator, until unlock. The screen's damage is the display's to take. */
ApsisEmulator *apsis_virtual_display_lock (ApsisVirtualDisplay *self);
void apsis_virtual_display_unlock (ApsisVirtualDisplay *self);
/* Its clock, in microseconds. */
gint64 apsis_virtual_display_get_time (ApsisVirtualDisplay *self);
void apsis_virtual_display_wait (ApsisVirtualDisplay *self, gint64 microseconds);
/* Waits until the display has taken all that was written to its port. FALSE if @timeout microseconds pass first. */
gboolean apsis_virtual_display_drain (ApsisVirtualDisplay *self, gint64 timeout);

/* Emits the signals that are due, now. Only for the display's own main context. */
void apsis_virtual_display_announce (ApsisVirtualDisplay *self);

/* These do nothing while the power is off. Bytes that are fed bypass the port and the wire. */
void apsis_virtual_display_feed (ApsisVirtualDisplay *self, GBytes *bytes);
void apsis_virtual_display_touch (ApsisVirtualDisplay *self, ApsisTouchPhase phase, int x, int y);
void apsis_virtual_display_key (ApsisVirtualDisplay *self, guint index, gboolean down);

/* For its maker, as the host while no program has the port open: writes @bytes to the wire, and gives what the display
 * has sent since the last call. With a program there, it does neither. */
GBytes *apsis_virtual_display_exchange (ApsisVirtualDisplay *self, GBytes *bytes);

/* A touch, a key or the power switch. */
typedef struct
{
  enum
  {
    APSIS_OPERATION_TOUCH,
    APSIS_OPERATION_KEY,
    APSIS_OPERATION_POWER,
  } type;

  ApsisTouchPhase phase; /* down is a key's press, or power on */
  int x, y;
  guint key;
} ApsisOperation;

/* It is called before the operation takes effect, on the thread that asked for that. */
typedef void (*ApsisOperationFunc) (const ApsisOperation *operation, gpointer data);
/* NULL removes it. */
void apsis_virtual_display_watch (ApsisVirtualDisplay *self, ApsisOperationFunc watcher, gpointer data);

/* Firmware without scripts has no memory that a host could ask, so a restart shows only by a missed answer. A power
 * cycle that is to be noticed lasts so many microseconds. */
#define APSIS_POWER_CYCLE_TIME (500 * G_TIME_SPAN_MILLISECOND)

/* TRUE is a power cycle, even if it was on. The port stays open. */
void apsis_virtual_display_set_powered (ApsisVirtualDisplay *self, gboolean powered);
/* Unplugging hangs up on the client, and leaves the power on. Only with a link does the port keep its path. */
gboolean apsis_virtual_display_set_plugged (ApsisVirtualDisplay *self, gboolean plugged, GError **error);
/* NULL forgets the faults that are still to come. */
void apsis_virtual_display_plan_fault (ApsisVirtualDisplay *self, const ApsisFault *fault);
/* NULL removes it. It is called with the display locked. */
void apsis_virtual_display_set_filter (ApsisVirtualDisplay *self, ApsisWireFilter filter, gpointer data);
/* Puts bytes on the line that neither end has sent. */
void apsis_virtual_display_inject (ApsisVirtualDisplay *self, gboolean to_host, GBytes *noise);
