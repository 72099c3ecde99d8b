/* A GLK's transfers. Each begins with the command in the link's draft. */
#pragma once

#include "link/link.h"

#define APSIS_TRANSFER_REFUSED G_IO_ERROR_CONNECTION_REFUSED

gboolean apsis_transfer_echo (ApsisLink *link, GBytes *contents, GError **error);
gboolean apsis_transfer_xmodem (ApsisLink *link, GBytes *contents, GError **error);
/* The @size bytes that a plain download gives, read @twice if nothing else vouches for them. If that fails, and the
 * display has the command @xmodem (with its arguments), it is used instead. */
GBytes *apsis_transfer_download (ApsisLink *link, gsize size, gboolean twice, GBytes *xmodem, GError **error);
