/* Filling in the templates of data/host. */
#include "export/code/template.h"

#include "base/files.h"
#include "base/text.h"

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
  apsis_form_add (self, "WIDTH", "%d", plan->bundle->target.model->width);
  apsis_form_add (self, "HEIGHT", "%d", plan->bundle->target.model->height);
  apsis_form_add (self, "BAUD", "%u", plan->baud);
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
apsis_form_number (ApsisForm *self, double number)
{
  return apsis_form_keep (self, apsis_number_format (number));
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
