/* A display on an I²C bus, through Linux's i2c-dev. It says nothing unless it is read, and with nothing to say it gives
 * zeros. So the transport's own reading polls, and passes over them. */
#pragma once

#include "transport/transport.h"

/* @port is "i2c:DEVICE" or "i2c:DEVICE@ADDRESS". Fails unless something acknowledges that address. */
ApsisTransport *apsis_transport_open_i2c (const char *port, GCancellable *cancellable, GError **error);
gboolean apsis_transport_is_i2c (ApsisTransport *transport);

/* The rest is only for such a transport. */

/* Whether the next reading is of a byte that the display owes: that is fetched at once, and may be 0. */
void apsis_i2c_set_owed (ApsisTransport *transport, gboolean owed);
/* Leaves out the rests between bytes, which only a GLK needs. */
void apsis_i2c_hurry (ApsisTransport *transport);
/* A byte string to write last of all, before the bus is closed; or NULL. */
void apsis_i2c_set_farewell (ApsisTransport *transport, GBytes *farewell);
/* Turns to another 7-bit address, or fails and keeps the old one. */
gboolean apsis_i2c_set_address (ApsisTransport *transport, guint address, GError **error);
guint apsis_i2c_get_address (ApsisTransport *transport);
