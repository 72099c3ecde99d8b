/* Touches and keys, and the controls of the topmost screen that answer them. */
#include "runtime/parts.h"

/* In milliseconds. */
#define FIRST_REPEAT 500
#define NEXT_REPEAT 100
/* The report of a release may have been lost, and a value must not run away for good. */
#define MOST_REPEATS 100

#if APSIS_RT_WITH_TOUCH || APSIS_RT_WITH_KEYS
static APSIS_RT_SHARED void
note_activity (ApsisRt *rt)
{
  if (APSIS_RT_WITH_TIMEOUTS)
    rt->idle = 0;
}

/* @key is APSIS_RT_NONE for the touch at .x and .y. */
static APSIS_RT_SHARED uint8_t
operate (ApsisRt *rt, ApsisRtAddress control, ApsisRtScreen screen, uint8_t phase, int key)
{
  bool by_key = !APSIS_RT_WITH_TOUCH || (APSIS_RT_WITH_KEYS && key != APSIS_RT_NONE);
  double arguments[3];
  uint8_t verdict;

  rt->acting = screen;
  rt->operating = true;
  arguments[0] = phase;
  arguments[1] = by_key ? key : rt->x;
  arguments[2] = by_key ? 0 : rt->y;
  note_activity (rt);
  verdict = (uint8_t) apsis_rt_run (rt, control, arguments, 3);
  rt->operating = false;
  rt->acting = APSIS_RT_NONE;
  return verdict;
}

/* Reads the rest of a control, and returns whether it answers in this way: by @id, or by the place of the touch. */
static bool
answers (const ApsisRt *rt, ApsisRtAddress *at, uint8_t way, uint8_t id)
{
  uint8_t flags = apsis_rt_byte (rt, at);
  bool found = apsis_rt_byte (rt, at) == id && (flags & way) != 0;
  ApsisRtBox box;

  if (flags & APSIS_RT_BY_TOUCH)
    apsis_rt_box (rt, at, box);
  if (APSIS_RT_WITH_TOUCH && way == APSIS_RT_BY_TOUCH)
    return (flags & APSIS_RT_BY_TOUCH) && (unsigned) (rt->x - box[0]) < (unsigned) box[2]
           && (unsigned) (rt->y - box[1]) < (unsigned) box[3];
  return found || (APSIS_RT_WITH_KEYS && way == APSIS_RT_BY_KEY && (flags & APSIS_RT_BY_ANY_KEY));
}

/* Offers it to each control in turn, and returns the one that takes it. */
static APSIS_RT_SHARED ApsisRtAddress
offer (ApsisRt *rt, uint8_t way, uint8_t phase, uint8_t id)
{
  ApsisRtScreen screen = apsis_rt_top (rt);
  ApsisRtAddress at = apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_CONTROLS), control;
  int16_t key = (int16_t) (APSIS_RT_WITH_KEYS && way == APSIS_RT_BY_KEY ? id : APSIS_RT_NONE);

  while ((control = apsis_rt_next_word (rt, &at)) != 0)
    {
      uint8_t verdict;

#if APSIS_RT_WITH_JOINING
      rt->release_follows = (apsis_rt_peek (rt, at) & APSIS_RT_RELEASE_FOLLOWS) != 0;
#endif
      if (!answers (rt, &at, way, id))
        continue;
      if (phase == APSIS_RT_PRESS)
        rt->repeater = control;
      if (phase == APSIS_RT_PRESS && APSIS_RT_WITH_REPEATS)
        {
          rt->repeat_key = key;
          rt->repeat_in = FIRST_REPEAT;
          rt->repeats = 0;
        }
      if (phase == APSIS_RT_PRESS && APSIS_RT_WITH_TOUCH && way == APSIS_RT_BY_TOUCH)
        rt->pressed = control;
      verdict = operate (rt, control, screen, phase, key);
      if (verdict == APSIS_RT_TAKEN)
        break;
      if (APSIS_RT_WITH_TOUCH && rt->pressed == control)
        rt->pressed = 0;
      if (verdict == APSIS_RT_SWALLOWED)
        return 0;
    }
  return control;
}

static bool
is_listening (const ApsisRt *rt, bool to_keys)
{
  if (rt->n_layers == 0 || rt->wrong || !(rt->verified || rt->blind))
    return false;
  return !rt->hosted
         || ((!APSIS_RT_WITH_WAITS || rt->sleeper == 0)
             && (rt->unseen == APSIS_RT_SEEN || (to_keys && !rt->keys_unseen)));
}

static APSIS_RT_SHARED void
tell_input (ApsisRt *rt, uint8_t type, int index, bool down)
{
  double value = down ? 1 : 0;

  note_activity (rt);
  apsis_rt_tell_value (rt, type, APSIS_RT_NONE, index, &value);
}
#endif

#if APSIS_RT_WITH_TOUCH
static APSIS_RT_SHARED void
end_touch (ApsisRt *rt, uint8_t phase)
{
  ApsisRtAddress control = rt->held;

  /* Any change of screen has taken the pressed look away. */
  phase = rt->hosted && rt->pressed != control ? (uint8_t) APSIS_RT_CANCEL : phase;
  rt->held = rt->pressed = rt->repeater = 0;
  if (control == 0)
    return;
  rt->dirty = true;
  operate (rt, control, rt->held_screen, phase, APSIS_RT_NONE);
}

void
apsis_rt_on_touch (ApsisRt *rt, uint8_t phase, int region, int x, int y)
{
  uint8_t way = region == APSIS_RT_NONE ? APSIS_RT_BY_TOUCH : APSIS_RT_BY_REGION;
  bool held = rt->held != 0;

  if (phase == APSIS_RT_PRESS)
    end_touch (rt, APSIS_RT_CANCEL);
  rt->x = (int16_t) x;
  rt->y = (int16_t) y;
  if (phase == APSIS_RT_RELEASE && held)
    end_touch (rt, phase);
  else if (phase == APSIS_RT_MOVE && held && rt->pressed == rt->held)
    operate (rt, rt->held, rt->held_screen, phase, APSIS_RT_NONE);
  else if (is_listening (rt, false) && (phase == APSIS_RT_PRESS || way == APSIS_RT_BY_REGION))
    {
      ApsisRtScreen screen = apsis_rt_top (rt);
      ApsisRtAddress control = offer (rt, way, phase, (uint8_t) region);

      /* A display's own toggle reports a press for on and a release for off, so not every region is held. */
      rt->held = phase == APSIS_RT_PRESS && (way == APSIS_RT_BY_TOUCH || rt->hosted) ? control : 0;
      rt->pressed = way == APSIS_RT_BY_REGION && rt->repeater == control ? rt->held : rt->pressed;
      if (phase == APSIS_RT_PRESS && APSIS_RT_JOINER (rt, release_follows))
        rt->held = control;
      rt->held_screen = screen;
      rt->dirty = true;
      if (control == 0 && way == APSIS_RT_BY_REGION && phase <= APSIS_RT_RELEASE)
        tell_input (rt, APSIS_RT_EVENT_BUTTON, region, phase == APSIS_RT_PRESS);
    }
  note_activity (rt);
  if (way == APSIS_RT_BY_TOUCH && rt->n_layers > 0 && (!rt->hosted || APSIS_RT_HAS (rt, TELLS_TOUCHES)))
    tell_input (rt, APSIS_RT_EVENT_TOUCH, APSIS_RT_NONE, phase != APSIS_RT_RELEASE);
}
#endif

#if APSIS_RT_WITH_KEYS
static APSIS_RT_SHARED void
end_key (ApsisRt *rt, uint8_t phase)
{
  ApsisRtAddress control = rt->held_key;

  rt->held_key = 0;
  if (control != 0)
    operate (rt, control, rt->held_key_screen, phase, rt->held_key_index);
}

void
apsis_rt_on_key (ApsisRt *rt, uint8_t key, bool down)
{
  uint8_t *keys = rt->keys_down + key % 32 / 8, bit = (uint8_t) (1U << key % 8);
  bool was_down = (*keys & bit) != 0;
  ApsisRtAddress control = 0;

  *keys = (uint8_t) (*keys & ~bit);
  if (APSIS_RT_WITH_REPEATS && rt->repeat_key == key)
    rt->repeater = 0;
  if (!down && rt->held_key != 0 && rt->held_key_index == key)
    {
      end_key (rt, was_down || !rt->hosted ? APSIS_RT_RELEASE : APSIS_RT_CANCEL);
      return;
    }
  if (!is_listening (rt, true))
    return;
  if (down)
    {
      ApsisRtScreen screen = apsis_rt_top (rt);

      *keys |= bit;
      control = offer (rt, APSIS_RT_BY_KEY, APSIS_RT_PRESS, key);
      rt->held_key = APSIS_RT_HAS (rt, KEYS_RELEASE) ? control : 0;
      rt->held_key_screen = screen;
      rt->held_key_index = key;
    }
  else if (was_down)
    control = offer (rt, APSIS_RT_BY_KEY, APSIS_RT_RELEASE, key);
  if (control == 0)
    tell_input (rt, APSIS_RT_EVENT_KEY, key, down);
}
#endif

void
apsis_rt_let_go (ApsisRt *rt)
{
  memset (rt->keys_down, 0, sizeof rt->keys_down);
#if APSIS_RT_WITH_TOUCH
  end_touch (rt, APSIS_RT_CANCEL);
#else
  rt->repeater = 0;
#endif
#if APSIS_RT_WITH_KEYS
  end_key (rt, APSIS_RT_CANCEL);
#endif
}

#if APSIS_RT_WITH_REPEATS
void
apsis_rt_repeat (ApsisRt *rt, uint16_t milliseconds)
{
  bool by_key = rt->repeat_key != APSIS_RT_NONE;

  if (rt->repeater == 0 || rt->repeats == 0 || rt->repeats > MOST_REPEATS || !rt->hosted || rt->asking
      || (by_key && !APSIS_RT_HAS (rt, KEYS_RELEASE)))
    return;
  if (rt->repeat_in > milliseconds)
    {
      rt->repeat_in = (uint16_t) (rt->repeat_in - milliseconds);
      return;
    }
  rt->repeat_in = NEXT_REPEAT;
  rt->repeats++;
  operate (rt, rt->repeater, apsis_rt_top (rt), APSIS_RT_REPEAT, rt->repeat_key);
}
#endif
