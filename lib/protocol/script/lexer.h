/* The words of script text. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_TOKEN_END,
  APSIS_TOKEN_NAME,
  APSIS_TOKEN_NUMBER,
  APSIS_TOKEN_STRING,
  APSIS_TOKEN_SIGN, /* any other single character */
} ApsisTokenType;

/* Holds the token that was read last. */
typedef struct
{
  ApsisTokenType type;
  GString *text; /* of a string, without its quotes */
  double number;
  guint line, column;
  const char *next;
  guint next_line, next_column;
} ApsisLexer;

/* @text is valid UTF-8, and is borrowed. */
void apsis_lexer_init (ApsisLexer *lexer, const char *text);
void apsis_lexer_clear (ApsisLexer *lexer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ApsisLexer, apsis_lexer_clear)

/* An error is about the place in @line and @column. */
gboolean apsis_lexer_next (ApsisLexer *lexer, GError **error);
gboolean apsis_lexer_is (const ApsisLexer *lexer, char sign);
