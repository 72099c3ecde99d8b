/* A scenario's steps on standard input. */
#include "running/typed-steps.h"

#include "running/input-lines.h"

#include "base/text.h"
#include "session/scenario/playing.h"

#define POLL_MILLISECONDS 20

struct CliTypedSteps
{
  ApsisStage *stage;
  CliLines lines;
  guint timer;
  gboolean failed;
};

static void
play_line (CliTypedSteps *self, GBytes *bytes)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *line = apsis_text_decode (bytes, &error);
  g_autoptr (ApsisCue) cue = line != NULL ? apsis_cue_parse (line, &error) : NULL;
  g_autofree char *answer = NULL;

  if (cue != NULL && cue->type == APSIS_CUE_NOTHING)
    return;
  if (cue != NULL && apsis_stage_play (self->stage, cue, &error))
    answer = g_strdup_printf ("ok %u", self->lines.number);
  else
    answer = g_strdup_printf ("failed %u: %s", self->lines.number, error->message);
  self->failed |= error != NULL;
  cli_output_line (g_strdelimit (answer, "\r\n", ' '));
}

static gboolean
on_timer (gpointer data)
{
  CliTypedSteps *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) line = cli_lines_next (&self->lines);

  if (line == NULL && !self->lines.ended && cli_input_is_ours () && cli_input_is_ready ()
      && !cli_lines_read (&self->lines, &error))
    {
      cli_warn ("%s", error->message);
      cli_lines_clear (&self->lines);
      self->failed = self->lines.ended = TRUE;
    }
  if (line != NULL || (line = cli_lines_next (&self->lines)) != NULL)
    play_line (self, line);
  self->timer = line == NULL && self->lines.ended ? 0 : self->timer;
  return self->timer != 0;
}

CliTypedSteps *
cli_typed_steps_new (ApsisStage *stage)
{
  CliTypedSteps *self = g_new0 (CliTypedSteps, 1);

  self->stage = stage;
  self->timer = g_timeout_add (POLL_MILLISECONDS, on_timer, self);
  return self;
}

void
cli_typed_steps_free (CliTypedSteps *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  cli_lines_clear (&self->lines);
  g_free (self);
}

gboolean
cli_typed_steps_have_passed (const CliTypedSteps *self)
{
  return !self->failed;
}
