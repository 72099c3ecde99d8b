/* Standard input as lines. */
#include "running/input-lines.h"

#include "base/limits.h"

void
cli_lines_clear (CliLines *lines)
{
  if (lines->text != NULL)
    g_string_free (g_steal_pointer (&lines->text), TRUE);
}

gboolean
cli_lines_read (CliLines *lines, GError **error)
{
  if (lines->text == NULL)
    lines->text = g_string_new (NULL);
  g_string_erase (lines->text, 0, (gssize) lines->used);
  lines->used = 0;
  if (!cli_input_read (lines->text, &lines->ended, error))
    return FALSE;
  if (lines->ended)
    g_string_append_c (lines->text, '\n');
  return (lines->text->len <= APSIS_MAX_TEXT_BYTES && strlen (lines->text->str) == lines->text->len)
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Standard input is not lines of UTF-8 text."));
}

GBytes *
cli_lines_next (CliLines *lines)
{
  const char *start = lines->text != NULL ? lines->text->str + lines->used : "";
  const char *end = strpbrk (start, "\r\n");

  if (end == NULL)
    return NULL;
  lines->number += !(lines->after_return && *end == '\n' && end == start);
  lines->after_return = *end == '\r';
  lines->used += end + 1 - start;
  return g_bytes_new (start, end - start);
}
