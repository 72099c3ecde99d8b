/* The keys that an editor shows on the screen. */
#pragma once

#include "compiler/entry/editor.h"

/* Their item, and their control. */
void apsis_editor_draw_keys (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
void apsis_editor_touch_keys (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code);
