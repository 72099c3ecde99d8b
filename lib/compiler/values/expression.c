/* Reading expressions, and checking their types. */
#include "compiler/values/expression.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/values/sayings.h"
#include "compiler/values/store-code.h"

#include <math.h>

#define DEEPEST 12
#define MOST_DECIMALS 9

typedef struct
{
  ApsisLowering *lowering;
  const char *text, *at;
  guint depth;
  GError **error;
} Parser;

typedef struct
{
  ApsisTerm term;
  ApsisVariableType type;
  const char *start;
  int decimals;                  /* that a number has at most, or −1 */
  double constant;               /* NAN unless it is a number as written */
  const ApsisVariable *variable; /* if it is one */
  gsize quoted;                  /* the length of what stands in quotes, quotes included; or 0 */
} Operand;

static gboolean parse_or (Parser *parser, Operand *result);

static gboolean fail (const Parser *parser, const char *place, const char *format, ...) G_GNUC_PRINTF (3, 4);

static gboolean
fail (const Parser *parser, const char *place, const char *format, ...)
{
  g_autofree char *sentence = NULL;
  va_list values;

  va_start (values, format);
  sentence = g_strdup_vprintf (format, values);
  va_end (values);
  return apsis_fail (parser->error, G_IO_ERROR_INVALID_DATA, _ ("In “%s”, at character %ld: %s"), parser->text,
                     g_utf8_pointer_to_offset (parser->text, place) + 1, sentence);
}

static void
skip_spaces (Parser *parser)
{
  while (g_unichar_isspace (g_utf8_get_char (parser->at)))
    parser->at = g_utf8_next_char (parser->at);
}

/* Moves past a sign, or a whole word in any letter case. */
static gboolean
accept (Parser *parser, const char *token)
{
  gsize length = strlen (token);

  skip_spaces (parser);
  if (g_ascii_strncasecmp (parser->at, token, length) != 0
      || (g_ascii_isalpha (*token) && apsis_expression_word_length (parser->at) != length))
    return FALSE;
  parser->at += length;
  return TRUE;
}

static const char *
describe_type (ApsisVariableType type)
{
  static const char *const phrases[] = { N_ ("a number"), N_ ("true or false"), N_ ("a choice"), N_ ("text") };

  return _ (phrases[type]);
}

static gboolean
require (const Parser *parser, const Operand *operand, ApsisVariableType type)
{
  /* Translators: both are phrases such as “a number” and “true or false”. */
  return operand->type == type
         || fail (parser, operand->start, _ ("This is %s, and here it must be %s."), describe_type (operand->type),
                  describe_type (type));
}

static char *
dup_quoted (const Operand *operand)
{
  return g_strndup (operand->start + 1, operand->quoted - 2);
}

/* Makes a name in quotes the number of that choice of @variable. */
static gboolean
take_as_choice (const Parser *parser, Operand *operand, const ApsisVariable *variable)
{
  g_autofree char *name = NULL;
  g_autofree char *names = NULL;
  guint count;

  if (operand->quoted == 0 || variable == NULL || variable->choices == NULL)
    return TRUE;
  name = dup_quoted (operand);
  count = g_strv_length (variable->choices);
  for (guint i = 0; i < 2 * count; i++)
    if (i < count ? g_str_equal (variable->choices[i], name) : apsis_names_match (variable->choices[i - count], name))
      {
        *operand = (Operand){ .term = apsis_constant (i % count),
                              .type = variable->type,
                              .start = operand->start,
                              .constant = NAN,
                              .variable = variable };
        return TRUE;
      }
  names = g_strjoinv (", ", variable->choices);
  return fail (parser, operand->start, _ ("“%s” has no choice “%s”. Its choices are: %s."), variable->name, name,
               names);
}

static gboolean
parse_index (Parser *parser, ApsisReference *reference)
{
  const ApsisVariable *variable = reference->store->declaration->variable;
  Operand index;

  if (variable->count == 0)
    return fail (parser, parser->at - 1, _ ("“%s” is not an array, and takes no index."), variable->name);
  if (!parse_or (parser, &index)
      || (index.type != APSIS_VARIABLE_CHOICE && !require (parser, &index, APSIS_VARIABLE_NUMBER)))
    return FALSE;
  if (!isnan (index.constant)
      && (index.constant < 0 || index.constant >= variable->count || index.constant != floor (index.constant)))
    return fail (parser, index.start, _ ("The index of “%s” runs from 0 to %u."), variable->name, variable->count - 1);
  reference->index = index.term;
  reference->may_miss = isnan (index.constant);
  return accept (parser, "]") || fail (parser, parser->at, _ ("“%s” is missing."), "]");
}

static gboolean
parse_reference (Parser *parser, gsize length, gboolean whole_array, ApsisReference *reference)
{
  const char *start = parser->at;
  g_autofree char *name = g_strndup (start, length);
  ApsisStore *store = apsis_lower_name (parser->lowering, name);

  if (store == NULL)
    return fail (parser, start, _ ("There is no variable “%s”."), name);
  *reference = apsis_refer (parser->lowering, store);
  parser->at += length;
  if (accept (parser, "["))
    return parse_index (parser, reference);
  return store->declaration->variable->count == 0 || whole_array
         || fail (parser, start, _ ("“%s” is an array. Give it an index, as in %s[0]."), name, name);
}

static gboolean
parse_name (Parser *parser, Operand *result)
{
  ApsisReference reference;

  if (!parse_reference (parser, apsis_expression_word_length (parser->at), FALSE, &reference))
    return FALSE;
  result->variable = reference.store->declaration->variable;
  result->type = result->variable->type;
  result->decimals = result->variable->kind == NULL ? result->variable->decimals : -1;
  result->term =
      (result->type == APSIS_VARIABLE_TEXT ? apsis_read_text : apsis_read_number) (parser->lowering, &reference);
  if (result->type == APSIS_VARIABLE_TEXT)
    result->term = apsis_lower_as_written (parser->lowering, reference.store->declaration, result->term);
  return TRUE;
}

static gboolean
parse_number (Parser *parser, Operand *result)
{
  gsize whole = strspn (parser->at, "0123456789");
  gsize decimals = parser->at[whole] == '.' ? strspn (parser->at + whole + 1, "0123456789") : 0;
  g_autofree char *digits = g_strndup (parser->at, whole + (decimals > 0 ? decimals + 1 : 0));

  parser->at += strlen (digits);
  if (*parser->at == ',' && g_ascii_isdigit (parser->at[1]))
    return fail (parser, parser->at, _ ("Write decimals with a point, and no separator of thousands."));
  if (whole + decimals > 15)
    return fail (parser, result->start, _ ("A number may have 15 digits."));
  result->constant = g_ascii_strtod (digits, NULL);
  result->decimals = (int) decimals;
  result->term = apsis_constant (result->constant);
  return TRUE;
}

static gboolean
parse_quoted (Parser *parser, Operand *result)
{
  const char *end = strchr (parser->at + 1, *parser->at);
  g_autofree char *text = NULL;

  if (end == NULL)
    return fail (parser, parser->at, _ ("This quote is not closed."));
  parser->at = end + 1;
  result->quoted = parser->at - result->start;
  result->type = APSIS_VARIABLE_TEXT;
  text = dup_quoted (result);
  result->term = apsis_text_constant (parser->lowering->codes, text);
  return TRUE;
}

static gboolean
parse_primary (Parser *parser, Operand *result)
{
  gboolean truth;

  skip_spaces (parser);
  *result = (Operand){ .type = APSIS_VARIABLE_NUMBER, .start = parser->at, .constant = NAN };
  if (accept (parser, "("))
    return parse_or (parser, result)
           && (accept (parser, ")") || fail (parser, parser->at, _ ("“%s” is missing."), ")"));
  truth = accept (parser, "true");
  if (truth || accept (parser, "false"))
    {
      result->type = APSIS_VARIABLE_BOOLEAN;
      result->term = apsis_constant (truth);
      return TRUE;
    }
  if (*parser->at == '\'' || *parser->at == '"')
    return parse_quoted (parser, result);
  if (g_ascii_isdigit (*parser->at) || (*parser->at == '.' && g_ascii_isdigit (parser->at[1])))
    return parse_number (parser, result);
  if (apsis_expression_word_length (parser->at) > 0)
    return parse_name (parser, result);
  return fail (parser, parser->at, _ ("A name, a number or a bracket is missing."));
}

static void
become (Operand *operand, ApsisVariableType type, ApsisTerm term)
{
  *operand =
      (Operand){ .term = term, .type = type, .start = operand->start, .decimals = operand->decimals, .constant = NAN };
}

static gboolean
parse_signed (Parser *parser, Operand *result)
{
  guint signs = 0;
  double constant;

  while (accept (parser, "-") || accept (parser, "−"))
    signs++;
  if (!parse_primary (parser, result) || (signs > 0 && !require (parser, result, APSIS_VARIABLE_NUMBER)))
    return FALSE;
  constant = result->constant;
  if (signs % 2 != 0)
    {
      become (result, APSIS_VARIABLE_NUMBER, apsis_negate (result->term));
      result->constant = -constant;
    }
  return TRUE;
}

/* 0.1 + 0.2 is 0.3 here: what has a known number of decimals is rounded to them. */
static void
calculate (Operand *left, ApsisTerm term, int decimals)
{
  left->decimals = decimals <= MOST_DECIMALS ? decimals : -1;
  become (left, APSIS_VARIABLE_NUMBER, left->decimals > 0 ? apsis_round (term, left->decimals) : term);
}

static gboolean
parse_product (Parser *parser, Operand *left)
{
  Operand right;

  if (!parse_signed (parser, left))
    return FALSE;
  while (accept (parser, "*") || accept (parser, "/"))
    {
      gboolean divides = parser->at[-1] == '/';

      if (!require (parser, left, APSIS_VARIABLE_NUMBER) || !parse_signed (parser, &right)
          || !require (parser, &right, APSIS_VARIABLE_NUMBER))
        return FALSE;
      calculate (left, (divides ? apsis_divide : apsis_multiply) (left->term, right.term),
                 divides || left->decimals < 0 || right.decimals < 0 ? -1 : left->decimals + right.decimals);
    }
  return TRUE;
}

static gboolean
parse_sum (Parser *parser, Operand *left)
{
  Operand right;

  if (!parse_product (parser, left))
    return FALSE;
  while (accept (parser, "+") || accept (parser, "-") || accept (parser, "−"))
    {
      gboolean adds = parser->at[-1] == '+';

      if (!require (parser, left, APSIS_VARIABLE_NUMBER) || !parse_product (parser, &right)
          || !require (parser, &right, APSIS_VARIABLE_NUMBER))
        return FALSE;
      calculate (left, (adds ? apsis_add : apsis_subtract) (left->term, right.term),
                 left->decimals < 0 || right.decimals < 0 ? -1 : MAX (left->decimals, right.decimals));
    }
  return TRUE;
}

static gboolean
have_same_choices (const Parser *parser, const Operand *operand, const ApsisVariable *variable)
{
  return operand->type != APSIS_VARIABLE_CHOICE
         || g_strv_equal ((gpointer) operand->variable->choices, (gpointer) variable->choices)
         || fail (parser, operand->start, _ ("“%s” and “%s” have different choices."), operand->variable->name,
                  variable->name);
}

static ApsisTerm
compare_texts (ApsisTerm a, ApsisTerm b, gboolean equal)
{
  ApsisTerm same = apsis_same_text (a, b);

  /* Only a text that is known is the same as itself. */
  return equal ? same : apsis_and (apsis_not (same), apsis_and (apsis_same_text (a, a), apsis_same_text (b, b)));
}

static gboolean
parse_comparison (Parser *parser, Operand *left)
{
  static const struct
  {
    const char *sign;
    ApsisTerm (*compare) (ApsisTerm a, ApsisTerm b);
    gboolean swaps, orders;
  } ways[] = {
    { .sign = "==", .compare = apsis_equal },
    { .sign = "!=", .compare = apsis_different },
    { .sign = "<=", .compare = apsis_at_most, .orders = TRUE },
    { .sign = ">=", .compare = apsis_at_most, .orders = TRUE, .swaps = TRUE },
    { .sign = "<", .compare = apsis_less, .orders = TRUE },
    { .sign = ">", .compare = apsis_less, .orders = TRUE, .swaps = TRUE },
  };

  Operand right;
  guint way = 0;

  if (!parse_sum (parser, left))
    return FALSE;
  while (way < G_N_ELEMENTS (ways) && !accept (parser, ways[way].sign))
    way++;
  if (way == G_N_ELEMENTS (ways))
    return *parser->at != '=' || fail (parser, parser->at, _ ("Compare with “==”."));
  if (!parse_sum (parser, &right) || !take_as_choice (parser, &right, left->variable)
      || !take_as_choice (parser, left, right.variable)
      || (ways[way].orders && left->type != APSIS_VARIABLE_CHOICE && !require (parser, left, APSIS_VARIABLE_NUMBER))
      || !require (parser, &right, left->type) || !have_same_choices (parser, &right, left->variable))
    return FALSE;
  become (left, APSIS_VARIABLE_BOOLEAN,
          left->type == APSIS_VARIABLE_TEXT ? compare_texts (left->term, right.term, way == 0)
          : ways[way].swaps                 ? ways[way].compare (right.term, left->term)
                                            : ways[way].compare (left->term, right.term));
  return TRUE;
}

static gboolean
parse_not (Parser *parser, Operand *result)
{
  guint count = 0;

  while (accept (parser, "not"))
    count++;
  if (!parse_comparison (parser, result) || (count > 0 && !require (parser, result, APSIS_VARIABLE_BOOLEAN)))
    return FALSE;
  for (; count > 0; count--)
    become (result, APSIS_VARIABLE_BOOLEAN, apsis_not (result->term));
  return TRUE;
}

static gboolean
parse_chain (Parser *parser, Operand *left, const char *word, gboolean (*parse_part) (Parser *, Operand *),
             ApsisTerm (*join) (ApsisTerm, ApsisTerm))
{
  Operand right;

  if (!parse_part (parser, left))
    return FALSE;
  while (accept (parser, word))
    {
      if (!require (parser, left, APSIS_VARIABLE_BOOLEAN) || !parse_part (parser, &right)
          || !require (parser, &right, APSIS_VARIABLE_BOOLEAN))
        return FALSE;
      become (left, APSIS_VARIABLE_BOOLEAN, join (left->term, right.term));
    }
  return TRUE;
}

static gboolean
parse_and (Parser *parser, Operand *result)
{
  return parse_chain (parser, result, "and", parse_not, apsis_and);
}

static gboolean
parse_or (Parser *parser, Operand *result)
{
  gboolean good;

  if (parser->depth > DEEPEST)
    return fail (parser, parser->at, _ ("Brackets may be nested %d deep."), DEEPEST);
  parser->depth++;
  good = parse_chain (parser, result, "or", parse_and, apsis_or);
  parser->depth--;
  return good;
}

static gboolean
begin (Parser *parser, ApsisLowering *lowering, const char *text, GError **error)
{
  *parser = (Parser){ .lowering = lowering, .text = text, .at = text, .error = error };
  if (strlen (text) > APSIS_MAX_EXPRESSION)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("An expression is too long for the host code. Make it simpler."));
  skip_spaces (parser);
  return TRUE;
}

/* What is left of a term and of the stack is for the routine that it stands in. */
static gboolean
end (Parser *parser, const ApsisTerm *term)
{
  skip_spaces (parser);
  if (*parser->at != '\0')
    return fail (parser, parser->at, _ ("An operator is missing: + - * / == != < <= > >= and or."));
  return (term->size <= APSIS_TERM_SIZE * 3 / 4 && term->depth <= APSIS_RT_STACK / 3)
         || fail (parser, parser->text, _ ("An expression is too long for the host code. Make it simpler."));
}

gboolean
apsis_lower_condition (ApsisLowering *lowering, const char *text, ApsisTerm *term, GError **error)
{
  Parser parser;
  Operand result;

  if (!begin (&parser, lowering, text, error) || !parse_or (&parser, &result) || !end (&parser, &result.term)
      || !require (&parser, &result, APSIS_VARIABLE_BOOLEAN))
    return FALSE;
  *term = result.term;
  return TRUE;
}

gboolean
apsis_lower_value (ApsisLowering *lowering, const char *text, const ApsisDeclaration *variable, ApsisTerm *term,
                   gboolean *is_text, GError **error)
{
  Parser parser;
  Operand result;

  if (!begin (&parser, lowering, text, error) || !parse_or (&parser, &result) || !end (&parser, &result.term)
      || !take_as_choice (&parser, &result, variable->variable))
    return FALSE;
  *term = result.term;
  *is_text = result.type == APSIS_VARIABLE_TEXT;
  return (*is_text && variable->holds_text)
         || (require (&parser, &result, variable->variable->type)
             && have_same_choices (&parser, &result, variable->variable));
}

gboolean
apsis_lower_reference (ApsisLowering *lowering, const char *text, gboolean whole_array, ApsisReference *reference,
                       GError **error)
{
  Parser parser;
  gsize length;

  if (!begin (&parser, lowering, text, error))
    return FALSE;
  /* A widget's name may have any characters. */
  length = apsis_scope_find (lowering->scope, parser.at) != NULL ? strlen (parser.at) : strcspn (parser.at, "[");
  while (length > 0 && parser.at[length - 1] == ' ' && parser.at[length] != '\0')
    length--;
  return parse_reference (&parser, length, whole_array, reference) && end (&parser, &reference->index);
}

gboolean
apsis_check_expression (ApsisScope *scope, const char *text, const char *target, GError **error)
{
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (scope, NULL, APSIS_MOMENT_START);
  ApsisReference reference;
  ApsisTerm term;
  gboolean is_text;

  if (target == NULL)
    return apsis_lower_condition (lowering, text, &term, error);
  return apsis_lower_reference (lowering, target, FALSE, &reference, error)
         && apsis_lower_value (lowering, text, reference.store->declaration, &term, &is_text, error);
}

gboolean
apsis_check_reference (ApsisScope *scope, const char *text, gboolean whole_array, GError **error)
{
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (scope, NULL, APSIS_MOMENT_START);
  ApsisReference reference;

  return apsis_lower_reference (lowering, text, whole_array, &reference, error);
}
