/* A GLK's uploads. Each begins with the command in the link's draft. */
#pragma once

#include "link/link.h"

#define APSIS_TRANSFER_REFUSED G_IO_ERROR_CONNECTION_REFUSED

gboolean apsis_transfer_echo (ApsisLink *link, GBytes *contents, GError **error);
/* The echo transfer with no wait for each byte. */
gboolean apsis_transfer_stream (ApsisLink *link, GBytes *contents, GError **error);
gboolean apsis_transfer_xmodem (ApsisLink *link, GBytes *contents, GError **error);

/* The steps that downloads have too. */
#define APSIS_XMODEM_HEADER 3
/* Sends @command, and reads the first @size bytes of its answer. */
gboolean apsis_transfer_begin (ApsisLink *link, GBytes *command, guint8 *answer, gsize size, GError **error);
gboolean apsis_transfer_exchange (ApsisLink *link, const guint8 *data, gsize size, guint8 expected, GError **error);
/* Yields FALSE. */
gboolean apsis_transfer_abandon (ApsisLink *link);
