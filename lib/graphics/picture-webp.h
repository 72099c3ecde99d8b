/* Reading WebP files. */
#pragma once

#include "graphics/picture.h"

/* As apsis_picture_decode_frames(). */
GPtrArray *apsis_picture_decode_webp (GBytes *file, GArray *times, GError **error);
