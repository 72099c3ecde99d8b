/* The files in a GLK's flash. */
#pragma once

#include "device/device-dialect.h"

extern const ApsisFileMethods apsis_glk_file_methods;
