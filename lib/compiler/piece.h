/* All that one widget adds to one screen. */
#pragma once

#include "bundle/bundle.h"

/* What happens at a press or a release. Its bytes are put together once every screen's bindings are known. */
typedef struct
{
  ApsisPhase phase;
  const char *list; /* the widget's property that holds the actions */
  GByteArray *head; /* comes before them: the new look, and the report to the host */
  /* Its script, where the target has those. */
  int id;
  char *path;
} ApsisHook;

/* The GTT's buffers in which a widget may keep a picture while its screen shows. */
typedef enum
{
  APSIS_BUFFER_BITMAPS,
  APSIS_BUFFER_NINE_SLICES,
  APSIS_N_BUFFERS
} ApsisBuffer;

/* All that one widget adds to one screen. Reference counted. */
typedef struct
{
  ApsisNode *node;
  GByteArray *bytes, *sample_data;
  ApsisRect box, bounds;
  gboolean live;
  ApsisBinding *binding;
  GPtrArray *hooks, *problems; /* ApsisHook; ApsisProblem, whose messages do not name the widget yet */
  GPtrArray *files;            /* ApsisPieceFile */
  guint8 fonts[32];            /* a bit for each id that a GTT must have loaded */
  /* What it was made from, besides its node. */
  gboolean reusable;
  ApsisRect beneath;
  guint64 beneath_sum, sum;
  guint first_slots[APSIS_N_BUFFERS], n_slots[APSIS_N_BUFFERS];
} ApsisPiece;

typedef struct
{
  char *path, *origin;
  GBytes *contents;
} ApsisPieceFile;

ApsisPiece *apsis_piece_new (const ApsisNode *node);
void apsis_piece_unref (ApsisPiece *piece);

static inline gboolean
apsis_bit_get (const guint8 *bits, guint index)
{
  return bits[index / 8 % 32] >> index % 8 & 1;
}

static inline void
apsis_bit_set (guint8 *bits, guint index)
{
  bits[index / 8 % 32] |= 1 << index % 8;
}
