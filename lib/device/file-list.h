/* What is known of the files on a display. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  char *name;
  gsize size;
} ApsisFileInfo;

typedef struct
{
  gboolean exists;
  gsize size;
  gboolean same;       /* as the contents that it was compared with */
  guint32 crc;         /* of what is there */
  gboolean unreadable; /* the display does not hand it out, so those two are not known */
} ApsisFileState;

/* An empty array of ApsisFileInfo, and a way to fill it that takes @name. */
GPtrArray *apsis_file_list_new (void);
void apsis_file_list_add (GPtrArray *list, char *name, gsize size);
const ApsisFileInfo *apsis_file_list_find (const GPtrArray *list, const char *name);
guint32 apsis_crc32 (GBytes *bytes);
