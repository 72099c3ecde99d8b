/* A GTT on the line. Its replies are messages with an id and a length, and its barrier is an echo. */
#include "link/link-gtt.h"

#include "link/bus.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/inbox.h"
#include "link/line.h"
#include "link/query.h"
#include "protocol/gtt/gtt.h"
#include "transport/transport-i2c.h"

#define HEADER 4
#define REPLY_PATIENCE (4 * G_TIME_SPAN_SECOND)
/* It may be loading pictures from its card. */
#define I2C_CHANNEL 2
#define BARRIER_PATIENCE (10 * G_TIME_SPAN_SECOND)

static ApsisFirmware
get_firmware (guint version)
{
  return version;
}

static gsize
get_window (gsize buffer)
{
  return buffer / 2;
}

/* The fields of the next reply with this id whose fields begin with @prefix. */
static GBytes *
await_reply (ApsisLink *link, guint id, const void *prefix, gsize prefix_size, gint64 deadline, GError **error)
{
  for (;;)
    {
      ApsisMessage message;

      if (!apsis_message_decode (&link->target, link->inbox->data, link->inbox->len, &message))
        {
          if (!apsis_inbox_await_more (link, deadline + apsis_line_time (link, link->inbox->len), error))
            return NULL;
        }
      else if (message.size >= HEADER + prefix_size && message.data[1] == id
               && memcmp (message.data + HEADER, prefix, prefix_size) == 0)
        {
          GBytes *fields = g_bytes_new (message.data + HEADER, message.size - HEADER);

          apsis_inbox_log (link, &message);
          g_byte_array_remove_range (link->inbox, 0, message.size);
          return fields;
        }
      else
        apsis_inbox_take_message (link);
    }
}

static gboolean
barrier (ApsisLink *link, gint64 patience, GError **error)
{
  g_autoptr (GByteArray) echo = g_byte_array_new ();
  g_autoptr (GBytes) reply = NULL;
  char token[8];

  g_snprintf (token, sizeof token, "~%u", ++link->token % 100);
  apsis_gtt_echo (apsis_writer (link->commands, echo), token);
  if (!apsis_flow_write_now (link, echo->data, echo->len, error))
    return FALSE;
  reply =
      await_reply (link, echo->data[1], token, strlen (token) + 1, link->wire_free + link->delays + patience, error);
  link->unconfirmed = link->delays = link->wire_free = 0;
  return reply != NULL;
}

static GBytes *
ask (ApsisLink *link, const ApsisItem *item, gssize size, GError **error)
{
  const ApsisCommand *command = item->call.command;
  gint64 patience = apsis_command_is (command, APSIS_CMD_CALIBRATE) ? APSIS_USER_PATIENCE : REPLY_PATIENCE;
  GBytes *reply;

  /* Earlier commands may have replies of the same kind on their way. */
  if (!apsis_link_drain (link, error) || !apsis_flow_write (link, item->data, item->size, error))
    return NULL;
  reply = await_reply (link, command->bytes[0], command->bytes + 1, command->n_bytes - 1, link->wire_free + patience,
                       error);
  link->unconfirmed = link->wire_free = 0;
  return reply;
}

/* The fields that follow a failure may be left out, and mean nothing if they are there. */
static gboolean
read_fields (ApsisLink *link, const ApsisCommand *command, GBytes *reply, ApsisArg fields[APSIS_MAX_REPLY_FIELDS])
{
  ApsisReader reader = apsis_reader_for_bytes (reply);

  memset (fields, 0, APSIS_MAX_REPLY_FIELDS * sizeof *fields);
  for (guint i = 0; command->reply[i].type != APSIS_PARAM_END; i++)
    {
      if (!apsis_decode_param (&command->reply[i], APSIS_BIG_ENDIAN, &reader, &fields[i]))
        return FALSE;
      if (command->reply[i].values == &apsis_gtt_status_codes && fields[i].number != APSIS_GTT_SUCCESS)
        break;
    }
  return TRUE;
}

static gboolean
send_call (ApsisLink *link, const ApsisItem *item, GError **error)
{
  return apsis_flow_write (link, item->data, item->size, error);
}

static guint
get_baud (const ApsisCall *call)
{
  return apsis_command_is (call->command, APSIS_CMD_SET_BAUD_RATE) ? MAX (call->args[0].number, 1) : 0;
}

static void
draft_baud (ApsisLink *link, guint baud)
{
  apsis_gtt_set_baud_rate (apsis_link_writer (link), baud);
}

/* Its answers are on the bus already, but its events are not. It needs neither a GLK's pauses nor its farewell. */
static gboolean
join_bus (ApsisLink *link, GError **error)
{
  apsis_i2c_hurry (link->transport);
  apsis_i2c_set_farewell (link->transport, NULL);
  return apsis_bus_summon (link, error);
}

const ApsisLinkDialect apsis_gtt_link = {
  .family = "GTT",
  .oldest = APSIS_FIRMWARE (2, 0),
  .get_firmware = get_firmware,
  .get_window = get_window,
  .barrier_patience = BARRIER_PATIENCE,
  .barrier = barrier,
  .longest_command = 0x10000,
  .send_call = send_call,
  .ask = ask,
  .read_fields = read_fields,
  .to_bus = { APSIS_COMMAND_PREFIX, 0x05, I2C_CHANNEL },
  .join_bus = join_bus,
  .get_baud = get_baud,
  .draft_baud = draft_baud,
};
