/* Stepping through a script. Going back is running it again from the start. */
#include "emulator/script-stepper.h"

#include "protocol/replies.h"
#include "protocol/script/assembler.h"

#define MAX_NOTES 100
#define MAX_BYTES_SHOWN 24

struct ApsisStepper
{
  ApsisTarget target;
  ApsisStorage *files;
  GBytes *prelude, *script;
  GArray *statements, *notes;
  ApsisEmulator *emulator;
  guint position;
};

static const ApsisStatement *
statement (const ApsisStepper *self, guint index)
{
  return &g_array_index (self->statements, ApsisStatement, index);
}

static void
note_clear (gpointer note)
{
  g_free (((ApsisStepNote *) note)->text);
}

/* Takes @text. */
static void
add_note (ApsisStepper *self, gboolean warning, char *text)
{
  ApsisStepNote note = { .line = self->position > 0 ? statement (self, self->position - 1)->line : 0,
                         .warning = warning };

  note.text = text;
  if (self->notes->len < MAX_NOTES && self->position > 0)
    g_array_append_val (self->notes, note);
  else
    note_clear (&note);
}

/* Only a GTT's replies say what they are. */
static void
note_output (ApsisStepper *self, const guint8 *data, gsize size)
{
  g_autofree char *hex = NULL;
  ApsisMessage message;

  for (; self->target.model->dialect == APSIS_DIALECT_GTT && size > 0
         && apsis_message_decode (&self->target, data, size, &message);
       data += message.size, size -= message.size)
    add_note (self, FALSE, apsis_message_describe (&self->target, &message));
  if (size == 0)
    return;
  hex = apsis_hex_format (data, MIN (size, MAX_BYTES_SHOWN));
  add_note (self, FALSE, g_strconcat (hex, size > MAX_BYTES_SHOWN ? " …" : "", NULL));
}

static void
take_notes (ApsisStepper *self)
{
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (self->emulator);
  g_autoptr (GBytes) output = apsis_emulator_take_output (self->emulator);

  for (char **warning = warnings; *warning != NULL; warning++)
    add_note (self, TRUE, g_strdup (*warning));
  note_output (self, g_bytes_get_data (output, NULL), g_bytes_get_size (output));
}

static void
restart (ApsisStepper *self)
{
  g_clear_pointer (&self->emulator, apsis_emulator_free);
  g_array_set_size (self->notes, 0);
  self->position = 0;
  self->emulator = apsis_emulator_new (&self->target);
  if (self->files != NULL)
    apsis_emulator_share (self->emulator, self->files);
  apsis_emulator_feed_bytes (self->emulator, self->prelude);
  apsis_stepper_settle (self);
}

ApsisStepper *
apsis_stepper_new (const ApsisTarget *target, ApsisStorage *files, GBytes *prelude, GBytes *script, GArray *statements)
{
  ApsisStepper *self = g_new (ApsisStepper, 1);

  *self = (ApsisStepper){ .target = *target,
                          .files = files != NULL ? apsis_storage_ref (files) : NULL,
                          .prelude = prelude != NULL ? g_bytes_ref (prelude) : g_bytes_new (NULL, 0),
                          .script = g_bytes_ref (script),
                          .statements = g_array_ref (statements),
                          .notes = g_array_new (FALSE, FALSE, sizeof (ApsisStepNote)) };
  g_array_set_clear_func (self->notes, note_clear);
  restart (self);
  return self;
}

void
apsis_stepper_free (ApsisStepper *self)
{
  apsis_emulator_free (self->emulator);
  apsis_storage_unref (self->files);
  g_bytes_unref (self->prelude);
  g_bytes_unref (self->script);
  g_array_unref (self->statements);
  g_array_unref (self->notes);
  g_free (self);
}

guint
apsis_stepper_get_count (const ApsisStepper *self)
{
  return self->statements->len;
}

guint
apsis_stepper_get_position (const ApsisStepper *self)
{
  return self->position;
}

guint
apsis_stepper_get_line (const ApsisStepper *self)
{
  return self->position < self->statements->len ? statement (self, self->position)->line : 0;
}

guint
apsis_stepper_count_before (const ApsisStepper *self, guint line)
{
  guint count = 0;

  while (count < self->statements->len && statement (self, count)->line < line)
    count++;
  return count;
}

static gsize
offset_of (const ApsisStepper *self, guint position)
{
  return position < self->statements->len ? statement (self, position)->offset : g_bytes_get_size (self->script);
}

GBytes *
apsis_stepper_dup_bytes (const ApsisStepper *self, guint from, guint to)
{
  g_autoptr (GBytes) part =
      g_bytes_new_from_bytes (self->script, offset_of (self, from), offset_of (self, to) - offset_of (self, from));
  GByteArray *out = g_byte_array_new ();

  if (from == 0)
    apsis_append_bytes (out, self->prelude);
  apsis_append_bytes (out, part);
  return g_byte_array_free_to_bytes (out);
}

void
apsis_stepper_seek (ApsisStepper *self, guint position)
{
  const guint8 *script = g_bytes_get_data (self->script, NULL);

  if (position < self->position)
    restart (self);
  while (self->position < MIN (position, self->statements->len))
    {
      const ApsisStatement *next = statement (self, self->position);

      if (apsis_emulator_is_busy (self->emulator))
        apsis_stepper_settle (self);
      self->position++;
      if (next->size > 0)
        apsis_emulator_feed (self->emulator, script + next->offset, next->size);
      if (self->position == self->statements->len && !apsis_emulator_is_busy (self->emulator))
        apsis_emulator_finish (self->emulator);
      take_notes (self);
    }
}

void
apsis_stepper_advance (ApsisStepper *self, gint64 time)
{
  apsis_emulator_advance (self->emulator, time);
  take_notes (self);
}

void
apsis_stepper_settle (ApsisStepper *self)
{
  apsis_emulator_settle (self->emulator);
  take_notes (self);
}

ApsisEmulator *
apsis_stepper_get_emulator (const ApsisStepper *self)
{
  return self->emulator;
}

const GArray *
apsis_stepper_get_notes (const ApsisStepper *self)
{
  return self->notes;
}
