/* Lists the serial ports while it shows, with a place to type another.
 * Signal: "chosen" (the port). Property: "offer-virtual", which adds APSIS_BUILT_IN_PORT. */
#pragma once

#include <gtk/gtk.h>

#define APSIS_TYPE_PORT_LIST (apsis_port_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPortList, apsis_port_list, APSIS, PORT_LIST, GtkBox)
