/* A virtual GTT: powering up, replies and memory. */
#include "emulator/gtt/gtt-emulator.h"

#include "emulator/gtt/gtt-card-handlers.h"
#include "emulator/gtt/gtt-drawing-handlers.h"
#include "emulator/gtt/gtt-graph-handlers.h"
#include "emulator/gtt/gtt-packets.h"
#include "emulator/gtt/gtt-picture-handlers.h"
#include "emulator/gtt/gtt-system-handlers.h"
#include "emulator/gtt/gtt-text-handlers.h"
#include "emulator/gtt/gtt-touch-handlers.h"
#include "emulator/gtt/objects/object-methods.h"
#include "emulator/gtt/objects/object.h"
#include "emulator/interpreter.h"
#include "protocol/encoder.h"
#include "protocol/writer.h"

void
apsis_gtt_send (Gtt *self, guint id, const guint8 *payload, gsize size)
{
  size = MIN (size, 0xFFFF);
  g_byte_array_append (self->base.output, (guint8[]){ APSIS_GTT_MESSAGE_PREFIX, id, size >> 8, size }, 4);
  g_byte_array_append (self->base.output, payload, size);
}

void
apsis_gtt_send_event (Gtt *self, guint id, const guint8 *payload, gsize size)
{
  if (self->channel == 1 || self->channel == 255)
    apsis_gtt_send (self, id, payload, size);
}

/* A script's replies go to the default channel, which may be none. */
static gboolean
is_muted (Gtt *self)
{
  return (self->comms_flags == GTT_NO_REPLIES && self->base.command != APSIS_CMD_SET_COMMS_FLAGS)
         || (self->channel == 0 && apsis_emulator_in_script (&self->base));
}

static int
send_reply (Gtt *self, const ApsisCommand *command, const ApsisArg *fields)
{
  g_autoptr (GByteArray) payload = NULL;

  if (command->reply[0].type == APSIS_PARAM_END || is_muted (self))
    return GTT_DONE;
  payload = g_byte_array_new ();
  for (guint i = 0; command->reply[i].type != APSIS_PARAM_END; i++)
    apsis_encode_param (&command->reply[i], &fields[i], APSIS_BIG_ENDIAN, payload, NULL);
  apsis_gtt_send (self, command->bytes[0], payload->data, payload->len);
  return GTT_DONE;
}

/* A GTT25 reply begins with the command's class and method. */
static guint
begin_reply (const ApsisCommand *command, ApsisArg *fields)
{
  fields[0].number = command->bytes[1] << 8 | command->bytes[2];
  return command->bytes[0] == APSIS_GTT_MESSAGE_GTT25 && command->reply[0].type != APSIS_PARAM_END;
}

int
apsis_gtt_reply (Gtt *self, const ApsisCall *call, GttReply reply)
{
  const ApsisParam *params = call->command->reply;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS] = { 0 };
  const gint64 *number = reply.numbers;

  for (guint i = begin_reply (call->command, fields); params[i].type != APSIS_PARAM_END; i++)
    {
      ApsisWriterArg value = { .bytes = reply.bytes };

      if (apsis_param_width (&params[i]) > 0)
        value.number = *number++;
      else if (reply.text != NULL)
        value.text = reply.text;
      fields[i] = apsis_writer_convert (&params[i], value);
    }
  return send_reply (self, call->command, fields);
}

int
apsis_gtt_reply_value (Gtt *self, const ApsisCall *call, ApsisArg value)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS] = { [1].number = APSIS_GTT_SUCCESS, [2] = value };

  begin_reply (call->command, fields);
  return send_reply (self, call->command, fields);
}

static void
reply_with (Gtt *self, const ApsisCommand *command, int status, const int *values)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS] = { 0 };

  for (guint i = begin_reply (command, fields); command->reply[i].type != APSIS_PARAM_END; i++)
    if (command->reply[i].type == APSIS_PARAM_NUMBER)
      fields[i] = (ApsisArg){ .number = 1, .data = (const guint8 *) "", .size = 1 }; /* a u8 of 0 */
    else
      fields[i].number = command->reply[i].values == &apsis_gtt_status_codes ? status : values != NULL ? *values++ : 0;
  send_reply (self, command, fields);
}

char *
apsis_gtt_dup_text (const ApsisCall *call, int index)
{
  const ApsisArg *arg = &call->args[index];
  ApsisParamType type = call->command->params[index].type;
  gboolean wide = type == APSIS_PARAM_UTF16 || (type == APSIS_PARAM_TEXT && arg->number == 0);
  /* Some hosts end their text with a zero byte, even in UTF-16. */
  gsize size = wide ? arg->size / 2 * 2 : arg->size > 0 ? strnlen ((const char *) arg->data, arg->size) : 0;
  char *text;

  if (size == 0)
    return g_strdup ("");
  if (!wide && (type != APSIS_PARAM_STRING || g_str_is_ascii ((const char *) arg->data)))
    return g_utf8_make_valid ((const char *) arg->data, (gssize) size);
  text =
      g_convert ((const char *) arg->data, (gssize) size, "UTF-8", wide ? "UTF-16LE" : "ISO-8859-1", NULL, NULL, NULL);
  return text != NULL ? text : g_strdup ("\uFFFD");
}

static gsize
memory_of (const ApsisSurface *surface)
{
  return surface != NULL ? sizeof (ApsisPixel) * surface->width * surface->height : 0;
}

gboolean
apsis_gtt_hold (Gtt *self, ApsisSurface **slot, ApsisSurface *surface)
{
  self->memory -= memory_of (*slot);
  g_clear_pointer (slot, apsis_surface_unref);
  if (self->memory + memory_of (surface) > APSIS_GTT_BUFFER_BYTES)
    {
      apsis_emulator_warn (&self->base, _ ("The display’s 32 MB of buffer memory are used up."));
      return FALSE;
    }
  self->memory += memory_of (surface);
  *slot = surface != NULL ? apsis_surface_ref (surface) : NULL;
  return TRUE;
}

void
apsis_gtt_save_beneath (Gtt *self, ApsisSurface **slot, ApsisRect box)
{
  g_autoptr (ApsisSurface) beneath =
      apsis_surface_crop (self->base.canvas, apsis_rect_intersect (box, apsis_surface_bounds (self->base.canvas)));

  apsis_gtt_hold (self, slot, beneath);
}

void
apsis_gtt_restore_beneath (Gtt *self, const ApsisSurface *beneath, ApsisRect box)
{
  if (beneath != NULL)
    apsis_surface_paste (self->base.canvas, MAX (box.x, 0), MAX (box.y, 0), beneath, NULL, APSIS_OPAQUE);
}

const GttHandler *
apsis_gtt_search_handlers (const GttHandler *const *tables, guint count, const ApsisCommand *command)
{
  ApsisCommandId id = apsis_command_id (command);

  for (guint i = 0; i < count; i++)
    for (const GttHandler *handler = tables[i]; handler->id != APSIS_CMD_NONE; handler++)
      if (handler->id == id)
        return handler;
  return NULL;
}

static gconstpointer
find_handler (const ApsisCommand *command)
{
  const GttHandler *tables[] = { apsis_gtt_drawing_handlers, apsis_gtt_text_handlers,  apsis_gtt_picture_handlers,
                                 apsis_gtt_graph_handlers,   apsis_gtt_touch_handlers, apsis_gtt_system_handlers,
                                 apsis_gtt_card_handlers };
  const GttHandler *handler = apsis_gtt_search_handlers (tables, G_N_ELEMENTS (tables), command);

  return handler != NULL ? handler : apsis_gtt_find_object_handler (command);
}

static void
dispatch (ApsisEmulator *emulator, const ApsisCall *call, gconstpointer data)
{
  Gtt *self = (Gtt *) emulator;
  const GttHandler *handler = data;
  gpointer owner = handler->of_font ? (gpointer) &self->fonts[self->font] : self;
  int *fields = G_STRUCT_MEMBER_P (owner, handler->store), status;

  if (self->comms_flags == GTT_CHECKED_PACKETS && apsis_emulator_reads_line (emulator)
      && handler->id != APSIS_CMD_SET_COMMS_FLAGS)
    {
      apsis_emulator_warn (emulator, _ ("%s was ignored, since the display takes only checked packets."),
                           call->command->name);
      return;
    }
  emulator->command = handler->id;
  for (int i = 0; handler->store != 0 && call->command->params[i].type != APSIS_PARAM_END; i++)
    fields[i] = ARG (i);
  status = handler->of != 0       ? apsis_gtt_call_method (self, handler, call)
           : handler->run != NULL ? handler->run (self, call)
                                  : APSIS_GTT_SUCCESS;
  /* A missing file has had a warning of its own. */
  for (const ApsisEnumValue *value = apsis_gtt_status_codes.values;
       status > APSIS_GTT_FILE_NOT_FOUND && status != APSIS_GTT_SUCCESS && value->name != NULL; value++)
    if (value->value == status)
      apsis_emulator_warn (emulator, _ ("%s failed: %s."), call->command->name, value->name);
  if (status != GTT_DONE)
    reply_with (self, call->command, status, handler->fetch != 0 ? G_STRUCT_MEMBER_P (owner, handler->fetch) : NULL);
  apsis_gtt_show (self);
}

static void
power_up (ApsisEmulator *emulator)
{
  Gtt *self = (Gtt *) emulator;

  emulator->canvas =
      apsis_surface_new (APSIS_FORMAT_RGB565, emulator->target.model->width, emulator->target.model->height);
  emulator->status.flow = APSIS_FLOW_HARDWARE;
  for (int i = 0; i < 3; i++)
    self->colour[i] = self->fonts[0].colour[i] = 255;
  for (int i = 0; i < GTT_KEYS; i++)
    self->key_codes[i] = 'A' + i;
  self->window[2] = emulator->canvas->width;
  self->window[3] = emulator->canvas->height;
  self->pressed = -1;
  self->reporting = self->send_keys = self->channel = 1;
  self->drag_threshold = 3;
  self->key_delay = 1000;
  self->key_interval = 200;
  self->bell[0] = 440;
  self->bell[1] = 100;
  apsis_gtt_restore_font (self);
  if (apsis_storage_get (emulator->files, "AUTOEXEC") != NULL)
    apsis_emulator_run_script (emulator, "AUTOEXEC");
}

static void
power_down (ApsisEmulator *emulator)
{
  Gtt *self = (Gtt *) emulator;

  for (int id = 0; id < GTT_SLOTS; id++)
    {
      apsis_gtt_clear_region (self, id);
      for (int type = 0; type < GTT_N_BUFFERS; type++)
        apsis_gtt_clear_buffer (self, type, id);
    }
  for (int i = 0; i < 2 * GTT_KEYS; i++)
    g_free (self->key_scripts[i / 2][i % 2]);
  apsis_gtt_objects_free (self);
  g_clear_pointer (&self->packet, g_byte_array_unref);
  apsis_gtt_end_upload (self);
}

static void
tick (ApsisEmulator *emulator)
{
  Gtt *self = (Gtt *) emulator;

  if (apsis_emulator_is_due (emulator, self->upload.due))
    apsis_gtt_end_upload (self);
  apsis_gtt_tick_packet (self);
  apsis_gtt_tick_animations (self);
  apsis_gtt_objects_tick (self);
  apsis_gtt_show (self);
}

const ApsisEmulatorClass apsis_gtt_emulator_class = {
  .size = sizeof (Gtt),
  .find_handler = find_handler,
  .dispatch = dispatch,
  .power_up = power_up,
  .power_down = power_down,
  .text = apsis_gtt_take_loose_bytes,
  .touch = apsis_gtt_touch,
  .key = apsis_gtt_key,
  .tick = tick,
};
