/* The machine that runs a routine, as its instructions see it. */
#pragma once

#include "runtime/parts.h"

typedef struct
{
  ApsisRtAddress pc, at;
  uint8_t packed; /* the present instruction, if its count is part of it and has not been read; otherwise 0 */
  ApsisRt *rt;
  double *top, *frame; /* .top is the first free place */
  ApsisRtBox area;
  ApsisRtFit fit;
  double stack[APSIS_RT_STACK];
} ApsisRtMachine;

APSIS_RT_FUNCTION void apsis_rt_push (ApsisRtMachine *machine, double value);
APSIS_RT_FUNCTION void apsis_rt_push_whole (ApsisRtMachine *machine, ApsisRtAddress value);
APSIS_RT_FUNCTION void apsis_rt_push_unknown (ApsisRtMachine *machine);
APSIS_RT_FUNCTION double *apsis_rt_pop (ApsisRtMachine *machine);
APSIS_RT_FUNCTION int32_t apsis_rt_pop_whole (ApsisRtMachine *machine);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_operand (ApsisRtMachine *machine);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_word_operand (ApsisRtMachine *machine);
APSIS_RT_FUNCTION void apsis_rt_leave_routine (ApsisRtMachine *machine, bool has_result);
/* Carries out an instruction that does more than steer, calculate or use the variables. */
APSIS_RT_FUNCTION void apsis_rt_affect (ApsisRtMachine *machine, uint8_t op);
