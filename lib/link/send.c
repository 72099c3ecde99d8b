/* Sending a stream of commands, and following what they do to the link. */
#include "link/link.h"

#include "formats/bitmap.h"
#include "link/bands.h"
#include "link/flow.h"
#include "link/line.h"

#define RESTARTING (500 * G_TIME_SPAN_MILLISECOND)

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
    link->remember = call->args[0].number != 0;
  else if (apsis_sets_flow_control (command))
    {
      link->flow_theirs = TRUE;
      link->flow_ours = FALSE;
    }
}

static gboolean
send_call (ApsisLink *link, const ApsisItem *item, GError **error)
{
  guint baud = link->dialect->get_baud (&item->call);

  if (baud != 0)
    return apsis_link_change_baud (link, baud, error);
  if (!link->dialect->send_call (link, item, error))
    return FALSE;
  note_effects (link, &item->call);
  if (!apsis_command_is (item->call.command, APSIS_CMD_RESET))
    return TRUE;
  link->lost = TRUE;
  link->flow_theirs = link->remember = FALSE;
  return apsis_line_pause (link, apsis_line_now (link) + RESTARTING, error) && apsis_flow_ready (link, error);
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
