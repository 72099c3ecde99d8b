/* Bytes to commands. */
#pragma once

#include "protocol/command-set.h"

typedef enum
{
  APSIS_ITEM_TEXT,      /* a run of bytes outside any command */
  APSIS_ITEM_CALL,      /* a whole command */
  APSIS_ITEM_UNKNOWN,   /* the prefix and bytes that are no command of this target */
  APSIS_ITEM_MALFORMED, /* a command, up to the parameter that cannot be read */
} ApsisItemType;

typedef struct
{
  ApsisItemType type;
  const guint8 *data; /* the item's bytes, borrowed from the input, as are the call's arguments */
  gsize size;
  /* For MALFORMED only .command is set. For UNKNOWN it is the row that other firmware or hardware has for these bytes,
   * or NULL. */
  ApsisCall call;
} ApsisItem;

/* Reads the item at the start of @data. FALSE when there is none, or it is not complete. Apart from the length of text
 * runs, the items do not depend on where a stream is cut. */
gboolean apsis_decode (const ApsisCommandSet *set, const guint8 *data, gsize size, ApsisItem *item);

/* Reads one value, a parameter or a field of a reply. FALSE with @reader's overrun set means that bytes are missing;
 * without, that the value is malformed. */
gboolean apsis_decode_param (const ApsisParam *param, ApsisByteOrder order, ApsisReader *reader, ApsisArg *arg);

/* For bytes that come in pieces. */
typedef struct ApsisDecoder ApsisDecoder;

ApsisDecoder *apsis_decoder_new (const ApsisCommandSet *set);
void apsis_decoder_free (ApsisDecoder *decoder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDecoder, apsis_decoder_free)

void apsis_decoder_push (ApsisDecoder *decoder, const guint8 *data, gsize size);
/* Puts bytes in front of those that are waiting. */
void apsis_decoder_unread (ApsisDecoder *decoder, const guint8 *data, gsize size);
/* @item is good until the next push or unread. */
gboolean apsis_decoder_next (ApsisDecoder *decoder, ApsisItem *item);
/* The waiting bytes as they are, and a way to consume them: for the data of a transfer. */
const guint8 *apsis_decoder_peek (ApsisDecoder *decoder, gsize *size);
void apsis_decoder_skip (ApsisDecoder *decoder, gsize size);
