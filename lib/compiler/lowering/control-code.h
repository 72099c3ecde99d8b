/* The routines that answer touches and keys. */
#pragma once

#include "compiler/build.h"

/* The arguments of a control's routine. */
static inline ApsisTerm
apsis_phase_is (int phase)
{
  return apsis_is (apsis_load (apsis_argument (0)), phase);
}

/* For a key, x is its index. */
#define APSIS_CONTROL_X apsis_load (apsis_argument (1))
#define APSIS_CONTROL_Y apsis_load (apsis_argument (2))

/* For a class's .answer: the number by which events name the lowering's piece. */
int apsis_lower_event_name (ApsisLowering *lowering);
/* For a class's .answer: runs "on-press" and "on-release", and then tells the host. @key is the key's index, or
 * APSIS_RT_NONE for a touch. */
void apsis_lower_press_and_release (ApsisLowering *lowering, ApsisCode *code, int key);

/* A new routine for one control. */
ApsisCode *apsis_lower_control (ApsisLowering *lowering, const ApsisPart *part);
