/* The machine that runs a program's routines. The compiler has checked every place and the depth of the stack. */
#include "runtime/stack-machine.h"

APSIS_RT_SHARED void
apsis_rt_push (ApsisRtMachine *machine, double value)
{
  *machine->top++ = value;
}

APSIS_RT_SHARED void
apsis_rt_push_whole (ApsisRtMachine *machine, ApsisRtAddress value)
{
  apsis_rt_push (machine, value);
}

static APSIS_RT_SHARED void
push_copy (ApsisRtMachine *machine, const double *value)
{
  apsis_rt_push (machine, *value);
}

APSIS_RT_SHARED void
apsis_rt_push_unknown (ApsisRtMachine *machine)
{
  apsis_rt_push (machine, (double) NAN);
}

/* The value stays where it is until the next is pushed. */
APSIS_RT_SHARED double *
apsis_rt_pop (ApsisRtMachine *machine)
{
  return --machine->top;
}

static APSIS_RT_SHARED bool
pop_condition (ApsisRtMachine *machine)
{
  return (apsis_rt_sign (apsis_rt_pop (machine)) & (APSIS_RT_BELOW | APSIS_RT_ABOVE)) != 0;
}

/* What is unknown, or far too large, counts as 0. */
APSIS_RT_SHARED int32_t
apsis_rt_pop_whole (ApsisRtMachine *machine)
{
  const double *value = apsis_rt_pop (machine);

  return apsis_rt_is_within (value, 2e9) ? (int32_t) *value : 0;
}

APSIS_RT_SHARED ApsisRtAddress
apsis_rt_operand (ApsisRtMachine *machine)
{
  uint8_t packed = machine->packed;

  machine->packed = 0;
  return packed != 0 ? packed % 8U : (ApsisRtAddress) apsis_rt_count (machine->rt, &machine->pc);
}

ApsisRtAddress
apsis_rt_word_operand (ApsisRtMachine *machine)
{
  return apsis_rt_next_word (machine->rt, &machine->pc);
}

APSIS_RT_SHARED bool
apsis_rt_keep (ApsisRt *rt, uint8_t *place, uint8_t byte)
{
  if (*place == byte)
    return false;
  *place = byte;
  rt->changed = rt->dirty = true;
  return true;
}

static void
store (ApsisRt *rt, uint8_t op, ApsisRtAddress at, const double *value)
{
  uint8_t sign = apsis_rt_sign (value);
  double *number;

  if (op == APSIS_RT_OP_SET_BYTE)
    {
      bool fits = sign != APSIS_RT_BELOW && apsis_rt_is_within (value, 255);

      apsis_rt_keep (rt, rt->bytes + at, fits ? (uint8_t) *value : 255);
      return;
    }
  number = rt->numbers + at;
  if ((sign | apsis_rt_sign (number)) != 0 && apsis_rt_compare (number, *value) != APSIS_RT_SAME)
    rt->changed = rt->dirty = true;
  *number = *value;
}

static void
use_memory (ApsisRtMachine *machine, uint8_t op)
{
  ApsisRtAddress at = op >= APSIS_RT_OP_TABLE_BYTE ? apsis_rt_word_operand (machine) : apsis_rt_operand (machine);
  ApsisRtAddress index = machine->at;
  ApsisRt *rt = machine->rt;

  machine->at = 0;
  if (APSIS_RT_IS (op, TABLE_WORD))
    {
      apsis_rt_push_whole (machine, apsis_rt_word (rt, at, index));
      return;
    }
  at = (ApsisRtAddress) (at + index);
  if (APSIS_RT_IS (op, TABLE_BYTE))
    apsis_rt_push_whole (machine, apsis_rt_peek (rt, at));
  else if (op == APSIS_RT_OP_NUMBER)
    push_copy (machine, rt->numbers + at);
  else if (op == APSIS_RT_OP_BYTE && rt->bytes[at] == 255)
    apsis_rt_push_unknown (machine);
  else if (op == APSIS_RT_OP_BYTE)
    apsis_rt_push_whole (machine, rt->bytes[at]);
  else if (rt->mode != APSIS_RT_PROBE)
    store (rt, op, at, apsis_rt_pop (machine));
  else
    apsis_rt_pop (machine);
}

/* Most of these leave their result in the place of the first value that they take. */
static void
calculate (ApsisRtMachine *machine, uint8_t op)
{
  double *last = machine->top - 1;

  if (APSIS_RT_IS (op, NEGATE))
    *last = 0 - *last;
  else if (APSIS_RT_IS (op, NOT))
    apsis_rt_push_whole (machine, !pop_condition (machine));
  else if (APSIS_RT_IS (op, KNOWN))
    apsis_rt_push_whole (machine, apsis_rt_sign (apsis_rt_pop (machine)) != 0);
  else if (APSIS_RT_IS (op, FLOOR))
    apsis_rt_floor (last);
  else if (APSIS_RT_IS (op, ROUND))
    apsis_rt_round (last, (uint8_t) apsis_rt_operand (machine));
  else if (APSIS_RT_IS (op, CHOOSE))
    {
      machine->top = last - 1;
      push_copy (machine, last - pop_condition (machine));
    }
  else if (APSIS_RT_IS (op, SPREAD))
    {
      machine->top = last - 3;
      apsis_rt_spread (last - 4);
    }
  else if (op >= APSIS_RT_OP_LESS)
    {
      machine->top = last - 1;
      apsis_rt_push_whole (machine, apsis_rt_relate (op, last - 1));
    }
  else
    {
      machine->top = last;
      apsis_rt_combine (op, last - 1);
    }
}

/* A frame lies above the address and the frame to go back to. */
static void
enter_routine (ApsisRtMachine *machine)
{
  ApsisRtAddress routine = (ApsisRtAddress) apsis_rt_pop_whole (machine);
  size_t count = apsis_rt_operand (machine);

  machine->top -= count;
  memmove (machine->top + 2, machine->top, count * sizeof *machine->top);
  apsis_rt_push_whole (machine, machine->pc);
  apsis_rt_push_whole (machine, (ApsisRtAddress) (machine->frame - machine->stack));
  machine->frame = machine->top;
  machine->top += count;
  machine->pc = routine;
}

/* Moves the result down from the top of the stack, and leaves a pc of 0 if this was the outermost routine. */
APSIS_RT_SHARED void
apsis_rt_leave_routine (ApsisRtMachine *machine, bool has_result)
{
  const double *result;

  if (!has_result)
    apsis_rt_push_whole (machine, 0);
  result = apsis_rt_pop (machine);
  machine->top = machine->frame;
  machine->pc = 0;
  if (machine->frame != machine->stack)
    {
      machine->frame = machine->stack + (size_t) apsis_rt_pop_whole (machine);
      machine->pc = (ApsisRtAddress) apsis_rt_pop_whole (machine);
    }
  push_copy (machine, result);
}

static void
steer (ApsisRtMachine *machine, uint8_t op)
{
  if (op <= APSIS_RT_OP_RESULT)
    apsis_rt_leave_routine (machine, op == APSIS_RT_OP_RESULT);
  else if (op <= APSIS_RT_OP_JUMP_UNLESS)
    {
      ApsisRtAddress distance = apsis_rt_operand (machine);

      if (op != APSIS_RT_OP_JUMP_UNLESS || !pop_condition (machine))
        machine->pc = (ApsisRtAddress) (op == APSIS_RT_OP_LOOP ? machine->pc - distance : machine->pc + distance);
    }
  else if (op == APSIS_RT_OP_CALL)
    enter_routine (machine);
  else if (op == APSIS_RT_OP_DROP)
    apsis_rt_pop (machine);
  else
    {
      double *local = machine->frame + apsis_rt_operand (machine);

      if (op == APSIS_RT_OP_LOCAL)
        push_copy (machine, local);
      else if (op == APSIS_RT_OP_SET_LOCAL)
        *local = *apsis_rt_pop (machine);
      else
        while (machine->top < local)
          apsis_rt_push_whole (machine, 0);
    }
}

static APSIS_RT_SHARED void
execute (ApsisRtMachine *machine)
{
  static const uint8_t packed_ops[] APSIS_RT_TABLE = { APSIS_RT_PACKED_OPS };

  while (machine->pc != 0)
    {
      uint8_t op = apsis_rt_byte (machine->rt, &machine->pc);

      if (op >= APSIS_RT_OP_PACKED && op < APSIS_RT_OP_SMALL)
        {
          machine->packed = op;
          op = APSIS_RT_READ (packed_ops + (uint8_t) (op - APSIS_RT_OP_PACKED) / 8);
        }
      if (op >= APSIS_RT_OP_SMALL)
        apsis_rt_push_whole (machine, (uint8_t) (op - APSIS_RT_OP_SMALL));
      else if (op <= APSIS_RT_OP_SET_LOCAL)
        steer (machine, op);
      else if (op >= APSIS_RT_OP_NUMBER && op <= APSIS_RT_OP_TABLE_WORD)
        use_memory (machine, op);
      else if (op >= APSIS_RT_OP_NEGATE && op <= APSIS_RT_OP_SPREAD)
        calculate (machine, op);
      else if (op != APSIS_RT_OP_YIELD)
        apsis_rt_affect (machine, op);
      else if (machine->rt->mode != APSIS_RT_PROBE)
        return;
    }
}

APSIS_RT_SHARED double
apsis_rt_run (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count)
{
  ApsisRtMachine machine;

  memset (&machine, 0, sizeof machine);
  machine.pc = routine;
  machine.rt = rt;
  machine.top = machine.frame = machine.stack;
  for (; count > 0; count--)
    push_copy (&machine, arguments++);
  execute (&machine);
  machine.rt->resume = machine.pc;
  return machine.stack[0];
}

APSIS_RT_SHARED void
apsis_rt_step (ApsisRt *rt, ApsisRtAddress routine)
{
  apsis_rt_run (rt, routine, NULL, 0);
}

APSIS_RT_SHARED void
apsis_rt_run_whole (ApsisRt *rt, ApsisRtAddress routine, uint16_t argument)
{
  double value = argument;

  for (; routine != 0; routine = rt->resume)
    apsis_rt_run (rt, routine, &value, 1);
}
