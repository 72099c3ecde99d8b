/* The serial line and the receive buffer between a host and an emulator. It does no I/O; times are in nanoseconds. */
#pragma once

#include "emulator/emulator.h"
#include "virtual/wire-faults.h"

typedef struct ApsisWire ApsisWire;

/* All zeros is a perfect line. */
typedef struct
{
  /* Line rate, deafness at the wrong baud rate, and a small buffer with flow control and overruns. Scripts and resets
   * take time, and a GLK empties its buffer fast enough for 57600 baud but not for 115200: see display-pace.h. */
  gboolean realistic;
  guint latency;               /* microseconds that are added to every answer, as by a USB adapter */
  gboolean no_handshake_wires; /* RTS and CTS are not connected, so whichever end waits for them never sends */
  guint clock_factor;          /* its own timers run so many times faster: delays, animations, the upload watchdog */
  guint line_factor;           /* the line and the emptying of the buffer run so many times faster */
} ApsisWireOptions;

/* These count on through power cycles. */
typedef struct
{
  guint64 received; /* bytes that the host has sent */
  guint64 sent;     /* bytes that the display has sent */
  guint64 overruns; /* bytes lost to a full buffer */
  guint64 unheard;  /* bytes lost to a wrong baud rate */
  guint64 stops;    /* how often flow control stopped the host */
  guint64 faults;   /* planned faults that have happened */
} ApsisWireCounters;

/* How the host has set up its port. */
typedef struct
{
  guint baud;
  gboolean rts_cts;
  gboolean xon_xoff;
} ApsisHostPort;

/* Borrows @emulator, whose time it then keeps, and to whose warnings it adds its own. */
ApsisWire *apsis_wire_new (ApsisEmulator *emulator, gint64 now);
void apsis_wire_free (ApsisWire *wire);
void apsis_wire_set_options (ApsisWire *wire, const ApsisWireOptions *options);
const ApsisWireOptions *apsis_wire_get_options (ApsisWire *wire);
const ApsisWireCounters *apsis_wire_get_counters (ApsisWire *wire);

/* Takes the host's settings, and the bytes that it has written, if any. */
void apsis_wire_write (ApsisWire *wire, const ApsisHostPort *port, const guint8 *data, gsize size);
/* How many bytes the display has yet to take. */
gsize apsis_wire_backlog (ApsisWire *wire);
/* Lets time pass, and appends what has reached the host by @now to @answers. */
void apsis_wire_run (ApsisWire *wire, gint64 now, GByteArray *answers);
/* When it is worth running again; G_MAXINT64 for never. */
gint64 apsis_wire_next_event (ApsisWire *wire);
/* The display's own bytes but for a GLK's answers, whether or not a host hears them, since the last call; at most the
 * latest 4096. */
GBytes *apsis_wire_take_said (ApsisWire *wire);

/* Loses all that is on its way. */
void apsis_wire_clear (ApsisWire *wire);
/* Switching on is a power cycle, after which a GLK without scripts hears nothing for a while, on any line. */
void apsis_wire_set_powered (ApsisWire *wire, gboolean powered);
gboolean apsis_wire_is_powered (ApsisWire *wire);

/* NULL forgets the faults that are still to come. */
void apsis_wire_plan_fault (ApsisWire *wire, const ApsisFault *fault);
void apsis_wire_set_filter (ApsisWire *wire, ApsisWireFilter filter, gpointer data);
/* Bytes that neither end has sent. They are not counted, and pass no filter. */
void apsis_wire_inject (ApsisWire *wire, gboolean to_host, GBytes *noise);
/* Whether a fault or the filter has unplugged it since the last call. */
gboolean apsis_wire_take_unplug (ApsisWire *wire);
