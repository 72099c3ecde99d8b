/* A compiled program, its variables' values as text, and runtimes for it. */
#include "program/program.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"

#include <math.h>

#define UNKNOWN "--"

ApsisVariable *
apsis_variable_new (const char *name, ApsisVariableType type)
{
  ApsisVariable *variable = g_new (ApsisVariable, 1);

  *variable = (ApsisVariable){ .name = g_strdup (name),
                               .type = type,
                               .n_inputs = 1,
                               .minimum = -INFINITY,
                               .maximum = INFINITY,
                               .step = 1,
                               .decimals = -1,
                               .unit = g_strdup (""),
                               .items = g_array_new (FALSE, FALSE, sizeof (ApsisItemPlace)),
                               .trace_ends = g_array_new (FALSE, FALSE, sizeof (ApsisTraceEnd)),
                               .samples_kept = g_array_new (FALSE, FALSE, sizeof (ApsisKeptSamples)) };
  return variable;
}

void
apsis_variable_free (ApsisVariable *variable)
{
  g_free (variable->name);
  g_free (variable->unit);
  g_strfreev (variable->choices);
  g_strfreev (variable->captions);
  g_strfreev (variable->samples);
  g_strfreev (variable->phrases);
  g_array_unref (variable->items);
  g_array_unref (variable->trace_ends);
  g_array_unref (variable->samples_kept);
  g_free (variable);
}

static gboolean
parse_choice (const ApsisVariable *variable, const char *text, double *number, GError **error)
{
  static const char *const switches[] = { "off", "on", "false", "true", "no", "yes" };
  guint count = g_strv_length (variable->choices);
  g_autofree char *names = NULL;

  /* A name that differs from another only in its letter case is still itself. */
  for (guint i = 0; i < 2 * count; i++)
    if (i < count ? g_str_equal (variable->choices[i], text) : apsis_names_match (variable->choices[i - count], text))
      {
        *number = i % count;
        return TRUE;
      }
  for (guint i = 0; count == 2 && i < G_N_ELEMENTS (switches); i++)
    if (g_ascii_strcasecmp (switches[i], text) == 0)
      {
        *number = i % 2;
        return TRUE;
      }
  if (apsis_number_parse (text, number)
      && (variable->kind != NULL || (*number >= 0 && *number < count && *number == floor (*number))))
    return TRUE;
  names = g_strjoinv (", ", variable->choices);
  return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” has no state “%s”. Its states are: %s."),
                     variable->name, text, names);
}

static gboolean
parse_numbers (const ApsisVariable *variable, const char *text, double *numbers, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t;", -1);
  gboolean good = TRUE;
  guint count = 0;

  for (char **word = words; good && *word != NULL; word++)
    {
      if (**word == '\0')
        continue;
      if (strchr (*word, ',') != NULL && g_regex_match_simple ("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", *word, 0, 0))
        return apsis_fail (
            error, G_IO_ERROR_INVALID_ARGUMENT,
            _ ("The comma in “%s” could mark decimals or thousands. Write a decimal point, or leave the comma out."),
            *word);
      good = count < variable->n_inputs && apsis_number_parse (*word, &numbers[count++]);
    }
  return (good && count == variable->n_inputs)
         || apsis_fail (
             error, G_IO_ERROR_INVALID_ARGUMENT,
             apsis_ngettext ("“%s” takes %u number, not “%s”.", "“%s” takes %u numbers, not “%s”.", variable->n_inputs),
             variable->name, variable->n_inputs, text);
}

gboolean
apsis_variable_parse (const ApsisVariable *variable, const char *text, double numbers[APSIS_MAX_INPUTS], GError **error)
{
  if (variable->type == APSIS_VARIABLE_NONE)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” has no value that can be set."), variable->name);
  for (guint i = 0; i < APSIS_MAX_INPUTS; i++)
    numbers[i] = NAN;
  if (g_str_equal (text, UNKNOWN)
      && (variable->choices == NULL || !g_strv_contains ((gpointer) variable->choices, text)))
    return TRUE;
  return variable->choices != NULL ? parse_choice (variable, text, numbers, error)
                                   : parse_numbers (variable, text, numbers, error);
}

char *
apsis_variable_format (const ApsisVariable *variable, double value)
{
  if (isnan (value))
    return g_strdup (UNKNOWN);
  if (variable->type == APSIS_VARIABLE_BOOLEAN)
    return g_strdup (value != 0 ? "true" : "false");
  if (variable->choices != NULL && value >= 0 && value < g_strv_length (variable->choices))
    return g_strdup (variable->choices[(guint) value]);
  return apsis_number_format (value);
}

ApsisProgram *
apsis_program_new (void)
{
  ApsisProgram *program = g_new0 (ApsisProgram, 1);

  program->variables = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_variable_free);
  return program;
}

void
apsis_program_free (ApsisProgram *program)
{
  g_clear_pointer (&program->image, g_bytes_unref);
  g_ptr_array_unref (program->variables);
  g_free (program);
}

const ApsisVariable *
apsis_program_find (const ApsisProgram *program, const char *name)
{
  for (guint i = 0, count = program->variables->len; i < 2 * count; i++)
    {
      const ApsisVariable *variable = program->variables->pdata[i % count];

      if (i < count ? g_str_equal (variable->name, name) : apsis_names_match (variable->name, name))
        return variable;
    }
  return NULL;
}

ApsisRt *
apsis_runtime_new (const ApsisProgram *program, void (*write) (void *, const uint8_t *, size_t),
                   void (*handle) (void *, const ApsisRtEvent *), void *context)
{
  ApsisRt *rt = g_new (ApsisRt, 1);

  *rt = (ApsisRt){ .image = g_bytes_get_data (program->image, NULL),
                   .numbers = g_new0 (double, MAX (program->n_numbers, 1)),
                   .bytes = g_new0 (uint8_t, program->n_bytes),
                   .slots = g_new0 (uint32_t, MAX (program->n_slots, 1)),
                   .write = write,
                   .handle = handle,
                   .context = context };
  apsis_rt_init (rt);
  return rt;
}

void
apsis_runtime_free (ApsisRt *rt)
{
  g_free (rt->numbers);
  g_free (rt->bytes);
  g_free (rt->slots);
  g_free (rt);
}
