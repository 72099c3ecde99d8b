/* The GLK's commands for its serial port, backlight, outputs, buzzer and settings. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_glk_communication_rows[];
extern const ApsisCommand apsis_glk_output_rows[];
extern const ApsisCommand apsis_glk_system_rows[];
