/* Taking commands from the host and from scripts, and handing them to the dialect. */
#pragma once

#include "emulator/machine.h"

/* The script runs before any other input, once the handler has returned. */
void apsis_emulator_run_script (ApsisEmulator *emulator, const char *path);
gboolean apsis_emulator_in_script (ApsisEmulator *emulator);
/* Whether the present command has come straight from the line: neither from a script nor in a checked packet. */
gboolean apsis_emulator_reads_line (ApsisEmulator *emulator);
/* Counts a costly command as @commands more, so that scripts that never end are stopped in good time. */
void apsis_emulator_add_cost (ApsisEmulator *emulator, guint commands);
/* Whether all that one command, touch or key may lead to has been done. Work that it has caused is then cut short. */
gboolean apsis_emulator_is_spent (ApsisEmulator *emulator);
/* Carries out all the input that it can. */
void apsis_emulator_run (ApsisEmulator *self);
void apsis_emulator_drop_scripts (ApsisEmulator *self);

/* How many bytes of stored scripts have been carried out since the last call; the wire turns them into time. */
gsize apsis_emulator_take_script_bytes (ApsisEmulator *emulator);
/* Puts bytes in front of the host's waiting ones. What a handler has borrowed of those is no longer good. */
void apsis_emulator_unread (ApsisEmulator *emulator, GBytes *bytes);
/* Carries out @bytes next, as if the host had sent them. */
void apsis_emulator_run_bytes (ApsisEmulator *emulator, GBytes *bytes);
