/* Bytes to commands. */
#include "protocol/decoder.h"

#define MAX_COUNTED_BYTES (1 << 22)

struct ApsisDecoder
{
  const ApsisCommandSet *set;
  GByteArray *waiting;
  gsize start;
};

gboolean
apsis_decode_param (const ApsisParam *param, ApsisByteOrder order, ApsisReader *reader, ApsisArg *arg)
{
  ApsisCounted counted = apsis_param_counted (param);
  const guint8 *here = reader->data + reader->offset;
  gsize left = apsis_reader_left (reader);

  *arg = (ApsisArg){ 0 };
  if (apsis_param_width (param) > 0)
    {
      guint32 number = apsis_reader_uint (reader, apsis_param_width (param), order);

      arg->number = param->type == APSIS_PARAM_S16 ? (gint64) (gint16) number : (gint64) number;
      return !reader->overrun;
    }
  if (param->type == APSIS_PARAM_STRING || param->type == APSIS_PARAM_UTF8)
    {
      arg->size = strnlen ((const char *) here, MIN (left, APSIS_MAX_STRING));
      arg->data = arg->size < APSIS_MAX_STRING ? apsis_reader_take (reader, arg->size + 1) : NULL;
      return arg->data != NULL;
    }
  if (param->type == APSIS_PARAM_TEXT || param->type == APSIS_PARAM_NUMBER)
    arg->number = apsis_reader_u8 (reader);
  if (counted.width > 0)
    arg->size = (gsize) apsis_reader_uint (reader, counted.width, order) * counted.unit;
  else if (param->type == APSIS_PARAM_NUMBER)
    arg->size = apsis_number_type_width (arg->number);
  else if (param->type == APSIS_PARAM_BITMAP)
    arg->size = 2 + (left >= 2 ? (here[0] * here[1] + 7) / 8 : 0);
  else
    arg->size = param->type == APSIS_PARAM_REST ? left : param->size;
  if (arg->size > MAX_COUNTED_BYTES || (param->type == APSIS_PARAM_NUMBER && arg->size == 0))
    return FALSE;
  arg->data = apsis_reader_take (reader, arg->size);
  return arg->data != NULL;
}

/* Reads on from the end of the command's bytes. FALSE also when a fixed parameter has another value. */
static gboolean
read_params (ApsisByteOrder order, ApsisReader *reader, ApsisCall *call)
{
  for (guint i = 0; call->command->params[i].type != APSIS_PARAM_END; i++)
    {
      guint index = apsis_command_wire_index (call->command, i);
      const ApsisParam *param = &call->command->params[index];

      if (!apsis_decode_param (param, order, reader, &call->args[index])
          || (param->fixed && !param->spare && call->args[index].number != param->value))
        return FALSE;
    }
  return TRUE;
}

/* Only the bytes of the item are compared, so that the answer does not depend on what has come after it. */
static const ApsisCommand *
find_elsewhere (const ApsisTarget *target, const guint8 *bytes, gsize size)
{
  for (const ApsisCommandGroup *group = apsis_command_groups (target->model->dialect); group->title != NULL; group++)
    for (const ApsisCommand *command = group->commands; command->name != NULL; command++)
      if (command->n_bytes >= size && memcmp (command->bytes, bytes, size) == 0)
        return command;
  return NULL;
}

gboolean
apsis_decode (const ApsisCommandSet *set, const guint8 *data, gsize size, ApsisItem *item)
{
  const ApsisTarget *target = apsis_command_set_target (set);
  const GPtrArray *rows;
  gsize matched = 0;

  if (size == 0 || (size == 1 && data[0] == APSIS_COMMAND_PREFIX))
    return FALSE;
  item->data = data;
  item->call.command = NULL;
  if (data[0] != APSIS_COMMAND_PREFIX)
    {
      const guint8 *end = memchr (data, APSIS_COMMAND_PREFIX, size);

      item->type = APSIS_ITEM_TEXT;
      item->size = end != NULL ? (gsize) (end - data) : size;
      return TRUE;
    }
  item->type = APSIS_ITEM_UNKNOWN;
  rows = apsis_command_set_starting_with (set, data[1]);
  for (guint i = 0; rows != NULL && i < rows->len; i++)
    {
      const ApsisCommand *command = rows->pdata[i];
      ApsisReader reader = apsis_reader (data, size);
      gsize same = 1;

      while (same < command->n_bytes && 1 + same < size && data[1 + same] == command->bytes[same])
        same++;
      matched = MAX (matched, same);
      if (same < command->n_bytes && 1 + same == size)
        return FALSE;
      if (same < command->n_bytes)
        continue;
      item->call.command = command;
      apsis_reader_seek (&reader, 1 + same);
      item->type = read_params (apsis_dialect_byte_order (target->model->dialect), &reader, &item->call)
                       ? APSIS_ITEM_CALL
                       : APSIS_ITEM_MALFORMED;
      item->size = reader.offset;
      if (item->type == APSIS_ITEM_CALL || reader.overrun)
        return !reader.overrun;
    }
  if (item->type == APSIS_ITEM_UNKNOWN)
    {
      item->size = 2 + matched;
      item->call.command = find_elsewhere (target, data + 1, 1 + matched);
    }
  return TRUE;
}

ApsisDecoder *
apsis_decoder_new (const ApsisCommandSet *set)
{
  ApsisDecoder *decoder = g_new0 (ApsisDecoder, 1);

  decoder->set = set;
  decoder->waiting = g_byte_array_sized_new (256);
  return decoder;
}

void
apsis_decoder_free (ApsisDecoder *decoder)
{
  g_byte_array_unref (decoder->waiting);
  g_free (decoder);
}

static void
compact (ApsisDecoder *decoder)
{
  g_byte_array_remove_range (decoder->waiting, 0, decoder->start);
  decoder->start = 0;
}

void
apsis_decoder_push (ApsisDecoder *decoder, const guint8 *data, gsize size)
{
  compact (decoder);
  g_byte_array_append (decoder->waiting, data, size);
}

void
apsis_decoder_unread (ApsisDecoder *decoder, const guint8 *data, gsize size)
{
  compact (decoder);
  g_byte_array_prepend (decoder->waiting, data, size);
}

const guint8 *
apsis_decoder_peek (ApsisDecoder *decoder, gsize *size)
{
  *size = decoder->waiting->len - decoder->start;
  return decoder->waiting->data + decoder->start;
}

void
apsis_decoder_skip (ApsisDecoder *decoder, gsize size)
{
  decoder->start = MIN (decoder->start + size, decoder->waiting->len);
}

gboolean
apsis_decoder_next (ApsisDecoder *decoder, ApsisItem *item)
{
  gsize size;
  const guint8 *data = apsis_decoder_peek (decoder, &size);

  if (!apsis_decode (decoder->set, data, size, item))
    return FALSE;
  apsis_decoder_skip (decoder, item->size);
  return TRUE;
}
