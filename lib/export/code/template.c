/* Filling in the templates of data/host. */
#include "export/code/template.h"

#include "base/files.h"
#include "base/text.h"
#include "protocol/writer.h"

#define GLK_PROTOCOL_I2C 0
#define GTT_CHANNEL_I2C 2
/* In microseconds. */
#define GLK_BYTE_GAP 625

struct ApsisForm
{
  GHashTable *parts; /* a name to its GString */
  GPtrArray *kept;
};

static void
part_free (gpointer part)
{
  g_string_free (part, TRUE);
}

static void
add_program_facts (ApsisForm *self, const ApsisProgram *program)
{
  static const char *const routines[APSIS_N_ROUTINES] = {
    [APSIS_ROUTINE_SET_LED] = "SET_LED",
    [APSIS_ROUTINE_SET_OUTPUT] = "SET_OUTPUT",
    [APSIS_ROUTINE_SET_BACKLIGHT] = "SET_BACKLIGHT",
    [APSIS_ROUTINE_BEEP] = "BEEP",
    [APSIS_ROUTINE_RUN] = "RUN",
    [APSIS_ROUTINE_SAVE] = "SAVE",
    [APSIS_ROUTINE_RESTORE] = "RESTORE",
  };

  for (guint i = 0; i < APSIS_N_ROUTINES; i++)
    if (routines[i] != NULL)
      apsis_form_add (self, routines[i], "%u", program->routines[i]);
  apsis_form_add (self, "N_NUMBERS", "%u", program->n_numbers);
  apsis_form_add (self, "N_BYTES", "%u", program->n_bytes);
  apsis_form_add (self, "N_SLOTS", "%u", program->n_slots);
  apsis_form_add (self, "SETTINGS_SIZE", "%u", (guint) program->settings_size);
}

/* A GLK is told to answer on the bus by the host, and not by its start script: it would answer nothing on its serial
 * port from then on, and could not be deployed to. */
static void
add_bus_facts (ApsisForm *self, const ApsisTarget *target)
{
  g_autoptr (GByteArray) summons = g_byte_array_new ();
  ApsisWriter out = apsis_writer (apsis_command_set (target), summons);
  gboolean gtt = target->model->dialect == APSIS_DIALECT_GTT;

  if (gtt)
    apsis_gtt_set_default_channel (out, GTT_CHANNEL_I2C);
  else
    apsis_glk_set_transmission_protocol (out, GLK_PROTOCOL_I2C);
  for (guint i = 0; i < summons->len; i++)
    apsis_form_add (self, "BUS_SUMMONS", "%s0x%02X", i > 0 ? ", " : "", summons->data[i]);
  apsis_form_add (self, "BUS_GAP", "%d", gtt ? 0 : GLK_BYTE_GAP);
}

ApsisForm *
apsis_form_new (const ApsisHostPlan *plan)
{
  ApsisForm *self = g_new0 (ApsisForm, 1);
  g_autofree char *display = apsis_target_describe (&plan->bundle->target);

  self->parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, part_free);
  self->kept = g_ptr_array_new_with_free_func (g_free);
  apsis_form_add (self, "prefix", "%s", plan->identifier);
  apsis_form_add (self, "PREFIX", "%s", apsis_form_upper (self, plan->identifier));
  /* A model's name may come from a user's file, and this goes into comments. */
  apsis_form_add (self, "DISPLAY", "%s", g_strcanon (display, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-. ", '_'));
  apsis_form_add (self, "WIDTH", "%d", apsis_target_bounds (&plan->bundle->target).width);
  apsis_form_add (self, "HEIGHT", "%d", apsis_target_bounds (&plan->bundle->target).height);
  apsis_form_add (self, "BAUD", "%u", plan->baud);
  add_program_facts (self, plan->program);
  add_bus_facts (self, &plan->bundle->target);
  return self;
}

void
apsis_form_free (ApsisForm *self)
{
  g_hash_table_unref (self->parts);
  g_ptr_array_unref (self->kept);
  g_free (self);
}

GString *
apsis_form_part (ApsisForm *self, const char *name)
{
  GString *part = g_hash_table_lookup (self->parts, name);

  if (part == NULL)
    {
      part = g_string_new (NULL);
      g_hash_table_insert (self->parts, g_strdup (name), part);
    }
  return part;
}

void
apsis_form_add (ApsisForm *self, const char *name, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_string_append_vprintf (apsis_form_part (self, name), format, args);
  va_end (args);
}

const char *
apsis_form_keep (ApsisForm *self, char *text)
{
  g_ptr_array_add (self->kept, text);
  return text;
}

const char *
apsis_form_upper (ApsisForm *self, const char *identifier)
{
  return apsis_form_keep (self, g_ascii_strup (identifier, -1));
}

const char *
apsis_form_print (ApsisForm *self, const char *format, ...)
{
  va_list args;
  char *text;

  va_start (args, format);
  text = g_strdup_vprintf (format, args);
  va_end (args);
  return apsis_form_keep (self, text);
}

void
apsis_form_release (ApsisForm *self)
{
  g_ptr_array_set_size (self->kept, 0);
}

static void
expand (ApsisForm *self, const char *name, GString *out)
{
  g_autofree char *resource = g_strconcat ("host/", name, NULL);
  g_autoptr (GBytes) source = apsis_resource (resource);

  const char *text = g_bytes_get_data (source, NULL);

  for (const char *mark; (mark = strchr (text, '@')) != NULL;)
    {
      gsize length = strspn (mark + 1, G_CSET_A_2_Z G_CSET_a_2_z "_");
      gboolean is_name = length > 0 && mark[length + 1] == '@';
      g_autofree char *key = g_strndup (mark + 1, length);

      g_string_append_len (out, text, mark - text + !is_name);
      if (is_name)
        g_string_append (out, apsis_form_part (self, key)->str);
      text = mark + (is_name ? length + 2 : 1);
      /* A part of whole lines brings its own line ends. */
      if (is_name && *text == '\n' && mark[-1] == '\n')
        text++;
    }
  g_string_append (out, text);
}

void
apsis_form_include (ApsisForm *self, const char *part, const char *name)
{
  expand (self, name, apsis_form_part (self, part));
}

void
apsis_form_write (ApsisForm *self, const char *name, ApsisStorage *files, const char *path)
{
  GString *out = g_string_new (NULL);
  g_autoptr (GBytes) result = NULL;

  expand (self, name, out);
  result = g_string_free_to_bytes (out);
  apsis_storage_put (files, path, result);
}
