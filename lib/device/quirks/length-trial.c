/* Finding out how long a display takes a disputed command to be. */
#include "device/quirks/length-trial.h"

#include "link/draft.h"
#include "link/line.h"
#include "protocol/script/script.h"

/* Keys and touches may come among the answers, but not without end. */
#define MAX_MESSAGES 256

static GBytes *
make_stream (ApsisLink *link, const ApsisLengthTrial *trial)
{
  const ApsisCommand *command = apsis_command_set_get (link->commands, trial->command);
  g_autoptr (GBytes) mark = apsis_script_assemble (link->commands, trial->mark, NULL, NULL);

  apsis_append_u8 (link->draft, APSIS_COMMAND_PREFIX);
  g_byte_array_append (link->draft, command->bytes, command->n_bytes);
  g_byte_array_append (link->draft, trial->arguments, trial->size);
  apsis_cmd_get_module_type (apsis_link_writer (link));
  apsis_append_bytes (link->draft, mark);
  return apsis_bytes_take (link->draft);
}

/* Tells whether the echo is the first answer. */
static gboolean
swallows_query (ApsisLink *link, const ApsisLengthTrial *trial, gboolean *swallowed, GError **error)
{
  g_autoptr (GBytes) stream = make_stream (link, trial);
  ApsisReader reader = apsis_reader_for_bytes (stream);

  if (!apsis_link_drain (link, error))
    return FALSE;
  apsis_line_log (link, APSIS_TO_DISPLAY, reader.data, reader.size, _ ("Testing the display"));
  if (!apsis_line_write (link, reader.data, reader.size, error))
    return FALSE;
  *swallowed = TRUE;
  for (guint i = 0; i < MAX_MESSAGES; i++)
    {
      gboolean is_type, is_mark;

      if (!trial->read_answer (link, &is_type, &is_mark, error))
        return FALSE;
      *swallowed &= !is_type;
      if (is_mark)
        return TRUE;
    }
  return apsis_line_fail_garbled (link, error);
}

/* Noise can hide the query's answer, or make one. So two tries must agree; if none do, the quirk stays unknown. */
gboolean
apsis_try_length (ApsisLink *link, const ApsisLengthTrial *trial, GError **error)
{
  guint counts[2] = { 0 };

  if (trial->before != NULL && !apsis_trial_send (link, error, "%s", trial->before))
    return FALSE;
  for (guint tries = 0; tries <= APSIS_LINE_TRIES && counts[FALSE] < 2 && counts[TRUE] < 2; tries++)
    {
      g_autoptr (GError) failure = NULL;
      gboolean longer;

      if (swallows_query (link, trial, &longer, &failure))
        counts[longer]++;
      else if (!apsis_line_may_retry (0, &failure))
        return apsis_line_pass_on (error, &failure);
    }
  if (counts[FALSE] == 2 || counts[TRUE] == 2)
    apsis_link_learn_quirk (link, trial->quirk, (counts[TRUE] == 2) == trial->longer);
  return apsis_trial_send (link, error, "%s", trial->after);
}
