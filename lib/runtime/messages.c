/* Reading what a display sends. */
#include "runtime/parts.h"

#define MOST_DATA 32
#define LONGEST_MESSAGE 250

static uint8_t
seal_byte (const ApsisRt *rt, uint8_t index)
{
  return apsis_rt_peek (rt, (ApsisRtAddress) (APSIS_RT_FIELD (rt, SEAL) + index));
}

/* Returns whether the display has such a key. */
static bool
take_key (ApsisRt *rt, uint8_t key, bool down)
{
#if APSIS_RT_WITH_KEYS
  if (!apsis_rt_listed (rt, APSIS_RT_FIELD (rt, KEYS), (uint8_t) (key + 1)))
    return false;
  apsis_rt_on_key (rt, key, down);
#endif
  (void) rt, (void) key, (void) down;
  return APSIS_RT_WITH_KEYS;
}

#if APSIS_RT_WITH_SCRIPTS
static void
on_note (ApsisRt *rt, const uint8_t *note)
{
  bool sealed = true;

  for (uint8_t i = 0; i < (uint8_t) APSIS_RT_SEAL_SIZE; i++)
    sealed = sealed && note[i] == seal_byte (rt, i);
  apsis_rt_on_answer (rt, sealed, note);
}

#endif

#if APSIS_RT_WITH_GTT
#if APSIS_RT_WITH_TOUCH
static int
signed_word (const uint8_t *data)
{
  return (data[0] < 128 ? data[0] : data[0] - 256) * 256 + data[1];
}
#endif

/* A screen echoes “screen” and its id. An action's bytes that could be taken for that follow an escape. */
static void
on_gtt_echo (ApsisRt *rt, const uint8_t *data, uint8_t size)
{
  uint16_t id = 0;
  uint8_t digits = 7;

  size = (uint8_t) (size - (size > 0 && data[size - 1] == 0));
  while (digits < size && digits < 11 && data[digits] >= '0' && data[digits] <= '9')
    id = (uint16_t) (10 * id + data[digits++] - '0');
  if (size > 7 && digits == size && memcmp (data, "screen ", 7) == 0)
    apsis_rt_on_screen (rt, id);
  else if (size > 1 && data[0] == 0x1B)
    apsis_rt_tell_data (rt, data + 1, (uint8_t) (size - 1));
  else
    apsis_rt_tell_data (rt, data, size > MOST_DATA ? MOST_DATA : size);
}

static void
on_gtt_message (ApsisRt *rt, uint8_t kind, const uint8_t *data, uint8_t size)
{
  if (kind == 255)
    on_gtt_echo (rt, data, size > MOST_DATA + 2 ? MOST_DATA + 1 : size);
  else if (kind == 205 && size == 2 + APSIS_RT_NOTE_SIZE)
    on_note (rt, data + 2);
  else if (kind == 205 && size == 3)
    apsis_rt_on_mark (rt, data[2] == APSIS_RT_CLAIMED);
  else if (kind == 165 && size >= 2)
    take_key (rt, (uint8_t) (data[1] - 'A'), data[0] != 1);
#if APSIS_RT_WITH_TOUCH
  else if (kind == 135 && size == 5 && data[0] <= APSIS_RT_MOVE)
    apsis_rt_on_touch (rt, data[0], APSIS_RT_NONE, signed_word (data + 1), signed_word (data + 3));
  else if (kind == 135 && size == 4)
    apsis_rt_on_touch (rt, APSIS_RT_SLIDE, data[1], signed_word (data + 2), signed_word (data + 2));
  else if (kind == 135 && size == 2 && data[0] <= APSIS_RT_RELEASE)
    apsis_rt_on_touch (rt, data[0], data[1], 0, 0);
#endif
}

/* A message is 252, its kind, a length of two bytes, and that many more. None that is asked for here is long, so a
 * great length is noise. */
static void
receive_gtt (ApsisRt *rt, uint8_t byte)
{
  uint8_t place = rt->n_input;

  if ((place == 0 && byte != 252) || (place == 2 && byte != 0) || (place == 3 && byte > LONGEST_MESSAGE))
    {
      rt->n_input = 0;
      return;
    }
  if (place < sizeof rt->input)
    rt->input[place] = byte;
  rt->n_input++;
  if (place < 3 || place - 3 < rt->input[3])
    return;
  rt->n_input = 0;
  on_gtt_message (rt, rt->input[1], rt->input + 4, rt->input[3]);
}
#endif

#if APSIS_RT_WITH_GLK
enum
{
  GLK_ECHO_CONFIRMED = 1, /* between the bytes of a download, where those are echoed */
  GLK_SLIDER = 83,
  GLK_PRESS = 0x80,
  GLK_RELEASE = 0xA0,
  GLK_REGIONS_END = 0xC0,
  GLK_SCREEN = 0xF0,
  GLK_DATA = 0xF1
};

/* A message has no framing: its first byte tells its size. */
static uint8_t
size_of_glk_message (const ApsisRt *rt)
{
  uint8_t first = rt->input[0];

  if (APSIS_RT_HAS (rt, HAS_TOUCH) && (first == 1 || first == 2 || first == 4))
    return 3;
  if (!APSIS_RT_HAS (rt, HAS_SCRIPTS))
    return 1;
  if (first == GLK_DATA)
    return (uint8_t) (rt->n_input > 1 && rt->input[1] <= MOST_DATA ? 2 + rt->input[1] : 2);
  if (first == APSIS_RT_NOTE_FOLLOWS)
    return 1 + APSIS_RT_NOTE_SIZE;
  return first == GLK_SCREEN ? 2 : first == GLK_SLIDER && APSIS_RT_HAS (rt, HAS_TOUCH) ? 6 : 1;
}

/* With no scripts, the seal comes as a file, and a mark is answered with the module's type. That may be the code of a
 * key's release too, or a touch's coordinate. So it is asked for twice, lest one such byte hide a restart; and if both
 * are under way, it does not matter which is taken for which. */
static bool
take_plain_answer (ApsisRt *rt, uint8_t byte)
{
  if (rt->seal_seen < APSIS_RT_SEAL_SIZE && byte != GLK_ECHO_CONFIRMED)
    rt->seal_seen = (uint8_t) (byte == seal_byte (rt, rt->seal_seen) ? rt->seal_seen + 1 : byte == seal_byte (rt, 0));
  if ((!rt->asking && rt->marked == 0) || !apsis_rt_listed (rt, APSIS_RT_FIELD (rt, ANSWERS), byte))
    return rt->asking && !rt->blind && rt->unheeded != 255;
  /* A mark's late answers come before that of the question which followed it. */
  if (rt->asking && (rt->seal_seen == APSIS_RT_SEAL_SIZE || rt->marked == 0 || rt->awaited == 0))
    apsis_rt_on_answer (rt, rt->seal_seen == APSIS_RT_SEAL_SIZE, NULL);
  else if (--rt->awaited == 0 && !rt->asking)
    apsis_rt_on_mark (rt, true);
  return true;
}

#if APSIS_RT_WITH_SCRIPTS
static bool
take_script_message (ApsisRt *rt, const uint8_t *message, uint8_t size)
{
  if (message[0] == GLK_DATA)
    apsis_rt_tell_data (rt, message + 2, (uint8_t) (size - 2));
  else if (message[0] == GLK_SCREEN)
    apsis_rt_on_screen (rt, message[1]);
  else if (message[0] == APSIS_RT_NOTE_FOLLOWS)
    on_note (rt, message + 1);
  else if (message[0] == APSIS_RT_CLAIMED || message[0] == APSIS_RT_UNCLAIMED)
    apsis_rt_on_mark (rt, message[0] == APSIS_RT_CLAIMED);
#if APSIS_RT_WITH_TOUCH
  else if (size == 6)
    apsis_rt_on_touch (rt, APSIS_RT_SLIDE, message[1], message[2], message[4]);
#endif
  else
    return false;
  return true;
}
#endif

#if APSIS_RT_WITH_TOUCH
static bool
take_touch (ApsisRt *rt, const uint8_t *message, uint8_t size)
{
  if (size == 3)
    apsis_rt_on_touch (rt, message[0] / 2, APSIS_RT_NONE, message[1], message[2]);
  else if (APSIS_RT_HAS (rt, HAS_TOUCH) && message[0] >= GLK_PRESS && message[0] < GLK_REGIONS_END)
    apsis_rt_on_touch (rt, message[0] >= GLK_RELEASE, message[0] % 32, 0, 0);
  else
    return false;
  return true;
}
#endif

static void
receive_glk (ApsisRt *rt, uint8_t byte)
{
  const uint8_t *message = rt->input;
  bool scripts = APSIS_RT_HAS (rt, HAS_SCRIPTS);
  uint8_t size, key = (uint8_t) ((byte | 32) - 'a');

  if (rt->n_input == 0 && !scripts && take_plain_answer (rt, byte))
    return;
  rt->input[rt->n_input++] = byte;
  size = size_of_glk_message (rt);
  if (rt->n_input < size)
    return;
  rt->n_input = 0;
#if APSIS_RT_WITH_SCRIPTS
  if (scripts && take_script_message (rt, message, size))
    return;
#endif
  if (size == 1 && key < 26 && take_key (rt, key, byte < 'a'))
    return;
#if APSIS_RT_WITH_TOUCH
  if (take_touch (rt, message, size))
    return;
#endif
  if (scripts && byte != 0 && byte < 0xFE) /* those two are flow control */
    apsis_rt_tell_data (rt, message, 1);
}
#endif

void
apsis_rt_receive (ApsisRt *rt, uint8_t byte)
{
#if APSIS_RT_WITH_GTT
  if (APSIS_RT_HAS (rt, IS_GTT))
    receive_gtt (rt, byte);
#endif
#if APSIS_RT_WITH_GLK
  if (!APSIS_RT_HAS (rt, IS_GTT))
    receive_glk (rt, byte);
#endif
}
