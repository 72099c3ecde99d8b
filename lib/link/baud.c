/* Changing the baud rate without getting locked out. */
#include "link/baud.h"

#include "link/bus.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"

#define SWITCHING (40 * G_TIME_SPAN_MILLISECOND)
#define LOWEST 1200
#define HIGHEST 1000000

static GBytes *
encode_change (ApsisLink *link, guint baud)
{
  link->dialect->draft_baud (link, baud);
  return apsis_bytes_take (link->draft);
}

/* Afterwards the link is at the rate at which the display is found, whichever that is. */
static gboolean
switch_once (ApsisLink *link, guint baud, gint64 pause, GError **error)
{
  g_autoptr (GBytes) command = encode_change (link, baud);
  g_autoptr (GError) failure = NULL;
  guint old = link->baud;

  if (!apsis_link_drain (link, error)
      || !apsis_flow_write (link, g_bytes_get_data (command, NULL), g_bytes_get_size (command), error)
      || !apsis_line_pause (link, link->wire_free + pause, error) || !apsis_line_set_baud (link, baud, error))
    return FALSE;
  if (apsis_flow_barrier (link, &failure))
    return TRUE;
  if (!apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  return apsis_line_set_baud (link, old, error) && apsis_flow_ready (link, error);
}

static gboolean
switch_to (ApsisLink *link, guint baud, GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1; tries <= APSIS_LINE_TRIES; tries++)
    {
      if (!apsis_flow_ready (link, error))
        return FALSE;
      if (link->baud == baud)
        return TRUE;
      if (!switch_once (link, baud, SWITCHING * tries * tries, &failure) && !apsis_line_may_retry (tries, &failure))
        return apsis_line_pass_on (error, &failure);
    }
  return link->baud == baud
         || apsis_fail (error, G_IO_ERROR_FAILED,
                        _ ("The display did not change to %u baud, and is at %u. Its data lock may forbid the change."),
                        baud, link->baud);
}

/* A cancel between the two ends' changes would leave them apart. */
static gboolean
switch_uncancelled (ApsisLink *link, guint baud, GError **error)
{
  GCancellable *cancellable = g_steal_pointer (&link->cancellable);
  gboolean switched = switch_to (link, baud, error);

  link->cancellable = cancellable;
  return switched;
}

gboolean
apsis_link_change_baud (ApsisLink *link, guint baud, GError **error)
{
  guint old = link->baud;

  if (apsis_link_is_on_bus (link))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("An I²C bus has no baud rate. Change the display’s rate over its serial port."));
  if (!apsis_transport_can_set_baud (link->transport))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("The rate of a serial server cannot be changed from here, so the display would be cut off."));
  if (baud < LOWEST || baud > HIGHEST)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("The baud rate runs from %d to %d, so it cannot be %u."),
                       LOWEST, HIGHEST, baud);
  if (apsis_link_has_command (link, APSIS_CMD_SET_BAUD_DIVISOR) && baud > apsis_glk_baud_rate (APSIS_GLK_LEAST_DIVISOR))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT,
                       _ ("This firmware goes up to %u baud. %u could lock the display out, so it was not sent."),
                       apsis_glk_baud_rate (APSIS_GLK_LEAST_DIVISOR), baud);
  /* The display is told only a rate that the port is known to have. */
  if (!apsis_link_drain (link, error) || !apsis_line_set_baud (link, baud, error)
      || !apsis_line_set_baud (link, old, error))
    return FALSE;
  if (switch_uncancelled (link, baud, error))
    return TRUE;
  if (link->lost || !switch_uncancelled (link, old, NULL))
    g_prefix_error (error, _ ("The display is now at either %u or %u baud. "), old, baud);
  return FALSE;
}

gboolean
apsis_link_run_fast (ApsisLink *link, gboolean wanted, gboolean (*job) (ApsisLink *, gpointer, GError **),
                     gpointer data, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (GError) stuck = NULL;
  guint home = link->baud;
  gboolean succeeded;

  /* A display that will not go faster is served at its own rate. */
  if (wanted && home < APSIS_FAST_BAUD && !apsis_link_change_baud (link, APSIS_FAST_BAUD, &failure) && link->lost)
    return apsis_line_pass_on (error, &failure);
  g_clear_error (&failure);
  succeeded = job (link, data, &failure);
  apsis_line_stage (link, NULL, 0, 0, 0);
  if (link->baud != home && !switch_uncancelled (link, home, &stuck))
    return apsis_fail (error, stuck->code,
                       _ ("%s The display may still be at %u baud rather than %u: set the rate back in its settings."),
                       (succeeded ? stuck : failure)->message, link->baud, home);
  return succeeded || apsis_line_pass_on (error, &failure);
}
