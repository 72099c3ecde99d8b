/* The code with which a menu answers touches and keys. */
#pragma once

#include "compiler/widgets/menus/menu-items.h"

void apsis_menu_answer (ApsisLowering *lowering, ApsisCode *code);
void apsis_menu_steer (ApsisLowering *lowering, ApsisCode *code);
