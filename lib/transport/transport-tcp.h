/* A serial server, over TCP. */
#pragma once

#include "transport/transport.h"

ApsisTransport *apsis_transport_open_tcp (const char *port, GCancellable *cancellable, GError **error);
