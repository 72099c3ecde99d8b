/* The serial ports of this computer. Listing them opens none. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  char *path;
  char *description;   /* its USB name, or the driver's; never NULL */
  char *serial;        /* its USB serial number, or NULL */
  int vendor, product; /* USB ids, or -1 */
  gboolean matrix_orbital;
} ApsisPort;

/* Every ApsisPort: Matrix Orbital's first, then other USB ports, then the rest. */
GPtrArray *apsis_ports_list (void);
/* Whether USB ids are those of a Matrix Orbital display that has a serial port. */
gboolean apsis_usb_is_matrix_orbital (int vendor, int product);

/* Emits "changed" when a port comes or goes. */
#define APSIS_TYPE_PORT_MONITOR (apsis_port_monitor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPortMonitor, apsis_port_monitor, APSIS, PORT_MONITOR, GObject)

/* @folder is where devices appear; NULL for /dev. */
ApsisPortMonitor *apsis_port_monitor_new (const char *folder);
