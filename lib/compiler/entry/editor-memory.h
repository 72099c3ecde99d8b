/* Memory for an editor's state. */
#pragma once

#include "compiler/entry/editor.h"

/* Cells of its state, for values up to @most. Each language and theme has code of its own, which asks in the same order
 * and gets the same cells. */
ApsisCell apsis_editor_memory (ApsisLowering *lowering, ApsisEditor *editor, guint most, guint count);
