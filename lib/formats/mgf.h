/* MOGD#'s fonts: a header of 25 bytes, and a folder beside it with a picture for each code. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  guint8 name_length;
  char name[20];
  guint8 height, width, first, last;
} ApsisMgfHeader;

gboolean apsis_mgf_recognise (GBytes *header);
/* For a header that is recognised. Fails if there is no such folder. */
char *apsis_mgf_find_folder (const char *path, GBytes *header, GError **error);
