/* The files on a GTT's card. */
#pragma once

#include "device/device-dialect.h"

/* A file is written under this name, and gets its own only when it is whole. */
#define APSIS_CARD_UNFINISHED "APSIS.TMP"

extern const ApsisFileMethods apsis_gtt_file_methods;
