/* A virtual GLK: powering up, locks and saved settings. */
#include "emulator/glk/glk-emulator.h"

#include "emulator/emulator-files.h"
#include "emulator/glk/glk-drawing-handlers.h"
#include "emulator/glk/glk-file-handlers.h"
#include "emulator/glk/glk-input-handlers.h"
#include "emulator/glk/glk-system-handlers.h"
#include "emulator/glk/glk-text-handlers.h"
#include "emulator/glk/glk-transfer-states.h"
#include "emulator/interpreter.h"
#include "protocol/encoder.h"

#define MAX_SAVED 1024

gboolean
apsis_glk_check_id (Glk *self, const ApsisCall *call, int id, guint limit)
{
  if ((guint) id >= limit)
    apsis_emulator_warn (&self->base, _ ("%s: the id %d is out of range; there are %u."), call->command->name, id,
                         limit);
  return (guint) id < limit;
}

gboolean
apsis_glk_check_defined (Glk *self, const ApsisCall *call, ApsisRect box)
{
  if (apsis_rect_is_empty (box))
    apsis_emulator_warn (&self->base, _ ("%s: nothing has been set up with the id %d."), call->command->name, ARG (0));
  return !apsis_rect_is_empty (box);
}

gboolean
apsis_glk_has_file (Glk *self, ApsisFileType type, int id)
{
  g_autofree char *name = apsis_file_name (type, id);

  return apsis_storage_get (self->base.files, name) != NULL;
}

gpointer
apsis_glk_read (Glk *self, ApsisFileType type, int id, const ApsisFileReader *reader)
{
  g_autofree char *name = apsis_file_name (type, id);

  return apsis_emulator_read (&self->base, name, reader);
}

void
apsis_glk_start_script (Glk *self, int id)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_SCRIPT, id);

  if (id > 255 && self->base.target.firmware == APSIS_FIRMWARE (8, 5))
    apsis_emulator_warn (&self->base, _ ("Firmware 8.5 does not run scripts with ids above 255, such as %d."), id);
  else
    apsis_emulator_run_script (&self->base, name);
}

static gconstpointer
find_handler (const ApsisCommand *command)
{
  const GlkHandler *tables[] = { apsis_glk_text_handlers, apsis_glk_drawing_handlers, apsis_glk_input_handlers,
                                 apsis_glk_file_handlers, apsis_glk_system_handlers };
  ApsisCommandId id = apsis_command_id (command);

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const GlkHandler *handler = tables[i]; handler->id != APSIS_CMD_NONE; handler++)
      if (handler->id == id)
        return handler;
  return NULL;
}

static void
run_handler (Glk *self, const ApsisCall *call, const GlkHandler *handler)
{
  int *fields = G_STRUCT_MEMBER_P (self, handler->store);

  self->base.command = handler->id;
  if (handler->store != 0)
    fields[0] = handler->value;
  for (int i = 0; handler->store != 0 && call->command->params[i].type != APSIS_PARAM_END; i++)
    fields[i] = ARG (i);
  if (handler->run != NULL)
    handler->run (self, call);
}

/* A later command replaces an earlier one that sets the same thing. */
static void
save (Glk *self, const ApsisCall *call)
{
  GPtrArray *saved = self->base.saved;
  const ApsisParam *first = call->command->params;
  gsize key = 1 + call->command->n_bytes;
  GByteArray *bytes = g_byte_array_new ();

  apsis_encode_call (self->base.commands, bytes, call, NULL);
  if (first->type != APSIS_PARAM_END && first->refers != APSIS_REFERS_FONT
      && (g_str_equal (first->name, "id") || g_str_equal (first->name, "output")))
    key++;
  if (apsis_command_is (call->command, APSIS_CMD_ASSIGN_KEY_CODES))
    key = bytes->len;
  for (guint i = saved->len; i-- > 0;)
    if (saved->len >= MAX_SAVED
        || (g_bytes_get_size (saved->pdata[i]) >= key
            && memcmp (g_bytes_get_data (saved->pdata[i], NULL), bytes->data, key) == 0))
      g_ptr_array_remove_index (saved, i);
  g_ptr_array_add (saved, g_byte_array_free_to_bytes (bytes));
  self->base.status.flash_writes++;
}

static gboolean
is_setting (const ApsisCommand *command, const GlkHandler *handler)
{
  return command->flags & (APSIS_COMMAND_SAVED | APSIS_COMMAND_REMEMBERED) && !(command->flags & APSIS_COMMAND_TRANSFER)
         && handler->locked_by != GLK_LOCK_FILES;
}

static void
dispatch (ApsisEmulator *emulator, const ApsisCall *call, gconstpointer data)
{
  Glk *self = (Glk *) emulator;
  const GlkHandler *handler = data;
  guint locks = emulator->status.locks, said = emulator->output->len;
  gboolean sets_lock =
      locks != 0 && (handler->id == APSIS_CMD_SET_DATA_LOCK || handler->id == APSIS_CMD_SAVE_DATA_LOCK);

  if (!sets_lock && locks & (handler->locked_by | GLK_LOCK_COMMANDS | GLK_LOCK_DISPLAY))
    {
      apsis_emulator_warn (emulator, _ ("%s was ignored, because of the data lock."), call->command->name);
      return;
    }
  if (is_setting (call->command, handler) && (self->remember || call->command->flags & APSIS_COMMAND_SAVED)
      && (sets_lock || !(locks & GLK_LOCK_SETTINGS)))
    save (self, call);
  run_handler (self, call, handler);
  /* Its answers go to the I²C bus. */
  if (!self->serial)
    g_byte_array_set_size (emulator->output, said);
}

static void
restore_settings (Glk *self)
{
  ApsisItem item;

  self->restoring = TRUE;
  for (guint i = 0; i < self->base.saved->len; i++)
    {
      ApsisReader saved = apsis_reader_for_bytes (self->base.saved->pdata[i]);

      if (apsis_decode (self->base.commands, saved.data, saved.size, &item)
          && is_setting (item.call.command, find_handler (item.call.command)))
        run_handler (self, &item.call, find_handler (item.call.command));
    }
  self->restoring = FALSE;
}

static void
power_up (ApsisEmulator *emulator)
{
  Glk *self = (Glk *) emulator;

  emulator->canvas = apsis_surface_ref (emulator->screen);
  emulator->status.stop_byte = 0xFE;
  emulator->status.resume_byte = 0xFF;
  emulator->status.almost_full = 5;
  emulator->status.almost_empty = 123;
  for (guint i = 1; i <= emulator->target.model->outputs; i++)
    apsis_emulator_set_output (emulator, (int) i, i <= 2 * emulator->target.model->leds);
  self->colour = self->box_space = self->auto_scroll = self->send_keys = self->coordinates = self->serial = 1;
  self->windows[0] = (GlkWindow){ .box = emulator->screen->clip, .font = 1, .line_spacing = 1 };
  for (int i = 0; i < GLK_KEYS; i++)
    self->keys[i] = (GlkKey){ .codes = { 'A' + i, 'a' + i } };
  self->key_delay = apsis_target_can (&emulator->target, APSIS_CAN_IMAGE_16K) ? 5 : 10;
  self->key_interval = 2;
  self->reporting = 15;
  self->drag_threshold = 8;
  self->pressed_id = -1;
  self->bell[0] = 440;
  self->bell[1] = 100;
  memset (self->customer_data, 0xFF, sizeof self->customer_data);
  apsis_glk_apply_key_mode (self, NULL);
  restore_settings (self);
  if (apsis_glk_has_file (self, APSIS_FILE_BITMAP, 1))
    apsis_glk_paint_bitmap (self, 1, 0, 0);
  if (apsis_glk_has_file (self, APSIS_FILE_SCRIPT, 0))
    apsis_glk_start_script (self, 0);
}

static void
power_down (ApsisEmulator *emulator)
{
  apsis_glk_end_transfer ((Glk *) emulator);
}

static void
tick (ApsisEmulator *emulator)
{
  Glk *self = (Glk *) emulator;

  if (apsis_emulator_is_due (emulator, self->backlight_off))
    {
      emulator->status.backlight = FALSE;
      self->backlight_off = 0;
    }
  if (apsis_emulator_is_due (emulator, self->transfer.due))
    {
      apsis_emulator_warn (emulator, _ ("A transfer stalled for 2.1 seconds, and the display restarted."));
      glk_report (self, APSIS_COMMAND_PREFIX | APSIS_GLK_RESET_DONE << 8, 2);
      apsis_emulator_reset (emulator);
    }
  apsis_glk_tick_labels (self);
  apsis_glk_tick_animations (self);
}

const ApsisEmulatorClass apsis_glk_emulator_class = {
  .size = sizeof (Glk),
  .find_handler = find_handler,
  .dispatch = dispatch,
  .power_up = power_up,
  .power_down = power_down,
  .text = apsis_glk_text,
  .touch = apsis_glk_touch,
  .key = apsis_glk_key,
  .tick = tick,
};
