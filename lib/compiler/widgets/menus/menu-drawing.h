/* The code that draws a menu. */
#pragma once

#include "compiler/widgets/menus/menu-items.h"

/* Whether a row's value is an item of its own. */
gboolean apsis_menu_splits_rows (const ApsisMenu *menu, const ApsisBuild *build);
void apsis_menu_draw (ApsisLowering *lowering, ApsisCode *code);
