/* Opening and closing a link, and sending commands over it. */
#include "formats/bitmap.h"
#include "link/internal.h"
#include "transport/transport-open.h"

/* In free bytes of the buffer. Between barriers it never gets so full, unless one command is longer than it. */
#define ALMOST_FULL 16
#define ALMOST_EMPTY 96
#define DIRECT_BITMAP_HEADER 6
#define RESTARTING (500 * G_TIME_SPAN_MILLISECOND)

ApsisLink *
apsis_link_open (const ApsisLinkOptions *options, GCancellable *cancellable, GError **error)
{
  g_autoptr (ApsisLink) link = g_new (ApsisLink, 1);

  *link = (ApsisLink){ .port = g_strdup (options->port),
                       .observer = options->observer,
                       .inbox = g_byte_array_new (),
                       .draft = g_byte_array_new () };
  apsis_link_set_cancellable (link, cancellable);
  link->transport = apsis_transport_open (options->port, cancellable, error);
  return link->transport != NULL && apsis_probe_identify (link, options, error) ? g_steal_pointer (&link) : NULL;
}

void
apsis_link_free (ApsisLink *link)
{
  /* The user's own program may not expect stop and resume bytes. */
  if (link->flow_ours && !link->lost && !link->remember)
    {
      apsis_link_draft (link, "FlowControlOff");
      apsis_line_write (link, link->draft->data, link->draft->len, NULL);
    }
  apsis_link_set_cancellable (link, NULL);
  if (link->commands != NULL && !link->lost)
    apsis_link_drain (link, NULL);
  g_clear_pointer (&link->transport, apsis_transport_free);
  g_byte_array_unref (link->inbox);
  g_byte_array_unref (link->draft);
  g_bytes_unref (link->reply);
  g_free (link->port);
  g_free (link->note);
  g_free (link->activity);
  g_free (link);
}

void
apsis_link_set_cancellable (ApsisLink *link, GCancellable *cancellable)
{
  g_set_object (&link->cancellable, cancellable);
}

const char *
apsis_link_get_port (ApsisLink *link)
{
  return link->port;
}

const ApsisTarget *
apsis_link_get_target (ApsisLink *link)
{
  return &link->target;
}

const ApsisCommandSet *
apsis_link_get_commands (ApsisLink *link)
{
  return link->commands;
}

guint
apsis_link_get_baud (ApsisLink *link)
{
  return link->baud;
}

const char *
apsis_link_get_note (ApsisLink *link)
{
  return link->note;
}

gint64
apsis_link_get_time (ApsisLink *link)
{
  return apsis_line_now (link);
}

gsize
apsis_link_get_bytes_sent (ApsisLink *link)
{
  return link->sent;
}

static const ApsisModel *
plain_model (const ApsisTarget *target)
{
  return target->model->variant_of != NULL ? target->model->variant_of : target->model;
}

/* Whether every command of @project has the same bytes on @display. */
static gboolean
understands (const ApsisTarget *display, const ApsisTarget *project)
{
  const GPtrArray *rows = apsis_command_set_list (apsis_command_set (project));

  for (guint i = 0; i < rows->len; i++)
    {
      const ApsisCommand *ours = rows->pdata[i],
                         *theirs = apsis_command_set_find (apsis_command_set (display), ours->name);

      if (theirs == NULL || memcmp (ours->bytes, theirs->bytes, sizeof ours->bytes) != 0)
        return FALSE;
      for (guint k = 0; k < APSIS_MAX_PARAMS; k++)
        if (ours->params[k].type != theirs->params[k].type)
          return FALSE;
    }
  return TRUE;
}

gboolean
apsis_link_check_target (const ApsisTarget *display, const ApsisTarget *project, GError **error)
{
  g_autofree char *connected = NULL;
  g_autofree char *wanted = NULL;

  if (plain_model (display) == plain_model (project)
      && (display->firmware == project->firmware || understands (display, project)))
    return TRUE;
  connected = apsis_target_describe (display);
  wanted = apsis_target_describe (project);
  return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                     _ ("The display is a %s, but the project is for a %s. Change the project’s display to match."),
                     connected, wanted);
}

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

void
apsis_encode_bands (const ApsisCommandSet *set, GByteArray *out, const ApsisSurface *pixels, ApsisRect area, int x,
                    int y)
{
  int rows =
      (int) (apsis_flow_window (apsis_command_set_target (set)) - DIRECT_BITMAP_HEADER) * 8 / MAX (area.width, 1);

  for (int top = 0; top < area.height && y + top <= G_MAXUINT8; top += rows)
    {
      g_autoptr (ApsisSurface) band =
          apsis_surface_crop (pixels, apsis_rect_band (area, APSIS_TOWARD_DOWN, top, MIN (rows, area.height - top)));
      g_autoptr (GBytes) bitmap = apsis_bitmap_encode (band, NULL);

      apsis_encode (set, out, "DrawBitmapDirect", x, y + top, bitmap);
    }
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
          && g_str_equal (item.call.command->name, "DrawBitmapDirect"))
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

static gboolean
start_flow_control (ApsisLink *link, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();

  apsis_encode (link->commands, out, "SetRemember", 0);
  apsis_encode (link->commands, out, "FlowControlOn", ALMOST_FULL, ALMOST_EMPTY);
  link->flow_ours = TRUE;
  return apsis_flow_write (link, out->data, out->len, error);
}

static void
note_effects (ApsisLink *link, const ApsisCall *call)
{
  const char *name = call->command->name;

  if (g_str_equal (name, "Delay") || g_str_equal (name, "Wait"))
    link->delays += call->args[0].number * G_TIME_SPAN_MILLISECOND;
  else if (g_str_equal (name, "SetRemember"))
    link->remember = call->args[0].number != 0;
  else if (strstr (name, "FlowControl") != NULL)
    {
      link->flow_theirs = TRUE;
      link->flow_ours = FALSE;
    }
}

static gboolean
send_call (ApsisLink *link, const ApsisItem *item, GError **error)
{
  const ApsisCommand *command = item->call.command;
  guint baud = apsis_baud_of_call (link, &item->call);

  if (baud != 0)
    return apsis_link_change_baud (link, baud, error);
  /* A GLK's answer would otherwise be taken for keys. */
  if (!apsis_link_is_gtt (link) && command->reply[0].type != APSIS_PARAM_END)
    {
      g_autoptr (GBytes) query = g_bytes_new_static (item->data, item->size);
      g_autoptr (GBytes) reply = apsis_link_ask (link, query, error);

      if (reply == NULL)
        return FALSE;
      if (link->observer.event != NULL)
        link->observer.event (&(ApsisMessage){ .type = APSIS_MESSAGE_REPLY,
                                               .id = command->bytes[0],
                                               .data = g_bytes_get_data (reply, NULL),
                                               .size = g_bytes_get_size (reply) },
                              link->observer.data);
    }
  else if (!apsis_flow_write (link, item->data, item->size, error))
    return FALSE;
  note_effects (link, &item->call);
  if (!g_str_equal (command->name, "Reset"))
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
  if (reader.size > window && !apsis_link_is_gtt (link) && !link->flow_ours && !link->flow_theirs && !link->remember
      && !start_flow_control (link, error))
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

gboolean
apsis_link_send_draft (ApsisLink *link, GError **error)
{
  g_autoptr (GBytes) commands = apsis_bytes_take (link->draft);

  return apsis_link_send (link, commands, error);
}

void
apsis_link_draft_stillness (ApsisLink *link)
{
  if (apsis_link_is_gtt (link))
    return;
  for (guint id = 0; id < apsis_target_limit (&link->target, APSIS_LIMIT_ANIMATIONS); id++)
    apsis_link_draft (link, "StartStopAnimation", id, 0);
  for (guint id = 0;
       apsis_link_has (link, "InitScrollingLabel") && id < apsis_target_limit (&link->target, APSIS_LIMIT_LABELS); id++)
    apsis_link_draft (link, "InitLabel", id, 0, 0, 0, 0, 0, 0, 1, 0, 0);
}

static gboolean
is_tame (const ApsisCommand *command)
{
  static const char *const parts[] = {
    "Baud", "FlowControl", "DataLock", "SetRemember", "SetTransmissionProtocol", "SetCommsFlags", "MassStorage"
  };

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (strstr (command->name, parts[i]) != NULL)
      return FALSE;
  return !(command->flags & (APSIS_COMMAND_SAVED | APSIS_COMMAND_TRANSFER)) && !g_str_equal (command->name, "Reset");
}

GBytes *
apsis_link_tame (ApsisLink *link, GBytes *commands)
{
  GByteArray *out = g_byte_array_new ();
  ApsisReader reader = apsis_reader_for_bytes (commands);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (link->commands, reader.data + at, reader.size - at, &item); at += item.size)
    if (item.type != APSIS_ITEM_CALL || is_tame (item.call.command))
      g_byte_array_append (out, item.data, item.size);
  return g_byte_array_free_to_bytes (out);
}
