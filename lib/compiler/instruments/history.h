/* What a chart or a text window has been given: a ring of its last entries, and how many of them are still to be drawn.
 *
 * A ring that holds all that can show needs no care in a flood: drawing its entries moves whatever was skipped out of
 * sight. A shorter one starts afresh when it has lost an entry. */
#pragma once

#include "compiler/lowering/drawing-code.h"

typedef struct
{
  guint depth;
  gboolean is_short;
  gboolean is_new;  /* the caller is to give it its first entries, and a listener */
  ApsisCell serial; /* counts the entries */
  ApsisCell owed;   /* how many of the newest are not on the glass */
  ApsisCell left;   /* how many more this visit draws */
  ApsisCell cells;  /* the caller's own */
} ApsisHistory;

/* The history of the lowering's piece, with @n_cells of @type. Looks that agree in @shape, a text, share it. */
ApsisHistory apsis_history_find (ApsisLowering *lowering, const char *shape, guint depth, gboolean is_short,
                                 ApsisCellType type, guint n_cells);
/* The value that an action adds to a display on its own, if that is what is being lowered; or NULL. */
const char *apsis_history_addition (const ApsisLowering *lowering, const ApsisReading *reading);
/* A routine that runs whenever @reading is set to a text, or to numbers. Those begin at its argument 2. */
ApsisCode *apsis_history_listen (ApsisLowering *lowering, const ApsisReading *reading, gboolean to_text);

/* Where in the ring the entry lies that came @age entries ago; the next one's has the age 0. */
ApsisTerm apsis_history_place (const ApsisHistory *history, ApsisTerm age);
ApsisTerm apsis_history_count (const ApsisHistory *history);
/* After the next entry has been written. */
void apsis_history_commit (const ApsisHistory *history, ApsisCode *code);

/* An item's code has these three in turn. The first leaves an “if” open, for what the caller does on starting afresh;
 * @clear empties the glass, and with @dirty that is needed in a screen's script too. The second begins a loop over the
 * entries that are owed, or with @all over every one, and gives the entry's place, which holds until the next yield. */
void apsis_history_begin (ApsisLowering *lowering, const ApsisHistory *history, ApsisCode *code, GBytes *clear,
                          gboolean dirty);
ApsisTerm apsis_history_begin_entry (const ApsisHistory *history, ApsisCode *code, gboolean all);
void apsis_history_end_entry (ApsisCode *code);
