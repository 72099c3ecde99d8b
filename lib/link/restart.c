/* Restarting a display. */
#include "link/restart.h"

#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/unit-memory.h"

/* For a display that does not say when it is back. */
#define RESTARTING (500 * G_TIME_SPAN_MILLISECOND)
#define SLOW (2 * G_TIME_SPAN_SECOND)

gboolean
apsis_link_follow_reset (ApsisLink *link, gboolean answered, GError **error)
{
  g_autoptr (GError) failure = NULL;

  link->flow_ours = link->flow_theirs = link->remember = link->knows_remember = link->deleted = FALSE;
  link->epoch++;
  link->delays = APSIS_SCRIPT_PATIENCE;
  if (answered && apsis_flow_barrier (link, &failure))
    return TRUE;
  if (failure != NULL && !apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  /* Its start script may have changed its rate. */
  link->lost = TRUE;
  return apsis_line_pause (link, apsis_line_now (link) + RESTARTING, error) && apsis_flow_ready (link, error);
}

static gboolean
reset (ApsisLink *link, GError **error)
{
  guint faults = link->faults;
  gint64 start;

  if (!apsis_link_drain (link, error))
    return FALSE;
  start = apsis_line_now (link);
  apsis_glk_reset (apsis_link_writer (link));
  if (!apsis_link_send_draft (link, error))
    return FALSE;
  if (link->faults == faults)
    apsis_link_learn_quirk (link, APSIS_QUIRK_SLOW_RESET, apsis_line_now (link) - start > SLOW + 2 * link->round_trip);
  return TRUE;
}

gboolean
apsis_link_restart_before_upload (ApsisLink *link, GError **error)
{
  if (!link->deleted)
    return TRUE;
  if (apsis_link_has_command (link, APSIS_CMD_RESET))
    return reset (link, error);
  if (!apsis_link_drain (link, error))
    return FALSE;
  link->deleted = FALSE;
  if (link->observer.ask_restart != NULL && link->observer.ask_restart (link->observer.data))
    return apsis_link_follow_reset (link, FALSE, error);
  return apsis_fail (
      error, APSIS_LINK_NEEDS_RESTART,
      _ ("Files had to be deleted first, and this firmware must restart before it stores others. Switch the display off and on, and then try again."));
}

gboolean
apsis_link_restart_after_deletes (ApsisLink *link, GError **error)
{
  if (!link->deleted)
    return TRUE;
  if (apsis_link_has_command (link, APSIS_CMD_RESET))
    return reset (link, error);
  link->deleted = FALSE;
  apsis_link_remark (link,
                     _ ("Files were deleted. Switch the display off and on before anything more is stored on it."));
  return apsis_link_drain (link, error);
}
