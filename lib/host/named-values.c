/* A runtime's variables, by the names and in the words that people use. */
#include "host/named-values.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#include <math.h>

#define UNKNOWN "--"

static gboolean
read_index (const char *name, const char *bracket, ApsisPlace *place, GError **error)
{
  const ApsisVariable *variable = place->variable;
  g_autofree char *digits = bracket != NULL ? g_strndup (bracket + 1, strlen (bracket) - 2) : NULL;
  guint64 index;

  if (variable->count == 0)
    return bracket == NULL
           || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is no array, and takes no index."),
                          variable->name);
  if (digits == NULL || !g_ascii_string_to_unsigned (g_strstrip (digits), 10, 0, variable->count - 1, &index, NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not one of %s[0] to %s[%u]."), name,
                       variable->name, variable->name, variable->count - 1);
  place->index = (guint) index;
  return TRUE;
}

gboolean
apsis_place_find (const ApsisProgram *program, const char *name, ApsisPlace *place, GError **error)
{
  /* A widget's name may have brackets of its own. */
  const ApsisVariable *whole = apsis_program_find (program, name);
  const char *bracket = whole == NULL && g_str_has_suffix (name, "]") ? strrchr (name, '[') : NULL;
  g_autofree char *stem = bracket != NULL ? g_strchomp (g_strndup (name, bracket - name)) : NULL;

  *place = (ApsisPlace){ .variable = stem != NULL ? apsis_program_find (program, stem) : whole };
  if (place->variable == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("The project has no variable and no live widget called “%s”."),
                       name);
  if (place->variable->set == 0 && place->variable->set_text == 0)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("“%s” has no value that can be set on this display."), name);
  return read_index (name, bracket, place, error);
}

char *
apsis_place_dup_name (ApsisPlace place)
{
  return place.variable->count > 0 ? g_strdup_printf ("%s[%u]", place.variable->name, place.index)
                                   : g_strdup (place.variable->name);
}

gboolean
apsis_value_parse (ApsisPlace place, const char *text, ApsisValue *value, GError **error)
{
  const ApsisVariable *variable = place.variable;
  g_autofree char *word = g_strstrip (g_strdup (text != NULL ? text : UNKNOWN));
  gboolean unknown = text == NULL || (g_str_equal (word, UNKNOWN) && !variable->appends);
  double number;

  *value = (ApsisValue){ .text = unknown ? NULL : text };
  value->is_text = variable->set == 0 || (variable->set_text != 0 && !unknown && !apsis_number_parse (word, &number));
  if (!value->is_text && text != NULL)
    return apsis_variable_parse (variable, word, value->numbers, error);
  for (guint i = 0; i < APSIS_MAX_INPUTS; i++)
    value->numbers[i] = NAN;
  return text == NULL || g_utf8_validate (text, -1, NULL)
         || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("The text for “%s” is not UTF-8."), variable->name);
}

void
apsis_place_set (ApsisRt *rt, ApsisPlace place, const ApsisValue *value)
{
  const ApsisVariable *variable = place.variable;
  double arguments[1 + APSIS_MAX_INPUTS] = { place.index };

  memcpy (arguments + 1, value->numbers, sizeof value->numbers);
  if (value->is_text)
    apsis_rt_set_text (rt, variable->set_text, (int) place.index, value->text, variable->appends);
  else
    apsis_rt_set (rt, variable->set, arguments, 1 + variable->n_inputs);
}

double
apsis_place_get_number (ApsisRt *rt, ApsisPlace place)
{
  return place.variable->get != 0 ? apsis_rt_get (rt, place.variable->get, (int) place.index) : NAN;
}

char *
apsis_place_dup_value (ApsisRt *rt, ApsisPlace place)
{
  double number = apsis_place_get_number (rt, place);

  if (!isnan (number))
    return apsis_variable_format (place.variable, number);
  return g_strdup (apsis_rt_get_text (rt, place.variable->get_text, (int) place.index));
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
