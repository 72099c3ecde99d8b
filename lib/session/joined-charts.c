/* Charts that go on from one short-lived host to the next. */
#include "session/joined-charts.h"

#include "base/bytes.h"
#include "link/unit-memory.h"
#include "protocol/writer.h"
#include "runtime/parts.h"

#include <math.h>

/* A trace that the screen's script has defined has its own range, and one that is not defined has none. */
static gboolean
fetch_trace_end (ApsisLink *link, ApsisRt *rt, const ApsisTraceEnd *end, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) question = NULL, reply = NULL;
  ApsisReader reader;
  int low, high, level;

  apsis_gtt_get_trace_min_max (apsis_writer (apsis_link_get_commands (link), out), end->id);
  question = apsis_bytes_take (out);
  reply = apsis_link_ask (link, question, error);
  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  low = (gint16) apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  high = (gint16) apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  level = high == APSIS_TRACE_END_MARK ? low : low < high ? end->first_level : -1;
  if (level >= 0 && end->in_byte)
    rt->bytes[end->place] = (guint8) level;
  else if (level >= 0)
    rt->numbers[end->place] = level;
  return TRUE;
}

gboolean
apsis_charts_fetch_ends (const ApsisProgram *program, ApsisRt *rt, ApsisLink *link, GError **error)
{
  for (guint i = 0; !rt->hosted && i < program->variables->len; i++)
    {
      const GArray *ends = ((const ApsisVariable *) program->variables->pdata[i])->trace_ends;

      for (guint j = 0; j < ends->len; j++)
        {
          const ApsisTraceEnd *end = &g_array_index (ends, ApsisTraceEnd, j);

          if ((int) end->screen == rt->layers[0] && !fetch_trace_end (link, rt, end, error))
            return FALSE;
        }
    }
  return TRUE;
}

static GArray *
list_kept (const ApsisProgram *program)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (ApsisKeptSamples));

  for (guint i = 0; i < program->variables->len; i++)
    {
      const GArray *own = ((const ApsisVariable *) program->variables->pdata[i])->samples_kept;

      g_array_append_vals (all, own->data, own->len);
    }
  return all;
}

/* With the seal in it, no other design takes them for its own. */
static char *
name_samples (const ApsisRt *rt, const ApsisKeptSamples *kept)
{
  const guint8 *seal = rt->image + APSIS_RT_FIELD (rt, SEAL);

  return g_strdup_printf ("%02x%02x%02x%02x-%u", seal[0], seal[1], seal[2], seal[3], kept->serial);
}

static gboolean
ask_if_restarted (ApsisLink *link, gboolean *restarted, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) question = NULL, reply = NULL;
  ApsisReader reader;

  apsis_cmd_read_scratchpad (apsis_writer (apsis_link_get_commands (link), out), APSIS_NOTE_PLACE + APSIS_RT_NOTE_OWNER,
                             1);
  question = apsis_bytes_take (out);
  reply = apsis_link_ask (link, question, error);
  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  apsis_reader_seek (&reader, MAX (reader.size, 1) - 1);
  *restarted = apsis_reader_u8 (&reader) == APSIS_RT_NO_OWNER;
  return TRUE;
}

gboolean
apsis_charts_recall (const ApsisProgram *program, ApsisRt *rt, ApsisLink *link, GError **error)
{
  g_autoptr (GArray) all = list_kept (program);
  gboolean restarted = TRUE;

  if (all->len > 0 && !ask_if_restarted (link, &restarted, error))
    return FALSE;
  for (guint i = 0; !restarted && i < all->len; i++)
    {
      const ApsisKeptSamples *kept = &g_array_index (all, ApsisKeptSamples, i);
      g_autofree char *name = name_samples (rt, kept);
      g_autofree double *samples = apsis_unit_dup_samples (link, name, kept->count + 1);

      for (guint j = 0; samples != NULL && j < kept->count; j++)
        if (kept->in_bytes)
          rt->bytes[kept->place + j] = (guint8) fmax (fmin (samples[j], G_MAXUINT8), 0);
        else
          rt->numbers[kept->place + j] = samples[j];
      if (samples != NULL)
        rt->numbers[kept->serial] = fmax (floor (samples[kept->count]), 0);
    }
  return TRUE;
}

void
apsis_charts_keep (const ApsisProgram *program, const ApsisRt *rt, ApsisLink *link)
{
  g_autoptr (GArray) all = list_kept (program);

  if (all->len == 0)
    return;
  apsis_unit_drop_samples (link);
  for (guint i = 0; i < all->len; i++)
    {
      const ApsisKeptSamples *kept = &g_array_index (all, ApsisKeptSamples, i);
      g_autofree char *name = name_samples (rt, kept);
      g_autofree double *samples = g_new (double, kept->count + 1);

      for (guint j = 0; j < kept->count; j++)
        samples[j] = kept->in_bytes ? rt->bytes[kept->place + j] : rt->numbers[kept->place + j];
      samples[kept->count] = rt->numbers[kept->serial];
      apsis_unit_set_samples (link, name, samples, kept->count + 1);
    }
  apsis_unit_save (link);
}
