/* Asking again until the answer can be believed. */
#include "link/query.h"

#include "link/flow.h"
#include "link/line.h"

#define MAX_READINGS 7

/* With @fields, a reply that they cannot be read from is garbled. */
static GBytes *
ask_once (ApsisLink *link, const ApsisItem *item, gssize size, ApsisArg *fields, GError **error)
{
  g_autoptr (GBytes) reply = link->dialect->ask (link, item, size, error);

  if (reply == NULL || fields == NULL || link->dialect->read_fields (link, item->call.command, reply, fields))
    return g_steal_pointer (&reply);
  apsis_line_fail_garbled (link, error);
  return NULL;
}

static gboolean
may_repeat (const ApsisCommand *command)
{
  return !apsis_command_is (command, APSIS_CMD_CALIBRATE) && !apsis_command_is (command, APSIS_CMD_CALIBRATE_TOUCH)
         && !apsis_command_is (command, APSIS_CMD_RESET);
}

static GBytes *
ask (ApsisLink *link, GBytes *command, gssize size, ApsisArg *fields, GError **error)
{
  g_autoptr (GError) failure = NULL;
  ApsisItem item;

  if (!apsis_decode (link->commands, g_bytes_get_data (command, NULL), g_bytes_get_size (command), &item)
      || item.type != APSIS_ITEM_CALL || item.call.command->reply[0].type == APSIS_PARAM_END
      || item.call.command->flags & APSIS_COMMAND_TRANSFER)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("This is not a command that the display answers."));
  for (guint tries = may_repeat (item.call.command) ? 1 : APSIS_LINE_TRIES; apsis_flow_ready (link, &failure); tries++)
    {
      GBytes *reply = ask_once (link, &item, size, fields, &failure);

      if (reply != NULL)
        return reply;
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  apsis_line_pass_on (error, &failure);
  return NULL;
}

static guint
count_equal (const GPtrArray *readings, GBytes *reply)
{
  guint count = 0;

  for (guint i = 0; i < readings->len; i++)
    count += g_bytes_equal (readings->pdata[i], reply);
  return count;
}

/* Two garbled questions can get the same answer, such as “no such file”. So once two readings have differed, it takes
 * three that agree. */
static GBytes *
ask_twice (ApsisLink *link, GBytes *command, gssize size, ApsisArg *fields, GError **error)
{
  g_autoptr (GPtrArray) readings = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  while (readings->len < MAX_READINGS)
    {
      GBytes *reply = ask (link, command, size, fields, error);
      guint earlier = reply != NULL ? count_equal (readings, reply) : 0;

      if (reply == NULL || earlier >= (readings->len > 1 ? 2 : 1))
        return reply;
      link->faults += readings->len > 0 && earlier == 0;
      g_ptr_array_add (readings, reply);
    }
  apsis_line_fail_garbled (link, error);
  return NULL;
}

GBytes *
apsis_link_ask (ApsisLink *link, GBytes *command, GError **error)
{
  return ask (link, command, -1, NULL, error);
}

GBytes *
apsis_link_ask_sized (ApsisLink *link, GBytes *command, gssize size, GError **error)
{
  return ask (link, command, size, NULL, error);
}

GBytes *
apsis_link_ask_twice (ApsisLink *link, GBytes *command, gssize size, GError **error)
{
  return ask_twice (link, command, size, NULL, error);
}

static gboolean
ask_draft (ApsisLink *link, gboolean twice, ApsisArg *fields, GError **error)
{
  g_autoptr (GBytes) command = apsis_bytes_take (link->draft);
  GBytes *reply = (twice ? ask_twice : ask) (link, command, -1, fields, error);

  g_bytes_unref (link->reply);
  link->reply = reply;
  return reply != NULL;
}

gboolean
apsis_link_ask_draft (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error)
{
  return ask_draft (link, FALSE, fields, error);
}

gboolean
apsis_link_ask_draft_twice (ApsisLink *link, ApsisArg fields[APSIS_MAX_REPLY_FIELDS], GError **error)
{
  return ask_draft (link, TRUE, fields, error);
}
