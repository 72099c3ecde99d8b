/* What every part of the compiler asks of a compilation. */
#include "compiler/build.h"

#include "project/tree.h"

gboolean
apsis_build_has (const ApsisBuild *build, ApsisCommandId command)
{
  return apsis_command_set_has (build->commands, command);
}

gboolean
apsis_build_can (const ApsisBuild *build, ApsisCapabilities capabilities)
{
  return apsis_target_can (&build->target, capabilities);
}

/* The rest of the buffer is for the last step. A larger window would only keep old values on the line for longer. */
guint
apsis_build_window (const ApsisBuild *build)
{
  return MIN (apsis_target_limit (&build->target, APSIS_LIMIT_RECEIVE_BUFFER) / 2 - 8, 192);
}

GByteArray *
apsis_build_redirect (ApsisBuild *build, GByteArray *out)
{
  GByteArray *old = build->out;

  build->out = out;
  return old;
}

const ApsisNode *
apsis_build_find_home (const ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, build->scene->node);

  for (guint i = 0; i + 1 < layers->len; i++)
    if (apsis_tree_find (layers->pdata[i], apsis_node_uid (node), NULL) != NULL)
      return layers->pdata[i];
  return build->scene->node;
}
