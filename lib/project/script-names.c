/* The names of a project's fonts, pictures, screens and widgets, where script text uses them. */
#include "project/script-names.h"

#include "base/files.h"
#include "base/text.h"
#include "protocol/command-set.h"
#include "protocol/script/lexer.h"

static gboolean
takes_role (const char *command_name, guint index, const char *role)
{
  static const char *const roles[] = {
    [APSIS_REFERS_FONT] = "font",        [APSIS_REFERS_BITMAP] = "image",    [APSIS_REFERS_SCRIPT] = "script",
    [APSIS_REFERS_NINE_SLICE] = "image", [APSIS_REFERS_ANIMATION] = "image", [APSIS_REFERS_WIDGET] = "widget"
  };

  for (ApsisDialect dialect = APSIS_DIALECT_GLK; dialect <= APSIS_DIALECT_GTT; dialect++)
    {
      const ApsisCommand *command = apsis_command_find_any (dialect, command_name);

      if (command != NULL && index < APSIS_MAX_PARAMS
          && g_strcmp0 (roles[command->params[index].refers], g_str_equal (role, "screen") ? "script" : role) == 0)
        return TRUE;
    }
  return FALSE;
}

/* A name that is not a word of the language is written as its identifier. */
static char *
as_word (const char *name)
{
  g_auto (ApsisLexer) lexer = { 0 };

  apsis_lexer_init (&lexer, name);
  if (apsis_lexer_next (&lexer, NULL) && lexer.type == APSIS_TOKEN_NAME && g_str_equal (lexer.text->str, name))
    return g_strdup (name);
  return apsis_text_identifier (name);
}

char *
apsis_script_rename (const char *text, const char *role, const char *from, const char *to)
{
  g_autofree char *old = as_word (from);
  g_autofree char *new = as_word (to);
  g_autoptr (GString) command = g_string_new (NULL);
  g_auto (ApsisLexer) lexer = { 0 };
  GString *out = g_string_new (NULL);
  const char *copied = text;
  int index = -1;

  apsis_lexer_init (&lexer, text);
  while (apsis_lexer_next (&lexer, NULL) && lexer.type != APSIS_TOKEN_END)
    if (apsis_lexer_is (&lexer, '(') || apsis_lexer_is (&lexer, ','))
      index++;
    else if (apsis_lexer_is (&lexer, ')'))
      index = -1;
    else if (lexer.type == APSIS_TOKEN_NAME && index < 0)
      g_string_assign (command, lexer.text->str);
    else if (lexer.type == APSIS_TOKEN_NAME && apsis_names_match (lexer.text->str, old)
             && takes_role (command->str, index, role))
      {
        g_string_append (g_string_append_len (out, copied, lexer.next - lexer.text->len - copied), new);
        copied = lexer.next;
      }
  return g_string_free (g_string_append (out, copied), FALSE);
}

gboolean
apsis_script_mentions (const char *text, const char *role, const char *name)
{
  g_autofree char *other = g_strconcat ("other_", name, NULL);
  g_autofree char *renamed = apsis_script_rename (text, role, name, other);

  return !g_str_equal (renamed, text);
}
