/* A virtual GTT's touch regions, toggles and sliders. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_touch_handlers[];

void apsis_gtt_clear_region (Gtt *self, int id);
void apsis_gtt_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y);
