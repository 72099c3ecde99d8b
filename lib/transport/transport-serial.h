/* A serial port, through libserialport. */
#pragma once

#include "transport/transport.h"

/* @device is @port with no links in its path. A failure sets errno: to ENOTTY for what libserialport does not know. */
ApsisTransport *apsis_transport_open_serial (const char *port, const char *device);
