/* Questions about command rows. */
#include "protocol/command.h"

const ApsisCommandGroup *
apsis_command_groups (ApsisDialect dialect)
{
  return dialect == APSIS_DIALECT_GTT ? apsis_gtt_command_groups () : apsis_glk_command_groups ();
}

guint
apsis_params_count (const ApsisParam *params)
{
  guint count = 0;

  while (params[count].type != APSIS_PARAM_END)
    count++;
  return count;
}

guint
apsis_param_width (const ApsisParam *param)
{
  switch (param->type)
    {
    case APSIS_PARAM_U8:
      return 1;
    case APSIS_PARAM_U16:
    case APSIS_PARAM_S16:
      return 2;
    case APSIS_PARAM_U32:
    case APSIS_PARAM_FLOAT:
      return 4;
    default:
      return 0;
    }
}

gboolean
apsis_param_range (const ApsisParam *param, gint64 *minimum, gint64 *maximum)
{
  guint width = apsis_param_width (param);

  *minimum = param->type == APSIS_PARAM_S16 ? G_MININT16 : 0;
  *maximum = *minimum + ((gint64) 1 << 8 * width) - 1;
  return width > 0 && param->type != APSIS_PARAM_FLOAT;
}

ApsisCounted
apsis_param_counted (const ApsisParam *param)
{
  switch (param->type)
    {
    case APSIS_PARAM_BYTES_L8:
      return (ApsisCounted){ .width = 1, .unit = 1 };
    case APSIS_PARAM_BYTES_L16:
    case APSIS_PARAM_TEXT:
      return (ApsisCounted){ .width = 2, .unit = 1 };
    case APSIS_PARAM_UTF16:
      return (ApsisCounted){ .width = 2, .unit = 2 };
    case APSIS_PARAM_WORDS_L8:
      return (ApsisCounted){ .width = 1, .unit = param->size == 1 ? 1 : 2 };
    case APSIS_PARAM_WORDS_L32:
      return (ApsisCounted){ .width = 4, .unit = 2 };
    default:
      return (ApsisCounted){ 0 };
    }
}

guint
apsis_number_type_width (gint64 type)
{
  return type == 1 ? 1 : type == 3 || type == 4 ? 2 : type == 15 ? 4 : 0;
}

const char *
apsis_param_type_name (ApsisParamType type)
{
  static const char *const names[] = { "",        "u8",     "u16",   "s16",    "u32",   "float",  "string",
                                       "utf8",    "utf16",  "bytes", "bytes",  "data8", "data16", "words8",
                                       "words32", "bitmap", "text",  "number", "rest" };

  return names[type];
}

const ApsisArg *
apsis_call_find (const ApsisCall *call, const char *name)
{
  for (guint i = 0; call->command->params[i].type != APSIS_PARAM_END; i++)
    if (g_str_equal (call->command->params[i].name, name))
      return &call->args[i];
  return NULL;
}

ApsisByteOrder
apsis_dialect_byte_order (ApsisDialect dialect)
{
  return dialect == APSIS_DIALECT_GTT ? APSIS_BIG_ENDIAN : APSIS_LITTLE_ENDIAN;
}

guint
apsis_command_locate_from_end (const ApsisCommand *command, const char *name, guint *width)
{
  guint distance = 0;

  for (guint position = apsis_params_count (command->params); position-- > 0;)
    {
      const ApsisParam *param = &command->params[apsis_command_wire_index (command, position)];

      *width = apsis_param_width (param);
      distance += *width;
      if (g_ascii_strcasecmp (param->name, name) == 0)
        return distance;
    }
  *width = 0;
  g_return_val_if_reached (0);
}
