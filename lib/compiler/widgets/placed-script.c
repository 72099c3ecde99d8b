/* Commands of the user's own, at their place among a screen's widgets. */
#include "compiler/scripts.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  const ApsisNode *script = apsis_build_follow (build, node, "script", "scripts");

  build->piece->bounds = build->screen;
  build->piece->live = TRUE;
  build->piece->replies = TRUE;
  build->piece->reusable = FALSE;
  if (script != NULL)
    {
      apsis_emit_run (build, script);
      build->piece->sum = g_str_hash (apsis_node_text (script, "source"));
    }
  apsis_emit_source (build, node);
}

/* clang-format off */
const ApsisKind apsis_placed_script_kind = {
  WIDGET_KIND ("script", N_ ("Script"), N_ ("Commands of your own, which run as the screen is drawn."),
               .compile = compile,
               .traits = APSIS_WIDGET_PLACELESS),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    PROPERTY (REFERENCE, "script", N_ ("Script"), N_ ("One of the project’s scripts, which runs first."),
              .refers = "script"),
    SOURCE_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
