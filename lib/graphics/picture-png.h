/* Reading PNG files. */
#pragma once

#include "graphics/picture.h"

ApsisPicture *apsis_picture_decode_png (GBytes *file, GError **error);
