/* One widget on one screen. */
#include "compiler/part.h"

void
apsis_part_free (ApsisPart *part)
{
  g_clear_pointer (&part->conditions, apsis_conditions_free);
  g_ptr_array_unref (part->pieces);
  g_free (part);
}

const ApsisPiece *
apsis_part_piece (const ApsisPart *part, ApsisMoment moment)
{
  return part->looks[moment] != APSIS_HIDDEN ? part->pieces->pdata[part->looks[moment]] : NULL;
}

gboolean
apsis_part_changes (const ApsisPart *part)
{
  for (guint i = 0; i < part->pieces->len; i++)
    if (((const ApsisPiece *) part->pieces->pdata[i])->changes)
      return TRUE;
  return FALSE;
}

gboolean
apsis_part_is_there (const ApsisPart *part, const ApsisConditions *conditions)
{
  for (guint i = 0; part->conditions != NULL && i < part->conditions->hiders->len; i++)
    if (conditions == NULL || !g_ptr_array_find (conditions->hiders, part->conditions->hiders->pdata[i], NULL))
      return FALSE;
  return TRUE;
}

gboolean
apsis_part_is_steady (const ApsisPart *part, const ApsisConditions *conditions)
{
  return part->pieces->len == 1 && !apsis_part_changes (part) && apsis_part_is_there (part, conditions);
}
