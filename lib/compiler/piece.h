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

typedef struct ApsisPiece ApsisPiece;

/* All that one widget adds to one screen, in one of its looks. Reference counted. */
struct ApsisPiece
{
  ApsisNode *node; /* with the keys of its look, and what it takes from its variable */
  /* What a widget's class fills in. The build's output is .setup. */
  GByteArray *loads;    /* fills the display's slots, and draws nothing */
  GByteArray *setup;    /* draws what never changes, and sets up its objects */
  GByteArray *alone;    /* has a display on its own answer its touches or keys */
  guint8 listens;       /* APSIS_RT_BY_TOUCH and its like, if its class's .answer is to be called */
  gboolean shows_value; /* its class's .draw is to be called; a binding with a value needs no telling */
  gboolean scrolls;     /* a value moves its pixels, and with them those of anything that lies on it */
  GArray *areas;        /* ApsisRect, or NULL: it is drawn as one item for each of these, and not as one in all */
  gpointer data;        /* the class's own, for .draw and .answer */
  GDestroyNotify free_data;
  ApsisRect box, bounds;
  ApsisRect words;  /* what its first text covers, if that is known */
  ApsisRect widest; /* what the widest of its values covers; empty unless it is a reading */
  int number_room;  /* the pixels that a number has before a widget hides it; 0 if none does */
  gboolean live;
  ApsisBinding *binding;
  GPtrArray *hooks, *problems; /* ApsisHook; ApsisProblem, whose messages do not name the widget yet */
  GPtrArray *files;            /* ApsisPieceFile */
  guint8 fonts[32];            /* a bit for each id that a GTT must have loaded */
  /* What follows from those. */
  GByteArray *bytes;        /* the first three, and then what shows its start value */
  GByteArray *sample_bytes; /* the same with its sample; NULL if it has none */
  gboolean changes;         /* with a value, or when it is pressed */
  gboolean see_through;     /* it has holes for something beneath it that changes, so one look does not wipe another */
  /* What it was made from. */
  ApsisNode *source, *when;
  GArray *covers; /* ApsisRect, or NULL: see paint/covers.h */
  gboolean disabled, answers_alone;
  gboolean reusable;
  gboolean replies; /* it may have something to tell the host */
  ApsisRect beneath;
  guint64 beneath_sum, sum;
  guint first_slots[APSIS_N_BUFFERS], n_slots[APSIS_N_BUFFERS];
};

typedef struct
{
  char *path, *origin;
  GBytes *contents;
} ApsisPieceFile;

ApsisPiece *apsis_piece_new (const ApsisNode *node);
void apsis_piece_unref (ApsisPiece *piece);
void apsis_piece_add_area (ApsisPiece *piece, ApsisRect area);
/* As its keys give it, for a widget that has a "width". */
ApsisRect apsis_widget_written_box (const ApsisNode *node);
/* Whether it is a label whose look gives it a text in place of its value. */
gboolean apsis_piece_has_fixed_text (const ApsisPiece *piece);

static inline guint
apsis_piece_count_items (const ApsisPiece *piece)
{
  return piece->areas != NULL ? piece->areas->len : 1;
}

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
