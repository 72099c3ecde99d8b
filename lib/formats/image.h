/* The 16 KB filesystem image, alone (.bin) or after a unit's settings (.ebin). */
#pragma once

#include "formats/storage.h"

#define APSIS_IMAGE_SIZE 16384

/* Its files, named as in `files/`. @settings, if not NULL, gets an .ebin's opaque settings block, or NULL for a .bin.
 * An error names the damaged entry. */
ApsisStorage *apsis_image_decode (GBytes *image, GBytes **settings, GError **error);

/* A .bin, or with @settings an .ebin. Fails when the files do not fit or are not fonts and bitmaps. */
GBytes *apsis_image_encode (const ApsisStorage *files, GBytes *settings, GError **error);
