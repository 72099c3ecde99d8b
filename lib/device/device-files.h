/* The files on a connected display. A GLK's are named as in an export's `files/`, and a GTT's by their path on the
 * card. All need APSIS_CAN_SERIAL_FILES, and fail with an explanation where the firmware lacks it. */
#pragma once

#include "device/file-list.h"
#include "link/link.h"

/* By default a GLK's files go the quick way: by XModem, or echoed without a wait for each byte. Where that fails, the
 * plain echo transfer takes over. */
typedef enum
{
  APSIS_TRANSFER_DEFAULT = 0,
  APSIS_TRANSFER_XMODEM = 1 << 0,   /* tries XModem even if it is known to have failed on this unit */
  APSIS_TRANSFER_FAST = 1 << 1,     /* at APSIS_FAST_BAUD, after which the rate is put back */
  APSIS_TRANSFER_ECHO = 1 << 2,     /* only the plain echo transfer */
  APSIS_TRANSFER_READ_ALL = 1 << 3, /* a deploy also reads the files that it remembers, as for a production image */
} ApsisTransferFlags;

/* Every ApsisFileInfo, sorted by name. */
GPtrArray *apsis_link_list_files (ApsisLink *link, GError **error);
gboolean apsis_link_get_free_space (ApsisLink *link, gsize *bytes, GError **error);
GBytes *apsis_link_get_file (ApsisLink *link, const char *name, GError **error);
/* Reads it back. On a GLK, refuses contents that are not what the name says. Unless @saved is NULL, a file of that name
 * that no deploy has stored is first copied to a new folder, whose path it gets, also on failure. */
gboolean apsis_link_put_file (ApsisLink *link, const char *name, GBytes *contents, ApsisTransferFlags flags,
                              char **saved, GError **error);
/* Never replaces a file. */
gboolean apsis_link_move_file (ApsisLink *link, const char *from, const char *to, GError **error);
/* A GLK is then reset, or the link leaves a remark that asks for a restart. */
gboolean apsis_link_delete_file (ApsisLink *link, const char *name, GError **error);
