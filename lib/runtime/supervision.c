/* The line: never more bytes than the display has room for, and never a value on a display that is not what it seems.
 *
 * A mark is a question that the display answers once it has carried out all before it; one is under way at a time. On
 * a display with scripts its answer also tells whether the display has restarted or drawn a screen by itself. Whenever
 * something is amiss, the host asks for the display's note, which begins with the design's seal. */
#include "runtime/parts.h"

/* In milliseconds: for the answer to a mark, and for the note. */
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

void
apsis_rt_put (ApsisRt *rt, uint8_t byte)
{
  if (rt->mode == APSIS_RT_PROBE || rt->block != NULL)
    {
      rt->hash = apsis_rt_crc (rt->hash, byte);
      if (rt->block != NULL)
        *rt->block++ = byte;
      return;
    }
  if (rt->unconfirmed < 0x8000U)
    rt->unconfirmed++;
  rt->output[rt->n_output++] = byte;
  if (rt->n_output == sizeof rt->output)
    apsis_rt_flush (rt);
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
  return rt->sleep_state != APSIS_RT_BY_DISPLAY && rt->unconfirmed < apsis_rt_field (rt, APSIS_RT_WINDOW);
}

void
apsis_rt_mark (ApsisRt *rt, bool anyway)
{
  if (rt->marked != 0 || rt->asking || !rt->verified || rt->wrong
      || !(anyway || rt->unconfirmed >= apsis_rt_field (rt, APSIS_RT_WINDOW) / 2))
    return;
  apsis_rt_hook (rt, APSIS_RT_MARK, 0);
  rt->marked = rt->unconfirmed;
  rt->waited = 0;
  if (rt->unseen == APSIS_RT_UNMARKED)
    rt->unseen = APSIS_RT_UNCONFIRMED;
}

/* A question that is asked again follows bytes that complete whatever command a restart or noise has left open. */
void
apsis_rt_ask (ApsisRt *rt)
{
  apsis_rt_hook (rt, APSIS_RT_ASK, rt->asking || rt->marked != 0);
  rt->asking = true;
  rt->waited = 0;
  rt->seal_seen = 0;
}

void
apsis_rt_take_over (ApsisRt *rt)
{
  rt->hosted = true;
  rt->polite = false;
  apsis_rt_hook (rt, APSIS_RT_TAKE_OVER, 0);
  apsis_rt_hook (rt, APSIS_RT_CLAIM, APSIS_RT_OWNER_DRIVES);
  apsis_rt_redraw (rt);
  rt->unseen = APSIS_RT_UNSENT;
}

/* A display that has never answered may have no wire to answer on. */
static void
go_blind (ApsisRt *rt)
{
  rt->blind = true;
  if (!apsis_rt_has (rt, APSIS_RT_HAS_SCRIPTS))
    apsis_rt_take_over (rt);
}

static void
count_calls (ApsisRt *rt)
{
  if (!rt->answered && !rt->blind && !rt->joining)
    go_blind (rt);
  else if ((rt->marked != 0 || rt->asking) && rt->unheeded != 255 && ++rt->unheeded == MOST_UNHEEDED)
    rt->unheeded = 255;
}

/* A host with no clock calls this once for each value, with 0. */
void
apsis_rt_supervise (ApsisRt *rt, uint16_t milliseconds)
{
  uint32_t gone = (uint32_t) milliseconds * apsis_rt_field (rt, APSIS_RT_PACE) / 1000;

  if (!rt->has_clock)
    {
      count_calls (rt);
      return;
    }
  rt->waited = (uint16_t) (rt->waited + milliseconds);
  if (rt->blind)
    rt->unconfirmed = (uint16_t) (rt->unconfirmed > gone ? rt->unconfirmed - gone : 0);
  if (!rt->asking && rt->marked == 0 && rt->waited >= apsis_rt_field (rt, APSIS_RT_PERIOD))
    apsis_rt_mark (rt, true);
  else if (rt->waited >= (rt->asking ? ASK_PATIENCE : MARK_PATIENCE))
    {
      bool silent = rt->asking && rt->answered && !rt->lost && rt->strikes == 0;

      apsis_rt_ask (rt);
      rt->strikes = rt->wrong ? 0 : rt->strikes;
      if (!rt->answered && !rt->blind && !rt->joining)
        go_blind (rt);
      rt->lost = rt->lost || silent;
      if (silent)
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
  if (!claimed && !rt->asking && !rt->leaving)
    apsis_rt_ask (rt);
  if (rt->sleep_state == APSIS_RT_BY_DISPLAY)
    apsis_rt_wake (rt, false);
}

#if APSIS_RT_WITH_SCRIPTS
static int
find_screen (const ApsisRt *rt, uint16_t id)
{
  int screen = (int) apsis_rt_field (rt, APSIS_RT_N_SCREENS);

  while (screen-- > 0)
    if (apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_ID) == id
        && apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_BOX) == 0)
      break;
  return screen;
}

/* The display has gone to a screen by itself, and has carried out its actions on entering. */
static void
follow (ApsisRt *rt, int screen)
{
  bool hosted = rt->hosted;

  apsis_rt_go (rt, screen);
  rt->to_enter = (uint8_t) (rt->to_enter & ~1U);
  rt->hosted = false;
  apsis_rt_act (rt, apsis_rt_of_screen (rt, screen, APSIS_RT_SCREEN_ENTER));
  rt->hosted = hosted;
  if (!hosted && rt->n_layers == 1)
    apsis_rt_adopt (rt, !rt->polite);
  rt->untold = false;
  apsis_rt_tell (rt, APSIS_RT_EVENT_SCREEN);
}

void
apsis_rt_on_screen (ApsisRt *rt, uint16_t id)
{
  int screen = find_screen (rt, id);
  bool awaited = rt->awaited > 0;

  rt->awaited = (uint8_t) (rt->awaited - awaited);
  if (rt->leaving || (awaited && rt->hosted))
    return;
  if (!rt->asking || !rt->verified || rt->lost)
    apsis_rt_ask (rt);
  if (screen == APSIS_RT_NONE || !(rt->verified || rt->blind) || rt->wrong)
    return;
  if (rt->hosted)
    rt->strayed_to = (int16_t) screen;
  else if (!awaited || (rt->awaited == 0 && screen != rt->layers[0]))
    {
      rt->strayed_from = rt->strayed_from != APSIS_RT_NONE ? rt->strayed_from : rt->layers[0];
      follow (rt, screen);
    }
  else if (rt->awaited == 0)
    {
      rt->untold = false;
      apsis_rt_tell (rt, APSIS_RT_EVENT_SCREEN);
    }
}

/* Takes what the note says of the screen. Returns whether the display has been drawing by itself. */
static bool
read_note (ApsisRt *rt, const uint8_t *note, bool restarted)
{
  int shown = find_screen (rt, (uint16_t) (note[APSIS_RT_NOTE_SCREEN] << 8 | note[APSIS_RT_NOTE_SCREEN + 1]));
  bool unclaimed = note[APSIS_RT_NOTE_CLAIM] != APSIS_RT_CLAIMED;

  shown = rt->strayed_to != APSIS_RT_NONE && !unclaimed ? rt->strayed_to : shown;
  if (rt->joining && shown != APSIS_RT_NONE)
    rt->layers[0] = (int16_t) shown;
  if (!rt->verified)
    return false;
  if (restarted && !rt->polite)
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
    apsis_rt_hook (rt, APSIS_RT_CLEAR, 0);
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
  bool broken = rt->marked != 0 || rt->wrong || restarted, joining = rt->joining;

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
  rt->asking = rt->blind = rt->wrong = rt->joining = false;
  rt->verified = true;
  rt->strikes = 0;
  rt->marked = rt->unconfirmed = rt->waited = 0;
  rt->strayed_from = rt->strayed_to = APSIS_RT_NONE;
  rt->sleep_state = rt->sleeper != 0 && !rt->has_clock ? (uint8_t) APSIS_RT_DRAWING_FIRST : rt->sleep_state;
  rt->unseen = rt->unseen == APSIS_RT_UNCONFIRMED ? (uint8_t) APSIS_RT_SEEN : rt->unseen;
  if (broken)
    apsis_rt_make_stale (rt, 0);
  if (note == NULL || (broken && !rt->polite)
      || (joining && (apsis_rt_has (rt, APSIS_RT_NEEDS_HOST) || note[APSIS_RT_NOTE_OWNER] == APSIS_RT_OWNER_DRIVES)))
    apsis_rt_take_over (rt);
  else if (!rt->hosted)
    apsis_rt_hook (rt, APSIS_RT_CLAIM, APSIS_RT_OWNER_FOLLOWS);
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
