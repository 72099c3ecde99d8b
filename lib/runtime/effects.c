/* The instructions that reach beyond the stack and the variables: they send, draw, report and navigate. */
#include "runtime/stack-machine.h"

static void
put_operand (ApsisRtMachine *machine)
{
  for (ApsisRtAddress left = apsis_rt_operand (machine); left > 0; left--)
    apsis_rt_put (machine->rt, apsis_rt_byte (machine->rt, &machine->pc));
}

#if APSIS_RT_WITH_LABELS
static void
use_label (ApsisRtMachine *machine, uint8_t op)
{
  ApsisRtFit *fit = &machine->fit;

  if (op == APSIS_RT_OP_PUT_FITTED)
    {
      apsis_rt_put_fitted (machine->rt, fit);
      return;
    }
  fit->format = apsis_rt_word_operand (machine);
#if APSIS_RT_WITH_TEXT
  if (op == APSIS_RT_OP_FIT_TEXT)
    {
      apsis_rt_open_text (machine->rt, &fit->head, apsis_rt_pop_whole (machine));
      if (fit->head.state != APSIS_RT_TEXT_UNKNOWN)
        {
          apsis_rt_fit_text (machine->rt, fit);
          apsis_rt_push_whole (machine, (ApsisRtAddress) fit->width);
          return;
        }
      apsis_rt_push_unknown (machine);
    }
#endif
  apsis_rt_fit_number (machine->rt, fit, apsis_rt_pop (machine));
  apsis_rt_push_whole (machine, (ApsisRtAddress) fit->width);
}
#endif

#if APSIS_RT_WITH_TEXT
static void
use_text (ApsisRtMachine *machine, uint8_t op)
{
  ApsisRt *rt = machine->rt;
  ApsisRtText text, other;

  apsis_rt_open_text (rt, &text, apsis_rt_pop_whole (machine));
  if (APSIS_RT_IS (op, SAME_TEXT))
    {
      apsis_rt_open_text (rt, &other, apsis_rt_pop_whole (machine));
      apsis_rt_push_whole (machine, apsis_rt_same_text (rt, &other, &text));
    }
  else if (APSIS_RT_USES (COPY_TEXT))
    {
      uint16_t size = (uint16_t) apsis_rt_operand (machine);
      uint16_t length = (uint16_t) apsis_rt_operand (machine);

      apsis_rt_push_whole (
          machine, apsis_rt_copy_text (rt, rt->bytes + (size_t) apsis_rt_pop_whole (machine), &text, size, length));
    }
}
#endif

static void
use_item (ApsisRtMachine *machine, uint8_t op)
{
  ApsisRt *rt = machine->rt;
  uint32_t *slot = apsis_rt_slot (rt, rt->layer, apsis_rt_operand (machine));

  if (APSIS_RT_IS (op, SHOWN))
    apsis_rt_push (machine, (double) *slot - (double) APSIS_RT_SLOT_FIRST_KEY);
  else if (rt->mode != APSIS_RT_PROBE && *slot != APSIS_RT_SLOT_STALE)
    {
      *slot = (uint8_t) (op == APSIS_RT_OP_STALE ? APSIS_RT_SLOT_STALE : APSIS_RT_SLOT_FORCED);
      rt->dirty = true;
    }
}

static void
move_item (ApsisRtMachine *machine, ApsisRtAddress to)
{
  ApsisRt *rt = machine->rt;
  uint32_t *from = apsis_rt_slot (rt, rt->layer, (ApsisRtAddress) apsis_rt_pop_whole (machine));

  *apsis_rt_slot (rt, rt->layer, to) = *from;
  *from = APSIS_RT_SLOT_STALE;
}

static void
report (ApsisRtMachine *machine, uint8_t op)
{
  uint8_t count = (uint8_t) apsis_rt_operand (machine);
  ApsisRt *rt = machine->rt;

  if (APSIS_RT_IS (op, DATA))
    {
      /* The stack is empty between two actions, and has room for the longest that one sends. */
      uint8_t *data = (uint8_t *) machine->top;

      for (uint8_t i = 0; i < count; i++)
        data[i] = apsis_rt_byte (rt, &machine->pc);
      /* A display that carries out the action sends these bytes itself. */
      if (!rt->muted)
        apsis_rt_tell_data (rt, data, count);
    }
  else
    {
      const double *value = apsis_rt_pop (machine);
      int index = (int) apsis_rt_pop_whole (machine);

      apsis_rt_tell_value (rt, count, (int) apsis_rt_pop_whole (machine), index, value);
    }
}

static void
navigate (ApsisRt *rt, uint8_t op, ApsisRtAddress value)
{
  if (APSIS_RT_IS (op, ACT))
    apsis_rt_act (rt, value);
  else if (APSIS_RT_IS (op, EDITION) && rt->edition != value)
    {
      rt->edition = (uint8_t) value;
      apsis_rt_redraw (rt);
    }
  else if (APSIS_RT_IS (op, GO) && !rt->muted && value < APSIS_RT_FIELD (rt, N_SCREENS))
    apsis_rt_go (rt, (ApsisRtScreen) value);
#if APSIS_RT_WITH_JOBS
  else if (op == APSIS_RT_OP_QUEUE && !rt->muted)
    apsis_rt_queue (rt, value);
#endif
}

/* The instructions that take a whole number. */
static void
carry_out (ApsisRtMachine *machine, uint8_t op)
{
  uint32_t value = (uint32_t) apsis_rt_pop_whole (machine);
  ApsisRt *rt = machine->rt;

  if (op == APSIS_RT_OP_AT)
    machine->at = (ApsisRtAddress) value;
  else if (op == APSIS_RT_OP_PUT_BYTE)
    apsis_rt_put (rt, (uint8_t) value);
  else if (APSIS_RT_IS (op, PUT_WORD))
    {
      apsis_rt_put (rt, (uint8_t) (APSIS_RT_HAS (rt, IS_GTT) ? value >> 8 : value));
      apsis_rt_put (rt, (uint8_t) (APSIS_RT_HAS (rt, IS_GTT) ? value : value >> 8));
    }
  else if (APSIS_RT_IS (op, NOTE))
    for (uint8_t i = 0; i < 4; i++, value >>= 8)
      apsis_rt_hash (rt, (uint8_t) value);
  else if (APSIS_RT_IS (op, MOVED))
    move_item (machine, (ApsisRtAddress) value);
  else if (APSIS_RT_IS (op, KEY))
    rt->hash = value + APSIS_RT_SLOT_FIRST_KEY;
  else if (APSIS_RT_IS (op, GIVEN) && (size_t) value < rt->given_size)
    apsis_rt_push_whole (machine, rt->given[(size_t) value]);
  else if (APSIS_RT_IS (op, GIVEN))
    apsis_rt_push_unknown (machine);
#if APSIS_RT_WITH_WAITS
  else if (op == APSIS_RT_OP_WAIT && apsis_rt_sleep (rt, machine->pc, (uint16_t) value))
    apsis_rt_leave_routine (machine, false);
#endif
  else
    navigate (rt, op, (ApsisRtAddress) value);
}

static void
check_area (ApsisRtMachine *machine)
{
  apsis_rt_box (machine->rt, &machine->pc, machine->area);
#if APSIS_RT_WITH_POPUPS
  if (apsis_rt_is_covered (machine->rt, machine->area))
    apsis_rt_leave_routine (machine, false);
#endif
}

/* The instructions that belong to no family. */
static void
step (ApsisRtMachine *machine, uint8_t op)
{
  ApsisRt *rt = machine->rt;

  if (op == APSIS_RT_OP_INTEGER)
    apsis_rt_push (machine, (double) apsis_rt_count (rt, &machine->pc));
  else if (op == APSIS_RT_OP_ADDRESS)
    apsis_rt_push_whole (machine, apsis_rt_word_operand (machine));
  else if (op == APSIS_RT_OP_UNKNOWN)
    apsis_rt_push_unknown (machine);
  else if (op == APSIS_RT_OP_PUT)
    put_operand (machine);
  else if (APSIS_RT_IS (op, MODE))
    apsis_rt_push_whole (machine, rt->mode);
  else if (APSIS_RT_IS (op, HOSTED))
    apsis_rt_push_whole (machine, rt->hosted);
  else if (APSIS_RT_IS (op, PRESSED))
    apsis_rt_push_whole (machine, rt->pressed);
  else if (APSIS_RT_IS (op, AREA))
    check_area (machine);
  else if (APSIS_RT_IS (op, BUSY))
    apsis_rt_owe (rt, rt->mode != APSIS_RT_PROBE ? (uint16_t) APSIS_RT_FIELD (rt, WINDOW) : 0);
  else if (APSIS_RT_IS (op, HOLD_BACK))
    rt->held_back = rt->held_back || rt->mode != APSIS_RT_PROBE;
  else if (APSIS_RT_IS (op, REDRAW))
    apsis_rt_redraw (rt);
  else if (APSIS_RT_IS (op, REPEAT))
    rt->repeats = 1;
  else if (!APSIS_RT_IS (op, BACK))
    carry_out (machine, op);
  else if (!rt->muted)
    apsis_rt_go_back (rt);
}

void
apsis_rt_affect (ApsisRtMachine *machine, uint8_t op)
{
  if (op >= APSIS_RT_OP_EVENT)
    report (machine, op);
#if APSIS_RT_WITH_LABELS
  else if (op >= APSIS_RT_OP_FIT_NUMBER && op <= APSIS_RT_OP_PUT_FITTED)
    use_label (machine, op);
#endif
#if APSIS_RT_WITH_TEXT
  else if (APSIS_RT_IS (op, COPY_TEXT) || APSIS_RT_IS (op, SAME_TEXT))
    use_text (machine, op);
#endif
  else if (APSIS_RT_IS (op, SHOWN) || APSIS_RT_IS (op, STALE) || APSIS_RT_IS (op, FORCE))
    use_item (machine, op);
  else
    step (machine, op);
}
