/* The machine that runs a program's routines. The compiler has checked every place and the depth of the stack. */
#include "runtime/parts.h"

typedef struct
{
  ApsisRtAddress pc, at;
  uint8_t top, frame;
  double stack[APSIS_RT_STACK];
  ApsisRtFit fit;
} Machine;

static void
push (Machine *machine, double value)
{
  machine->stack[machine->top++] = value;
}

static double
pop (Machine *machine)
{
  return machine->stack[--machine->top];
}

/* What is unknown, or far too large, counts as 0. */
static int32_t
pop_whole (Machine *machine)
{
  double value = pop (machine);

  return value > -2e9 && value < 2e9 ? (int32_t) value : 0;
}

static ApsisRtAddress
operand (const ApsisRt *rt, Machine *machine)
{
  return (ApsisRtAddress) apsis_rt_count (rt, &machine->pc);
}

static void
use_memory (ApsisRt *rt, Machine *machine, uint8_t op)
{
  ApsisRtAddress at = machine->at;
  ApsisRtAddress place = op >= APSIS_RT_OP_TABLE_BYTE ? apsis_rt_next_word (rt, &machine->pc) : operand (rt, machine);
  double value = op == APSIS_RT_OP_SET_NUMBER || op == APSIS_RT_OP_SET_BYTE ? pop (machine) : 0;
  uint8_t byte = value >= 0 && value < 255 ? (uint8_t) value : 255;
  bool differs = false;

  machine->at = 0;
  at = (ApsisRtAddress) (op == APSIS_RT_OP_TABLE_WORD ? at : at + place);
  if (op == APSIS_RT_OP_TABLE_WORD)
    push (machine, apsis_rt_word (rt, place, at));
  else if (op == APSIS_RT_OP_TABLE_BYTE)
    push (machine, apsis_rt_byte (rt, &at));
  else if (op == APSIS_RT_OP_NUMBER)
    push (machine, rt->numbers[at]);
  else if (op == APSIS_RT_OP_BYTE)
    push (machine, rt->bytes[at] != 255 ? (double) rt->bytes[at] : (double) NAN);
  else if (rt->mode != APSIS_RT_PROBE && op == APSIS_RT_OP_SET_BYTE)
    {
      differs = rt->bytes[at] != byte;
      rt->bytes[at] = byte;
    }
  else if (rt->mode != APSIS_RT_PROBE)
    {
      differs = rt->numbers[at] != value && (value == value || rt->numbers[at] == rt->numbers[at]);
      rt->numbers[at] = value;
    }
  if (differs)
    rt->changed = rt->dirty = true;
}

static void
calculate (const ApsisRt *rt, Machine *machine, uint8_t op)
{
  double value = pop (machine);

  if (op == APSIS_RT_OP_NEGATE)
    value = 0 - value;
  else if (op == APSIS_RT_OP_NOT)
    value = !(value < 0 || value > 0);
  else if (op == APSIS_RT_OP_KNOWN)
    value = value == value;
  else if (op == APSIS_RT_OP_FLOOR)
    value = apsis_rt_floor (value);
  else if (op == APSIS_RT_OP_ROUND)
    value = apsis_rt_round (value, operand (rt, machine));
  else if (op == APSIS_RT_OP_CHOOSE)
    {
      double first = pop (machine), condition = pop (machine);

      value = condition < 0 || condition > 0 ? first : value;
    }
  else if (op == APSIS_RT_OP_SPREAD)
    {
      machine->top = (uint8_t) (machine->top - 4);
      value = apsis_rt_spread (machine->stack + machine->top);
    }
  else
    value = apsis_rt_combine (op, pop (machine), value);
  push (machine, value);
}

static void
send (ApsisRt *rt, Machine *machine, uint8_t op)
{
  bool high_first = op == APSIS_RT_OP_PUT_WORD && apsis_rt_has (rt, APSIS_RT_IS_GTT);
  uint32_t value;

  if (op == APSIS_RT_OP_PUT)
    {
      for (ApsisRtAddress left = operand (rt, machine); left > 0; left--)
        apsis_rt_put (rt, apsis_rt_byte (rt, &machine->pc));
      return;
    }
  value = (uint32_t) pop_whole (machine);
  if (op == APSIS_RT_OP_NOTE)
    {
      for (uint8_t i = 0; i < 4; i++, value >>= 8)
        rt->hash = apsis_rt_crc (rt->hash, (uint8_t) value);
      return;
    }
  apsis_rt_put (rt, (uint8_t) (high_first ? value >> 8 : value));
  if (op == APSIS_RT_OP_PUT_WORD)
    apsis_rt_put (rt, (uint8_t) (high_first ? value : value >> 8));
}

#if APSIS_RT_WITH_TEXT
static void
use_text (ApsisRt *rt, Machine *machine, uint8_t op)
{
  int32_t text;

  if (op == APSIS_RT_OP_PUT_FITTED)
    {
      apsis_rt_put_fitted (rt, &machine->fit);
      return;
    }
  if (op == APSIS_RT_OP_FIT_NUMBER)
    {
      ApsisRtAddress format = apsis_rt_next_word (rt, &machine->pc);

      push (machine, (double) apsis_rt_fit_number (rt, &machine->fit, format, pop (machine)));
      return;
    }
  text = pop_whole (machine);
  if (op == APSIS_RT_OP_FIT_TEXT)
    push (machine, (double) apsis_rt_fit_text (rt, &machine->fit, apsis_rt_next_word (rt, &machine->pc), text));
  else if (op == APSIS_RT_OP_SAME_TEXT)
    push (machine, apsis_rt_same_text (rt, pop_whole (machine), text));
  else
    {
      uint16_t size = (uint16_t) operand (rt, machine);
      uint16_t length = (uint16_t) operand (rt, machine);

      push (machine, apsis_rt_copy_text (rt, pop_whole (machine), text, size, length));
    }
}
#endif

static void
use_item (ApsisRt *rt, Machine *machine, uint8_t op)
{
  uint32_t *slot = apsis_rt_slot (rt, rt->layer, operand (rt, machine));

  if (op == APSIS_RT_OP_SHOWN)
    push (machine, (double) *slot - APSIS_RT_SLOT_FIRST_KEY);
  else if (rt->mode != APSIS_RT_PROBE && *slot != APSIS_RT_SLOT_STALE)
    {
      *slot = op == APSIS_RT_OP_STALE ? APSIS_RT_SLOT_STALE : APSIS_RT_SLOT_FORCED;
      rt->dirty = true;
    }
}

static void
report (ApsisRt *rt, Machine *machine, uint8_t op)
{
  ApsisRtEvent event = apsis_rt_event (rt, APSIS_RT_EVENT_DATA);
  uint8_t count = (uint8_t) operand (rt, machine);

  if (op == APSIS_RT_OP_DATA)
    {
      /* The stack is empty between two actions, and has room for the longest that one sends. */
      uint8_t *data = (uint8_t *) (machine->stack + machine->top);

      for (uint8_t i = 0; i < count; i++)
        data[i] = apsis_rt_byte (rt, &machine->pc);
      event.data = data;
      event.size = count;
      /* A display that carries out the action sends these bytes itself. */
      if (rt->muted)
        return;
    }
  else
    {
      event.type = (ApsisRtEventType) count;
      event.value = pop (machine);
      event.index = (int) pop_whole (machine);
      event.name = (int) pop_whole (machine);
    }
  apsis_rt_emit (rt, &event);
}

static void
carry_out (ApsisRt *rt, Machine *machine, uint8_t op)
{
  int32_t value = op != APSIS_RT_OP_BACK ? pop_whole (machine) : 0;

  if (op == APSIS_RT_OP_ACT)
    apsis_rt_act (rt, (ApsisRtAddress) value);
  else if (op == APSIS_RT_OP_EDITION && rt->edition != value)
    {
      rt->edition = (uint8_t) value;
      apsis_rt_redraw (rt);
    }
  else if (op == APSIS_RT_OP_GO && !rt->muted)
    apsis_rt_go (rt, (int) value);
  else if (op == APSIS_RT_OP_BACK && !rt->muted)
    apsis_rt_go_back (rt);
  else if (op == APSIS_RT_OP_QUEUE && !rt->muted)
    apsis_rt_queue (rt, (ApsisRtAddress) value);
}

/* A frame lies above the address and the frame to go back to. */
static void
enter_routine (const ApsisRt *rt, Machine *machine)
{
  uint8_t count = (uint8_t) operand (rt, machine);
  ApsisRtAddress routine = (ApsisRtAddress) pop_whole (machine);
  double *arguments = machine->stack + machine->top - count;

  memmove (arguments + 2, arguments, count * sizeof *arguments);
  arguments[0] = machine->pc;
  arguments[1] = machine->frame;
  machine->top = (uint8_t) (machine->top + 2);
  machine->frame = (uint8_t) (machine->top - count);
  machine->pc = routine;
}

/* Leaves the result on the stack, and a pc of 0 if this was the outermost routine. */
static void
leave_routine (Machine *machine, double result)
{
  machine->top = machine->frame;
  machine->pc = 0;
  if (machine->frame > 0)
    {
      machine->frame = (uint8_t) pop_whole (machine);
      machine->pc = (ApsisRtAddress) pop_whole (machine);
    }
  push (machine, result);
}

static void
steer (ApsisRt *rt, Machine *machine, uint8_t op)
{
  ApsisRtAddress number;
  double value;

  switch (op)
    {
    case APSIS_RT_OP_RETURN:
    case APSIS_RT_OP_RESULT:
      leave_routine (machine, op == APSIS_RT_OP_RESULT ? pop (machine) : 0);
      break;
    case APSIS_RT_OP_JUMP:
    case APSIS_RT_OP_JUMP_UNLESS:
      number = apsis_rt_next_word (rt, &machine->pc);
      value = op == APSIS_RT_OP_JUMP ? 0 : pop (machine);
      machine->pc = value < 0 || value > 0 ? machine->pc : number;
      break;
    case APSIS_RT_OP_CALL:
      enter_routine (rt, machine);
      break;
    case APSIS_RT_OP_DROP:
      machine->top--;
      break;
    case APSIS_RT_OP_LOCALS:
      for (number = operand (rt, machine); machine->top < machine->frame + number;)
        push (machine, 0);
      break;
    case APSIS_RT_OP_LOCAL:
      push (machine, machine->stack[machine->frame + operand (rt, machine)]);
      break;
    default:
      value = pop (machine);
      machine->stack[machine->frame + operand (rt, machine)] = value;
    }
}

/* The instructions that belong to no family. */
static void
step (ApsisRt *rt, Machine *machine, uint8_t op)
{
  int32_t place;

  switch (op)
    {
    case APSIS_RT_OP_INTEGER:
      push (machine, (double) apsis_rt_count (rt, &machine->pc));
      break;
    case APSIS_RT_OP_ADDRESS:
      push (machine, apsis_rt_next_word (rt, &machine->pc));
      break;
    case APSIS_RT_OP_UNKNOWN:
      push (machine, (double) NAN);
      break;
    case APSIS_RT_OP_AT:
      machine->at = (ApsisRtAddress) pop_whole (machine);
      break;
    case APSIS_RT_OP_GIVEN:
      place = pop_whole (machine);
      push (machine, (size_t) place < rt->given_size ? (double) rt->given[place] : (double) NAN);
      break;
    case APSIS_RT_OP_MODE:
      push (machine, rt->mode);
      break;
    case APSIS_RT_OP_HOSTED:
      push (machine, rt->hosted);
      break;
    case APSIS_RT_OP_PRESSED:
      push (machine, rt->pressed);
      break;
    case APSIS_RT_OP_AREA:
      if (apsis_rt_is_covered (rt, apsis_rt_box (rt, &machine->pc)))
        leave_routine (machine, 0);
      break;
    case APSIS_RT_OP_KEY:
      rt->hash = (uint32_t) pop_whole (machine) + APSIS_RT_SLOT_FIRST_KEY;
      break;
    case APSIS_RT_OP_BUSY:
      if (rt->mode != APSIS_RT_PROBE && rt->unconfirmed < 0x8000U)
        rt->unconfirmed = (uint16_t) (rt->unconfirmed + apsis_rt_field (rt, APSIS_RT_WINDOW));
      break;
    case APSIS_RT_OP_HOLD_BACK:
      rt->held_back = rt->held_back || rt->mode != APSIS_RT_PROBE;
      break;
    case APSIS_RT_OP_REDRAW:
      apsis_rt_redraw (rt);
      break;
    case APSIS_RT_OP_REPEAT:
      rt->repeats = 1;
      break;
    case APSIS_RT_OP_WAIT:
      if (apsis_rt_sleep (rt, machine->pc, (uint16_t) pop_whole (machine)))
        leave_routine (machine, 0);
      break;
    default:
      carry_out (rt, machine, op);
    }
}

double
apsis_rt_run (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count)
{
  Machine machine;

  memset (&machine, 0, sizeof machine);
  machine.pc = routine;
  while (machine.top < count)
    push (&machine, *arguments++);
  while (machine.pc != 0)
    {
      uint8_t op = apsis_rt_byte (rt, &machine.pc);

      if (op >= APSIS_RT_OP_SMALL)
        push (&machine, op - APSIS_RT_OP_SMALL);
      else if (op <= APSIS_RT_OP_SET_LOCAL)
        steer (rt, &machine, op);
      else if (op >= APSIS_RT_OP_NUMBER && op <= APSIS_RT_OP_TABLE_WORD)
        use_memory (rt, &machine, op);
      else if (op >= APSIS_RT_OP_NEGATE && op <= APSIS_RT_OP_SPREAD)
        calculate (rt, &machine, op);
      else if (op >= APSIS_RT_OP_PUT && op <= APSIS_RT_OP_NOTE)
        send (rt, &machine, op);
#if APSIS_RT_WITH_TEXT
      else if (op >= APSIS_RT_OP_FIT_NUMBER && op <= APSIS_RT_OP_SAME_TEXT)
        use_text (rt, &machine, op);
#endif
      else if (op >= APSIS_RT_OP_SHOWN && op <= APSIS_RT_OP_FORCE)
        use_item (rt, &machine, op);
      else if (op >= APSIS_RT_OP_EVENT)
        report (rt, &machine, op);
      else if (op != APSIS_RT_OP_YIELD)
        step (rt, &machine, op);
      else if (rt->mode != APSIS_RT_PROBE)
        {
          rt->resume = machine.pc;
          return 0;
        }
    }
  rt->resume = 0;
  return machine.stack[0];
}

void
apsis_rt_hook (ApsisRt *rt, uint8_t field, double argument)
{
  ApsisRtAddress routine = apsis_rt_field (rt, field);

  for (; routine != 0; routine = rt->resume)
    apsis_rt_run (rt, routine, &argument, 1);
}
