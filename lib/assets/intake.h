/* Bringing font and picture files into a project. Each is tried first, and then copied below @folder, the project's,
 * unless it lies there already or @folder is NULL. An error names the file, and nothing is copied then. */
#pragma once

#include "assets/assets.h"

/* A font or a picture, whichever the file holds, with a name that is new in @project and a size that suits @target. */
ApsisNode *apsis_asset_import (const ApsisNode *project, const char *folder, const ApsisTarget *target,
                               const char *path, GError **error);
/* Gives @asset another file, and keeps its settings and touch-ups. */
gboolean apsis_asset_replace_file (ApsisNode **asset, const char *folder, const char *path, GError **error);
gboolean apsis_image_add_frame (ApsisNode **image, const char *folder, const char *path, GError **error);

/* These have no file: an installed family (the built-in font for NULL), and a blank picture to draw on. */
ApsisNode *apsis_font_for_family (const ApsisNode *project, const ApsisTarget *target, const char *family);
ApsisNode *apsis_image_new_blank (const ApsisNode *project);
