/* Bytes that wait their turn on a simulated wire. */
#pragma once

#include <glib.h>

typedef struct
{
  gint64 time; /* when it was written, or for an answer when it arrives */
  guint baud;
  guint8 value;
} ApsisWireByte;

typedef struct
{
  GArray *bytes;
  guint head;
} ApsisByteQueue;

void apsis_byte_queue_init (ApsisByteQueue *queue);
void apsis_byte_queue_release (ApsisByteQueue *queue);
guint apsis_byte_queue_length (const ApsisByteQueue *queue);
void apsis_byte_queue_push (ApsisByteQueue *queue, ApsisWireByte byte);
void apsis_byte_queue_clear (ApsisByteQueue *queue);
/* These need a byte to be there. */
const ApsisWireByte *apsis_byte_queue_peek (const ApsisByteQueue *queue);
ApsisWireByte apsis_byte_queue_pop (ApsisByteQueue *queue);
