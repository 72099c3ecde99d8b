/* The files on a GTT's card. */
#pragma once

#include "device/device-dialect.h"

/* A file is written under this name, and gets its own only when it is whole. */
#define APSIS_CARD_UNFINISHED "APSIS.TMP"
/* A start file that waits to take its place, and the script that puts it there. */
#define APSIS_CARD_NEXT_START "APSIS.NEW"
#define APSIS_CARD_SWITCH_SCRIPT "APSIS.RUN"

/* Those three, and then NULL. */
extern const char *const apsis_card_working_names[];

extern const ApsisFileMethods apsis_gtt_file_methods;
