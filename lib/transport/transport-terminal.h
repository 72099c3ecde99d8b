/* A terminal that libserialport refuses, such as a pseudo-terminal. */
#pragma once

#include "transport/transport.h"

/* @device is @port with no links in its path. A failure sets errno. */
ApsisTransport *apsis_transport_open_terminal (const char *port, const char *device);
