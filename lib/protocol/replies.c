/* Reading what a display sends. */
#include "protocol/replies.h"

#include "base/i18n.h"
#include "protocol/gtt/gtt.h"
#include "protocol/script/disassembler.h"

const guint apsis_baud_rates[] = { 19200, 115200, 9600, 57600, 38400, 76800, 28800, 14400, 0 };
static const guint baud_codes[] = { 103, 16, 207, 34, 51, 25, 68, 138 };

guint
apsis_glk_baud_code (guint baud)
{
  for (guint i = 0; i < G_N_ELEMENTS (baud_codes); i++)
    if (apsis_baud_rates[i] == baud)
      return baud_codes[i];
  return 0;
}

guint
apsis_glk_baud_rate (guint code)
{
  for (guint i = 0; i < G_N_ELEMENTS (baud_codes); i++)
    if (baud_codes[i] == code)
      return apsis_baud_rates[i];
  return 2000000 / (code + 1); /* the code divides a 16 MHz clock */
}

static void
decode_glk (const ApsisTarget *target, ApsisReader *reader, ApsisMessage *message)
{
  const ApsisModel *model = target->model;
  guint8 byte = apsis_reader_u8 (reader);

  if (byte == APSIS_GLK_SCREEN)
    {
      message->type = APSIS_MESSAGE_SCREEN;
      message->id = apsis_reader_u8 (reader);
    }
  else if (byte == APSIS_GLK_DATA && apsis_target_can (target, APSIS_CAN_SCRIPTS))
    {
      guint8 count = apsis_reader_u8 (reader);

      message->type = APSIS_MESSAGE_DATA;
      apsis_reader_take (reader, count <= APSIS_MAX_SENT ? count : 0);
    }
  else if (byte == APSIS_COMMAND_PREFIX && apsis_reader_left (reader) > 0 && reader->data[1] == APSIS_GLK_RESET_DONE)
    {
      message->type = APSIS_MESSAGE_RESET;
      apsis_reader_u8 (reader);
    }
  else if (model->touch && (byte == 1 || byte == 2 || byte == 4))
    {
      message->type = APSIS_MESSAGE_TOUCH;
      message->phase = byte / 2;
      message->x = apsis_reader_u8 (reader);
      message->y = apsis_reader_u8 (reader);
    }
  else if (model->touch && byte == APSIS_GLK_SLIDER)
    {
      message->type = APSIS_MESSAGE_SLIDER;
      message->id = apsis_reader_u8 (reader);
      message->x = (int) apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
      message->y = (int) apsis_reader_uint (reader, 2, APSIS_LITTLE_ENDIAN);
    }
  else if (model->touch && byte >= APSIS_GLK_PRESS && byte < APSIS_GLK_RELEASE + 32)
    {
      message->type = APSIS_MESSAGE_REGION;
      message->phase = byte >= APSIS_GLK_RELEASE;
      message->id = byte % 32;
    }
  else if (g_ascii_isalpha (byte) && apsis_model_get_key (model, byte % 32 - 1) != NULL)
    {
      message->type = APSIS_MESSAGE_KEY;
      message->phase = byte >= 'a';
      message->id = byte % 32 - 1;
    }
}

static void
decode_gtt_payload (ApsisReader *payload, ApsisMessage *message)
{
  gsize prefix = strlen (APSIS_GTT_SCREEN);
  gboolean touch = message->id == APSIS_GTT_MESSAGE_TOUCH;

  if (message->id == 0xFF && payload->size > prefix && payload->size < prefix + 6
      && memcmp (payload->data, APSIS_GTT_SCREEN, prefix) == 0)
    {
      message->type = APSIS_MESSAGE_SCREEN;
      message->id = 0;
      for (gsize i = prefix; i < payload->size && g_ascii_isdigit (payload->data[i]); i++)
        message->id = 10 * message->id + payload->data[i] - '0';
    }
  else if (message->id == 253)
    message->type = APSIS_MESSAGE_RESET;
  else if ((touch || message->id == APSIS_GTT_MESSAGE_KEY) && payload->size >= 2)
    {
      guint phase = apsis_reader_u8 (payload);

      message->phase = MIN (phase, APSIS_PHASE_MOVE);
      message->type = !touch               ? APSIS_MESSAGE_KEY
                      : payload->size == 5 ? APSIS_MESSAGE_TOUCH
                      : payload->size == 4 ? APSIS_MESSAGE_SLIDER
                                           : APSIS_MESSAGE_REGION;
      message->id = message->type == APSIS_MESSAGE_TOUCH ? 0 : (guint8) (apsis_reader_u8 (payload) - (touch ? 0 : 'A'));
      message->x = (gint16) apsis_reader_uint (payload, 2, APSIS_BIG_ENDIAN);
      message->y =
          message->type == APSIS_MESSAGE_TOUCH ? (gint16) apsis_reader_uint (payload, 2, APSIS_BIG_ENDIAN) : message->x;
    }
}

gboolean
apsis_message_decode (const ApsisTarget *target, const guint8 *data, gsize size, ApsisMessage *message)
{
  ApsisReader reader = apsis_reader (data, size);

  *message = (ApsisMessage){ .data = data };
  if (target->model->dialect == APSIS_DIALECT_GLK)
    decode_glk (target, &reader, message);
  else if (apsis_reader_u8 (&reader) == APSIS_GTT_MESSAGE_PREFIX)
    {
      ApsisReader payload = { 0 };

      message->type = APSIS_MESSAGE_REPLY;
      message->id = apsis_reader_u8 (&reader);
      payload.size = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
      payload.data = apsis_reader_take (&reader, payload.size);
      if (payload.data != NULL)
        decode_gtt_payload (&payload, message);
    }
  message->size = reader.offset;
  return !reader.overrun;
}

gboolean
apsis_reply_decode (const ApsisTarget *target, const ApsisCommand *command, ApsisReader *reader,
                    ApsisArg fields[APSIS_MAX_REPLY_FIELDS])
{
  memset (fields, 0, APSIS_MAX_REPLY_FIELDS * sizeof *fields);
  for (guint i = 0; command->reply[i].type != APSIS_PARAM_END; i++)
    if (!apsis_decode_param (&command->reply[i], apsis_dialect_byte_order (target->model->dialect), reader, &fields[i]))
      return FALSE;
  return TRUE;
}

static char *
describe_reply (const ApsisTarget *target, const ApsisMessage *message)
{
  const GPtrArray *rows = apsis_command_set_starting_with (apsis_command_set (target), message->id);
  gsize header = target->model->dialect == APSIS_DIALECT_GTT ? 4 : 0;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      const ApsisCommand *command = rows->pdata[i];
      ApsisReader reader = apsis_reader (message->data + header, message->size - header);
      GString *out;

      if ((header > 0
           && (reader.size + 1 < command->n_bytes
               || memcmp (reader.data, command->bytes + 1, command->n_bytes - 1) != 0))
          || !apsis_reply_decode (target, command, &reader, fields))
        continue;
      out = g_string_new (command->name);
      for (guint k = 0; command->reply[k].type != APSIS_PARAM_END; k++)
        {
          g_string_append (out, k == 0 ? " → " : ", ");
          fields[k].size = MIN (fields[k].size, 64);
          apsis_script_print_value (&command->reply[k], &fields[k], APSIS_BIG_ENDIAN, out);
        }
      return g_string_free (out, FALSE);
    }
  return g_strdup_printf (_ ("Message %u"), message->id);
}

char *
apsis_message_describe (const ApsisTarget *target, const ApsisMessage *message)
{
  const char *phases[] = { _ ("pressed"), _ ("released"), _ ("moved") };
  const ApsisKey *key = apsis_model_get_key (target->model, message->id);

  switch (message->type)
    {
    case APSIS_MESSAGE_KEY:
      return g_strdup_printf (_ ("Key %s %s"), key != NULL ? key->name : "?",
                              phases[message->phase == APSIS_PHASE_RELEASE]);
    case APSIS_MESSAGE_REGION:
      return g_strdup_printf (_ ("Region %u %s"), message->id, phases[message->phase]);
    case APSIS_MESSAGE_TOUCH:
      return g_strdup_printf (_ ("Touch %s at %d, %d"), phases[message->phase], message->x, message->y);
    case APSIS_MESSAGE_SLIDER:
      return g_strdup_printf (_ ("Slider %u at %d"), message->id, message->x);
    case APSIS_MESSAGE_SCREEN:
      return g_strdup_printf (_ ("Screen %u is showing"), message->id);
    case APSIS_MESSAGE_RESET:
      return g_strdup (_ ("The display has restarted"));
    case APSIS_MESSAGE_DATA:
      return g_strdup (_ ("Bytes from an action"));
    case APSIS_MESSAGE_REPLY:
      return describe_reply (target, message);
    default:
      return g_strdup_printf (_ ("Byte %u"), message->data[0]);
    }
}

void
apsis_xmodem_pack (GByteArray *out, guint number, const guint8 *data, gsize size)
{
  size = MIN (size, APSIS_XMODEM_BLOCK);
  g_byte_array_append (out, (guint8[]){ APSIS_XMODEM_START, number, ~number }, 3);
  g_byte_array_append (out, data, size);
  apsis_append_repeated (out, 0xFF, APSIS_XMODEM_BLOCK - size);
  apsis_append_uint (out, apsis_crc16 (out->data + out->len - APSIS_XMODEM_BLOCK, APSIS_XMODEM_BLOCK), 2,
                     APSIS_BIG_ENDIAN);
}
