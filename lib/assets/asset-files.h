/* One font or picture as the files that a display keeps, apart from any screen. */
#pragma once

#include "assets/assets.h"
#include "formats/flash.h"

/* An animation if it has several frames, a 9-slice if it has slices, and otherwise a bitmap. */
ApsisFileType apsis_image_file_type (const ApsisImage *image);
/* As a GLK's file of that type. With @mask, the file that says where it is opaque; it must have transparency. */
GBytes *apsis_image_to_file (const ApsisImage *image, ApsisFileType type, gboolean mask, GError **error);

/* For a GLK they are named as in `files/`, with @id; for a GTT, after the asset. @used is as for
 * apsis_assets_get_font(). */
ApsisStorage *apsis_asset_make_files (ApsisAssets *assets, const ApsisNode *asset, const ApsisTarget *target,
                                      const char *used, guint id, GError **error);
