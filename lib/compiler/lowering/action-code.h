/* Lists of actions, as a host carries them out. */
#pragma once

#include "compiler/build.h"

/* A routine for apsis_code_act(); NULL if the list is empty. It reports what is wrong with them. */
ApsisCode *apsis_lower_action_list (ApsisLowering *lowering, const ApsisNode *node, const char *list);
/* Shows @screen, or opens it if it is a pop-up. */
void apsis_lower_goto (ApsisLowering *lowering, ApsisCode *code, const ApsisNode *screen);
