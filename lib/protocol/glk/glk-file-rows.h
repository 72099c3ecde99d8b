/* The GLK's commands for its filesystem. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_glk_file_rows[];
