/* A link on an I²C bus: telling a 0 from silence, and keeping the display's answers on the bus. */
#include "link/bus.h"

#include "link/flow.h"
#include "link/line.h"
#include "protocol/gtt/gtt.h"
#include "transport/transport-i2c.h"

/* A GTT's header, and the two bytes with which it answers the probe. */
#define PROBE_REPLY 6
/* Its channels. */
#define GTT_SERIAL 1
#define GTT_USB 3

static const guint8 glk_to_serial[] = { APSIS_COMMAND_PREFIX, 0xA0, 1 };

gboolean
apsis_link_is_on_bus (ApsisLink *link)
{
  return apsis_transport_is_i2c (link->transport);
}

gpointer
apsis_bus_fail_long_reply (GError **error)
{
  return apsis_fail_null (
      error, G_IO_ERROR_NOT_SUPPORTED,
      _ ("Over I²C a GLK can answer with only 16 bytes, so its directory, its files and its screen cannot be read. Use its serial or USB port for this."));
}

static gboolean
is_inside_message (ApsisLink *link)
{
  const GByteArray *inbox = link->inbox;
  ApsisMessage message;

  if (link->dialect == NULL)
    {
      gsize tail = MIN (inbox->len, PROBE_REPLY - 1);

      return tail > 0 && memchr (inbox->data + inbox->len - tail, APSIS_GTT_MESSAGE_PREFIX, tail) != NULL;
    }
  for (gsize at = 0; at < inbox->len; at += message.size)
    if (!apsis_message_decode (&link->target, inbox->data + at, inbox->len - at, &message))
      return TRUE;
  return FALSE;
}

void
apsis_bus_prepare_read (ApsisLink *link, gboolean in_reply)
{
  if (apsis_link_is_on_bus (link))
    apsis_i2c_set_owed (link->transport, in_reply || is_inside_message (link));
}

gboolean
apsis_bus_await_reply (ApsisLink *link, gint64 patience, GError **error)
{
  gssize got;

  if (!apsis_link_is_on_bus (link) || link->inbox->len > 0)
    return TRUE;
  got = apsis_line_receive (link, apsis_line_now (link) + patience, error);
  link->lost |= got <= 0;
  return got > 0 || (got == 0 && apsis_line_fail_silent (link, error));
}

gboolean
apsis_bus_summon (ApsisLink *link, GError **error)
{
  g_autoptr (GBytes) farewell = g_bytes_new_static (glk_to_serial, sizeof glk_to_serial);
  /* Only a GLK has to be summoned before it will say what it is. */
  const ApsisLinkDialect *dialect = link->dialect != NULL ? link->dialect : apsis_link_dialect (APSIS_DIALECT_GLK);

  if (!apsis_link_is_on_bus (link))
    return TRUE;
  /* A GLK that is left on the bus seems dead on its serial port. */
  if (link->dialect == NULL)
    apsis_i2c_set_farewell (link->transport, farewell);
  apsis_line_log (link, APSIS_TO_DISPLAY, dialect->to_bus, sizeof dialect->to_bus, _ ("Answer on I²C"));
  return apsis_line_write (link, dialect->to_bus, sizeof dialect->to_bus, error);
}

void
apsis_bus_note_call (ApsisLink *link, const ApsisCall *call)
{
  if (!apsis_link_is_on_bus (link))
    return;
  /* That is the user's choice, so it is not put back. */
  if (apsis_command_is (call->command, APSIS_CMD_SET_TRANSMISSION_PROTOCOL))
    apsis_i2c_set_farewell (link->transport, NULL);
  else if (apsis_command_is (call->command, APSIS_CMD_SET_DEFAULT_CHANNEL)
           && (call->args[0].number == GTT_SERIAL || call->args[0].number == GTT_USB))
    apsis_link_remark (
        link,
        _ ("The display now reports touches and keys on another port. To see them here, set the channel in the project’s start-up settings to I²C."));
}

gboolean
apsis_bus_move (ApsisLink *link, const ApsisItem *item, GError **error)
{
  guint old = apsis_i2c_get_address (link->transport), address = item->call.args[0].number / 2;
  g_autofree char *remark =
      g_strdup_printf (_ ("The display’s address is now 0x%02X. Name that from now on."), address);

  /* The display is told only an address that can be reached. */
  if (!apsis_link_drain (link, error) || !apsis_i2c_set_address (link->transport, address, error)
      || !apsis_i2c_set_address (link->transport, old, error)
      || !apsis_flow_write_now (link, item->data, item->size, error)
      || !apsis_i2c_set_address (link->transport, address, error))
    return FALSE;
  if (apsis_flow_barrier (link, error))
    {
      apsis_link_remark (link, remark);
      return TRUE;
    }
  /* Its data lock may have kept it where it was. */
  apsis_i2c_set_address (link->transport, old, NULL);
  return FALSE;
}
