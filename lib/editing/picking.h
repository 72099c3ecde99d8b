/* Which widgets a point or a rubber band means. */
#pragma once

#include "editing/sheet.h"

/* The topmost widget at a point or within @reach of it; never a group, nor one that is locked or hidden. A line counts
 * along its length only. The empty inside of an outline counts where nothing else does, and @frame, which may be NULL,
 * tells whether that is so and the outline surrounds other widgets. */
const ApsisSheetItem *apsis_sheet_hit (const ApsisSheet *sheet, double x, double y, double reach, gboolean *frame);
/* The uid of such a widget of a background screen, whose node @screen then gets; or 0. */
guint apsis_sheet_hit_beneath (const ApsisSheet *sheet, double x, double y, const ApsisNode **screen);
/* What a click on @item selects: its outermost group, unless a member of that group is selected already. */
const ApsisSheetItem *apsis_sheet_pick (const ApsisSheet *sheet, const ApsisSheetItem *item, const GArray *selection);
/* What a rubber band selects: all that it touches, but for what surrounds it. */
GArray *apsis_sheet_band (const ApsisSheet *sheet, ApsisRect band);
