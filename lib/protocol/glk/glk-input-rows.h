/* The GLK's commands for the keypad and the touch screen, and for the scripts that they run. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_glk_keypad_rows[];
extern const ApsisCommand apsis_glk_touch_rows[];
extern const ApsisCommand apsis_glk_script_rows[];
