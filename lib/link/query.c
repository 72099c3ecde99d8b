/* Asking a display something, and knowing where its answer ends. */
#include "link/internal.h"

#define GTT_PATIENCE (4 * G_TIME_SPAN_SECOND)
#define USER_PATIENCE (2 * G_TIME_SPAN_MINUTE)
#define MAX_READINGS 5

static gboolean
is_named (const ApsisCall *call, const char *name)
{
  return g_str_equal (call->command->name, name);
}

/* How long a GLK's answer is, as far as its first bytes tell. */
static gsize
reply_size (ApsisLink *link, const ApsisCall *call, const GByteArray *so_far, gssize known)
{
  ApsisReader reader = apsis_reader (so_far->data, so_far->len);
  const ApsisModel *model = link->target.model;
  gsize size = 0;

  if (is_named (call, "Echo"))
    return call->args[0].size;
  if (is_named (call, "ReadScratchpad"))
    return call->args[1].number;
  if (is_named (call, "GetDirectory"))
    {
      guint width = apsis_param_width (call->command->reply);

      return width + (gsize) apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN) * 4 * width;
    }
  /* Some firmware gives a wrong size for a file. */
  if (g_str_has_prefix (call->command->name, "Download"))
    return 4 + (known >= 0 ? (gsize) known : apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN));
  /* Some manuals have the width and the height first, and some do not. */
  if (is_named (call, "ReadScreen"))
    {
      gboolean headed = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN) == (guint) (model->width << 8 | model->height);

      return (headed ? 2 : 0) + (model->width * model->height + 7) / 8;
    }
  for (const ApsisParam *field = call->command->reply; field->type != APSIS_PARAM_END; field++)
    size += apsis_param_width (field) + field->size;
  return size;
}

static GBytes *
ask_glk (ApsisLink *link, const ApsisItem *item, gssize known, GError **error)
{
  gboolean calibrating = is_named (&item->call, "CalibrateTouch"),
           closed = !calibrating && !is_named (&item->call, "Reset");
  g_autoptr (GByteArray) reply = g_byte_array_new ();
  guint8 signature[2];
  gsize size;

  if (!apsis_flow_begin_exchange (link, item->data, item->size, closed, error))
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
      if (!apsis_line_read (link, reply->data + have, size - have, calibrating ? USER_PATIENCE : APSIS_LINE_PATIENCE,
                            error))
        return NULL;
    }
  apsis_inbox_log (link, &(ApsisMessage){ .type = APSIS_MESSAGE_REPLY,
                                          .id = item->call.command->bytes[0],
                                          .data = reply->data,
                                          .size = reply->len });
  /* A byte too many or too few, or a key's among them, moves the signature from its place. */
  if (closed
      && !(apsis_line_read (link, signature, 2, APSIS_LINE_PATIENCE, error)
           && (memcmp (signature, link->signature, 2) == 0 || apsis_line_fail_garbled (link, error))))
    return NULL;
  return apsis_bytes_take (reply);
}

static GBytes *
ask_gtt (ApsisLink *link, const ApsisItem *item, GError **error)
{
  const ApsisCommand *command = item->call.command;
  GBytes *reply;

  /* Earlier commands may have replies of the same kind on their way. */
  if (!apsis_link_drain (link, error) || !apsis_flow_write (link, item->data, item->size, error))
    return NULL;
  reply = apsis_inbox_await_reply (
      link, command->bytes[0], command->bytes + 1, command->n_bytes - 1,
      link->wire_free + (is_named (&item->call, "Calibrate") ? USER_PATIENCE : GTT_PATIENCE), error);
  link->unconfirmed = link->wire_free = 0;
  return reply;
}

GBytes *
apsis_link_ask_sized (ApsisLink *link, GBytes *command, gssize size, GError **error)
{
  g_autoptr (GError) failure = NULL;
  ApsisItem item;

  if (!apsis_decode (link->commands, g_bytes_get_data (command, NULL), g_bytes_get_size (command), &item)
      || item.type != APSIS_ITEM_CALL || item.call.command->reply[0].type == APSIS_PARAM_END
      || item.call.command->flags & APSIS_COMMAND_TRANSFER)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("This is not a command that the display answers."));
  for (guint tries = g_str_has_prefix (item.call.command->name, "Calibrate") ? APSIS_LINE_TRIES : 1;
       apsis_flow_ready (link, &failure); tries++)
    {
      GBytes *reply =
          apsis_link_is_gtt (link) ? ask_gtt (link, &item, &failure) : ask_glk (link, &item, size, &failure);

      if (reply != NULL)
        return reply;
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  apsis_line_pass_on (error, &failure);
  return NULL;
}

GBytes *
apsis_link_ask (ApsisLink *link, GBytes *command, GError **error)
{
  return apsis_link_ask_sized (link, command, -1, error);
}

GBytes *
apsis_link_ask_twice (ApsisLink *link, GBytes *command, gssize size, GError **error)
{
  g_autoptr (GBytes) earlier = NULL;

  for (guint readings = 0; readings < MAX_READINGS; readings++)
    {
      GBytes *reply = apsis_link_ask_sized (link, command, size, error);

      if (reply == NULL || (earlier != NULL && g_bytes_equal (reply, earlier)))
        return reply;
      link->faults += earlier != NULL;
      g_bytes_unref (earlier);
      earlier = reply;
    }
  apsis_line_fail_garbled (link, error);
  return NULL;
}

gboolean
apsis_link_ask_draft (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error)
{
  g_autoptr (GBytes) command = apsis_bytes_take (link->draft);
  ApsisReader reader = apsis_reader_for_bytes (command);
  ApsisItem item;

  apsis_decode (link->commands, reader.data, reader.size, &item);
  g_bytes_unref (link->reply);
  link->reply = apsis_link_ask (link, command, error);
  if (link->reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (link->reply);
  /* A GTT may leave out the fields that follow a failure; they are then 0. */
  return apsis_reply_decode (&link->target, item.call.command, &reader, fields)
         || (apsis_link_is_gtt (link) && reader.size > 0) || apsis_line_fail_garbled (link, error);
}
