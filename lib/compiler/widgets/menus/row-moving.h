/* Scrolling by one row without sending the others again: the display moves their pixels, and the runtime what it knows
 * of them. */
#pragma once

#include "compiler/widgets/menus/rows.h"

/* Where @slot is drawn. Rows that can move are probed at one place, so that one which has moved counts as drawn. */
ApsisTerm apsis_scroll_top_of (const ApsisScroll *scroll, ApsisTerm slot);
/* For the item that comes before the rows' own. It adds nothing where moving would not help, or cannot be done. */
void apsis_scroll_move_rows (const ApsisScroll *scroll, ApsisCode *code);
