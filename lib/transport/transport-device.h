/* Opening a device by its path, and saying why that cannot be done. */
#pragma once

#include "transport/transport.h"

ApsisTransport *apsis_transport_open_device (const char *port, GError **error);
