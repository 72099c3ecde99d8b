/* A GLK on the line. Its answers are bare bytes, so its signature (the version and the module type) is asked for around
 * them, and serves as its barrier. */
#include "link/link-glk.h"

#include "link/bus.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/inbox.h"
#include "link/line.h"
#include "link/query.h"

#define BUFFER_SPARE 32
#define PATIENCE (3 * G_TIME_SPAN_SECOND)
#define RESET_PATIENCE (10 * G_TIME_SPAN_SECOND)
#define LONGEST_BITMAP (255 * 255 / 8 + 1)
#define CLOCK 2000000
#define STOP 0xFE
#define RESUME 0xFF
/* In free bytes of the buffer. Between barriers it never gets so full, unless one command is longer than it. */
#define ALMOST_FULL 16
#define ALMOST_EMPTY 96

static const guint8 ask_signature[] = { APSIS_COMMAND_PREFIX, 0x36, APSIS_COMMAND_PREFIX, 0x37 };

static ApsisFirmware
get_firmware (guint version)
{
  return APSIS_FIRMWARE (version >> 4, version & 15);
}

static gsize
get_window (gsize buffer)
{
  return buffer - BUFFER_SPARE;
}

/* The stop byte is also the first of the two that announce a restart, and is acted on before the second can be known.
 */
static gboolean
take_flow_byte (ApsisLink *link, guint8 byte)
{
  static const guint8 restart[] = { STOP, APSIS_GLK_RESET_DONE };

  if (byte == APSIS_GLK_RESET_DONE && link->stopped)
    apsis_inbox_hand_on (link, &(ApsisMessage){ .type = APSIS_MESSAGE_RESET, .data = restart, .size = sizeof restart });
  else if (byte == STOP || (byte == RESUME && link->stopped))
    {
      link->stopped = byte == STOP;
      apsis_line_log (link, APSIS_FROM_DISPLAY, &byte, 1,
                      link->stopped ? _ ("Flow control: stop") : _ ("Flow control: resume"));
    }
  else
    return FALSE;
  return TRUE;
}

static gboolean
find_signature (ApsisLink *link, gint64 deadline, GError **error)
{
  const guint8 signature[] = { link->version, link->module_type };
  GByteArray *inbox = link->inbox;
  gboolean half = FALSE;

  /* An event may come between its two bytes, or be equal to the first. */
  while (!half || inbox->len == 0 || inbox->data[0] != signature[1])
    if (inbox->len > 0 && inbox->data[0] == signature[0])
      {
        ApsisMessage earlier;

        if (half && apsis_message_decode (&link->target, signature, 1, &earlier))
          apsis_inbox_hand_on (link, &earlier);
        half = TRUE;
        g_byte_array_remove_index (inbox, 0);
      }
    else if (!apsis_inbox_take_message (link) && !apsis_inbox_await_more (link, deadline, error))
      return FALSE;
  g_byte_array_remove_index (inbox, 0);
  apsis_line_log (link, APSIS_FROM_DISPLAY, signature, 2, _ ("Ready"));
  return TRUE;
}

static gboolean
await_signature (ApsisLink *link, gint64 patience, GError **error)
{
  gboolean answered = find_signature (link, link->wire_free + link->delays + patience, error);

  link->stopped = FALSE;
  link->unconfirmed = link->delays = link->wire_free = 0;
  return answered;
}

static gboolean
barrier (ApsisLink *link, gint64 patience, GError **error)
{
  return apsis_flow_write_now (link, ask_signature, sizeof ask_signature, error)
         && await_signature (link, patience, error);
}

static gsize
match_barrier (const guint8 *data, gsize size)
{
  return size >= sizeof ask_signature && memcmp (data, ask_signature, sizeof ask_signature) == 0 ? sizeof ask_signature
                                                                                                 : 0;
}

gboolean
apsis_link_begin_exchange (ApsisLink *link, const guint8 *command, gsize size, gboolean closed, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  /* The answer may need all of the room that there is, so the signatures are read by themselves. */
  if (apsis_link_is_on_bus (link))
    return apsis_flow_barrier (link, error) && apsis_flow_write_now (link, command, size, error);
  /* In one write, so that no key can get between the signature and the answer. */
  g_byte_array_append (out, ask_signature, sizeof ask_signature);
  g_byte_array_append (out, command, size);
  g_byte_array_append (out, ask_signature, closed ? sizeof ask_signature : 0);
  return apsis_flow_make_room (link, out->len, error) && apsis_flow_write_now (link, out->data, out->len, error)
         && await_signature (link, PATIENCE, error);
}

static gboolean
is_download (const ApsisCommand *command)
{
  return apsis_command_is (command, APSIS_CMD_DOWNLOAD_FILE)
         || apsis_command_is (command, APSIS_CMD_DOWNLOAD_FILESYSTEM);
}

/* How long an answer is, as far as its first bytes tell. */
static gsize
reply_size (ApsisLink *link, const ApsisCall *call, const GByteArray *so_far, gssize known)
{
  ApsisReader reader = apsis_reader (so_far->data, so_far->len);
  const ApsisModel *model = link->target.model;
  gsize size = 0;

  if (apsis_command_is (call->command, APSIS_CMD_ECHO))
    return call->args[0].size;
  if (apsis_command_is (call->command, APSIS_CMD_READ_SCRATCHPAD))
    return call->args[1].number;
  if (apsis_command_is (call->command, APSIS_CMD_GET_DIRECTORY))
    {
      guint width = apsis_param_width (call->command->reply);

      return width + (gsize) apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN) * 4 * width;
    }
  /* Some firmware gives a wrong size for a file. */
  if (is_download (call->command))
    return 4 + (known >= 0 ? (gsize) known : apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN));
  /* Some manuals have the width and the height first, and some do not. */
  if (apsis_command_is (call->command, APSIS_CMD_READ_SCREEN))
    {
      gboolean headed = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN) == (guint) (model->width << 8 | model->height);

      return (headed ? 2 : 0) + (model->width * model->height + 7) / 8;
    }
  for (const ApsisParam *field = call->command->reply; field->type != APSIS_PARAM_END; field++)
    size += apsis_param_width (field) + field->size;
  return size;
}

/* A byte too many or too few, or a key's among them, moves the signature from its place. */
static gboolean
read_closing (ApsisLink *link, GError **error)
{
  guint8 signature[2];

  if (apsis_link_is_on_bus (link) && !apsis_flow_write_now (link, ask_signature, sizeof ask_signature, error))
    return FALSE;
  return apsis_line_read (link, signature, sizeof signature, APSIS_LINE_PATIENCE, error)
         && ((signature[0] == link->version && signature[1] == link->module_type)
             || apsis_line_fail_garbled (link, error));
}

static GBytes *
ask (ApsisLink *link, const ApsisItem *item, gssize known, GError **error)
{
  gboolean calibrating = apsis_command_is (item->call.command, APSIS_CMD_CALIBRATE_TOUCH);
  gboolean closed = !calibrating && !apsis_command_is (item->call.command, APSIS_CMD_RESET);
  g_autoptr (GByteArray) reply = g_byte_array_new ();
  gint64 patience = calibrating ? APSIS_USER_PATIENCE : closed ? APSIS_LINE_PATIENCE : RESET_PATIENCE;
  gsize size;

  if (apsis_link_is_on_bus (link)
      && (reply_size (link, &item->call, reply, known) > APSIS_BUS_REPLY_BYTES
          || apsis_command_is (item->call.command, APSIS_CMD_GET_DIRECTORY)
          || (known < 0 && is_download (item->call.command))))
    return apsis_bus_fail_long_reply (error);
  if (!apsis_link_begin_exchange (link, item->data, item->size, closed, error)
      || (!closed && !apsis_bus_await_reply (link, patience, error)))
    return NULL;
  while ((size = reply_size (link, &item->call, reply, known)) > reply->len)
    {
      guint have = reply->len;

      if (size > 4 + apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES))
        {
          apsis_line_fail_garbled (link, error);
          return NULL;
        }
      g_byte_array_set_size (reply, size);
      if (!apsis_line_read (link, reply->data + have, size - have, patience, error))
        return NULL;
    }
  apsis_inbox_log (link, &(ApsisMessage){ .type = APSIS_MESSAGE_REPLY,
                                          .id = item->call.command->bytes[0],
                                          .data = reply->data,
                                          .size = reply->len });
  if (closed && !read_closing (link, error))
    return NULL;
  return apsis_bytes_take (reply);
}

static gboolean
read_fields (ApsisLink *link, const ApsisCommand *command, GBytes *reply, ApsisArg fields[APSIS_MAX_REPLY_FIELDS])
{
  ApsisReader reader = apsis_reader_for_bytes (reply);

  return apsis_reply_decode (&link->target, command, &reader, fields);
}

static gboolean
start_flow_control (ApsisLink *link, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  if (link->flow_ours || link->flow_theirs || link->remember || apsis_link_is_on_bus (link))
    return TRUE;
  if (!link->knows_remember)
    apsis_glk_set_remember (apsis_writer (link->commands, out), 0);
  link->knows_remember = TRUE;
  apsis_glk_flow_control_on (apsis_writer (link->commands, out), ALMOST_FULL, ALMOST_EMPTY);
  link->flow_ours = TRUE;
  return apsis_flow_write (link, out->data, out->len, error);
}

/* The user's own program may not expect stop and resume bytes. */
static void
stop_flow_control (ApsisLink *link)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  if (!link->flow_ours || link->lost || link->remember)
    return;
  apsis_glk_flow_control_off (apsis_writer (link->commands, out));
  apsis_line_write (link, out->data, out->len, NULL);
}

/* An answer that nobody waited for would be taken for keys. */
static gboolean
send_call (ApsisLink *link, const ApsisItem *item, GError **error)
{
  const ApsisCommand *command = item->call.command;
  g_autoptr (GBytes) query = NULL;
  g_autoptr (GBytes) reply = NULL;

  if (command->reply[0].type == APSIS_PARAM_END)
    return apsis_flow_write (link, item->data, item->size, error);
  query = g_bytes_new_static (item->data, item->size);
  reply = apsis_link_ask (link, query, error);
  if (reply != NULL && link->observer.event != NULL)
    link->observer.event (&(ApsisMessage){ .type = APSIS_MESSAGE_REPLY,
                                           .id = command->bytes[0],
                                           .data = g_bytes_get_data (reply, NULL),
                                           .size = g_bytes_get_size (reply) },
                          link->observer.data);
  return reply != NULL;
}

static guint
get_baud (const ApsisCall *call)
{
  if (apsis_command_is (call->command, APSIS_CMD_SET_BAUD_RATE)
      || apsis_command_is (call->command, APSIS_CMD_SET_BAUD_DIVISOR))
    return apsis_glk_baud_rate (call->args[0].number);
  return apsis_command_is (call->command, APSIS_CMD_SET_CUSTOM_BAUD_RATE) ? MAX (call->args[0].number, 1) : 0;
}

static void
draft_baud (ApsisLink *link, guint baud)
{
  if (apsis_glk_baud_code (baud) != 0)
    apsis_glk_set_baud_rate (apsis_link_writer (link), apsis_glk_baud_code (baud));
  else if (apsis_link_has_command (link, APSIS_CMD_SET_CUSTOM_BAUD_RATE))
    apsis_glk_set_custom_baud_rate (apsis_link_writer (link), baud);
  else
    apsis_glk_set_baud_divisor (apsis_link_writer (link), (CLOCK + baud / 2) / baud - 1);
}

static void
draft_stop_motion (ApsisLink *link)
{
  for (guint id = 0; id < apsis_target_limit (&link->target, APSIS_LIMIT_ANIMATIONS); id++)
    apsis_glk_start_stop_animation (apsis_link_writer (link), id, 0);
  if (!apsis_link_has_command (link, APSIS_CMD_INIT_SCROLLING_LABEL))
    return;
  for (guint id = 0; id < apsis_target_limit (&link->target, APSIS_LIMIT_LABELS); id++)
    apsis_glk_init_label (apsis_link_writer (link), id, 0, 0, 0, 0, 0, 0, 1, 0, 0);
}

const ApsisLinkDialect apsis_glk_link = {
  .family = "GLK/GLT",
  .oldest = APSIS_FIRMWARE (5, 0),
  .get_firmware = get_firmware,
  .get_window = get_window,
  .barrier_patience = PATIENCE,
  .barrier = barrier,
  .match_barrier = match_barrier,
  .n_refusals = 2,
  .longest_command = LONGEST_BITMAP,
  .take_flow_byte = take_flow_byte,
  .prepare_flood = start_flow_control,
  .leave = stop_flow_control,
  .send_call = send_call,
  .ask = ask,
  .read_fields = read_fields,
  .to_bus = { APSIS_COMMAND_PREFIX, 0xA0, 0 },
  .get_baud = get_baud,
  .draft_baud = draft_baud,
  .draft_stop_motion = draft_stop_motion,
};
