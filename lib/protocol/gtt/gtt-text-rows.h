/* GTT command rows: text, fonts and labels. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_text_rows[];
extern const ApsisCommand apsis_gtt_font_rows[];
extern const ApsisCommand apsis_gtt_label_rows[];
