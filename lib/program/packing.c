/* A last pass over a routine's instructions. */
#include "program/packing.h"

G_STATIC_ASSERT (APSIS_RT_N_OPS <= APSIS_RT_OP_PACKED);

static const guint8 packed_ops[] = { APSIS_RT_PACKED_OPS };

static guint
read_count (const ApsisToken **token)
{
  guint count = 0;

  for (guint shift = 0;; shift += 7)
    {
      count |= (**token & 127) << shift;
      if (*(*token)++ < 128)
        return count;
    }
}

/* Words are tokens of other types, so only counts, and the bytes that they count, have to be stepped over. */
static const ApsisToken *
step_over (ApsisCodes *codes, const ApsisToken *token)
{
  static const guint8 counts[APSIS_RT_N_OPS] = {
    [APSIS_RT_OP_CALL] = 1,   [APSIS_RT_OP_LOCAL] = 1,      [APSIS_RT_OP_SET_LOCAL] = 1, [APSIS_RT_OP_INTEGER] = 1,
    [APSIS_RT_OP_NUMBER] = 1, [APSIS_RT_OP_SET_NUMBER] = 1, [APSIS_RT_OP_BYTE] = 1,      [APSIS_RT_OP_SET_BYTE] = 1,
    [APSIS_RT_OP_ROUND] = 1,  [APSIS_RT_OP_PUT] = 1,        [APSIS_RT_OP_COPY_TEXT] = 2, [APSIS_RT_OP_AREA] = 4,
    [APSIS_RT_OP_SHOWN] = 1,  [APSIS_RT_OP_STALE] = 1,      [APSIS_RT_OP_FORCE] = 1,     [APSIS_RT_OP_EVENT] = 1,
    [APSIS_RT_OP_DATA] = 1,
  };
  ApsisToken op = *token++;
  gboolean packed = op >= APSIS_RT_OP_PACKED && op < APSIS_RT_OP_SMALL;
  guint count = op % 8;

  op = packed ? packed_ops[(op - APSIS_RT_OP_PACKED) / 8] : op;
  if (op >= APSIS_RT_N_OPS)
    return token;
  codes->uses[op] = true;
  for (guint i = 0; !packed && i < counts[op]; i++)
    count = read_count (&token);
  return token + (op == APSIS_RT_OP_PUT || op == APSIS_RT_OP_DATA ? count : 0);
}

void
apsis_code_pack (ApsisCode *code)
{
  ApsisToken *first = (ApsisToken *) code->tokens->data, *out = first;
  const ApsisToken *token = first, *end = first + code->tokens->len;

  /* A term that was too long has been cut anywhere. */
  while (!code->codes->too_long && token < end)
    {
      const ApsisToken *next = step_over (code->codes, token);
      const guint8 *packable = *token < APSIS_RT_N_OPS ? memchr (packed_ops, (int) *token, sizeof packed_ops) : NULL;

      if (packable != NULL && token[1] < 8)
        {
          *out++ = APSIS_RT_OP_PACKED + 8 * (packable - packed_ops) + token[1];
          token += 2;
        }
      while (token < next)
        *out++ = *token++;
    }
  g_array_set_size (code->tokens, code->tokens->len - (token - out));
}
