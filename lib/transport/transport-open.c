/* Choosing a transport for a port's name. */
#include "transport/transport-open.h"

#include "transport/transport-device.h"
#include "transport/transport-i2c.h"
#include "transport/transport-in-process.h"
#include "transport/transport-tcp.h"

ApsisTransport *
apsis_transport_open (const char *port, GCancellable *cancellable, GError **error)
{
  if (g_str_has_prefix (port, "tcp://"))
    return apsis_transport_open_tcp (port, cancellable, error);
  if (g_str_has_prefix (port, "i2c:"))
    return apsis_transport_open_i2c (port, cancellable, error);
  if (g_str_has_prefix (port, "virtual:"))
    return apsis_transport_open_in_process (port, error);
  return apsis_transport_open_device (port, error);
}
