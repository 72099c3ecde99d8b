/* Never overrunning the display, and finding the place again after noise, a restart or a cancel. */
#include "link/flow.h"

#include "link/bus.h"
#include "link/inbox.h"
#include "link/line.h"
#include "link/probe.h"
#include "protocol/script/script.h"

#define QUIET (80 * G_TIME_SPAN_MILLISECOND)
#define SUPERVISION_INTERVAL G_TIME_SPAN_SECOND
/* Enough zeros to complete an ordinary command. */
#define FEW_ZEROS 16
#define SLOW_PIECE 32
#define SPARE_ZEROS 32

gsize
apsis_flow_window (const ApsisTarget *target)
{
  guint buffer = apsis_target_limit (target, APSIS_LIMIT_RECEIVE_BUFFER);

  return apsis_link_dialect (target->model->dialect)->get_window (buffer);
}

static void
log_commands (ApsisLink *link, const guint8 *data, gsize size)
{
  ApsisItem item;

  for (gsize at = 0; link->observer.traffic != NULL && apsis_decode (link->commands, data + at, size - at, &item);
       at += item.size)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      gsize barrier = link->dialect->match_barrier != NULL ? link->dialect->match_barrier (item.data, size - at) : 0;

      if (barrier > 0)
        {
          item.size = barrier;
          g_string_assign (text, _ ("Ready?"));
        }
      else
        apsis_script_print_item (link->commands, &item, text);
      apsis_line_log (link, APSIS_TO_DISPLAY, item.data, item.size, text->str);
    }
}

gboolean
apsis_flow_write_now (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  log_commands (link, data, size);
  return apsis_line_write (link, data, size, error);
}

gboolean
apsis_flow_barrier (ApsisLink *link, GError **error)
{
  if (!link->dialect->barrier (link, link->dialect->barrier_patience, error))
    return FALSE;
  link->proven = apsis_line_now (link);
  return TRUE;
}

/* A resume byte that is lost costs only a wait. */
static gboolean
heed_stop (ApsisLink *link, GError **error)
{
  gint64 deadline = apsis_line_now (link) + APSIS_LINE_PATIENCE;
  gssize got;

  do
    {
      got = apsis_line_receive (link, link->stopped ? deadline : 0, error);
      apsis_inbox_dispatch (link);
    }
  while (got > 0 && link->stopped && apsis_line_now (link) < deadline);
  link->stopped = FALSE;
  return got >= 0;
}

/* No barrier can stand inside a command, so one that is longer than the buffer goes at half speed. */
static gboolean
write_slowly (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  log_commands (link, data, size);
  for (gsize at = 0; at < size; at += SLOW_PIECE)
    if (!apsis_line_write (link, data + at, MIN (size - at, SLOW_PIECE), error)
        || !apsis_line_pause (link, link->wire_free + apsis_line_time (link, SLOW_PIECE), error)
        || !heed_stop (link, error))
      {
        link->lost = TRUE;
        return FALSE;
      }
  return TRUE;
}

gboolean
apsis_flow_make_room (ApsisLink *link, gsize size, GError **error)
{
  return link->unconfirmed == 0 || link->unconfirmed + size <= apsis_flow_window (&link->target)
         || apsis_flow_barrier (link, error);
}

gboolean
apsis_flow_write (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  /* On a bus, a display refuses what it has no room for. */
  gboolean slowly = size > apsis_flow_window (&link->target) && !apsis_link_is_on_bus (link);

  if (!heed_stop (link, error) || !apsis_flow_make_room (link, size, error))
    return FALSE;
  return (slowly ? write_slowly : apsis_flow_write_now) (link, data, size, error);
}

/* The rest of a download may still be coming. */
static gboolean
await_quiet (ApsisLink *link, GError **error)
{
  gsize longest = MAX (apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES), 0x10000);
  gint64 deadline = apsis_line_now (link) + apsis_line_time (link, longest) + APSIS_LINE_PATIENCE;
  gssize got;

  do
    {
      got = apsis_line_receive (link, MAX (link->wire_free, apsis_line_now (link)) + link->round_trip + QUIET, error);
      g_byte_array_set_size (link->inbox, 0);
    }
  while (got > 0 && apsis_line_now (link) < deadline);
  return got >= 0;
}

/* Refusals end a GLK's transfer, and zeros complete whatever command is waiting for more. Neither shows as text. */
static gboolean
complete_pending (ApsisLink *link, gsize zeros, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  apsis_append_repeated (out, APSIS_ECHO_REFUSE, link->dialect->n_refusals);
  apsis_append_repeated (out, 0, zeros);
  apsis_line_log (link, APSIS_TO_DISPLAY, out->data, out->len, _ ("Finding the place again"));
  link->delays = 0;
  for (gsize at = 0; at < out->len; at += SLOW_PIECE)
    if (!apsis_line_write (link, out->data + at, MIN (out->len - at, SLOW_PIECE), error)
        || !apsis_line_pause (link, link->wire_free, error))
      return FALSE;
  return apsis_bus_summon (link, error) && await_quiet (link, error)
         && link->dialect->barrier (link, APSIS_LINE_PATIENCE, error);
}

static gboolean
recover (ApsisLink *link, GError **error)
{
  /* Enough for an ordinary command, and for the longest that a link sends. */
  gsize zeros[] = { FEW_ZEROS, apsis_flow_window (&link->target) + SPARE_ZEROS };
  g_autoptr (GError) failure = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (zeros); i++)
    if (complete_pending (link, zeros[i], &failure))
      return TRUE;
    else if (!apsis_line_may_retry (0, &failure))
      return apsis_line_pass_on (error, &failure);
  /* A restart may have changed its rate or its handshake. */
  if (apsis_probe_again (link, &failure))
    return TRUE;
  /* Or noise has begun a command with a great length. */
  return apsis_line_may_retry (0, &failure) ? complete_pending (link, link->dialect->longest_command, error)
                                            : apsis_line_pass_on (error, &failure);
}

static void
note_loss (ApsisLink *link)
{
  link->faults++;
  link->epoch++;
  link->flow_ours = link->stopped = FALSE;
}

gboolean
apsis_flow_ready (ApsisLink *link, GError **error)
{
  if (!link->lost)
    return TRUE;
  note_loss (link);
  link->lost = !recover (link, error);
  return !link->lost;
}

/* Noise or a restart may cost one question. A search at every rate would take too long to tell of a dead line. */
static gboolean
check_presence (ApsisLink *link, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (apsis_flow_barrier (link, &failure))
    return TRUE;
  if (!apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  note_loss (link);
  link->lost = !complete_pending (link, FEW_ZEROS, error);
  link->proven = apsis_line_now (link);
  return !link->lost;
}

gboolean
apsis_link_supervise (ApsisLink *link, int milliseconds, GError **error)
{
  gint64 left = (link->proven + SUPERVISION_INTERVAL - apsis_line_now (link)) / G_TIME_SPAN_MILLISECOND;

  if (left <= 0)
    return apsis_link_listen (link, 0, error) && check_presence (link, error);
  return apsis_link_listen (link, (int) (milliseconds < 0 ? left : MIN (milliseconds, left)), error);
}

gboolean
apsis_sets_flow_control (const ApsisCommand *command)
{
  static const ApsisCommandId ids[] = {
    APSIS_CMD_FLOW_CONTROL_ON,       APSIS_CMD_FLOW_CONTROL_OFF,       APSIS_CMD_SET_FLOW_CONTROL,
    APSIS_CMD_SET_FLOW_CONTROL_MODE, APSIS_CMD_SET_FLOW_CONTROL_BYTES, APSIS_CMD_SET_FLOW_CONTROL_TRIGGER,
  };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    if (apsis_command_is (command, ids[i]))
      return TRUE;
  return FALSE;
}
