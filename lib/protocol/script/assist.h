/* Help for someone who is writing script text: where the cursor is, what may be typed there, and what it means. */
#pragma once

#include "protocol/command-set.h"
#include "protocol/script/symbols.h"

/* Text and Bytes, described like rows of a command table. They have no bytes. Ends with a NULL name. */
extern const ApsisCommand apsis_script_statements[];

typedef struct
{
  gboolean in_code;            /* not in a string or a comment */
  gboolean in_call;            /* after an opening parenthesis */
  const ApsisCommand *command; /* of that call, or NULL if there is no such command */
  const ApsisParam *param;     /* whose argument it is, or NULL */
  gsize word;                  /* the bytes of the name that ends here, or 0 */
} ApsisScriptPlace;

/* Describes the end of @text, which is valid UTF-8. */
ApsisScriptPlace apsis_script_locate (const ApsisCommandSet *set, const char *text);

typedef struct
{
  char *text;                  /* what replaces the word that was being typed */
  char *detail;                /* a command's parameters, or the number that a name stands for */
  const ApsisCommand *command; /* NULL for a value */
} ApsisCompletion;

/* The ApsisCompletion for the end of @text: those that begin with the word being typed, then those that hold it.
 * @symbols may be NULL. */
GPtrArray *apsis_script_complete (const ApsisCommandSet *set, const ApsisSymbols *symbols, const char *text);
/* An ApsisCompletion for each name that @param takes. */
GPtrArray *apsis_param_names (const ApsisParam *param, const ApsisSymbols *symbols);

/* What @param takes, translated: "0 to 255", "Off, On". */
char *apsis_param_describe (const ApsisParam *param);
/* Script text that @param accepts, to start from. */
char *apsis_param_example (const ApsisParam *param, const ApsisSymbols *symbols);
/* Whether an argument is usually one string. */
gboolean apsis_param_is_text (const ApsisParam *param);

/* The ApsisCommand that have each word of @query in their name, their summary or their bytes ("FE 6C"): first those
 * that have all of them in their name. */
GPtrArray *apsis_command_search (const ApsisCommandSet *set, const char *query);
/* The command that @name is probably a misspelling of, or NULL. */
const ApsisCommand *apsis_command_nearest (const ApsisCommandSet *set, const char *name);
