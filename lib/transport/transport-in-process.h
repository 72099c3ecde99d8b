/* A virtual display in this process, on its own clock, which may be simulated. */
#pragma once

#include "transport/transport.h"

ApsisTransport *apsis_transport_open_in_process (const char *port, GError **error);
