/* Bytes that wait their turn on a simulated wire. */
#include "virtual/byte-queue.h"

void
apsis_byte_queue_init (ApsisByteQueue *queue)
{
  *queue = (ApsisByteQueue){ .bytes = g_array_new (FALSE, FALSE, sizeof (ApsisWireByte)) };
}

void
apsis_byte_queue_release (ApsisByteQueue *queue)
{
  g_array_unref (queue->bytes);
}

guint
apsis_byte_queue_length (const ApsisByteQueue *queue)
{
  return queue->bytes->len - queue->head;
}

const ApsisWireByte *
apsis_byte_queue_peek (const ApsisByteQueue *queue)
{
  return &g_array_index (queue->bytes, ApsisWireByte, queue->head);
}

void
apsis_byte_queue_push (ApsisByteQueue *queue, ApsisWireByte byte)
{
  g_array_append_val (queue->bytes, byte);
}

ApsisWireByte
apsis_byte_queue_pop (ApsisByteQueue *queue)
{
  ApsisWireByte byte = *apsis_byte_queue_peek (queue);

  if (++queue->head > queue->bytes->len / 2)
    {
      g_array_remove_range (queue->bytes, 0, queue->head);
      queue->head = 0;
    }
  return byte;
}

void
apsis_byte_queue_clear (ApsisByteQueue *queue)
{
  g_array_set_size (queue->bytes, 0);
  queue->head = 0;
}
