/* Saving the settings as a block of bytes, and restoring them.
 *
 * A block is four bytes that follow from the settings' names and types; each value; and a CRC-32. A number is a byte
 * for its sign or for unknown, two of ten-thousandths and four of its whole part, the lowest first. Text is as it is
 * kept. */
#pragma once

#include "compiler/build.h"

/* Fills in the two of @routines, by ApsisRoutine, and returns the size of the block; 0 if there are no settings. */
gsize apsis_lower_settings (ApsisLowering *lowering, ApsisCode **routines);
