/* Taking commands from the host and from scripts, and handing them to the dialect. */
#include "emulator/interpreter.h"

#include "emulator/core.h"
#include "emulator/emulator-files.h"

/* Scripts can call each other so that they never end, or would take years to. */
#define BUDGET 100000
#define RESET_COST (BUDGET / 10)
#define SCRIPT_COST 5
#define CACHE_BYTES ((gsize) 128 << 20)
#define CACHE_SPARE 16

void
apsis_emulator_drop_scripts (ApsisEmulator *self)
{
  while (self->core->depth > 0)
    g_bytes_unref (self->core->scripts[--self->core->depth].bytes);
}

void
apsis_emulator_run_script (ApsisEmulator *emulator, const char *path)
{
  ApsisEmulatorCore *core = emulator->core;
  GBytes *script = apsis_emulator_open (emulator, path);

  core->spent += SCRIPT_COST;
  if (script != NULL && core->depth == APSIS_MAX_SCRIPT_DEPTH)
    {
      apsis_emulator_warn (emulator, _ ("Scripts are nested more than ten deep at “%s”, and were stopped."), path);
      apsis_emulator_drop_scripts (emulator);
    }
  else if (script != NULL)
    core->scripts[core->depth++] = (ApsisScriptFrame){ .bytes = g_bytes_ref (script) };
}

void
apsis_emulator_run_bytes (ApsisEmulator *emulator, GBytes *bytes)
{
  ApsisEmulatorCore *core = emulator->core;

  if (core->depth < APSIS_MAX_SCRIPT_DEPTH)
    core->scripts[core->depth++] = (ApsisScriptFrame){ .bytes = g_bytes_ref (bytes), .from_host = TRUE };
}

void
apsis_emulator_add_cost (ApsisEmulator *emulator, guint commands)
{
  emulator->core->spent += commands;
}

gboolean
apsis_emulator_is_spent (ApsisEmulator *emulator)
{
  return emulator->core->spent > BUDGET;
}

gboolean
apsis_emulator_in_script (ApsisEmulator *emulator)
{
  return emulator->core->depth > 0 && !emulator->core->scripts[emulator->core->depth - 1].from_host;
}

gboolean
apsis_emulator_reads_line (ApsisEmulator *emulator)
{
  return emulator->core->depth == 0;
}

gsize
apsis_emulator_take_script_bytes (ApsisEmulator *emulator)
{
  gsize bytes = emulator->core->script_bytes;

  emulator->core->script_bytes = 0;
  return bytes;
}

void
apsis_emulator_unread (ApsisEmulator *emulator, GBytes *bytes)
{
  apsis_decoder_unread (emulator->core->input, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
warn_bad_item (ApsisEmulator *self, const ApsisItem *item)
{
  g_autofree char *bytes = apsis_hex_format (item->data, MIN (item->size, 6));
  g_autofree char *why = NULL;

  if (item->type == APSIS_ITEM_MALFORMED)
    apsis_emulator_warn (self, _ ("The parameters of %s cannot be read."), item->call.command->name);
  else if (item->call.command == NULL || apsis_command_set_has (self->commands, apsis_command_id (item->call.command)))
    apsis_emulator_warn (self, _ ("%s is not a command."), bytes);
  else
    {
      why = apsis_command_explain_absence (item->call.command, &self->target);
      apsis_emulator_warn (self, "%s", why);
    }
}

static void
execute (ApsisEmulator *self, const ApsisItem *item)
{
  ApsisEmulatorCore *core = self->core;
  gconstpointer handler;

  /* Editing leaves files in the cache that are no longer stored. */
  if (core->decoded_bytes > CACHE_BYTES
      || g_hash_table_size (core->decoded) > 2 * apsis_storage_count (self->files) + CACHE_SPARE)
    {
      g_hash_table_remove_all (core->decoded);
      core->decoded_bytes = 0;
    }
  if (item->type == APSIS_ITEM_TEXT)
    core->class->text (self, item->data, item->size);
  else if (item->type != APSIS_ITEM_CALL)
    warn_bad_item (self, item);
  else
    {
      handler = g_hash_table_lookup (core->handlers, item->call.command);
      if (handler == NULL)
        {
          handler = core->class->find_handler (item->call.command);
          g_hash_table_insert (core->handlers, (gpointer) item->call.command, (gpointer) handler);
        }
      core->class->dispatch (self, &item->call, handler);
    }
}

/* A command that a script leaves unfinished is completed by whatever comes after the script. */
static void
leave_script (ApsisEmulator *self, const guint8 *rest, gsize size)
{
  ApsisEmulatorCore *core = self->core;

  g_bytes_unref (core->scripts[--core->depth].bytes);
  if (size > 0 && core->depth == 0)
    apsis_decoder_unread (core->input, rest, size);
  else if (size > 0)
    {
      ApsisScriptFrame *caller = &core->scripts[core->depth - 1];
      GByteArray *joined = g_bytes_unref_to_array (caller->bytes);

      g_byte_array_prepend (g_byte_array_remove_range (joined, 0, caller->offset), rest, size);
      *caller = (ApsisScriptFrame){ .bytes = g_byte_array_free_to_bytes (joined) };
    }
}

static void
step_script (ApsisEmulator *self)
{
  ApsisScriptFrame *frame = &self->core->scripts[self->core->depth - 1];
  g_autoptr (GBytes) script = g_bytes_ref (frame->bytes);
  ApsisReader reader = apsis_reader_for_bytes (script);
  const guint8 *data = reader.data + frame->offset;
  gsize size = reader.size - frame->offset;
  ApsisItem item;

  if (++self->core->spent > BUDGET)
    {
      apsis_emulator_warn (self, _ ("A script does not end, and was stopped."));
      apsis_emulator_drop_scripts (self);
    }
  else if (self->raw != NULL && size > 0)
    frame->offset += self->raw (self, data, size);
  else if (apsis_decode (self->commands, data, size, &item))
    {
      frame->offset += item.size;
      self->core->script_bytes += item.size;
      execute (self, &item);
    }
  else
    leave_script (self, data, size);
}

static gboolean
step_host (ApsisEmulator *self)
{
  gsize size;
  const guint8 *data = apsis_decoder_peek (self->core->input, &size);
  ApsisItem item;

  if (self->raw != NULL && size > 0)
    apsis_decoder_skip (self->core->input, self->raw (self, data, size));
  else if (apsis_decoder_next (self->core->input, &item))
    execute (self, &item);
  else
    return FALSE;
  return TRUE;
}

void
apsis_emulator_run (ApsisEmulator *self)
{
  ApsisEmulatorCore *core = self->core;

  for (;;)
    if (core->resetting)
      {
        core->spent += RESET_COST;
        apsis_emulator_power_up (self);
      }
    else if (self->now < core->held_until)
      return;
    else if (core->depth > 0)
      step_script (self);
    else
      {
        gsize waiting;

        apsis_decoder_peek (core->input, &waiting);
        /* What a script left unfinished may start the script again, so only the host's own bytes renew the budget. */
        if (waiting <= core->from_host)
          {
            core->from_host = waiting;
            core->spent = 0;
          }
        if (!step_host (self))
          return;
        apsis_decoder_peek (core->input, &waiting);
        core->from_host = MIN (core->from_host, waiting);
      }
}
