/* The 16 KB filesystem image, alone (.bin) or after a unit's settings (.ebin). */
#pragma once

#include "formats/flash.h"

#define APSIS_IMAGE_SIZE 16384

/* Its files, named as in `files/`. @settings, if not NULL, gets an .ebin's opaque settings block, or NULL for a .bin.
 * An error names the damaged entry. */
ApsisStorage *apsis_image_decode (GBytes *image, GBytes **settings, GError **error);

/* A .bin, or with @settings an .ebin. Fails when the files do not fit or are not fonts and bitmaps. */
GBytes *apsis_image_encode (const ApsisStorage *files, GBytes *settings, GError **error);

/* The layout of a real 256 KB image is unknown. A virtual display's has a layout of our own, and a mark by which it is
 * kept away from hardware. */
GBytes *apsis_image_encode_virtual (const ApsisStorage *files, gsize size);
gboolean apsis_image_is_virtual (GBytes *image);

/* The files of a folder, or of an image file of either sort. */
ApsisStorage *apsis_storage_read (const char *path, GError **error);
