/* The display's end of a pseudo-terminal, which outlives the programs that open the other end. */
#pragma once

#include "virtual/virtual-wire.h"

#include <poll.h>

typedef struct ApsisVirtualPort ApsisVirtualPort;

/* Raw, and set to @baud. */
ApsisVirtualPort *apsis_virtual_port_new (guint baud, GError **error);
void apsis_virtual_port_free (ApsisVirtualPort *port);
/* Interned. */
const char *apsis_virtual_port_get_device (ApsisVirtualPort *port);
gboolean apsis_virtual_port_has_client (ApsisVirtualPort *port);

/* Fills in the two descriptors to wait on. */
void apsis_virtual_port_prepare (ApsisVirtualPort *port, gboolean reading, struct pollfd *fds);
/* Never waits. Also notes who came and went, and gives the client's @settings. */
gsize apsis_virtual_port_read (ApsisVirtualPort *port, guint8 *data, gsize size, ApsisHostPort *settings);
/* Never waits: what does not fit goes out with later calls. With no client, the bytes are lost. */
void apsis_virtual_port_write (ApsisVirtualPort *port, const guint8 *data, gsize size);
