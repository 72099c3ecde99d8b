/* One program for all of a project's editions. */
#include "compiler/lowering/edition-code.h"

#include "compiler/build.h"
#include "compiler/values/store-code.h"

void
apsis_lowering_enter_edition (ApsisLowering *lowering, ApsisBuild *build)
{
  if (lowering->build == build)
    return;
  lowering->build = build;
  lowering->scope = build->scope;
  for (guint i = 0; i < lowering->stores->len; i++)
    {
      ApsisVariable *variable = ((ApsisStore *) lowering->stores->pdata[i])->declaration->variable;
      const ApsisDeclaration *own = apsis_scope_find (build->scope, variable->name);

      if (own == NULL || own->variable->node != variable->node)
        continue;
      g_free (variable->unit);
      variable->unit = g_strdup (own->variable->unit);
      g_strfreev (variable->captions);
      variable->captions = g_strdupv (own->variable->captions);
    }
}

/* Its number, or 0 while it is unknown. */
static ApsisTerm
read_choice (ApsisLowering *lowering, const char *name, guint count)
{
  ApsisReference reference;

  if (count < 2)
    return apsis_constant (0);
  reference = apsis_refer (lowering, apsis_lower_name (lowering, name));
  return apsis_spread (apsis_read_number (lowering, &reference), 0, count - 1, 0, count - 1);
}

void
apsis_lower_edition_choice (ApsisLowering *lowering, ApsisCode *watch)
{
  const ApsisBuild *build = lowering->build;
  guint n_languages = MAX (apsis_node_count (build->source, "languages"), 1);

  if (build->editions->len > 1)
    apsis_code_op_with (
        watch, APSIS_RT_OP_EDITION,
        apsis_add (apsis_times (read_choice (lowering, "theme", build->editions->len / n_languages), n_languages),
                   read_choice (lowering, "language", n_languages)));
}
