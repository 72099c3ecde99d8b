/* The host's end of a virtual display's in-process port. */
#pragma once

#include "virtual/virtual-display.h"

#include <gio/gio.h>

typedef struct ApsisVirtualClient ApsisVirtualClient;

/* Gives @display's port a name that no other has had, by which it can be found until that is withdrawn. */
char *apsis_virtual_port_publish (ApsisVirtualDisplay *display);
void apsis_virtual_port_withdraw (const char *name);
/* A new reference, or NULL. */
ApsisVirtualDisplay *apsis_virtual_port_find (const char *name);

/* Keeps @display alive. NULL while that is unplugged, or has a client already, which @busy tells. */
ApsisVirtualClient *apsis_virtual_client_new (ApsisVirtualDisplay *display, gboolean *busy);
void apsis_virtual_client_free (ApsisVirtualClient *self);

/* FALSE once the display has been unplugged. */
gboolean apsis_virtual_client_set_baud (ApsisVirtualClient *self, guint baud);
/* These wait for the first byte to pass. They give the number that did; 0 at @deadline, by the display's clock, or when
 * cancelled; -1 once the display has been unplugged. */
gssize apsis_virtual_client_read (ApsisVirtualClient *self, void *data, gsize size, gint64 deadline,
                                  GCancellable *cancellable);
gssize apsis_virtual_client_write (ApsisVirtualClient *self, const void *data, gsize size, gint64 deadline,
                                   GCancellable *cancellable);
