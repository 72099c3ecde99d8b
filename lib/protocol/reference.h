/* Describing the command tables to people. */
#pragma once

#include "protocol/command.h"

/* "DrawPixel(x: u8, y: u8)" */
char *apsis_command_signature (const ApsisCommand *command);
/* The Markdown page that lists a dialect's commands. */
char *apsis_command_reference (ApsisDialect dialect);
