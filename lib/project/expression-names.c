/* The names in an expression's text. */
#include "project/expression-names.h"

#include "base/files.h"

gsize
apsis_expression_word_length (const char *start)
{
  const char *end = start;

  while (*end == '_' || g_unichar_isalnum (g_utf8_get_char (end)) || g_unichar_ismark (g_utf8_get_char (end)))
    end = g_utf8_next_char (end);
  return end - start;
}

static gboolean
is_keyword (const char *start, gsize length)
{
  g_autofree char *word = g_ascii_strdown (start, (gssize) length);

  return g_strv_contains ((const char *[]){ "and", "or", "not", "true", "false", NULL }, word);
}

/* A quoted text and a component's parameter are passed over whole. */
static const char *
find_closing (const char *start)
{
  if (g_str_has_prefix (start, "${"))
    return strchr (start, '}');
  return *start == '\'' || *start == '"' ? strchr (start + 1, *start) : NULL;
}

const char *
apsis_expression_next_name (const char **at)
{
  while (**at != '\0')
    {
      const char *start = *at, *closing = find_closing (start);
      gsize length = apsis_expression_word_length (start);

      *at = closing != NULL ? closing + 1 : length > 0 ? start + length : g_utf8_next_char (start);
      if (length > 0 && !g_ascii_isdigit (*start) && !is_keyword (start, length))
        return start;
    }
  return NULL;
}

static const char *
next_mention (const char **at, const char *name)
{
  for (const char *start = apsis_expression_next_name (at); start != NULL; start = apsis_expression_next_name (at))
    {
      g_autofree char *word = g_strndup (start, *at - start);

      if (apsis_names_match (word, name))
        return start;
    }
  return NULL;
}

gboolean
apsis_expression_mentions (const char *text, const char *name)
{
  return *text != '\0' && (apsis_names_match (text, name) || next_mention (&text, name) != NULL);
}

char *
apsis_expression_rename (const char *text, const char *from, const char *to)
{
  GString *renamed;
  const char *at = text;

  if (apsis_names_match (text, from))
    return g_strdup (to);
  renamed = g_string_new (NULL);
  for (const char *start = next_mention (&at, from); start != NULL; start = next_mention (&at, from))
    {
      g_string_append (g_string_append_len (renamed, text, start - text), to);
      text = at;
    }
  return g_string_free (g_string_append (renamed, text), FALSE);
}
