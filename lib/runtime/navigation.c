/* Which screens are open, and the lists of actions that are under way. */
#include "runtime/parts.h"

/* Screens that go on to each other without a wait get no further than this in one call. */
#define MOST_ROUNDS 32

static APSIS_RT_SHARED bool
is_internal (const ApsisRt *rt, ApsisRtScreen screen)
{
  return APSIS_RT_WITH_POPUPS && (apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_FLAGS) & APSIS_RT_INTERNAL) != 0;
}

ApsisRtScreen
apsis_rt_top (const ApsisRt *rt)
{
  return rt->layers[APSIS_RT_WITH_POPUPS ? rt->n_layers - 1 : 0];
}

APSIS_RT_SHARED int
apsis_rt_screen (const ApsisRt *rt)
{
  for (uint8_t i = rt->n_layers; i-- > 0;)
    if (!is_internal (rt, rt->layers[i]))
      return rt->layers[i];
  return APSIS_RT_NONE;
}

/* It happened on the screen whose actions are running, or else on the topmost. What the handler does is the host's own
 * doing, and no part of the action that it interrupts. */
static APSIS_RT_SHARED void
emit (ApsisRt *rt, ApsisRtEvent *event)
{
  bool muted = rt->muted, settling = rt->settling, operating = rt->operating;
  ApsisRtScreen acting = rt->acting;

  event->screen = acting == APSIS_RT_NONE || is_internal (rt, acting) ? apsis_rt_screen (rt) : acting;
  apsis_rt_flush (rt);
  rt->muted = rt->operating = false;
  rt->settling = true;
  rt->acting = APSIS_RT_NONE;
#if APSIS_RT_EXPORTED
  apsis_rt_deliver (rt, event);
#else
  if (rt->handle != NULL)
    rt->handle (rt->context, event);
#endif
  rt->muted = muted;
  rt->settling = settling;
  rt->operating = operating;
  rt->acting = acting;
}

APSIS_RT_SHARED void
apsis_rt_tell_value (ApsisRt *rt, uint8_t type, int name, int index, const double *value)
{
  ApsisRtEvent event;

  memset (&event, 0, sizeof event);
  event.type = (ApsisRtEventType) type;
  event.name = name;
  event.index = index;
  if (value != NULL)
    event.value = *value;
  if (APSIS_RT_WITH_TOUCH && type == APSIS_RT_EVENT_TOUCH)
    {
      event.x = rt->x;
      event.y = rt->y;
    }
  emit (rt, &event);
}

APSIS_RT_SHARED void
apsis_rt_tell (ApsisRt *rt, uint8_t type)
{
  apsis_rt_tell_value (rt, type, APSIS_RT_NONE, APSIS_RT_NONE, NULL);
}

APSIS_RT_SHARED void
apsis_rt_tell_data (ApsisRt *rt, const uint8_t *data, uint8_t size)
{
  ApsisRtEvent event;

  memset (&event, 0, sizeof event);
  event.type = APSIS_RT_EVENT_DATA;
  event.name = event.index = APSIS_RT_NONE;
  event.data = data;
  event.size = size;
  if (size > 0)
    emit (rt, &event);
}

/* Until the display shows the change, a touch was meant for what was there before. So was a key, unless the operator
 * made the change and is typing ahead. */
static APSIS_RT_SHARED void
note_change (ApsisRt *rt, ApsisRtScreen screen)
{
  if (!is_internal (rt, screen))
    rt->untold = true;
  if (APSIS_RT_WITH_KEYS)
    {
      rt->keys_unseen = !rt->operating || (rt->unseen != APSIS_RT_SEEN && rt->keys_unseen);
      memset (rt->keys_down, 0, sizeof rt->keys_down);
    }
  rt->unseen = APSIS_RT_UNSENT;
  rt->pressed = rt->repeater = 0;
  if (APSIS_RT_WITH_TIMEOUTS)
    rt->idle = 0;
}

static void
close_layer (ApsisRt *rt, uint8_t index)
{
  uint8_t below = (uint8_t) ((1U << index) - 1);

  rt->n_layers--;
  memmove (rt->layers + index, rt->layers + index + 1, (size_t) (rt->n_layers - index) * sizeof *rt->layers);
  rt->to_enter = (uint8_t) ((rt->to_enter & below) | (rt->to_enter >> 1 & ~below));
  apsis_rt_redraw (rt);
}

static void
open_popup (ApsisRt *rt, ApsisRtScreen screen)
{
  if (apsis_rt_top (rt) == screen)
    return;
  for (uint8_t i = rt->n_layers; i-- > 1;)
    if (rt->layers[i] == screen)
      close_layer (rt, i);
  if (APSIS_RT_HAS (rt, CROWDS) && rt->n_layers == APSIS_RT_LAYERS)
    {
      ApsisRtAddress stays = apsis_rt_of_screen (rt, rt->layers[1], APSIS_RT_SCREEN_STAYS);

      if (stays != 0 && rt->bytes[stays] != 0)
        rt->bytes[stays] = APSIS_RT_CROWDED_OUT;
      close_layer (rt, 1);
    }
  rt->to_enter = (uint8_t) (rt->to_enter | 1U << rt->n_layers);
  rt->layers[rt->n_layers++] = screen;
  apsis_rt_make_stale (rt, rt->n_layers);
  note_change (rt, screen);
}

/* Opens an alarm that newer pop-ups have crowded out, and returns whether there was one and room for it. */
static bool
bring_back (ApsisRt *rt)
{
  ApsisRtScreen screen = (ApsisRtScreen) APSIS_RT_FIELD (rt, N_SCREENS);

  while (rt->n_layers < APSIS_RT_LAYERS && screen-- > 0)
    {
      ApsisRtAddress stays = apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_STAYS);

      if (stays != 0 && rt->bytes[stays] == APSIS_RT_CROWDED_OUT)
        {
          rt->bytes[stays] = APSIS_RT_HOLDS;
          open_popup (rt, screen);
          return true;
        }
    }
  return false;
}

/* A screen that is on the trail already is gone back to. */
static void
extend_trail (ApsisRt *rt, ApsisRtScreen screen)
{
  if (rt->n_trail == APSIS_RT_TRAIL)
    memmove (rt->trail, rt->trail + 1, --rt->n_trail * sizeof *rt->trail);
  rt->trail[rt->n_trail++] = rt->layers[0];
  for (uint8_t i = rt->n_trail; i-- > 0;)
    if (rt->trail[i] == screen)
      {
        rt->n_trail = i;
        rt->came_back = true;
      }
}

/* An alarm stays over the new screen while its condition holds, unless it is its own button that leads away. */
static void
change_screen (ApsisRt *rt, ApsisRtScreen screen)
{
  for (uint8_t i = rt->n_layers; APSIS_RT_WITH_POPUPS && i-- > 1;)
    {
      ApsisRtAddress stays = apsis_rt_of_screen (rt, rt->layers[i], APSIS_RT_SCREEN_STAYS);

      if (stays == 0 || rt->bytes[stays] == 0 || rt->layers[i] == rt->acting)
        close_layer (rt, i);
    }
  rt->came_back = false;
  if (rt->n_layers > 0)
    extend_trail (rt, screen);
  else
    rt->n_layers = 1;
  rt->layers[0] = screen;
  rt->to_enter |= 1;
  apsis_rt_redraw (rt);
  note_change (rt, screen);
}

void
apsis_rt_go (ApsisRt *rt, ApsisRtScreen screen)
{
  if (!APSIS_RT_WITH_POPUPS || apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_BOX) == 0)
    {
      change_screen (rt, screen);
      return;
    }
  if (rt->n_layers == 0)
    change_screen (rt, 0);
  open_popup (rt, screen);
}

/* A pop-up's own action closes that pop-up, even if another has opened over it meanwhile. */
void
apsis_rt_go_back (ApsisRt *rt)
{
  uint8_t index = rt->n_layers;

  while (APSIS_RT_WITH_POPUPS && index > 0 && rt->layers[index - 1] != rt->acting)
    index--;
  index = index > 0 ? index : rt->n_layers;
  if (APSIS_RT_WITH_POPUPS && index > 1)
    {
      ApsisRtScreen closed = rt->layers[index - 1];

      close_layer (rt, (uint8_t) (index - 1));
      note_change (rt, closed);
    }
  else if (index == 1 && (rt->n_trail > 0 || rt->layers[0] != 0))
    {
      bool from_trail = rt->n_trail > 0;

      change_screen (rt, from_trail ? rt->trail[rt->n_trail - 1] : (ApsisRtScreen) 0);
      rt->n_trail = from_trail ? rt->n_trail : 0;
    }
}

static APSIS_RT_SHARED void
act_with (ApsisRt *rt, ApsisRtAddress routine, bool argument)
{
  bool muted = rt->muted;

  /* A display that answers the operator by itself carries out the actions too: the host only learns what they set. */
  rt->muted = !rt->hosted;
  apsis_rt_run_whole (rt, routine, argument);
  rt->muted = muted;
}

void
apsis_rt_act (ApsisRt *rt, ApsisRtAddress routine)
{
  act_with (rt, routine, false);
}

#if APSIS_RT_WITH_WAITS
/* Only one list waits at a time: an earlier one is finished at once. */
bool
apsis_rt_sleep (ApsisRt *rt, ApsisRtAddress rest, uint16_t milliseconds)
{
  if (rt->muted || rt->hurried)
    return false;
  apsis_rt_wake (rt, true);
  rt->sleeper = rest;
  rt->sleeper_screen = rt->acting;
  rt->sleep_left = milliseconds;
  rt->sleep_state = APSIS_RT_DRAWING_FIRST;
  return true;
}
#endif

void
apsis_rt_wake (ApsisRt *rt, bool hurried)
{
  ApsisRtAddress rest = rt->sleeper;
  ApsisRtScreen acting = rt->acting;

  if (!APSIS_RT_WITH_WAITS || rest == 0)
    return;
  rt->sleeper = 0;
  rt->sleep_state = APSIS_RT_AWAKE;
  rt->acting = rt->sleeper_screen;
  rt->hurried = hurried;
  apsis_rt_act (rt, rest);
  rt->hurried = false;
  rt->acting = acting;
}

/* A wait counts from when all before it has been sent. A host with no clock lets the display count. */
static void
begin_waiting (ApsisRt *rt)
{
  if (rt->has_clock)
    rt->sleep_state = APSIS_RT_BY_CLOCK;
  else if (rt->blind || !APSIS_RT_HAS (rt, HAS_SCRIPTS))
    apsis_rt_wake (rt, false);
  else if (rt->marked == 0)
    {
      rt->sleep_state = APSIS_RT_BY_DISPLAY;
      APSIS_RT_HOOK (rt, DELAY, rt->sleep_left);
      apsis_rt_mark (rt, true);
    }
}

static void
enter_next (ApsisRt *rt)
{
  const ApsisRtScreen *layer = rt->layers;
  uint8_t bit = 1;

  for (; APSIS_RT_WITH_POPUPS && (rt->to_enter & bit) == 0; bit = (uint8_t) (bit << 1))
    layer++;
  rt->to_enter ^= bit;
  rt->acting = *layer;
  act_with (rt, apsis_rt_of_screen (rt, rt->acting, APSIS_RT_SCREEN_ENTER), bit == 1 && rt->came_back);
  rt->acting = APSIS_RT_NONE;
}

/* Does one thing that is due, and returns whether there was one. */
static bool
advance (ApsisRt *rt)
{
  bool known = apsis_rt_is_usable (rt);

  if (rt->changed)
    {
      rt->changed = false;
      APSIS_RT_HOOK (rt, WATCH, 0);
    }
  else if (APSIS_RT_HAS (rt, CROWDS) && bring_back (rt))
    return true;
  else if (rt->untold && known && (rt->hosted || !rt->blind))
    {
      rt->untold = false;
      apsis_rt_tell (rt, APSIS_RT_EVENT_SCREEN);
    }
  else if (rt->to_enter != 0 && known)
    enter_next (rt);
  else
    {
      apsis_rt_draw (rt);
      if (APSIS_RT_WITH_WAITS && rt->sleep_state == APSIS_RT_DRAWING_FIRST && known
          && (!rt->first_pass && !rt->redraw && rt->n_jobs == 0))
        begin_waiting (rt);
      return rt->changed || (known && (rt->to_enter != 0 || rt->redraw) && apsis_rt_has_room (rt));
    }
  return true;
}

void
apsis_rt_settle (ApsisRt *rt)
{
  if (rt->n_layers == 0)
    return;
  if (!rt->settling)
    {
      rt->settling = true;
      for (uint8_t round = 0; round < MOST_ROUNDS && advance (rt); round++)
        continue;
      rt->settling = false;
    }
  apsis_rt_draw (rt);
}
