/* A runtime's variables, by the names and in the words that people use. */
#include "host/named-values.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/writing.h"

#include <math.h>

#define UNKNOWN "--"

static gboolean
read_index (const char *name, const char *bracket, ApsisElement *element, GError **error)
{
  const ApsisVariable *variable = element->variable;
  g_autofree char *digits = bracket != NULL ? g_strndup (bracket + 1, strlen (bracket) - 2) : NULL;
  guint64 index;

  if (variable->count == 0)
    return bracket == NULL
           || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is no array, and takes no index."),
                          variable->name);
  if (digits == NULL || !g_ascii_string_to_unsigned (g_strstrip (digits), 10, 0, variable->count - 1, &index, NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not one of %s[0] to %s[%u]."), name,
                       variable->name, variable->name, variable->count - 1);
  element->index = (guint) index;
  return TRUE;
}

gboolean
apsis_element_find (const ApsisProgram *program, const char *name, ApsisElement *element, GError **error)
{
  /* A widget's name may have brackets of its own. */
  const ApsisVariable *whole = apsis_program_find (program, name);
  const char *bracket = whole == NULL && g_str_has_suffix (name, "]") ? strrchr (name, '[') : NULL;
  g_autofree char *stem = bracket != NULL ? g_strchomp (g_strndup (name, bracket - name)) : NULL;

  *element = (ApsisElement){ .variable = stem != NULL ? apsis_program_find (program, stem) : whole };
  if (element->variable == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("The project has no variable and no live widget called “%s”."),
                       name);
  if (element->variable->set == 0 && element->variable->set_text == 0)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("“%s” has no value that can be set on this display."), name);
  return read_index (name, bracket, element, error);
}

char *
apsis_element_dup_name (ApsisElement element)
{
  return element.variable->count > 0 ? g_strdup_printf ("%s[%u]", element.variable->name, element.index)
                                     : g_strdup (element.variable->name);
}

static gboolean
check_text (const ApsisVariable *variable, const char *text, GError **error)
{
  g_autofree char *composed = g_utf8_validate (text, -1, NULL) ? apsis_text_compose (text) : NULL;
  g_auto (GStrv) lines = composed != NULL ? g_strsplit (composed, "\n", variable->appends ? -1 : 1) : NULL;

  if (lines == NULL)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("The text for “%s” is not UTF-8."), variable->name);
  for (char **line = lines; *line != NULL; line++)
    if (apsis_text_needs_shaping (*line)
        && (variable->phrases == NULL || !g_strv_contains ((const char *const *) variable->phrases, *line)))
      return apsis_fail (
          error, G_IO_ERROR_NOT_SUPPORTED,
          _ ("“%s” cannot show “%s”: a display does not reorder, join or stack letters. Add the text to its phrases, and deploy again."),
          variable->name, *line);
  return TRUE;
}

gboolean
apsis_value_parse (ApsisElement element, const char *text, ApsisValue *value, GError **error)
{
  const ApsisVariable *variable = element.variable;
  g_autofree char *word = g_strstrip (g_strdup (text != NULL ? text : UNKNOWN));
  gboolean unknown = text == NULL || (g_str_equal (word, UNKNOWN) && !variable->appends);
  double number;

  *value = (ApsisValue){ .text = unknown ? NULL : text };
  value->is_text = variable->set == 0 || (variable->set_text != 0 && !unknown && !apsis_number_parse (word, &number));
  if (!value->is_text && text != NULL)
    return apsis_variable_parse (variable, word, value->numbers, error);
  for (guint i = 0; i < APSIS_MAX_INPUTS; i++)
    value->numbers[i] = NAN;
  return text == NULL || check_text (variable, text, error);
}

void
apsis_element_set (ApsisRt *rt, ApsisElement element, const ApsisValue *value)
{
  const ApsisVariable *variable = element.variable;
  double arguments[1 + APSIS_MAX_INPUTS] = { element.index };
  g_autofree char *composed = value->is_text && value->text != NULL ? apsis_text_compose (value->text) : NULL;

  memcpy (arguments + 1, value->numbers, sizeof value->numbers);
  if (value->is_text)
    apsis_rt_set_text (rt, variable->set_text, (int) element.index, composed, variable->appends);
  else
    apsis_rt_set (rt, variable->set, arguments, 1 + variable->n_inputs);
}

double
apsis_element_get_number (ApsisRt *rt, ApsisElement element)
{
  return element.variable->get != 0 ? apsis_rt_get (rt, element.variable->get, (int) element.index) : NAN;
}

char *
apsis_element_dup_value (ApsisRt *rt, ApsisElement element)
{
  double number = apsis_element_get_number (rt, element);

  if (!isnan (number))
    return apsis_variable_format (element.variable, number);
  if (element.variable->get_text == 0)
    return NULL;
  return g_strdup (apsis_rt_get_text (rt, element.variable->get_text, (int) element.index));
}

char *
apsis_split_assignment (const char *pair, const char **value)
{
  const char *sign = strchr (pair, '=');

  if (sign == NULL)
    return NULL;
  *value = sign + 1 + (sign > pair && g_ascii_isspace (sign[-1]) ? strspn (sign + 1, " \t") : 0);
  return g_strstrip (g_strndup (pair, sign - pair));
}
