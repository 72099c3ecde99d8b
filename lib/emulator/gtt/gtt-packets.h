/* A virtual GTT's checked packets. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Takes the bytes that come between commands: text, or the start of a packet. */
void apsis_gtt_take_loose_bytes (ApsisEmulator *emulator, const guint8 *data, gsize size);
/* Gives up a packet that has stalled. */
void apsis_gtt_tick_packet (Gtt *self);
