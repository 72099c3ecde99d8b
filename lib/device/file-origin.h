/* What a project calls a file on a display. */
#pragma once

#include "bundle/bundle.h"
#include "device/file-list.h"

/* The font, picture, script or screen behind @file; NULL unless @bundle has a file of that name and size. */
const char *apsis_file_origin (const ApsisBundle *bundle, const ApsisFileInfo *file);
