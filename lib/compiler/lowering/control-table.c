/* Listing a screen's controls for the runtime. */
#include "compiler/lowering/control-table.h"

#include "compiler/entry/focus-code.h"
#include "compiler/lowering/control-code.h"
#include "program/table.h"

/* A key that a screen binds comes before the focus. */
ApsisCode *
apsis_lower_controls (ApsisLowering *lowering, GHashTable *routines)
{
  const ApsisBuild *build = lowering->build;
  ApsisCode *table = apsis_table_new (lowering->codes), *focus;

  for (guint round = 0; round < 2; round++)
    for (guint i = build->scene->parts->len; i-- > 0;)
      {
        const ApsisPart *part = build->scene->parts->pdata[i];
        const ApsisPiece *piece = part->pieces->pdata[0];
        ApsisCode *code;

        if (piece->listens == 0 || (piece->listens == APSIS_RT_BY_KEY) != (round == 0))
          continue;
        code = apsis_lower_control (lowering, part);
        g_hash_table_insert (routines, (gpointer) part, code);
        apsis_table_add_address (table, code);
        apsis_table_add_byte (table, piece->listens);
        apsis_table_add_byte (table, piece->binding != NULL ? piece->binding->input_id : 0);
        if (piece->listens & APSIS_RT_BY_TOUCH)
          apsis_table_add_box (table, apsis_rect_intersect (piece->box, build->scene->result->box));
      }
  focus = apsis_lower_focus (lowering, routines);
  if (focus != NULL)
    {
      apsis_table_add_address (table, focus);
      apsis_table_add_byte (table, APSIS_RT_BY_ANY_KEY);
      apsis_table_add_byte (table, 0);
    }
  apsis_table_add_word (table, 0);
  return table;
}
