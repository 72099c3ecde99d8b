/* Never overrunning the display, and finding the place again after noise, a restart or a cancel. */
#include "link/internal.h"
#include "protocol/script/script.h"

#define GLK_BUFFER_SPARE 32
#define GLK_PATIENCE (3 * G_TIME_SPAN_SECOND)
/* It may be loading pictures from its card. */
#define GTT_PATIENCE (10 * G_TIME_SPAN_SECOND)
#define QUIET (80 * G_TIME_SPAN_MILLISECOND)
#define SUPERVISION_INTERVAL G_TIME_SPAN_SECOND
/* Enough zeros to complete an ordinary command. */
#define FEW_ZEROS 16
#define SLOW_PIECE 32
#define GLK_LONGEST (255 * 255 / 8 + 1)
#define GTT_LONGEST 0x10000

static const guint8 ask_signature[] = { APSIS_COMMAND_PREFIX, 0x36, APSIS_COMMAND_PREFIX, 0x37 };

gsize
apsis_flow_window (const ApsisTarget *target)
{
  guint buffer = apsis_target_limit (target, APSIS_LIMIT_RECEIVE_BUFFER);

  return target->model->dialect == APSIS_DIALECT_GTT ? buffer / 2 : buffer - GLK_BUFFER_SPARE;
}

static void
log_commands (ApsisLink *link, const guint8 *data, gsize size)
{
  ApsisItem item;

  for (gsize at = 0; link->observer.traffic != NULL && apsis_decode (link->commands, data + at, size - at, &item);
       at += item.size)
    {
      g_autoptr (GString) text = g_string_new (NULL);

      if (!apsis_link_is_gtt (link) && size - at >= sizeof ask_signature
          && memcmp (item.data, ask_signature, sizeof ask_signature) == 0)
        {
          item.size = sizeof ask_signature;
          g_string_assign (text, _ ("Ready?"));
        }
      else
        apsis_script_print_item (link->commands, &item, text);
      apsis_line_log (link, APSIS_TO_DISPLAY, item.data, item.size, text->str);
    }
}

static gboolean
write_commands (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  log_commands (link, data, size);
  return apsis_line_write (link, data, size, error);
}

static gboolean
await_signature (ApsisLink *link, gint64 patience, GError **error)
{
  gboolean answered = apsis_inbox_await_signature (link, link->wire_free + link->delays + patience, error);

  link->stopped = FALSE;
  link->unconfirmed = link->delays = link->wire_free = 0;
  return answered;
}

static gboolean
barrier (ApsisLink *link, gint64 patience, GError **error)
{
  g_autoptr (GByteArray) echo = NULL;
  g_autoptr (GBytes) reply = NULL;
  char token[8];

  if (!apsis_link_is_gtt (link))
    return write_commands (link, ask_signature, sizeof ask_signature, error) && await_signature (link, patience, error);

  g_snprintf (token, sizeof token, "~%u", ++link->token % 100);
  echo = g_byte_array_new ();
  apsis_encode (link->commands, echo, "Echo", token);
  if (!write_commands (link, echo->data, echo->len, error))
    return FALSE;
  reply = apsis_inbox_await_reply (link, echo->data[1], token, strlen (token) + 1,
                                   link->wire_free + link->delays + patience, error);
  link->unconfirmed = link->delays = link->wire_free = 0;
  return reply != NULL;
}

gboolean
apsis_flow_barrier (ApsisLink *link, GError **error)
{
  if (!barrier (link, apsis_link_is_gtt (link) ? GTT_PATIENCE : GLK_PATIENCE, error))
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

static gboolean
make_room (ApsisLink *link, gsize size, GError **error)
{
  return link->unconfirmed == 0 || link->unconfirmed + size <= apsis_flow_window (&link->target)
         || apsis_flow_barrier (link, error);
}

gboolean
apsis_flow_write (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  if (!heed_stop (link, error) || !make_room (link, size, error))
    return FALSE;
  return (size > apsis_flow_window (&link->target) ? write_slowly : write_commands) (link, data, size, error);
}

gboolean
apsis_flow_begin_exchange (ApsisLink *link, const guint8 *command, gsize size, gboolean closed, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  /* In one write, so that no key can get between the signature and the answer. */
  g_byte_array_append (out, ask_signature, sizeof ask_signature);
  g_byte_array_append (out, command, size);
  g_byte_array_append (out, ask_signature, closed ? sizeof ask_signature : 0);
  return make_room (link, out->len, error) && write_commands (link, out->data, out->len, error)
         && await_signature (link, GLK_PATIENCE, error);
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
      got = apsis_line_receive (link, MAX (link->wire_free, apsis_line_now (link)) + QUIET, error);
      g_byte_array_set_size (link->inbox, 0);
    }
  while (got > 0 && apsis_line_now (link) < deadline);
  return got >= 0;
}

/* Refusals end a GLK's transfer, and zeros complete whatever command is waiting for more. Neither shows as text. */
static gboolean
unstick (ApsisLink *link, gsize zeros, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  apsis_append_repeated (out, APSIS_ECHO_REFUSE, apsis_link_is_gtt (link) ? 0 : 2);
  apsis_append_repeated (out, 0, zeros);
  apsis_line_log (link, APSIS_TO_DISPLAY, out->data, out->len, _ ("Finding the place again"));
  link->delays = 0;
  for (gsize at = 0; at < out->len; at += SLOW_PIECE)
    if (!apsis_line_write (link, out->data + at, MIN (out->len - at, SLOW_PIECE), error)
        || !apsis_line_pause (link, link->wire_free, error))
      return FALSE;
  return await_quiet (link, error) && barrier (link, APSIS_LINE_PATIENCE, error);
}

static gboolean
recover (ApsisLink *link, GError **error)
{
  /* Enough for an ordinary command, and for the longest that a link sends. */
  gsize zeros[] = { FEW_ZEROS, apsis_flow_window (&link->target) + GLK_BUFFER_SPARE };
  g_autoptr (GError) failure = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (zeros); i++)
    if (unstick (link, zeros[i], &failure))
      return TRUE;
    else if (!apsis_line_may_retry (0, &failure))
      return apsis_line_pass_on (error, &failure);
  /* A restart may have changed its rate or its handshake. */
  if (apsis_probe_again (link, &failure))
    return TRUE;
  /* Or noise has begun a command with a great length. */
  return apsis_line_may_retry (0, &failure)
             ? unstick (link, apsis_link_is_gtt (link) ? GTT_LONGEST : GLK_LONGEST, error)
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
  link->lost = !unstick (link, FEW_ZEROS, error);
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
