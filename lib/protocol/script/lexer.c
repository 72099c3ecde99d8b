/* Cutting script text into words. */
#include "protocol/script/lexer.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>

void
apsis_lexer_init (ApsisLexer *lexer, const char *text)
{
  *lexer = (ApsisLexer){ .text = g_string_new (NULL), .next = text, .next_line = 1, .next_column = 1 };
}

void
apsis_lexer_clear (ApsisLexer *lexer)
{
  g_string_free (lexer->text, TRUE);
}

gboolean
apsis_lexer_is (const ApsisLexer *lexer, char sign)
{
  return lexer->type == APSIS_TOKEN_SIGN && lexer->text->str[0] == sign;
}

static void
skip_to (ApsisLexer *lexer, const char *end)
{
  for (; lexer->next < end; lexer->next = g_utf8_next_char (lexer->next))
    {
      lexer->next_column = *lexer->next == '\n' ? 1 : lexer->next_column + 1;
      lexer->next_line += *lexer->next == '\n';
    }
}

static void
keep_to (ApsisLexer *lexer, const char *end)
{
  g_string_append_len (lexer->text, lexer->next, end - lexer->next);
  skip_to (lexer, end);
}

static gboolean
skip_blanks (ApsisLexer *lexer, GError **error)
{
  for (;;)
    {
      const char *at = lexer->next;

      lexer->line = lexer->next_line;
      lexer->column = lexer->next_column;
      if (g_unichar_isspace (g_utf8_get_char (at)))
        skip_to (lexer, at + 1);
      else if (at[0] == '#' || (at[0] == '/' && at[1] == '/'))
        skip_to (lexer, strchrnul (at, '\n'));
      else if (at[0] != '/' || at[1] != '*')
        return TRUE;
      else if (strstr (at + 2, "*/") != NULL)
        skip_to (lexer, strstr (at + 2, "*/") + 2);
      else
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("This comment is never closed."));
    }
}

/* A quote inside a string is written twice. */
static gboolean
read_string (ApsisLexer *lexer, GError **error)
{
  lexer->type = APSIS_TOKEN_STRING;
  for (;;)
    {
      skip_to (lexer, lexer->next + 1);
      keep_to (lexer, lexer->next + strcspn (lexer->next, "\"\n"));
      if (*lexer->next != '"')
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("This string has no closing quote on its line."));
      skip_to (lexer, lexer->next + 1);
      if (*lexer->next != '"')
        return TRUE;
      g_string_append_c (lexer->text, '"');
    }
}

static const char *
end_of_name (const char *at)
{
  while (*at == '_' || g_unichar_isalnum (g_utf8_get_char (at)))
    at = g_utf8_next_char (at);

  return at;
}

static gboolean
starts_number (const char *at)
{
  at += *at == '-';
  return g_ascii_isdigit (at[*at == '.']);
}

gboolean
apsis_lexer_next (ApsisLexer *lexer, GError **error)
{
  const char *at;
  char *end;

  g_string_truncate (lexer->text, 0);
  lexer->type = APSIS_TOKEN_END;
  if (!skip_blanks (lexer, error))
    return FALSE;
  at = lexer->next;
  if (*at == '"')
    return read_string (lexer, error);
  if (*at != '\0' && g_utf8_strchr ("“”„‘’'", -1, g_utf8_get_char (at)) != NULL)
    {
      skip_to (lexer, at + 1);
      return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                         _ ("A string goes between straight double quotes, as in \"text\"."));
    }
  if (starts_number (at))
    {
      lexer->type = APSIS_TOKEN_NUMBER;
      lexer->number = g_ascii_strtod (at, &end);
      keep_to (lexer, end_of_name (end));
      return (lexer->next == end && isfinite (lexer->number))
             || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is not a number."), lexer->text->str);
    }
  if (*at != '\0')
    {
      lexer->type = end_of_name (at) > at ? APSIS_TOKEN_NAME : APSIS_TOKEN_SIGN;
      keep_to (lexer, MAX (end_of_name (at), (const char *) g_utf8_next_char (at)));
    }
  return TRUE;
}
