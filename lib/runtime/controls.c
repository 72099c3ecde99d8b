/* Touches and keys, and the controls of the topmost screen that answer them. */
#include "runtime/parts.h"

/* In milliseconds. */
#define FIRST_REPEAT 500
#define NEXT_REPEAT 100
/* The report of a release may have been lost, and a value must not run away for good. */
#define MOST_REPEATS 100

static uint8_t
operate (ApsisRt *rt, ApsisRtAddress control, int screen, uint8_t phase, int x, int y)
{
  double arguments[3];
  uint8_t verdict;

  arguments[0] = phase;
  arguments[1] = x;
  arguments[2] = y;
  rt->acting = (int16_t) screen;
  rt->operating = true;
  rt->idle = 0;
  verdict = (uint8_t) apsis_rt_run (rt, control, arguments, 3);
  rt->operating = false;
  rt->acting = APSIS_RT_NONE;
  return verdict;
}

/* The next control from @at that answers in this way: by @id, or by the place @x, @y. */
static ApsisRtAddress
find_control (const ApsisRt *rt, ApsisRtAddress *at, uint8_t way, int id, int x, int y)
{
  for (;;)
    {
      ApsisRtAddress control = apsis_rt_next_word (rt, at);
      ApsisRtBox box = { 0, 0, 0, 0 };
      uint8_t flags, own_id;

      if (control == 0)
        return 0;
      flags = apsis_rt_byte (rt, at);
      own_id = apsis_rt_byte (rt, at);
      if (flags & APSIS_RT_BY_TOUCH)
        box = apsis_rt_box (rt, at);
      if (way == APSIS_RT_BY_TOUCH
              ? x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height
              : ((flags & way) && own_id == id) || (way == APSIS_RT_BY_KEY && (flags & APSIS_RT_BY_ANY_KEY)))
        return control;
    }
}

/* Offers it to each control in turn, and returns the one that takes it. */
static ApsisRtAddress
offer (ApsisRt *rt, uint8_t way, uint8_t phase, int id, int x, int y)
{
  int screen = rt->layers[rt->n_layers - 1];
  ApsisRtAddress at = apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_CONTROLS), control;

  while ((control = find_control (rt, &at, way, id, x, y)) != 0)
    {
      uint8_t verdict;

      if (phase == APSIS_RT_PRESS)
        {
          rt->repeater = control;
          rt->repeat_key = (int16_t) (way == APSIS_RT_BY_KEY ? id : APSIS_RT_NONE);
          rt->repeat_in = FIRST_REPEAT;
          rt->repeats = 0;
          rt->pressed = way == APSIS_RT_BY_TOUCH ? control : rt->pressed;
        }
      verdict = operate (rt, control, screen, phase, x, y);
      if (verdict == APSIS_RT_TAKEN)
        break;
      rt->pressed = rt->pressed == control ? 0 : rt->pressed;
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
  return !rt->hosted || (rt->sleeper == 0 && (rt->unseen == APSIS_RT_SEEN || (to_keys && !rt->keys_unseen)));
}

static void
end_touch (ApsisRt *rt, uint8_t phase)
{
  ApsisRtAddress control = rt->held;

  /* Any change of screen has taken the pressed look away. */
  phase = rt->hosted && rt->pressed != control ? (uint8_t) APSIS_RT_CANCEL : phase;
  rt->held = rt->pressed = rt->repeater = 0;
  rt->dirty = rt->dirty || control != 0;
  if (control != 0)
    operate (rt, control, rt->held_screen, phase, rt->x, rt->y);
}

static void
tell_input (ApsisRt *rt, ApsisRtEventType type, int index, bool down)
{
  ApsisRtEvent event = apsis_rt_event (rt, type);

  event.index = index;
  event.value = down;
  event.x = type == APSIS_RT_EVENT_TOUCH ? rt->x : 0;
  event.y = type == APSIS_RT_EVENT_TOUCH ? rt->y : 0;
  rt->idle = 0;
  apsis_rt_emit (rt, &event);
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
    operate (rt, rt->held, rt->held_screen, phase, x, y);
  else if (is_listening (rt, false) && (phase == APSIS_RT_PRESS || way == APSIS_RT_BY_REGION))
    {
      int16_t screen = rt->layers[rt->n_layers - 1];
      ApsisRtAddress control = offer (rt, way, phase, region, x, y);

      /* A display's own toggle reports a press for on and a release for off, so a region is never held. */
      rt->held = phase == APSIS_RT_PRESS && (way == APSIS_RT_BY_TOUCH || rt->hosted) ? control : 0;
      rt->pressed = way == APSIS_RT_BY_REGION && rt->repeater == control ? rt->held : rt->pressed;
      rt->held_screen = screen;
      rt->dirty = true;
      if (control == 0 && way == APSIS_RT_BY_REGION && phase <= APSIS_RT_RELEASE)
        tell_input (rt, APSIS_RT_EVENT_BUTTON, region, phase == APSIS_RT_PRESS);
    }
  rt->idle = 0;
  if (way == APSIS_RT_BY_TOUCH && rt->n_layers > 0 && (!rt->hosted || apsis_rt_has (rt, APSIS_RT_TELLS_TOUCHES)))
    tell_input (rt, APSIS_RT_EVENT_TOUCH, APSIS_RT_NONE, phase != APSIS_RT_RELEASE);
}

static void
end_key (ApsisRt *rt, uint8_t phase)
{
  ApsisRtAddress control = rt->held_key;

  rt->held_key = 0;
  if (control != 0)
    operate (rt, control, rt->held_key_screen, phase, rt->held_key_index, 0);
}

void
apsis_rt_on_key (ApsisRt *rt, uint8_t key, bool down)
{
  uint32_t bit = (uint32_t) 1 << key % 32;
  bool was_down = (rt->keys_down & bit) != 0;
  ApsisRtAddress control = 0;

  rt->keys_down &= ~bit;
  rt->repeater = rt->repeat_key == key ? 0 : rt->repeater;
  if (!down && rt->held_key != 0 && rt->held_key_index == key)
    {
      end_key (rt, was_down || !rt->hosted ? APSIS_RT_RELEASE : APSIS_RT_CANCEL);
      return;
    }
  if (!is_listening (rt, true))
    return;
  if (down)
    {
      int16_t screen = rt->layers[rt->n_layers - 1];

      rt->keys_down |= bit;
      control = offer (rt, APSIS_RT_BY_KEY, APSIS_RT_PRESS, key, key, 0);
      rt->held_key = apsis_rt_has (rt, APSIS_RT_KEYS_RELEASE) ? control : 0;
      rt->held_key_screen = screen;
      rt->held_key_index = key;
    }
  else if (was_down)
    control = offer (rt, APSIS_RT_BY_KEY, APSIS_RT_RELEASE, key, key, 0);
  if (control == 0)
    tell_input (rt, APSIS_RT_EVENT_KEY, key, down);
}

void
apsis_rt_let_go (ApsisRt *rt)
{
  rt->keys_down = 0;
  end_touch (rt, APSIS_RT_CANCEL);
  end_key (rt, APSIS_RT_CANCEL);
}

void
apsis_rt_repeat (ApsisRt *rt, uint16_t milliseconds)
{
  bool by_key = rt->repeat_key != APSIS_RT_NONE;

  if (rt->repeater == 0 || rt->repeats == 0 || rt->repeats > MOST_REPEATS || !rt->hosted || rt->asking
      || (by_key && !apsis_rt_has (rt, APSIS_RT_KEYS_RELEASE)))
    return;
  if (rt->repeat_in > milliseconds)
    {
      rt->repeat_in = (uint16_t) (rt->repeat_in - milliseconds);
      return;
    }
  rt->repeat_in = NEXT_REPEAT;
  rt->repeats++;
  operate (rt, rt->repeater, rt->layers[rt->n_layers - 1], APSIS_RT_REPEAT, by_key ? rt->repeat_key : rt->x, rt->y);
}
