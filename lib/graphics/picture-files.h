/* What the readers of picture files share. */
#pragma once

#include "base/bytes.h"
#include "graphics/picture.h"

gboolean apsis_picture_check_size (gint64 width, gint64 height, GError **error);
/* Both yield FALSE. */
gboolean apsis_picture_fail_cut (const char *format, GError **error);
gboolean apsis_picture_fail_damaged (const char *format, const char *detail, GError **error);
