/* A binding's templates as bytecode. */
#include "bundle/binding-code.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "program/table.h"
#include "program/trial.h"

void
apsis_code_put_slots (ApsisCode *code, const ApsisBinding *binding, const ApsisTerm *values)
{
  guint start = code->out->len;

  apsis_code_put (code, binding->before);
  for (guint i = 0; i < binding->slots->len; i++)
    {
      const ApsisSlot *slot = &g_array_index (binding->slots, ApsisSlot, i);

      apsis_code_fill (code, start + slot->offset, slot->width,
                       apsis_spread (values[slot->input], binding->minimum, binding->maximum, slot->from, slot->to));
    }
}

/* Where the text's start depends on its width, it is fitted in that slot. */
void
apsis_code_put_text (ApsisCode *code, const ApsisBinding *binding, ApsisTerm fit, ApsisTerm below)
{
  ApsisTerm spare = apsis_subtract (apsis_constant (binding->room), fit);
  guint start;

  if (binding->by_row || binding->slots->len == 0 || g_array_index (binding->slots, ApsisSlot, 0).to == 0)
    apsis_code_do (code, fit);
  start = code->out->len;
  apsis_code_put (code, binding->before);
  for (guint i = 0; i < binding->slots->len; i++)
    {
      const ApsisSlot *slot = &g_array_index (binding->slots, ApsisSlot, i);
      ApsisTerm offset = binding->by_row ? apsis_times (below, slot->to) : apsis_times (spare, slot->to / 2.0);

      apsis_code_fill (code, start + slot->offset, slot->width,
                       slot->to == 0 ? apsis_constant (slot->from) : apsis_plus (offset, slot->from));
    }
  apsis_code_put_fitted (code);
  apsis_code_put (code, binding->after);
}

static ApsisCode *
routine_that_sends (ApsisCodes *codes, GBytes *bytes)
{
  ApsisCode *code = apsis_code_new (codes, 0);

  apsis_code_put (code, bytes);
  return code;
}

/* What all the states begin with is stored once. */
static gsize
common_start (const GPtrArray *states)
{
  gsize size = g_bytes_get_size (states->pdata[0]);
  const guint8 *first = g_bytes_get_data (states->pdata[0], NULL);

  for (guint i = 1; i < states->len; i++)
    {
      const guint8 *other = g_bytes_get_data (states->pdata[i], NULL);
      gsize same = 0;

      while (same < MIN (size, g_bytes_get_size (states->pdata[i])) && first[same] == other[same])
        same++;
      size = same;
    }
  return size;
}

void
apsis_code_put_state (ApsisCode *code, const ApsisBinding *binding, ApsisTerm value)
{
  ApsisCode *table = apsis_table_new (code->codes);
  gsize shared = common_start (binding->states);

  for (guint i = 0; i < binding->states->len; i++)
    {
      g_autoptr (GBytes) rest = g_bytes_new_from_bytes (binding->states->pdata[i], shared,
                                                        g_bytes_get_size (binding->states->pdata[i]) - shared);

      apsis_table_add_address (table, routine_that_sends (code->codes, rest));
    }
  g_byte_array_append (code->out, g_bytes_get_data (binding->states->pdata[0], NULL), shared);
  apsis_code_do (code,
                 apsis_call_with (apsis_table_word (table, apsis_spread (value, binding->minimum, binding->maximum, 0,
                                                                         binding->states->len - 1)),
                                  NULL, 0));
}

static void
put_typed_text (ApsisCode *code, const ApsisBinding *binding, const char *value)
{
  ApsisCode *format = apsis_table_for_format (code->codes, &(ApsisTextFormat){ .measures = binding->measures,
                                                                               .room = binding->room,
                                                                               .decimals = binding->decimals,
                                                                               .unit = binding->unit });
  double number;

  apsis_code_put_text (code, binding,
                       binding->decimals >= 0 && apsis_number_parse (value, &number)
                           ? apsis_fit_number (format, apsis_constant (number))
                           : apsis_fit_text (format, apsis_text_constant (code->codes, value)),
                       apsis_constant (0));
}

static void
put_numbers (ApsisCode *code, const ApsisBinding *binding, const ApsisTerm *values)
{
  if (binding->alone != NULL)
    put_numbers (code, binding->alone, values);
  if (binding->type == APSIS_VALUE_STATE)
    apsis_code_put_state (code, binding, values[0]);
  else
    apsis_code_put_slots (code, binding, values);
}

static gboolean
put_typed_numbers (ApsisCode *code, const ApsisBinding *binding, const char *value, GError **error)
{
  g_autoptr (ApsisVariable) variable = apsis_variable_new (binding->name, APSIS_VARIABLE_NUMBER);
  double numbers[APSIS_MAX_INPUTS];
  ApsisTerm values[APSIS_MAX_INPUTS];

  variable->kind = binding->kind;
  variable->n_inputs = binding->n_inputs;
  variable->choices = g_strdupv (binding->state_names);
  if (!apsis_variable_parse (variable, value, numbers, error))
    return FALSE;
  for (guint i = 0; i < APSIS_MAX_INPUTS; i++)
    values[i] = apsis_constant (numbers[i]);
  put_numbers (code, binding, values);
  return TRUE;
}

gboolean
apsis_binding_put (const ApsisBinding *binding, ApsisDialect dialect, const char *value, GByteArray *out,
                   GError **error)
{
  g_autoptr (ApsisCodes) codes = apsis_codes_new ();
  ApsisCode *code = apsis_code_new (codes, 0);

  if (binding->states->len == 0 && g_bytes_get_size (binding->before) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” has no value that can be set."), binding->name);
  if (binding->type == APSIS_VALUE_TEXT)
    put_typed_text (code, binding, value);
  else if (!put_typed_numbers (code, binding, value, error))
    return FALSE;
  apsis_code_try (NULL, code, dialect, out);
  return TRUE;
}
