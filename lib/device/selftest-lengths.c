/* Finding out how long a display takes a disputed command to be. */
#include "device/selftest-lengths.h"

#include "link/draft.h"
#include "link/line.h"
#include "protocol/decoder.h"

/* Keys and touches may come among the answers, but not without end. */
#define MAX_MESSAGES 256

/* Sends @call, a query and an echo, and tells whether the echo is the first answer. */
static gboolean
swallows_query (ApsisSelftestRun *run, GBytes *call, gboolean *swallowed, GError **error)
{
  ApsisLink *link = run->link;
  g_autoptr (GBytes) stream = NULL;
  ApsisReader reader;

  apsis_append_bytes (link->draft, call);
  apsis_cmd_get_module_type (apsis_link_writer (link));
  run->methods->draft_mark (link);
  stream = apsis_bytes_take (link->draft);
  reader = apsis_reader_for_bytes (stream);
  if (!apsis_link_drain (link, error))
    return FALSE;
  apsis_line_log (link, APSIS_TO_DISPLAY, reader.data, reader.size, _ ("Testing the display"));
  if (!apsis_line_write (link, reader.data, reader.size, error))
    return FALSE;
  *swallowed = TRUE;
  for (guint i = 0; i < MAX_MESSAGES; i++)
    {
      gboolean is_type, is_mark;

      if (!run->methods->read_answer (link, &is_type, &is_mark, error))
        return FALSE;
      *swallowed &= !is_type;
      if (is_mark)
        return TRUE;
    }
  return apsis_line_fail_garbled (link, error);
}

/* Noise can hide the query's answer, so a display must swallow it twice. */
static gboolean
wants_longer (ApsisSelftestRun *run, GBytes *call, gboolean *longer, GError **error)
{
  return swallows_query (run, call, longer, error) && (!*longer || swallows_query (run, call, longer, error));
}

static gboolean
try_length (ApsisSelftestRun *run, const ApsisDispute *dispute, GError **error)
{
  ApsisLink *link = run->link;
  const ApsisCommand *command = apsis_command_set_get (link->commands, dispute->command);
  g_autoptr (GError) failure = NULL;
  gboolean longer = FALSE, believed_longer;
  g_autoptr (GBytes) call = NULL;
  ApsisItem item;

  if (command == NULL)
    return TRUE;
  if (dispute->before != NULL && !apsis_selftest_send (run, dispute->before, error))
    return FALSE;
  apsis_append_u8 (link->draft, APSIS_COMMAND_PREFIX);
  g_byte_array_append (link->draft, command->bytes, command->n_bytes);
  g_byte_array_append (link->draft, dispute->arguments, dispute->size);
  believed_longer = !apsis_decode (link->commands, link->draft->data, link->draft->len, &item);
  call = apsis_bytes_take (link->draft);
  if (wants_longer (run, call, &longer, &failure))
    {
      apsis_selftest_record (run, longer == believed_longer ? APSIS_AGREES : APSIS_DIFFERS, command->name,
                             dispute->readings[longer]);
      if (longer != believed_longer && dispute->parameters[longer] != NULL)
        apsis_selftest_add_override (run, dispute->command, dispute->parameters[longer]);
    }
  else if (apsis_line_may_retry (0, &failure))
    apsis_selftest_record (run, APSIS_DIFFERS, command->name, "neither reading fits");
  else
    return apsis_line_pass_on (error, &failure);
  return apsis_selftest_send (run, dispute->after, error);
}

gboolean
apsis_selftest_try_lengths (ApsisSelftestRun *run, GError **error)
{
  for (guint i = 0; i < run->methods->n_disputes; i++)
    if (!try_length (run, &run->methods->disputes[i], error))
      return FALSE;
  return TRUE;
}
