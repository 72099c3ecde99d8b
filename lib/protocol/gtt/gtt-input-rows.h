/* GTT command rows: the keypad, touch and scripts. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_keypad_rows[];
extern const ApsisCommand apsis_gtt_touch_rows[];
extern const ApsisCommand apsis_gtt_script_rows[];
