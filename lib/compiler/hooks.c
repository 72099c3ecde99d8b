/* The scripts that answer touches and keys. */
#include "compiler/hooks.h"

#include "compiler/actions.h"
#include "compiler/dialect-table.h"
#include "compiler/scripts.h"
#include "compiler/store.h"
#include "protocol/replies.h"

gboolean
apsis_has_action (const ApsisNode *node, const char *list, const char *name)
{
  for (guint i = 0; i < apsis_node_count (node, list); i++)
    if (apsis_node_has (apsis_node_child (node, list, i), name))
      return TRUE;
  return FALSE;
}

ApsisHook *
apsis_hook_add (ApsisBuild *build, ApsisPhase phase, const char *list, GBytes *head)
{
  const ApsisNode *node = build->piece->node;
  ApsisHook *hook = g_new (ApsisHook, 1);

  *hook = (ApsisHook){ .phase = phase, .list = list, .head = g_byte_array_new (), .id = -1 };
  g_ptr_array_add (build->piece->hooks, hook);
  if (head != NULL)
    apsis_append_bytes (hook->head, head);
  build->dialect->controls->place_hook (build, hook, head != NULL && !apsis_has_action (node, list, "set"));
  return hook;
}

void
apsis_hooks_finish (ApsisBuild *build, ApsisPiece *piece)
{
  build->node = piece->node;
  for (guint i = 0; i < piece->hooks->len; i++)
    {
      const ApsisHook *hook = piece->hooks->pdata[i];
      g_autoptr (GByteArray) out = g_byte_array_new ();
      g_autoptr (GBytes) script = NULL;

      build->out = g_byte_array_append (out, hook->head->data, hook->head->len);
      apsis_emit_actions (build, piece->node, hook->list);
      if (out->len == 0)
        apsis_emit_nothing (build);
      script = apsis_bytes_take (out);
      if (hook->path != NULL)
        apsis_store_at (build, hook->path, script, piece->binding->name);
    }
  build->out = NULL;
}

gboolean
apsis_has_press_actions (const ApsisNode *node)
{
  return apsis_node_is_set (node, "on-press") || apsis_node_is_set (node, "on-release");
}

const char *
apsis_phase_list (ApsisPhase phase)
{
  return phase == APSIS_PHASE_PRESS ? "on-press" : "on-release";
}

guint64
apsis_keys_to_free (const ApsisBuild *build)
{
  guint64 keys = build->keys;

  for (guint i = 0; i < build->scene->pieces->len; i++)
    {
      const ApsisPiece *piece = build->scene->pieces->pdata[i];

      if (piece->answers_alone && piece->binding != NULL && piece->binding->input == APSIS_INPUT_KEY)
        keys &= ~((guint64) 1 << piece->binding->input_id % 64);
    }
  return keys;
}
