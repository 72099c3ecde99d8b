/* Reading GIF files. */
#pragma once

#include "graphics/picture.h"

/* As apsis_picture_decode_frames(). Without @times, the first frame alone. */
GPtrArray *apsis_picture_decode_gif (GBytes *file, GArray *times, GError **error);
