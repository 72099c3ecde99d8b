/* Input and output for the commands: messages, tables, JSON and files. */
#include "cli.h"

#include "base/files.h"

void
cli_warn (const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list args;

  va_start (args, format);
  message = g_strdup_vprintf (format, args);
  va_end (args);
  g_printerr ("apsis-cli: %s\n", message);
}

void
cli_print_json (JsonBuilder *builder)
{
  g_autoptr (JsonNode) root = json_builder_get_root (builder);
  g_autofree char *text = json_to_string (root, TRUE);

  /* JSON is UTF-8 whatever the locale. */
  cli_output_line (text);
}

void
cli_json_text (JsonBuilder *builder, const char *name, const char *value)
{
  json_builder_set_member_name (builder, name);
  if (value != NULL)
    json_builder_add_string_value (builder, value);
  else
    json_builder_add_null_value (builder);
}

void
cli_json_int (JsonBuilder *builder, const char *name, gint64 value)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_int_value (builder, value);
}

void
cli_json_bool (JsonBuilder *builder, const char *name, gboolean value)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_boolean_value (builder, value);
}

void
cli_print_table (const GPtrArray *rows)
{
  glong widths[16] = { 0 };

  for (guint i = 0; i < rows->len; i++)
    {
      char **row = rows->pdata[i];

      for (guint column = 0; row[column] != NULL && column < G_N_ELEMENTS (widths); column++)
        widths[column] = MAX (widths[column], g_utf8_strlen (row[column], -1));
    }

  for (guint i = 0; i < rows->len; i++)
    {
      g_autoptr (GString) line = g_string_new (NULL);
      char **row = rows->pdata[i];

      for (guint column = 0; row[column] != NULL && column < G_N_ELEMENTS (widths); column++)
        g_string_append_printf (line, "%s%*s", row[column],
                                (int) (widths[column] - g_utf8_strlen (row[column], -1)) + 2, "");
      g_print ("%s\n", g_strchomp (line->str));
    }
}

ApsisInputs *
cli_inputs (void)
{
  static ApsisInputs *inputs;

  if (inputs == NULL)
    inputs = apsis_inputs_new ();
  return inputs;
}

static gboolean
write_file (const char *path, GBytes *contents, GError **error)
{
  static ApsisInputs *written;

  if (written == NULL)
    written = apsis_inputs_new ();
  if (apsis_inputs_has (written, path))
    return cli_wrong_call (error, _ ("Two results would go to “%s”. Give each a name of its own."), path);
  if (!apsis_inputs_check (cli_inputs (), path, error) || !apsis_file_write (path, contents, error))
    return FALSE;
  apsis_inputs_add (written, path);
  return TRUE;
}

GBytes *
cli_read (const char *path, gsize limit, GError **error)
{
  return apsis_file_read (g_str_equal (path, "-") ? "/dev/stdin" : path, limit, error);
}

gboolean
cli_write (const char *path, GBytes *contents, GError **error)
{
  gsize size;
  const void *data = g_bytes_get_data (contents, &size);

  if (!g_str_equal (path, "-"))
    return write_file (path, contents, error);
  return cli_output_write (data, size, error);
}
