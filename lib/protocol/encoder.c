/* Commands to bytes. */
#include "protocol/encoder.h"

#include "base/error.h"
#include "base/i18n.h"

static gboolean
check_data (const ApsisParam *param, const ApsisArg *arg, GError **error)
{
  ApsisCounted counted = apsis_param_counted (param);
  gsize wanted = arg->size;

  if (param->type == APSIS_PARAM_STRING || param->type == APSIS_PARAM_UTF8)
    return (arg->size < APSIS_MAX_STRING && (arg->size == 0 || memchr (arg->data, 0, arg->size) == NULL))
           || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT,
                          _ ("“%s” cannot hold a zero byte, or be longer than %d bytes."), param->name,
                          APSIS_MAX_STRING - 1);
  if (counted.width > 0 && arg->size / counted.unit >= (guint64) 1 << 8 * counted.width)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is too long."), param->name);
  if (counted.width > 0)
    wanted += wanted % counted.unit;
  else if (param->type == APSIS_PARAM_BYTES)
    wanted = param->size;
  else if (param->type == APSIS_PARAM_NUMBER)
    wanted = apsis_number_type_width (arg->number);
  else if (param->type == APSIS_PARAM_BITMAP)
    wanted = 2 + (arg->size >= 2 ? (arg->data[0] * arg->data[1] + 7) / 8 : 0);
  return arg->size == wanted
         || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” takes %u bytes, not %u."), param->name,
                        (guint) wanted, (guint) arg->size);
}

gboolean
apsis_encode_param (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GByteArray *out, GError **error)
{
  ApsisCounted counted = apsis_param_counted (param);
  gint64 minimum, maximum;

  if (apsis_param_range (param, &minimum, &maximum) && (arg->number < minimum || arg->number > maximum))
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” runs from %.0f to %.0f, so it cannot be %.0f."),
                       param->name, (double) minimum, (double) maximum, (double) arg->number);
  if (apsis_param_width (param) > 0)
    {
      apsis_append_uint (out, arg->number, apsis_param_width (param), order);
      return TRUE;
    }
  if (!check_data (param, arg, error))
    return FALSE;
  if (param->type == APSIS_PARAM_TEXT || param->type == APSIS_PARAM_NUMBER)
    apsis_append_u8 (out, arg->number);
  if (counted.width > 0)
    apsis_append_uint (out, arg->size / counted.unit, counted.width, order);
  g_byte_array_append (out, arg->data, arg->size);
  if (param->type == APSIS_PARAM_STRING || param->type == APSIS_PARAM_UTF8)
    apsis_append_u8 (out, 0);
  return TRUE;
}

gboolean
apsis_encode_call (const ApsisCommandSet *set, GByteArray *out, const ApsisCall *call, GError **error)
{
  const ApsisCommand *command = call->command;
  ApsisByteOrder order = apsis_dialect_byte_order (apsis_command_set_target (set)->model->dialect);
  guint start = out->len;

  apsis_append_u8 (out, APSIS_COMMAND_PREFIX);
  g_byte_array_append (out, command->bytes, command->n_bytes);
  for (guint i = 0; command->params[i].type != APSIS_PARAM_END; i++)
    {
      guint index = apsis_command_wire_index (command, i);

      if (!apsis_encode_param (&command->params[index], &call->args[index], order, out, error))
        {
          g_byte_array_set_size (out, start);
          return FALSE;
        }
    }
  return TRUE;
}
