/* A virtual GTT's file commands. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"

/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_card_handlers[];

void apsis_gtt_end_upload (Gtt *self);
