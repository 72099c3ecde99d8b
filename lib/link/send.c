/* Sending a stream of commands, and following what they do to the link. */
#include "link/link.h"

#include "formats/bitmap.h"
#include "link/bands.h"
#include "link/bus.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/restart.h"
#include "link/unit-memory.h"

gboolean
apsis_link_drain (ApsisLink *link, GError **error)
{
  return apsis_flow_ready (link, error) && (link->unconfirmed == 0 || apsis_flow_barrier (link, error));
}

gboolean
apsis_link_await_wire (ApsisLink *link, GError **error)
{
  return apsis_line_pause (link, link->wire_free, error);
}

void
apsis_link_assume_taken (ApsisLink *link)
{
  link->unconfirmed = MIN (link->unconfirmed, 1);
}

/* Cuts what is longer than the buffer into pieces between which a barrier can stand. */
static GBytes *
cut_up (ApsisLink *link, GBytes *commands, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  ApsisReader reader = apsis_reader_for_bytes (commands);
  ApsisItem item;

  for (gsize at = 0; at < reader.size; at += item.size)
    {
      if (!apsis_decode (link->commands, reader.data + at, reader.size - at, &item))
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                                _ ("The bytes end in the middle of a command, so none were sent."));
      if (item.type == APSIS_ITEM_CALL && item.call.command->flags & APSIS_COMMAND_TRANSFER)
        return apsis_fail_null (
            error, G_IO_ERROR_INVALID_DATA,
            _ ("%s starts a file transfer, which a script cannot carry out. Put the file on the display instead."),
            item.call.command->name);
      if (item.size > apsis_flow_window (&link->target) && item.type == APSIS_ITEM_CALL
          && apsis_command_is (item.call.command, APSIS_CMD_DRAW_BITMAP_DIRECT))
        {
          g_autoptr (GBytes) file = g_bytes_new_static (item.call.args[2].data, item.call.args[2].size);
          g_autoptr (ApsisSurface) pixels = apsis_bitmap_decode (file, error);

          if (pixels == NULL)
            return NULL;
          apsis_encode_bands (link->commands, out, pixels, apsis_surface_bounds (pixels),
                              (int) item.call.args[0].number, (int) item.call.args[1].number);
        }
      else
        g_byte_array_append (out, item.data, item.size);
    }
  return apsis_bytes_take (out);
}

static void
note_effects (ApsisLink *link, const ApsisCall *call)
{
  const ApsisCommand *command = call->command;

  if (apsis_command_is (command, APSIS_CMD_DELAY) || apsis_command_is (command, APSIS_CMD_WAIT))
    link->delays += call->args[0].number * G_TIME_SPAN_MILLISECOND;
  else if (apsis_command_is (command, APSIS_CMD_SET_REMEMBER))
    {
      link->remember = call->args[0].number != 0;
      link->knows_remember = TRUE;
    }
  else if (apsis_command_is (command, APSIS_CMD_RUN_SCRIPT))
    link->delays += APSIS_SCRIPT_PATIENCE;
  else if (apsis_command_is (command, APSIS_CMD_DELETE_FILE) || apsis_command_is (command, APSIS_CMD_WIPE_FILESYSTEM))
    link->deleted = TRUE;
  else if (apsis_sets_flow_control (command))
    {
      link->flow_theirs = TRUE;
      link->flow_ours = FALSE;
    }
}

/* Its answer is lost if the display comes back at another rate. */
static gboolean
send_reset (ApsisLink *link, const ApsisItem *item, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gboolean sent = link->dialect->send_call (link, item, &failure);

  if (!sent && !apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  return apsis_link_follow_reset (link, sent && item->call.command->reply[0].type != APSIS_PARAM_END, error);
}

static gboolean
changes_files (const ApsisCommand *command)
{
  return apsis_command_is (command, APSIS_CMD_DELETE_FILE) || apsis_command_is (command, APSIS_CMD_MOVE_FILE)
         || apsis_command_is (command, APSIS_CMD_WIPE_FILESYSTEM);
}

static gboolean
send_call (ApsisLink *link, const ApsisItem *item, GError **error)
{
  guint baud = link->dialect->get_baud (&item->call);

  if (baud != 0)
    return apsis_link_change_baud (link, baud, error);
  if (apsis_command_is (item->call.command, APSIS_CMD_RESET))
    return send_reset (link, item, error);
  if (apsis_command_is (item->call.command, APSIS_CMD_SET_I2C_ADDRESS) && apsis_link_is_on_bus (link))
    return apsis_bus_move (link, item, error);
  if (changes_files (item->call.command))
    apsis_unit_drop_files (link);
  if (!link->dialect->send_call (link, item, error))
    return FALSE;
  note_effects (link, &item->call);
  apsis_bus_note_call (link, &item->call);
  return TRUE;
}

gboolean
apsis_link_send (ApsisLink *link, GBytes *commands, GError **error)
{
  g_autoptr (GBytes) pieces = cut_up (link, commands, error);
  gsize window = apsis_flow_window (&link->target);
  ApsisReader reader;
  ApsisItem item;

  if (pieces == NULL || !apsis_flow_ready (link, error))
    return FALSE;
  reader = apsis_reader_for_bytes (pieces);
  link->epoch++;
  if (reader.size > window && link->dialect->prepare_flood != NULL && !link->dialect->prepare_flood (link, error))
    return FALSE;
  for (gsize at = 0; apsis_decode (link->commands, reader.data + at, reader.size - at, &item); at += item.size)
    {
      if (item.type == APSIS_ITEM_TEXT)
        item.size = MIN (item.size, window);
      if (!(item.type == APSIS_ITEM_CALL ? send_call (link, &item, error)
                                         : apsis_flow_write (link, item.data, item.size, error)))
        return FALSE;
    }
  return TRUE;
}
