/* The runtime's public functions. */
#include "runtime/parts.h"

/* A message whose rest has not come after so many milliseconds has lost it. */
#define MESSAGE_PATIENCE 300
/* A host that was away for longer may have answers waiting, which it is given the time to pass on. */
#define LONGEST_TICK 500
/* A control that is held puts a time-out off for no longer, since the report of its release may have been lost. */
#define LONGEST_HOLD 60000U

void
apsis_rt_init (ApsisRt *rt)
{
  rt->acting = rt->strayed_from = rt->strayed_to = APSIS_RT_NONE;
  rt->mode = APSIS_RT_FRESH;
  APSIS_RT_HOOK (rt, INIT, 0);
  rt->changed = true;
}

static void
begin (ApsisRt *rt)
{
  rt->n_layers = rt->n_trail = rt->to_enter = 0;
  rt->marked = 0;
  rt->n_input = rt->awaited = rt->strikes = 0;
  rt->asking = rt->blind = rt->verified = rt->wrong = rt->hosted = false;
#if APSIS_RT_WITH_JOINING
  rt->leaving = false;
#endif
  apsis_rt_make_stale (rt, 0);
  apsis_rt_ask (rt);
}

/* Ends a call by which the host has changed something. */
static APSIS_RT_SHARED void
settle_change (ApsisRt *rt)
{
  if (!rt->has_clock && rt->n_layers > 0 && apsis_rt_has_work (rt))
    apsis_rt_supervise (rt, 0);
  apsis_rt_settle (rt);
}

static void
prepare_to_navigate (ApsisRt *rt)
{
  apsis_rt_wake (rt, true);
#if APSIS_RT_WITH_JOINING
  rt->joining = rt->polite = false;
#endif
  if (rt->n_layers == 0)
    begin (rt);
  else if (rt->verified && !rt->wrong && !rt->hosted)
    apsis_rt_take_over (rt);
}

void
apsis_rt_show (ApsisRt *rt, int screen)
{
  if (screen < 0 || (ApsisRtAddress) screen >= APSIS_RT_FIELD (rt, N_SCREENS))
    return;
  prepare_to_navigate (rt);
  apsis_rt_go (rt, (ApsisRtScreen) screen);
  settle_change (rt);
}

void
apsis_rt_start (ApsisRt *rt)
{
  apsis_rt_wake (rt, true);
  /* An alarm that is open opens again. */
  for (uint8_t i = 1; APSIS_RT_WITH_POPUPS && i < rt->n_layers; i++)
    rt->bytes[apsis_rt_of_screen (rt, rt->layers[i], APSIS_RT_SCREEN_STAYS)] = 0;
  rt->changed = true;
  rt->n_layers = 0;
  apsis_rt_show (rt, 0);
}

void
apsis_rt_back (ApsisRt *rt)
{
  if (rt->n_layers == 0)
    return;
  prepare_to_navigate (rt);
  apsis_rt_go_back (rt);
  settle_change (rt);
}

void
apsis_rt_set (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count)
{
  apsis_rt_run (rt, routine, arguments, count);
  apsis_rt_write_through (rt, routine, count > 0 && apsis_rt_is_within (arguments, 0x7FFF) ? (int) *arguments : -1);
  settle_change (rt);
}

double
apsis_rt_get (ApsisRt *rt, ApsisRtAddress routine, int index)
{
  double argument = index;

  return apsis_rt_run (rt, routine, &argument, 1);
}

#if APSIS_RT_WITH_TEXT
void
apsis_rt_set_text (ApsisRt *rt, ApsisRtAddress routine, int index, const char *text, bool lines)
{
  double arguments[2];

  arguments[0] = index;
  arguments[1] = (double) APSIS_RT_GIVEN;
  do
    {
      rt->given = (const uint8_t *) text;
      rt->given_size = text != NULL ? strcspn (text, lines ? "\n" : "") : 0;
      text = text != NULL && text[rt->given_size] != '\0' ? text + rt->given_size + 1 : NULL;
      apsis_rt_run (rt, routine, arguments, 2);
    }
  while (text != NULL && *text != '\0');
  rt->given = NULL;
  rt->given_size = 0;
  apsis_rt_write_through (rt, routine, index);
  settle_change (rt);
}

const char *
apsis_rt_get_text (ApsisRt *rt, ApsisRtAddress routine, int index)
{
  double text = apsis_rt_get (rt, routine, index);

  if (!(text > 0) || rt->bytes[(size_t) text] == APSIS_RT_TEXT_UNKNOWN)
    return NULL;
  return (const char *) rt->bytes + (size_t) text + 1;
}
#endif

#if APSIS_RT_WITH_SETTINGS
/* The block ends with its CRC-32, uninverted, so the CRC of all of it is 0. */
void
apsis_rt_save (ApsisRt *rt, ApsisRtAddress routine, uint8_t *block)
{
  rt->block = block;
  rt->hash = 0xFFFFFFFFUL;
  apsis_rt_step (rt, routine);
  for (uint8_t i = 0; i < 4; i++, rt->hash >>= 8)
    rt->block[i] = (uint8_t) rt->hash;
  rt->block = NULL;
}

bool
apsis_rt_restore (ApsisRt *rt, ApsisRtAddress routine, const uint8_t *block, size_t size)
{
  double argument = (double) size;
  bool restored;

  rt->hash = 0xFFFFFFFFUL;
  for (size_t i = 0; i < size; i++)
    apsis_rt_hash (rt, block[i]);
  rt->given = block;
  rt->given_size = size;
  restored = rt->hash == 0 && apsis_rt_run (rt, routine, &argument, 1) != 0;
  rt->given = NULL;
  rt->given_size = 0;
  settle_change (rt);
  return restored;
}
#endif

void
apsis_rt_feed (ApsisRt *rt, const uint8_t *data, size_t size)
{
  for (size_t i = 0; i < size && rt->n_layers > 0; i++)
    {
      /* Each message is dealt with before the next, as if they had come apart. */
      apsis_rt_receive (rt, data[i]);
      rt->unheeded = 0;
      rt->input_age = 0;
      if (rt->n_input == 0)
        apsis_rt_settle (rt);
    }
}

#if APSIS_RT_WITH_TIMEOUTS
static void
count_idle_time (ApsisRt *rt, uint32_t milliseconds)
{
  ApsisRtScreen screen = apsis_rt_top (rt);
  uint32_t limit = 1000UL * apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_TIMEOUT);

  if (limit == 0 || !rt->hosted || (APSIS_RT_WITH_WAITS && rt->sleeper != 0))
    return;
  if (rt->held != 0 || rt->held_key != 0)
    limit += LONGEST_HOLD;
  rt->idle += milliseconds < limit ? milliseconds : limit;
  if (rt->idle < limit)
    return;
  rt->idle = 0;
  apsis_rt_go_back (rt);
}
#endif

void
apsis_rt_tick (ApsisRt *rt, uint32_t milliseconds)
{
  uint16_t counted = (uint16_t) (milliseconds < LONGEST_TICK ? milliseconds : LONGEST_TICK);

  rt->has_clock = true;
  rt->unheeded = 0;
  if (rt->n_layers == 0)
    return;
  rt->input_age = (uint16_t) (rt->n_input > 0 ? rt->input_age + (counted < 50 ? counted : 50) : 0);
  rt->n_input = rt->input_age < MESSAGE_PATIENCE ? rt->n_input : 0;
  apsis_rt_supervise (rt, counted);
#if APSIS_RT_WITH_REPEATS
  apsis_rt_repeat (rt, counted);
#endif
#if APSIS_RT_WITH_WAITS
  if (rt->sleep_state == APSIS_RT_BY_CLOCK && rt->sleep_left > milliseconds)
    rt->sleep_left = (uint16_t) (rt->sleep_left - milliseconds);
  else if (rt->sleep_state == APSIS_RT_BY_CLOCK)
    apsis_rt_wake (rt, false);
#endif
#if APSIS_RT_WITH_TIMEOUTS
  count_idle_time (rt, milliseconds);
#endif
  apsis_rt_settle (rt);
}

bool
apsis_rt_is_busy (const ApsisRt *rt)
{
  if (rt->n_layers == 0 || rt->wrong)
    return false;
  return apsis_rt_has_work (rt) || rt->unseen != APSIS_RT_SEEN || (rt->asking && !rt->blind);
}

#if APSIS_RT_WITH_JOINING
void
apsis_rt_join (ApsisRt *rt, int screen, bool assumed)
{
  rt->n_layers = 1;
  rt->layers[0] = (ApsisRtScreen) screen;
  rt->polite = true;
  rt->joining = !assumed;
  rt->blind = assumed;
  rt->hosted = assumed && !APSIS_RT_HAS (rt, HAS_SCRIPTS);
  if (assumed)
    apsis_rt_adopt (rt, false);
  else
    apsis_rt_ask (rt);
  apsis_rt_settle (rt);
}

void
apsis_rt_insist (ApsisRt *rt)
{
  rt->polite = false;
}

void
apsis_rt_leave (ApsisRt *rt)
{
  rt->n_layers = 1;
  rt->to_enter = 0;
  rt->sleeper = rt->held = rt->pressed = rt->repeater = 0;
  rt->sleep_state = APSIS_RT_AWAKE;
  rt->hosted = false;
  rt->leaving = true;
  APSIS_RT_HOOK (rt, CLAIM, APSIS_RT_OWNER_FOLLOWS);
  apsis_rt_adopt (rt, true);
  apsis_rt_settle (rt);
}
#endif
