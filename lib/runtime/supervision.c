/* The line: never more bytes than the display has room for, and never a value on a display that is not what it seems.
 *
 * A mark is a question that the display answers once it has carried out all before it; one is under way at a time. On
 * a display with scripts its answer also tells whether the display has restarted or drawn a screen by itself. Whenever
 * something is amiss, the host asks for the display's note, which begins with the design's seal. */
#include "runtime/parts.h"

/* In milliseconds: for the answer to a mark, once the bytes before it have crossed; and for the note. */
#define MARK_PATIENCE 1800
#define ASK_PATIENCE 1000
/* A host with no clock that sets so many values and passes on no byte is not listening, and is not made to wait. */
#define MOST_UNHEEDED 32

void
apsis_rt_flush (ApsisRt *rt)
{
  uint8_t count = rt->n_output;

  rt->n_output = 0;
  if (count > 0)
    rt->write (rt->context, rt->output, count);
}

APSIS_RT_SHARED void
apsis_rt_owe (ApsisRt *rt, uint16_t count)
{
  if (rt->unconfirmed < 0x8000U)
    rt->unconfirmed = (uint16_t) (rt->unconfirmed + count);
}

APSIS_RT_SHARED void
apsis_rt_put (ApsisRt *rt, uint8_t byte)
{
  if (APSIS_RT_WITH_SETTINGS && rt->block != NULL)
    *rt->block++ = byte;
  else if (rt->mode != APSIS_RT_PROBE)
    {
      apsis_rt_owe (rt, 1);
      rt->output[rt->n_output++] = byte;
      if (rt->n_output == sizeof rt->output)
        apsis_rt_flush (rt);
      return;
    }
  apsis_rt_hash (rt, byte);
}

bool
apsis_rt_is_usable (const ApsisRt *rt)
{
  return rt->blind || (rt->verified && !rt->wrong && (!rt->asking || rt->unheeded == 255));
}

bool
apsis_rt_has_room (const ApsisRt *rt)
{
  if (!apsis_rt_is_usable (rt))
    return false;
  if (!rt->has_clock && (rt->blind || rt->unheeded == 255))
    return true;
  return (!APSIS_RT_WITH_WAITS || rt->sleep_state != APSIS_RT_BY_DISPLAY)
         && rt->unconfirmed < APSIS_RT_FIELD (rt, WINDOW);
}

void
apsis_rt_mark (ApsisRt *rt, bool anyway)
{
  if (rt->marked != 0 || rt->asking || !rt->verified || rt->wrong
      || !(anyway || rt->unconfirmed >= APSIS_RT_FIELD (rt, WINDOW) / 2))
    return;
  APSIS_RT_HOOK (rt, MARK, 0);
  rt->marked = rt->unconfirmed;
  if (!APSIS_RT_HAS (rt, HAS_SCRIPTS))
    rt->awaited = 2;
  rt->waited = 0;
  if (rt->unseen == APSIS_RT_UNMARKED)
    rt->unseen = APSIS_RT_UNCONFIRMED;
}

/* A question that is asked again follows bytes that complete whatever command a restart or noise has left open. */
void
apsis_rt_ask (ApsisRt *rt)
{
  APSIS_RT_HOOK (rt, ASK, rt->asking || rt->marked != 0);
  rt->asking = true;
  rt->waited = 0;
  rt->seal_seen = 0;
}

void
apsis_rt_take_over (ApsisRt *rt)
{
  rt->hosted = true;
#if APSIS_RT_WITH_JOINING
  rt->polite = false;
#endif
  APSIS_RT_HOOK (rt, TAKE_OVER, 0);
  APSIS_RT_HOOK (rt, CLAIM, APSIS_RT_OWNER_DRIVES);
  apsis_rt_redraw (rt);
  rt->unseen = APSIS_RT_UNSENT;
}

/* A display that has never answered may have no wire to answer on. Returns whether that has now been assumed. */
static APSIS_RT_SHARED bool
go_blind (ApsisRt *rt)
{
  if (rt->answered || rt->blind || APSIS_RT_JOINER (rt, joining))
    return false;
  rt->blind = true;
  if (!APSIS_RT_HAS (rt, HAS_SCRIPTS))
    apsis_rt_take_over (rt);
  return true;
}

static void
count_calls (ApsisRt *rt)
{
  if (!go_blind (rt) && (rt->marked != 0 || rt->asking) && rt->unheeded != 255 && ++rt->unheeded == MOST_UNHEEDED)
    rt->unheeded = 255;
}

/* A host with no clock calls this once for each value, with 0. */
void
apsis_rt_supervise (ApsisRt *rt, uint16_t milliseconds)
{
  uint16_t gone = (uint16_t) ((uint32_t) milliseconds * (uint16_t) APSIS_RT_FIELD (rt, PACE) / 1000);

  if (!rt->has_clock)
    {
      count_calls (rt);
      return;
    }
  rt->waited = (uint16_t) (rt->waited + milliseconds);
  if (rt->blind)
    rt->unconfirmed = (uint16_t) (rt->unconfirmed > gone ? rt->unconfirmed - gone : 0);
  if (!rt->asking && rt->marked == 0 && rt->waited >= APSIS_RT_FIELD (rt, PERIOD))
    apsis_rt_mark (rt, true);
  else if (rt->waited >= (rt->asking
                              ? ASK_PATIENCE
                              : MARK_PATIENCE + (uint32_t) rt->marked * 1000 / (uint16_t) APSIS_RT_FIELD (rt, PACE)))
    {
      bool silent = rt->asking && rt->answered && !rt->lost && rt->strikes == 0;

      apsis_rt_ask (rt);
      if (rt->wrong)
        rt->strikes = 0;
      go_blind (rt);
      if (!silent)
        return;
      rt->lost = true;
      apsis_rt_tell (rt, APSIS_RT_EVENT_LOST);
    }
}

void
apsis_rt_on_mark (ApsisRt *rt, bool claimed)
{
  if (rt->marked == 0)
    return;
  rt->unconfirmed = (uint16_t) (rt->unconfirmed - rt->marked);
  rt->marked = 0;
  rt->awaited = 0;
  if (rt->unseen == APSIS_RT_UNCONFIRMED)
    rt->unseen = APSIS_RT_SEEN;
  if (!claimed && !rt->asking && !APSIS_RT_JOINER (rt, leaving))
    apsis_rt_ask (rt);
  if (APSIS_RT_WITH_WAITS && rt->sleep_state == APSIS_RT_BY_DISPLAY)
    apsis_rt_wake (rt, false);
}

#if APSIS_RT_WITH_SCRIPTS
static APSIS_RT_SHARED ApsisRtScreen
find_screen (const ApsisRt *rt, uint16_t id)
{
  ApsisRtScreen screen = (ApsisRtScreen) APSIS_RT_FIELD (rt, N_SCREENS);

  while (screen-- > 0)
    if (apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_ID) == id
        && (!APSIS_RT_WITH_POPUPS || apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_BOX) == 0))
      break;
  return screen;
}

/* The display has gone to a screen by itself, and has carried out its actions on entering. */
static void
follow (ApsisRt *rt, ApsisRtScreen screen)
{
  bool hosted = rt->hosted;

  apsis_rt_go (rt, screen);
  rt->to_enter = (uint8_t) (rt->to_enter & ~1U);
  rt->hosted = false;
  apsis_rt_act (rt, apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_ENTER));
  rt->hosted = hosted;
  if (!hosted && rt->n_layers == 1)
    apsis_rt_adopt (rt, !APSIS_RT_JOINER (rt, polite));
  rt->untold = false;
  apsis_rt_tell (rt, APSIS_RT_EVENT_SCREEN);
}

void
apsis_rt_on_screen (ApsisRt *rt, uint16_t id)
{
  ApsisRtScreen screen = find_screen (rt, id);
  bool awaited = rt->awaited > 0;

  rt->awaited = (uint8_t) (rt->awaited - awaited);
  if (APSIS_RT_JOINER (rt, leaving) || (awaited && rt->hosted))
    return;
  if (!rt->asking || !rt->verified || rt->lost)
    apsis_rt_ask (rt);
  if (screen == APSIS_RT_NONE || !(rt->verified || rt->blind) || rt->wrong)
    return;
  if (rt->hosted)
    rt->strayed_to = screen;
  else if (!awaited || (rt->awaited == 0 && screen != rt->layers[0]))
    {
      rt->strayed_from = rt->strayed_from != APSIS_RT_NONE ? rt->strayed_from : rt->layers[0];
      follow (rt, screen);
    }
  else if (rt->awaited == 0 && rt->untold)
    {
      rt->untold = false;
      apsis_rt_tell (rt, APSIS_RT_EVENT_SCREEN);
    }
}

/* Takes what the note says of the screen. Returns whether the display has been drawing by itself. */
static bool
read_note (ApsisRt *rt, const uint8_t *note, bool restarted)
{
  ApsisRtScreen shown = find_screen (rt, (uint16_t) (note[APSIS_RT_NOTE_SCREEN] << 8 | note[APSIS_RT_NOTE_SCREEN + 1]));
  bool unclaimed = note[APSIS_RT_NOTE_CLAIM] != APSIS_RT_CLAIMED;

  shown = rt->strayed_to != APSIS_RT_NONE && !unclaimed ? rt->strayed_to : shown;
  if (APSIS_RT_JOINER (rt, joining) && shown != APSIS_RT_NONE)
    rt->layers[0] = shown;
  if (!rt->verified)
    return false;
  if (restarted && !APSIS_RT_JOINER (rt, polite))
    {
      if (rt->strayed_from != APSIS_RT_NONE)
        apsis_rt_go (rt, rt->strayed_from);
      rt->to_enter = rt->strayed_from != APSIS_RT_NONE ? 0 : rt->to_enter;
    }
  else if (shown != APSIS_RT_NONE && shown != rt->layers[0] && !rt->redraw
           && (unclaimed || rt->strayed_to != APSIS_RT_NONE))
    follow (rt, shown);
  return unclaimed || rt->strayed_to != APSIS_RT_NONE;
}
#endif

/* One answer that is not the seal may be noise. What was drawn before the answer came must not stay. */
static void
refuse (ApsisRt *rt)
{
  bool blind = rt->blind;

  rt->blind = false;
  if (blind)
    APSIS_RT_HOOK (rt, CLEAR, 0);
  if (++rt->strikes < 2 && !rt->wrong)
    apsis_rt_ask (rt);
  else if (!rt->wrong)
    {
      rt->wrong = true;
      apsis_rt_tell (rt, APSIS_RT_EVENT_MISMATCH);
    }
}

void
apsis_rt_on_answer (ApsisRt *rt, bool sealed, const uint8_t *note)
{
  bool restarted = rt->verified && (note == NULL || note[APSIS_RT_NOTE_OWNER] == APSIS_RT_NO_OWNER);
  bool broken = rt->marked != 0 || rt->wrong || restarted, joining = APSIS_RT_JOINER (rt, joining);

  if (!rt->asking)
    return;
  rt->answered = true;
  rt->lost = false;
  if (!sealed)
    {
      refuse (rt);
      return;
    }
#if APSIS_RT_WITH_SCRIPTS
  broken = (note != NULL && read_note (rt, note, restarted)) || broken;
#endif
  broken = broken || (!rt->verified && !joining);
  rt->asking = rt->blind = rt->wrong = false;
#if APSIS_RT_WITH_JOINING
  rt->joining = false;
#endif
  rt->verified = true;
  rt->strikes = 0;
  rt->marked = rt->unconfirmed = rt->waited = 0;
  rt->strayed_from = rt->strayed_to = APSIS_RT_NONE;
  if (APSIS_RT_WITH_WAITS && rt->sleeper != 0 && !rt->has_clock)
    rt->sleep_state = APSIS_RT_DRAWING_FIRST;
  if (rt->unseen == APSIS_RT_UNCONFIRMED)
    rt->unseen = APSIS_RT_SEEN;
  if (broken)
    apsis_rt_make_stale (rt, 0);
  if (note == NULL || (broken && !APSIS_RT_JOINER (rt, polite))
      || (joining && (APSIS_RT_HAS (rt, NEEDS_HOST) || note[APSIS_RT_NOTE_OWNER] == APSIS_RT_OWNER_DRIVES)))
    apsis_rt_take_over (rt);
  else if (!rt->hosted)
    APSIS_RT_HOOK (rt, CLAIM, APSIS_RT_OWNER_FOLLOWS);
#if APSIS_RT_WITH_JOINING
  if (joining && !rt->hosted)
    apsis_rt_adopt (rt, false);
#endif
  if (restarted)
    {
      apsis_rt_let_go (rt);
      apsis_rt_tell (rt, APSIS_RT_EVENT_RESTARTED);
    }
}
