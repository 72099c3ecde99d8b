/* The GLK's commands for text and labels. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_glk_text_rows[];
extern const ApsisCommand apsis_glk_label_rows[];
