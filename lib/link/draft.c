/* Commands that wait to be sent. */
#include "link/draft.h"

#include "link/flow.h"

ApsisWriter
apsis_link_writer (ApsisLink *link)
{
  return apsis_writer (link->commands, link->draft);
}

gboolean
apsis_link_has_command (ApsisLink *link, ApsisCommandId id)
{
  return apsis_command_set_has (link->commands, id);
}

void
apsis_link_draft_stop_motion (ApsisLink *link)
{
  if (link->dialect->draft_stop_motion != NULL)
    link->dialect->draft_stop_motion (link);
}

gboolean
apsis_link_turn_remember_off (ApsisLink *link, GError **error)
{
  if (!apsis_link_has_command (link, APSIS_CMD_SET_REMEMBER) || (link->knows_remember && !link->remember))
    return TRUE;
  apsis_glk_set_remember (apsis_link_writer (link), 0);
  return apsis_link_send_draft (link, error);
}

gboolean
apsis_link_send_draft (ApsisLink *link, GError **error)
{
  g_autoptr (GBytes) commands = apsis_bytes_take (link->draft);

  return apsis_link_send (link, commands, error);
}

static gboolean
is_lasting (const ApsisCommand *command)
{
  static const ApsisCommandId ids[] = {
    APSIS_CMD_SET_BAUD_RATE,
    APSIS_CMD_SET_BAUD_DIVISOR,
    APSIS_CMD_SET_CUSTOM_BAUD_RATE,
    APSIS_CMD_SET_DATA_LOCK,
    APSIS_CMD_SET_REMEMBER,
    APSIS_CMD_SET_TRANSMISSION_PROTOCOL,
    APSIS_CMD_SET_COMMS_FLAGS,
    APSIS_CMD_ENTER_MASS_STORAGE_MODE,
    APSIS_CMD_RESET,
  };

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    if (apsis_command_is (command, ids[i]))
      return TRUE;
  return (command->flags & (APSIS_COMMAND_SAVED | APSIS_COMMAND_TRANSFER)) != 0 || apsis_sets_flow_control (command);
}

GBytes *
apsis_link_drop_lasting (ApsisLink *link, GBytes *commands)
{
  GByteArray *out = g_byte_array_new ();
  ApsisReader reader = apsis_reader_for_bytes (commands);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (link->commands, reader.data + at, reader.size - at, &item); at += item.size)
    if (item.type != APSIS_ITEM_CALL || !is_lasting (item.call.command))
      g_byte_array_append (out, item.data, item.size);
  return g_byte_array_free_to_bytes (out);
}

void
apsis_link_draft_turn (ApsisLink *link, ApsisOrientation orientation)
{
  if (apsis_target_can (&link->target, APSIS_CAN_TURN))
    apsis_gtt_set_panel_orientation (apsis_link_writer (link), orientation);
}
