/* Choosing a transport for a port's name. */
#pragma once

#include "transport/transport.h"

/* @port is a device, a pseudo-terminal, "tcp://HOST:PORT", "virtual:MODEL[:FIRMWARE]" for a new virtual display, or the
 * port of one that exists. */
ApsisTransport *apsis_transport_open (const char *port, GCancellable *cancellable, GError **error);
