/* Bytes to script text. */
#include "protocol/script/disassembler.h"

#include "protocol/script/assembler.h"

void
apsis_script_print_string (const char *text, gsize size, GString *out)
{
  g_string_append_c (out, '"');
  for (gsize i = 0; i < size; i++)
    g_string_append_len (out, text[i] == '"' ? "\"\"" : text + i, text[i] == '"' ? 2 : 1);
  g_string_append_c (out, '"');
}

/* With @as_text, runs of printable ASCII become strings. */
static void
print_data (const guint8 *data, gsize size, gboolean as_text, GString *out)
{
  if (size == 0)
    g_string_append (out, "\"\"");
  for (gsize i = 0; i < size;)
    {
      gsize run = 0;

      while (as_text && i + run < size && g_ascii_isprint (data[i + run]))
        run++;
      if (i > 0)
        g_string_append_c (out, ' ');
      if (run > 0)
        apsis_script_print_string ((const char *) data + i, run, out);
      else
        g_string_append_printf (out, "0x%02X", data[i]);
      i += MAX (run, 1);
    }
}

static void
print_text (const ApsisArg *arg, gboolean wide, GString *out)
{
  gsize size = 0, used = 0;
  g_autofree char *text = g_convert ((const char *) arg->data, (gssize) arg->size, "UTF-8", wide ? "UTF-16LE" : "UTF-8",
                                     &used, &size, NULL);
  gboolean plain = text != NULL && used == arg->size && g_utf8_validate_len (text, size, NULL);

  for (const char *at = text; plain && *at != '\0'; at = g_utf8_next_char (at))
    plain = g_unichar_isprint (g_utf8_get_char (at));
  if (plain)
    apsis_script_print_string (text, size, out);
  else
    print_data (arg->data, arg->size, !wide, out);
}

/* Takes the largest values first, and fails if something is left over. */
static gboolean
print_sum (const ApsisEnum *names, gint64 number, GString *out)
{
  g_autoptr (GString) sum = g_string_new (NULL);
  const ApsisEnumValue *value = names->values;

  while (value->name != NULL)
    value++;
  while (value-- > names->values)
    if (value->value > 0 && value->value <= number)
      {
        number -= value->value;
        g_string_prepend (g_string_prepend (sum, sum->len > 0 ? " + " : ""), value->name);
      }
  if (number != 0 || sum->len == 0)
    return FALSE;
  g_string_append (out, sum->str);
  return TRUE;
}

static void
print_number (const ApsisParam *param, gint64 number, GString *out)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  guint32 bits = number;
  float real;

  for (const ApsisEnumValue *value = param->values != NULL ? param->values->values : NULL;
       value != NULL && value->name != NULL; value++)
    if (value->value == number)
      {
        g_string_append (out, value->name);
        return;
      }
  if (param->values != NULL && param->values->sums && print_sum (param->values, number, out))
    return;
  memcpy (&real, &bits, 4);
  if (param->type == APSIS_PARAM_FLOAT)
    g_string_append (out, g_ascii_formatd (text, sizeof text, "%.9g", real));
  else
    g_string_append_printf (out, "%" G_GINT64_FORMAT, number);
}

static void
print_typed_number (const ApsisArg *arg, GString *out)
{
  ApsisParam plain = { .type = arg->number == 1   ? APSIS_PARAM_U8
                               : arg->number == 3 ? APSIS_PARAM_U16
                               : arg->number == 4 ? APSIS_PARAM_S16
                                                  : APSIS_PARAM_FLOAT };
  ApsisReader reader = apsis_reader (arg->data, arg->size);
  ApsisArg value;

  apsis_decode_param (&plain, APSIS_BIG_ENDIAN, &reader, &value);
  g_string_append_printf (out, "%s ", apsis_param_type_name (plain.type));
  print_number (&plain, value.number, out);
}

void
apsis_script_print_value (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GString *out)
{
  if (apsis_param_width (param) > 0)
    print_number (param, arg->number, out);
  else if (param->type == APSIS_PARAM_NUMBER)
    print_typed_number (arg, out);
  else if (param->type == APSIS_PARAM_TEXT)
    {
      g_string_append (out, arg->number == 1 ? "Ascii " : arg->number == 2 ? "Utf8 " : "");
      print_text (arg, arg->number == 0, out);
    }
  else if (param->type == APSIS_PARAM_UTF16 || param->type == APSIS_PARAM_UTF8)
    print_text (arg, param->type == APSIS_PARAM_UTF16, out);
  else if ((param->type == APSIS_PARAM_WORDS_L8 || param->type == APSIS_PARAM_WORDS_L32) && arg->size > 0)
    {
      ApsisReader reader = apsis_reader (arg->data, arg->size);

      for (const char *gap = ""; apsis_reader_left (&reader) > 1; gap = " ")
        g_string_append_printf (out, "%s%d", gap, (gint16) apsis_reader_uint (&reader, 2, order));
    }
  else
    print_data (arg->data, arg->size, param->type == APSIS_PARAM_STRING, out);
}

/* Some values, such as a float that is not a number, cannot be written as text. */
static gboolean
reads_back (const ApsisCommandSet *set, const char *text, const ApsisItem *item)
{
  g_autoptr (GBytes) again = apsis_script_assemble (set, text, NULL, NULL);

  return again != NULL && g_bytes_get_size (again) == item->size
         && memcmp (g_bytes_get_data (again, NULL), item->data, item->size) == 0;
}

static gboolean
print_call (const ApsisCommandSet *set, const ApsisItem *item, GString *out)
{
  const ApsisCommand *command = item->call.command;
  gsize start = out->len;
  const char *gap = "";
  gboolean doubtful = FALSE;

  g_string_append_printf (out, "%s(", command->name);
  for (guint i = 0; command->params[i].type != APSIS_PARAM_END; i++)
    {
      const ApsisParam *param = &command->params[i];

      if (param->fixed)
        continue;
      g_string_append (out, gap);
      apsis_script_print_value (param, &item->call.args[i],
                                apsis_dialect_byte_order (apsis_command_set_target (set)->model->dialect), out);
      gap = ", ";
      doubtful |= param->type > APSIS_PARAM_U32 || param->values != NULL;
    }
  g_string_append (out, ");");
  if (!doubtful || reads_back (set, out->str + start, item))
    return TRUE;
  g_string_truncate (out, start);
  return FALSE;
}

void
apsis_script_print_item (const ApsisCommandSet *set, const ApsisItem *item, GString *out)
{
  if (item->type == APSIS_ITEM_CALL && print_call (set, item, out))
    return;
  g_string_append (out, item->type == APSIS_ITEM_TEXT ? "Text(" : "Bytes(");
  print_data (item->data, item->size, item->type == APSIS_ITEM_TEXT, out);
  g_string_append (out, ");");
}

char *
apsis_script_disassemble (const ApsisCommandSet *set, GBytes *bytes)
{
  GString *out = g_string_new (NULL);
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  ApsisItem item;

  for (gsize offset = 0; offset < size; offset += item.size)
    {
      if (!apsis_decode (set, data + offset, size - offset, &item))
        item = (ApsisItem){ .type = APSIS_ITEM_MALFORMED, .data = data + offset, .size = size - offset };
      apsis_script_print_item (set, &item, out);
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
