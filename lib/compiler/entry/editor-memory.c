/* The cells in which an editor keeps its state. */
#include "compiler/entry/editor-memory.h"

ApsisCell
apsis_editor_memory (ApsisLowering *lowering, ApsisEditor *editor, guint most, guint count)
{
  g_autofree char *purpose = g_strdup_printf ("editor %u %u", editor->number, editor->n_states++);

  return apsis_lower_memory (lowering, NULL, purpose, apsis_cell_type_for (most), count, NULL);
}
