/* Each byte that a display sends is changed in turn: no crash, no false success, no file lost.
 *
 * A GLK's image is mostly erased flash. Inside a long run of one value only some bytes are changed, unless
 * $APSIS_EVERY_BYTE is set, which also turns each bit of each byte. */
#include "changed-bytes.h"

/* The sanitizers make a run many times slower, and other builds try every byte. */
#ifdef __SANITIZE_ADDRESS__
#define STRIDE 7
#else
#define STRIDE 1
#endif
#define RUN_EDGE 4
#define SAMPLES_IN_RUNS 16

typedef struct
{
  guint64 index;
  guint8 mask;
  gboolean happened;
} Change;

static gboolean
change_byte (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  Change *change = data;

  if (to_host && index == change->index)
    {
      bytes->data[0] ^= change->mask;
      change->happened = TRUE;
    }
  return TRUE;
}

static gboolean
is_inside_run (const GByteArray *replies, guint index)
{
  if (index < RUN_EDGE || index + RUN_EDGE >= replies->len)
    return FALSE;
  for (guint i = index - RUN_EDGE; i <= index + RUN_EDGE; i++)
    if (replies->data[i] != replies->data[index])
      return FALSE;
  return TRUE;
}

static void
try_change (Job *job, guint index, guint8 mask)
{
  g_autofree char *label = g_strdup_printf ("Byte %u ^ %02x", index, mask);
  Change change = { .index = index, .mask = mask };

  job_run (job, change_byte, &change, label);
  assert_true (change.happened);
}

void
test_each_byte (void **state)
{
  g_autoptr (Job) job = job_new (*(const JobKind *) *state);
  g_autoptr (GByteArray) replies = job_record_replies (job);
  gboolean every = g_getenv ("APSIS_EVERY_BYTE") != NULL;
  guint stride = STRIDE;

  if (every)
    stride = 1;
  for (guint index = 0; index < replies->len; index += stride)
    {
      if (!every && job->moves_image && is_inside_run (replies, index) && index % (replies->len / SAMPLES_IN_RUNS) != 0)
        continue;
      /* The lowest bit makes an old file look like the new one, and a length wrong by one. */
      for (guint bit = 0; bit < 8; bit++)
        if (every || bit == index % 8 || (bit == 0 && !job->moves_image))
          try_change (job, index, 1 << bit);
    }
  job_assert_sound (job, 95);
}
