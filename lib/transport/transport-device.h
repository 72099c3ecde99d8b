/* Opening a device by its path, and saying why that cannot be done. */
#pragma once

#include "transport/transport.h"

ApsisTransport *apsis_transport_open_device (const char *port, GError **error);
/* Says what the errno @code means for @port, and yields NULL. */
gpointer apsis_transport_fail_device (const char *port, int code, GError **error);
