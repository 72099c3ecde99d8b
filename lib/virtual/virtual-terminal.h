/* The display's end of a pseudo-terminal, which outlives the programs that open the other end. */
#pragma once

#include "virtual/virtual-wire.h"

typedef struct ApsisVirtualTerminal ApsisVirtualTerminal;

/* Unplugged. */
ApsisVirtualTerminal *apsis_virtual_terminal_new (void);
void apsis_virtual_terminal_free (ApsisVirtualTerminal *self);
/* Makes a new pseudo-terminal, raw and set to @baud. */
gboolean apsis_virtual_terminal_plug (ApsisVirtualTerminal *self, guint baud, GError **error);
void apsis_virtual_terminal_unplug (ApsisVirtualTerminal *self);
/* Keeps a symbolic link at @path while it is plugged in. */
gboolean apsis_virtual_terminal_set_link (ApsisVirtualTerminal *self, const char *path, GError **error);
/* The link if there is one, or else the device. Interned. */
const char *apsis_virtual_terminal_get_path (ApsisVirtualTerminal *self);
gboolean apsis_virtual_terminal_has_client (ApsisVirtualTerminal *self);

/* Never waits. Also notes who came and went, and gives the client's @settings. */
gsize apsis_virtual_terminal_read (ApsisVirtualTerminal *self, guint8 *data, gsize size, ApsisHostPort *settings);
/* Never waits: what does not fit goes out with later calls. With no client, the bytes are lost. */
void apsis_virtual_terminal_write (ApsisVirtualTerminal *self, const guint8 *data, gsize size);

/* Lets go of @mutex until there is something to do, or the monotonic clock reaches @until nanoseconds; G_MAXINT64 is
 * never. Bytes from the client count only when @reading. */
void apsis_virtual_terminal_wait (ApsisVirtualTerminal *self, GMutex *mutex, gboolean reading, gint64 until);
/* Ends that wait, from another thread. */
void apsis_virtual_terminal_wake (ApsisVirtualTerminal *self);
