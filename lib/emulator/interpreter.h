/* Taking commands from the host and from scripts, and handing them to the dialect. */
#pragma once

#include "emulator/machine.h"

/* The script runs before any other input, once the handler has returned. */
void apsis_emulator_run_script (ApsisEmulator *emulator, const char *path);
gboolean apsis_emulator_in_script (ApsisEmulator *emulator);
/* Counts a costly command as @commands more, so that scripts that never end are stopped in good time. */
void apsis_emulator_add_cost (ApsisEmulator *emulator, guint commands);
/* Carries out all the input that it can. */
void apsis_emulator_run (ApsisEmulator *self);
void apsis_emulator_drop_scripts (ApsisEmulator *self);
