/* What the typed emitters share. */
#include "protocol/writer.h"

#include "protocol/encoder.h"

ApsisArg
apsis_writer_convert (const ApsisParam *param, ApsisWriterArg value)
{
  ApsisArg arg = { 0 };
  gint64 minimum, maximum;
  guint32 bits;

  /* A model file may have narrowed the parameter, so a number is brought into range. */
  if (apsis_param_range (param, &minimum, &maximum))
    return (ApsisArg){ .number = CLAMP (value.number, minimum, maximum) };
  switch (param->type)
    {
    case APSIS_PARAM_FLOAT:
      memcpy (&bits, &value.real, sizeof bits);
      return (ApsisArg){ .number = bits };
    case APSIS_PARAM_STRING:
    case APSIS_PARAM_UTF8:
    case APSIS_PARAM_TEXT:
      return (ApsisArg){ .number = g_str_is_ascii (value.text) ? 1 : 2,
                         .data = (const guint8 *) value.text,
                         .size = MIN (strlen (value.text), APSIS_MAX_STRING - 1) };
    default:
      arg.data = g_bytes_get_data (value.bytes, &arg.size);
      if (param->type == APSIS_PARAM_NUMBER && arg.size > 0)
        return (ApsisArg){ .number = arg.data[0], .data = arg.data + 1, .size = arg.size - 1 };
      return arg;
    }
}

const ApsisCommand *
apsis_writer_put (ApsisWriter out, guint dialects, ApsisCommandId id, guint n_values, const ApsisWriterArg *values)
{
  ApsisCall call = { .command = apsis_command_set_get (out.set, id) };
  guint used = 0;
  gboolean encoded;

  g_return_val_if_fail (dialects & 1U << apsis_command_set_target (out.set)->model->dialect, NULL);
  g_return_val_if_fail (call.command != NULL, NULL);
  for (guint i = 0; call.command->params[i].type != APSIS_PARAM_END; i++)
    {
      const ApsisParam *param = &call.command->params[i];

      g_return_val_if_fail (param->fixed || used < n_values, NULL);
      call.args[i] = param->fixed ? (ApsisArg){ .number = param->value } : apsis_writer_convert (param, values[used++]);
    }
  g_return_val_if_fail (used == n_values, NULL);
  encoded = apsis_encode_call (out.set, out.bytes, &call, NULL);
  g_return_val_if_fail (encoded, NULL);
  if (out.wrote != NULL)
    out.wrote (out.data, call.command);
  return call.command;
}
