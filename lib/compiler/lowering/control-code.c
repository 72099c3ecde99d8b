/* The routines that answer touches and keys. */
#include "compiler/lowering/control-code.h"

#include "base/files.h"
#include "compiler/actions.h"
#include "compiler/lowering/action-code.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/start-settings.h"
#include "compiler/values/expression.h"
#include "project/tree.h"

int
apsis_lower_event_name (ApsisLowering *lowering)
{
  const ApsisStore *store = apsis_lower_own_name (lowering, lowering->piece);

  return store != NULL ? store->number : APSIS_RT_NONE;
}

static void
tell (ApsisLowering *lowering, ApsisCode *code, int key, ApsisPhase phase)
{
  guint wanted = key == APSIS_RT_NONE ? apsis_touch_reporting (lowering->build) : apsis_key_reporting (lowering->build);

  if (wanted >> phase & 1)
    apsis_code_event (code, key == APSIS_RT_NONE ? APSIS_RT_EVENT_BUTTON : APSIS_RT_EVENT_KEY,
                      apsis_lower_event_name (lowering), apsis_constant (key),
                      apsis_constant (phase == APSIS_PHASE_PRESS));
}

static gboolean
act_on_the_same (const ApsisNode *one, const ApsisNode *other)
{
  const char *kind = apsis_node_kind (one)->name;

  if (apsis_node_kind (one) != apsis_node_kind (other))
    return FALSE;
  if (g_str_equal (kind, "set"))
    return apsis_names_match (apsis_node_text (one, kind), apsis_node_text (other, kind));
  if (g_str_equal (kind, "output") || g_str_equal (kind, "led"))
    return apsis_node_int (one, kind) == apsis_node_int (other, kind);
  return g_strv_contains ((const char *[]){ "backlight", "send", "run", NULL }, kind);
}

/* As a button that jogs a motor does. */
static gboolean
release_ends_press (const ApsisNode *widget)
{
  for (guint i = 0; i < apsis_node_count (widget, "on-press"); i++)
    for (guint j = 0; j < apsis_node_count (widget, "on-release"); j++)
      {
        g_autoptr (GPtrArray) begun = apsis_tree_collect (apsis_node_child (widget, "on-press", i), NULL);
        g_autoptr (GPtrArray) ended = apsis_tree_collect (apsis_node_child (widget, "on-release", j), NULL);

        for (guint pair = 0; pair < begun->len * ended->len; pair++)
          if (act_on_the_same (begun->pdata[pair / ended->len], ended->pdata[pair % ended->len]))
            return TRUE;
      }
  return FALSE;
}

/* A release that is cancelled still ends what the press began, but starts nothing of its own. */
void
apsis_lower_press_and_release (ApsisLowering *lowering, ApsisCode *code, int key)
{
  const ApsisNode *node = lowering->piece->source;
  ApsisCode *press = apsis_lower_action_list (lowering, node, "on-press");
  ApsisCode *release = apsis_lower_action_list (lowering, node, "on-release");
  gboolean repeats = apsis_widget_repeats (lowering->scope, node);
  gboolean only_if_whole = release != NULL && !release_ends_press (node);

  apsis_code_if (code, repeats ? apsis_or (apsis_phase_is (APSIS_RT_PRESS), apsis_phase_is (APSIS_RT_REPEAT))
                               : apsis_phase_is (APSIS_RT_PRESS));
  if (repeats)
    {
      lowering->needs_host = TRUE;
      apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
      apsis_code_op (code, APSIS_RT_OP_REPEAT);
      apsis_code_end (code);
    }
  apsis_code_act (code, press);
  tell (lowering, code, key, APSIS_PHASE_PRESS);
  apsis_code_else_if (code, apsis_different (apsis_load (apsis_argument (0)), apsis_constant (APSIS_RT_MOVE)));
  if (only_if_whole)
    apsis_code_if (code, apsis_phase_is (APSIS_RT_RELEASE));
  apsis_code_act (code, release);
  if (only_if_whole)
    apsis_code_end (code);
  tell (lowering, code, key, APSIS_PHASE_RELEASE);
  apsis_code_end (code);
}

/* A control that is hidden or disabled takes no press, and a press that it took earlier ends without effect. One that
 * is disabled shields what lies beneath it, but leaves a key to others. */
static void
write_guard (ApsisLowering *lowering, ApsisCode *code, const ApsisConditions *conditions)
{
  ApsisTerm look = apsis_load (apsis_code_let (code, apsis_call_plain (apsis_lower_looks (lowering, conditions))));

  apsis_code_if (code, apsis_or (apsis_not (look), apsis_less (apsis_constant (conditions->whens->len + 1), look)));
  apsis_code_if (
      code, apsis_and (apsis_not (apsis_phase_is (APSIS_RT_RELEASE)), apsis_not (apsis_phase_is (APSIS_RT_CANCEL))));
  apsis_code_result (code, lowering->piece->listens & APSIS_RT_BY_TOUCH ? apsis_choose (
                               look, apsis_constant (APSIS_RT_SWALLOWED), apsis_constant (APSIS_RT_PASSED))
                                                                        : apsis_constant (APSIS_RT_PASSED));
  apsis_code_end (code);
  apsis_code_store (code, apsis_argument (0), apsis_constant (APSIS_RT_CANCEL));
  apsis_code_end (code);
}

ApsisCode *
apsis_lower_control (ApsisLowering *lowering, const ApsisPart *part)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 3);

  lowering->piece = part->pieces->pdata[0];
  lowering->control = code;
  lowering->build->node = part->node;
  if (part->conditions != NULL && part->conditions->hiders->len + part->conditions->disablers->len > 0)
    write_guard (lowering, code, part->conditions);
  apsis_widget_class (part->node)->answer (lowering, code);
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  return code;
}
