/* Making sure that a display has taken the changes of live sync. */
#include "session/settling.h"

#define SMALL_CHANGE 32 /* bytes */
/* Any display has long carried out such a change by then. */
#define SMALL_CHANGE_TIME (100 * G_TIME_SPAN_MILLISECOND)
#define PAUSE (500 * G_TIME_SPAN_MILLISECOND)

void
apsis_settling_begin (ApsisSettling *self, ApsisLink *link)
{
  self->alone = apsis_link_get_bytes_sent (link) == self->bytes;
  self->owed = FALSE;
  if (self->alone && apsis_link_get_time (link) - self->time > SMALL_CHANGE_TIME)
    apsis_link_assume_taken (link);
}

static void
note_settled (ApsisSettling *self, ApsisLink *link)
{
  self->bytes = apsis_link_get_bytes_sent (link);
  self->time = apsis_link_get_time (link);
}

gboolean
apsis_settling_confirm (ApsisSettling *self, ApsisLink *link, GError **error)
{
  self->owed = FALSE;
  if (!apsis_link_drain (link, error))
    return FALSE;
  note_settled (self, link);
  return TRUE;
}

gboolean
apsis_settling_end (ApsisSettling *self, ApsisLink *link, GError **error)
{
  if (!self->alone || apsis_link_get_bytes_sent (link) - self->bytes > SMALL_CHANGE)
    return apsis_settling_confirm (self, link, error);
  if (!apsis_link_await_wire (link, error))
    return FALSE;
  note_settled (self, link);
  self->owed = TRUE;
  return TRUE;
}

int
apsis_settling_get_wait (const ApsisSettling *self, ApsisLink *link)
{
  gint64 left = self->time + PAUSE - apsis_link_get_time (link);

  return self->owed ? (int) (MAX (left, 0) / G_TIME_SPAN_MILLISECOND) : -1;
}
