/* Text with “${name}” in it. */
#include "compiler/expand/placeholders.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"

/* One that is closed. */
typedef struct
{
  const char *start, *end;
  char *name;
} Placeholder;

static void
placeholder_clear (Placeholder *placeholder)
{
  g_clear_pointer (&placeholder->name, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Placeholder, placeholder_clear)

static const char *
find_opening (const char *from)
{
  const char *start = strstr (from, "${");

  while (start != NULL && start > from && start[-1] == '$')
    start = strstr (start + 2, "${");
  return start;
}

/* Moves on from the end of @placeholder. */
static gboolean
find_next (Placeholder *placeholder)
{
  const char *start = find_opening (placeholder->end);
  const char *brace = start != NULL ? strchr (start, '}') : NULL;

  if (brace == NULL)
    return FALSE;
  g_free (placeholder->name);
  *placeholder =
      (Placeholder){ .start = start, .end = brace + 1, .name = g_strstrip (g_strndup (start + 2, brace - start - 2)) };
  return TRUE;
}

static void
append_unescaped (GString *out, const char *start, const char *end)
{
  for (const char *at = start; at < end; at++)
    if (end - at < 3 || memcmp (at, "$${", 3) != 0)
      g_string_append_c (out, *at);
}

char *
apsis_placeholders_fill (const char *text, ApsisLookUp look_up, gpointer data, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_auto (Placeholder) placeholder = { .end = text };
  gsize limit = MAX (strlen (text), APSIS_MAX_FILLED_BYTES);

  for (const char *done = text; find_next (&placeholder); done = placeholder.end)
    {
      const char *value = look_up (placeholder.name, data);

      if (value == NULL)
        return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND,
                                _ ("There is no parameter “%s”. Add it to the component, or write “$${” for “${”."),
                                placeholder.name);
      append_unescaped (out, done, placeholder.start);
      if (out->len + strlen (value) > limit)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                                _ ("With its parameters, a text would be longer than %d bytes."),
                                APSIS_MAX_FILLED_BYTES);
      g_string_append (out, value);
    }
  if (find_opening (placeholder.end) != NULL)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("A “${” has no “}”. Close it, or write “$${” for “${”."));
  append_unescaped (out, placeholder.end, strchr (placeholder.end, '\0'));
  return g_string_free (g_steal_pointer (&out), FALSE);
}

char *
apsis_placeholders_escape (const char *text)
{
  GString *out = g_string_new (text);

  g_string_replace (out, "${", "$${", 0);
  return g_string_free (out, FALSE);
}

gboolean
apsis_placeholders_mention (const char *text, const char *name, gboolean *whole)
{
  g_auto (Placeholder) placeholder = { .end = text };

  while (find_next (&placeholder))
    if (apsis_names_match (placeholder.name, name))
      {
        if (whole != NULL)
          *whole = placeholder.start == text && *placeholder.end == '\0';
        return TRUE;
      }
  return FALSE;
}

char *
apsis_placeholders_rename (const char *text, const char *from, const char *to)
{
  GString *out = g_string_new (NULL);
  g_auto (Placeholder) placeholder = { .end = text };
  const char *done = text;

  while (find_next (&placeholder))
    if (apsis_names_match (placeholder.name, from))
      {
        g_string_append_printf (g_string_append_len (out, done, placeholder.start - done), "${%s}", to);
        done = placeholder.end;
      }
  return g_string_free (g_string_append (out, done), FALSE);
}

char *
apsis_placeholders_strip (const char *text)
{
  GString *out = g_string_new (NULL);
  g_auto (Placeholder) placeholder = { .end = text };

  for (const char *done = text; find_next (&placeholder); done = placeholder.end)
    append_unescaped (out, done, placeholder.start);
  append_unescaped (out, placeholder.end, strchr (placeholder.end, '\0'));
  return g_string_free (out, FALSE);
}
