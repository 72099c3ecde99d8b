/* The formats of picture files. */
#pragma once

#include "base/bytes.h"

typedef struct
{
  const char *name, *loader, *magic;
  /* For one with no @magic. There are at least four bytes. */
  gboolean (*matches) (const char *data, gsize size);
  /* Gives a file of the same picture that is easier to read. */
  GBytes *(*prepare) (GBytes *file);
  /* For one with no @loader. */
  GPtrArray *(*decode) (GBytes *file, GArray *times, GError **error);
  /* FALSE for a file that is cut short. */
  gboolean (*outline) (ApsisReader *reader, gint64 *width, gint64 *height);
} ApsisPictureFormat;

/* By its contents; NULL if it is in none. */
const ApsisPictureFormat *apsis_picture_find_format (GBytes *file);
