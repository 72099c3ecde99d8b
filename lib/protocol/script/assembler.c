/* Script text to bytes. Every error is about the lexer's present place. */
#include "protocol/script/assembler.h"

#include "protocol/reference.h"

#include "base/error.h"
#include "base/i18n.h"
#include "protocol/encoder.h"
#include "protocol/script/assist.h"
#include "protocol/script/lexer.h"

#include <math.h>

#define fail(...) apsis_fail (error, G_IO_ERROR_INVALID_DATA, __VA_ARGS__)

typedef struct
{
  const ApsisCommandSet *set;
  const ApsisTarget *target;
  const ApsisSymbols *symbols;
  ApsisLexer *lexer;
  GByteArray *out;
} Assembler;

static gboolean
expect (Assembler *self, char sign, GError **error)
{
  return apsis_lexer_is (self->lexer, sign) ? apsis_lexer_next (self->lexer, error)
                                            : fail (_ ("“%c” is missing here."), sign);
}

static gboolean
at_value (const Assembler *self)
{
  return self->lexer->type != APSIS_TOKEN_END && self->lexer->type != APSIS_TOKEN_SIGN;
}

/* The number that the present token stands for. */
static gboolean
term (Assembler *self, const ApsisParam *param, gint64 *number, GError **error)
{
  const ApsisLexer *lexer = self->lexer;
  const char *path;
  guint id;

  if (lexer->type == APSIS_TOKEN_NUMBER)
    {
      *number = (gint64) CLAMP (lexer->number, -1e12, 1e12);
      return lexer->number == floor (lexer->number) || fail (_ ("“%s” takes a whole number."), param->name);
    }
  if (!at_value (self))
    return fail (_ ("A value for “%s” is missing here."), param->name);
  for (const ApsisEnumValue *value = param->values != NULL ? param->values->values : NULL;
       value != NULL && value->name != NULL; value++)
    if (g_ascii_strcasecmp (value->name, lexer->text->str) == 0)
      {
        *number = value->value;
        return TRUE;
      }
  if (!apsis_symbols_find (self->symbols, param->refers, lexer->text->str, &id, &path))
    {
      g_autofree char *takes = apsis_param_describe (param);

      return fail (_ ("“%s” is not a value for “%s”, which takes: %s."), lexer->text->str, param->name, takes);
    }
  *number = id;
  return TRUE;
}

/* Terms joined by + or |. The vendor's tool also writes a number as its bytes, with spaces between. */
static gboolean
read_number (Assembler *self, const ApsisParam *param, gint64 *number, GError **error)
{
  char joint = '+';
  for (*number = 0;;)
    {
      gint64 value = 0;

      if (!term (self, param, &value, error) || !apsis_lexer_next (self->lexer, error))
        return FALSE;
      *number = joint == '+' ? *number + value : joint == '|' ? *number | value : *number * 256 + value;
      *number = CLAMP (*number, -G_GINT64_CONSTANT (1000000000000), G_GINT64_CONSTANT (1000000000000));
      joint = apsis_lexer_is (self->lexer, '+') ? '+' : apsis_lexer_is (self->lexer, '|') ? '|' : ' ';
      if (joint == ' ' && !(param->fixed && self->lexer->type == APSIS_TOKEN_NUMBER))
        return TRUE;
      if (joint != ' ' && !apsis_lexer_next (self->lexer, error))
        return FALSE;
    }
}

static gboolean
read_float (Assembler *self, const ApsisParam *param, gint64 *number, GError **error)
{
  float value = (float) CLAMP (self->lexer->number, -G_MAXFLOAT, G_MAXFLOAT);
  guint32 bits;

  if (self->lexer->type != APSIS_TOKEN_NUMBER)
    return fail (_ ("A value for “%s” is missing here."), param->name);
  memcpy (&bits, &value, 4);
  *number = bits;
  return apsis_lexer_next (self->lexer, error);
}

static gboolean
append_string (const char *text, const char *encoding, GByteArray *data, GError **error)
{
  gsize size;
  g_autofree char *bytes = g_convert (text, -1, encoding, "UTF-8", NULL, &size, NULL);

  if (bytes == NULL)
    return fail (_ ("This string takes only Latin-1 characters. Write other codes as numbers."));
  g_byte_array_append (data, (guint8 *) bytes, size);
  return TRUE;
}

/* Strings, numbers and the names of files, one after another. A @param with no type is text for the screen. */
static gboolean
read_data (Assembler *self, const ApsisParam *param, const char *encoding, GByteArray *data, GError **error)
{
  gboolean words = param->type == APSIS_PARAM_WORDS_L8 || param->type == APSIS_PARAM_WORDS_L32;

  if (!at_value (self))
    return fail (_ ("A value for “%s” is missing here."), param->name);
  while (at_value (self))
    {
      const char *text = self->lexer->text->str, *path = NULL;
      guint start = data->len, id;
      gint64 number = 0;

      if (self->lexer->type == APSIS_TOKEN_STRING
          || (apsis_symbols_find (self->symbols, param->refers, text, &id, &path) && path != NULL))
        {
          if (!append_string (path != NULL ? path : text, encoding, data, error))
            return FALSE;
        }
      else if (!term (self, param, &number, error))
        return FALSE;
      else if (words ? number < G_MININT16 || number > G_MAXUINT16 : number < 0 || number > 255)
        return fail (words ? _ ("%s does not fit in 16 bits.") : _ ("%s does not fit in a byte."), text);
      else
        apsis_append_uint (data, number, words ? 2 : 1, APSIS_BIG_ENDIAN);
      if (param->type == APSIS_PARAM_END && data->len > start
          && memchr (data->data + start, APSIS_COMMAND_PREFIX, data->len - start) != NULL)
        return fail (_ ("Text cannot hold the code 254 (þ), which starts a command."));
      if (!apsis_lexer_next (self->lexer, error))
        return FALSE;
    }
  return TRUE;
}

/* Takes a word that says how the value is coded, if one of @names comes next. */
static gboolean
read_coding (Assembler *self, const ApsisEnumValue *names, gint64 *code, GError **error)
{
  for (; self->lexer->type == APSIS_TOKEN_NAME && names->name != NULL; names++)
    if (g_ascii_strcasecmp (names->name, self->lexer->text->str) == 0)
      {
        *code = names->value;
        return apsis_lexer_next (self->lexer, error);
      }
  return TRUE;
}

static gboolean
read_typed_number (Assembler *self, const ApsisParam *param, ApsisArg *arg, GByteArray *data, GError **error)
{
  static const ApsisEnumValue types[] = { { "U8", 1 }, { "U16", 3 }, { "S16", 4 }, { "Float", 15 }, { 0 } };
  ApsisParam plain = { .name = param->name };
  ApsisArg value = { 0 };

  arg->number = 15;
  if (!read_coding (self, types, &arg->number, error))
    return FALSE;
  plain.type = arg->number == 1   ? APSIS_PARAM_U8
               : arg->number == 3 ? APSIS_PARAM_U16
               : arg->number == 4 ? APSIS_PARAM_S16
                                  : APSIS_PARAM_FLOAT;
  return (plain.type == APSIS_PARAM_FLOAT ? read_float : read_number) (self, &plain, &value.number, error)
         && apsis_encode_param (&plain, &value, APSIS_BIG_ENDIAN, data, error);
}

static gboolean
read_value (Assembler *self, const ApsisParam *param, ApsisArg *arg, GByteArray *data, GError **error)
{
  static const ApsisEnumValue codings[] = { { "Utf16", 0 }, { "Ascii", 1 }, { "Utf8", 2 }, { 0 } };
  gboolean gtt = self->target->model->dialect == APSIS_DIALECT_GTT;

  if (apsis_param_width (param) > 0)
    return (param->type == APSIS_PARAM_FLOAT ? read_float : read_number) (self, param, &arg->number, error);
  if (param->type == APSIS_PARAM_NUMBER)
    return read_typed_number (self, param, arg, data, error);
  if (param->type == APSIS_PARAM_TEXT && !read_coding (self, codings, &arg->number, error))
    return FALSE;
  if (param->type == APSIS_PARAM_UTF16 || (param->type == APSIS_PARAM_TEXT && arg->number == 0))
    return read_data (self, param, "UTF-16LE", data, error);
  return read_data (self, param, gtt ? "UTF-8" : "ISO-8859-1", data, error);
}

/* Reads an argument and checks it there and then, so that an error points at it. */
static gboolean
read_argument (Assembler *self, const ApsisParam *param, ApsisArg *arg, GByteArray *data, GError **error)
{
  g_autoptr (GByteArray) trial = g_byte_array_new ();
  guint line = self->lexer->line, column = self->lexer->column;

  if (!read_value (self, param, arg, data, error))
    return FALSE;
  arg->data = data->data;
  arg->size = data->len;
  if ((!param->fixed || arg->number == param->value
       || fail (_ ("“%s” is always %u in this command."), param->name, param->value))
      && apsis_encode_param (param, arg, APSIS_BIG_ENDIAN, trial, error))
    return TRUE;
  self->lexer->line = line;
  self->lexer->column = column;
  return FALSE;
}

static guint
count_arguments (const Assembler *self)
{
  g_auto (ApsisLexer) ahead = { 0 };
  guint count = 1;

  apsis_lexer_init (&ahead, self->lexer->next);
  while (apsis_lexer_next (&ahead, NULL) && ahead.type != APSIS_TOKEN_END && !apsis_lexer_is (&ahead, ')'))
    count += apsis_lexer_is (&ahead, ',');
  return apsis_lexer_is (self->lexer, ')') ? 0 : count;
}

static gboolean
fail_count (const ApsisCommand *command, GError **error)
{
  g_autofree char *signature = apsis_command_signature (command);

  return fail (_ ("The number of arguments is wrong: this is %s."), signature);
}

static gboolean
read_call (Assembler *self, const ApsisCommand *command, GError **error)
{
  g_autoptr (GPtrArray) buffers = g_ptr_array_new_with_free_func ((GDestroyNotify) g_byte_array_unref);
  ApsisCall call = { .command = command };
  guint count = apsis_params_count (command->params);
  gboolean with_fixed = count_arguments (self) == count;

  for (guint i = 0; i < count; i++)
    {
      if (command->params[i].fixed && !with_fixed)
        {
          call.args[i].number = command->params[i].value;
          continue;
        }
      if (apsis_lexer_is (self->lexer, ')'))
        return fail_count (command, error);
      if (buffers->len > 0 && !expect (self, ',', error))
        return FALSE;
      g_ptr_array_add (buffers, g_byte_array_new ());
      if (!read_argument (self, &command->params[i], &call.args[i], buffers->pdata[buffers->len - 1], error))
        return FALSE;
    }
  if (apsis_lexer_is (self->lexer, ',') || (count == 0 && at_value (self)))
    return fail_count (command, error);
  return apsis_encode_call (self->set, self->out, &call, error);
}

static gboolean
read_raw (Assembler *self, const ApsisParam *param, GError **error)
{
  while (read_data (self, param, "ISO-8859-1", self->out, error))
    {
      if (!apsis_lexer_is (self->lexer, ','))
        return TRUE;
      if (!apsis_lexer_next (self->lexer, error))
        break;
    }
  return FALSE;
}

static gboolean
fail_unknown (const Assembler *self, GError **error)
{
  const ApsisCommand *other = apsis_command_find_any (self->target->model->dialect, self->lexer->text->str);
  g_autofree char *why = other != NULL ? apsis_command_explain_absence (other, self->target) : NULL;

  if (why != NULL)
    return fail ("%s", why);
  if (self->lexer->type == APSIS_TOKEN_SIGN && !g_unichar_isgraph (g_utf8_get_char (self->lexer->text->str)))
    return fail (_ ("There is an invisible character here, U+%04X."), g_utf8_get_char (self->lexer->text->str));
  other = apsis_command_nearest (self->set, self->lexer->text->str);
  if (other != NULL)
    return fail (_ ("“%s” is not a command of a %s. Did you mean %s?"), self->lexer->text->str,
                 self->target->model->name, other->name);
  return fail (_ ("“%s” is not a command of a %s."), self->lexer->text->str, self->target->model->name);
}

static gboolean
read_statement (Assembler *self, GError **error)
{
  static const ApsisParam text = { .name = "Text" }, bytes = { .name = "Bytes", .type = APSIS_PARAM_REST };
  const char *name = self->lexer->text->str;
  const ApsisCommand *command = apsis_command_set_find (self->set, name);
  const ApsisParam *raw = g_ascii_strcasecmp (name, text.name) == 0    ? &text
                          : g_ascii_strcasecmp (name, bytes.name) == 0 ? &bytes
                                                                       : NULL;

  if (self->lexer->type != APSIS_TOKEN_NAME || (command == NULL && raw == NULL))
    return fail_unknown (self, error);
  return apsis_lexer_next (self->lexer, error) && expect (self, '(', error)
         && (raw != NULL ? read_raw (self, raw, error) : read_call (self, command, error)) && expect (self, ')', error);
}

GBytes *
apsis_script_assemble_listed (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols,
                              GArray *statements, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (ApsisLexer) lexer = { 0 };
  Assembler self = {
    .set = set, .target = apsis_command_set_target (set), .symbols = symbols, .lexer = &lexer, .out = out
  };
  gboolean good;

  apsis_lexer_init (&lexer, valid);
  for (good = apsis_lexer_next (&lexer, error); good && lexer.type != APSIS_TOKEN_END;)
    {
      ApsisStatement statement = { .line = lexer.line, .offset = out->len };

      if (apsis_lexer_is (&lexer, ';'))
        {
          good = apsis_lexer_next (&lexer, error);
          continue;
        }
      good = read_statement (&self, error);
      statement.size = out->len - statement.offset;
      if (statements != NULL)
        g_array_append_val (statements, statement);
    }
  if (!good)
    g_prefix_error (error, "%u:%u: ", lexer.line, lexer.column);
  return good ? apsis_bytes_take (out) : NULL;
}

GBytes *
apsis_script_assemble (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols, GError **error)
{
  return apsis_script_assemble_listed (set, text, symbols, NULL, error);
}

const char *
apsis_script_error_place (const GError *error, guint *line, guint *column)
{
  char *rest;

  *line = g_ascii_strtoull (error->message, &rest, 10);
  *column = g_ascii_strtoull (rest + (*rest == ':'), &rest, 10);
  return rest + strspn (rest, ": ");
}
