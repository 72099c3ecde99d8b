/* Importing the fonts and bitmaps of a filesystem image. */
#pragma once

#include "import/importer.h"

/* Calls apsis_import_begin(), or fails. The caller adds the file's name to an error. */
gboolean apsis_import_flash (ApsisImporter *importer, GError **error);
