/* Packing an image for a processor with little flash, so that any of its bytes can still be read where it lies. */
#pragma once

#include <glib.h>

#define APSIS_MOST_PACKED (255 * 256)

/* @image has at most so many bytes. The result is two bytes for each page, low first, which say where in it the page's
 * phrases begin; and then those, as runtime/image-layout.h describes them. */
GBytes *apsis_image_pack (GBytes *image);
