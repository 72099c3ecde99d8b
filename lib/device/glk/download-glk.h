/* A GLK's downloads. */
#pragma once

#include "link/link.h"

typedef struct
{
  GBytes *plain;  /* the command */
  GBytes *xmodem; /* the same by XModem; empty where the display lacks it */
  gsize size;
  gboolean twice; /* nothing else vouches for the bytes */
} ApsisDownload;

/* Takes whichever way the unit has turned out to offer. */
GBytes *apsis_transfer_download (ApsisLink *link, const ApsisDownload *download, GError **error);
/* How many bytes that will read. */
gsize apsis_download_cost (ApsisLink *link, const ApsisDownload *download);
