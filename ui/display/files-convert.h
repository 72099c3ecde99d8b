/* Converting a picture or a font for the connected display, and storing it. */
#pragma once

#include "display/files-view.h"

/* Shows the result, and asks for its id. */
void apsis_files_view_convert (ApsisFilesView *self, const char *path);
