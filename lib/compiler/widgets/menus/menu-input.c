/* The code with which a menu answers touches and keys. */
#include "compiler/widgets/menus/menu-input.h"

#include "compiler/entry/editors.h"
#include "compiler/values/store-code.h"
#include "compiler/widgets/menus/menu-state.h"
#include "compiler/widgets/menus/stepping.h"

#include <math.h>

/* Its actions, and then the event of an item that has a name. NULL if it has neither. */
static ApsisCode *
write_sequel (ApsisLowering *lowering, const ApsisNode *item)
{
  ApsisCode *actions = apsis_lower_action_list (lowering, item, "on-select");

  if (!apsis_node_is_set (item, "name"))
    return actions;
  actions = actions != NULL ? actions : apsis_code_new (lowering->codes, 0);
  apsis_code_tell_chosen (
      actions, apsis_lower_declaration (lowering, apsis_declare_widget (item, apsis_node_name (item)))->number);
  return actions;
}

/* It takes the value that the keys have stepped to, or unknown. */
static ApsisCode *
write_choosing (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  ApsisLowering *lowering = state->lowering;
  gboolean editor = apsis_menu_item_opens_editor (item, &lowering->build->target);
  ApsisCode *code = apsis_code_new (lowering->codes, 1), *sequel;
  ApsisReference reference;

  if (item == apsis_menu_item (state->menu, 0))
    return code;
  sequel = write_sequel (lowering, item->node);
  if (editor)
    {
      apsis_code_if (code, apsis_not (apsis_known (ARGUMENT (0))));
      apsis_lower_edit (lowering, code, item->node, apsis_node_text (item->node, "variable"),
                        apsis_node_is_set (item->node, "text") ? apsis_node_text (item->node, "text") : NULL, sequel);
      apsis_code_return (code);
      apsis_code_end (code);
    }
  if (item->type == APSIS_MENU_STEPPED || item->type == APSIS_MENU_FLIPPED)
    {
      reference = apsis_menu_refer (state, item);
      apsis_code_change (code, &reference,
                         item->type == APSIS_MENU_STEPPED ? ARGUMENT (0)
                                                          : apsis_not (apsis_read_number (lowering, &reference)));
    }
  if (item->type != APSIS_MENU_ENTERED)
    apsis_code_act (code, sequel);
  return code;
}

static ApsisCode *
write_stepping (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  return item->type == APSIS_MENU_STEPPED
             ? apsis_lower_stepping (state->lowering, apsis_menu_refer (state, item).store->declaration->variable)
             : NULL;
}

static void
step_pending (const ApsisMenuState *state, ApsisCode *code, ApsisTerm from, ApsisTerm steps)
{
  apsis_code_store (
      code, state->pending,
      apsis_call_with (apsis_menu_look_up (state, "stepping", write_stepping, apsis_load (state->current)),
                       (ApsisTerm[]){ from, steps }, 2));
}

static void
enter_level (const ApsisMenuState *state, ApsisCode *code, ApsisTerm level, ApsisTerm wanted)
{
  apsis_code_store (code, state->wanted, wanted);
  apsis_code_store (code, state->level, level);
  apsis_code_store (code, state->scroll.top, apsis_constant (0));
  apsis_scroll_reveal (&state->scroll, code);
}

static void
leave_submenu (const ApsisMenuState *state, ApsisCode *code)
{
  ApsisTerm level = apsis_load (state->level);

  enter_level (state, code, apsis_menu_parent_of (state, level), level);
}

/* Opens, flips or carries out the current item; or with @value, accepts that for it. */
static void
choose_current (const ApsisMenuState *state, ApsisCode *code, ApsisTerm value)
{
  ApsisTerm current = apsis_load (state->current);

  if (apsis_menu_has (state->menu, APSIS_MENU_SUBMENU))
    {
      apsis_code_if (code, apsis_is (apsis_menu_type_of (state, current), APSIS_MENU_SUBMENU));
      enter_level (state, code, current, apsis_constant (0));
      apsis_code_end (code);
    }
  apsis_code_do (code, apsis_call_with (apsis_menu_look_up (state, "choosing", write_choosing, current), &value, 1));
}

static ApsisTerm
is_enabled (const ApsisMenuState *state)
{
  return apsis_is (apsis_menu_standing_of (state, apsis_load (state->current)), APSIS_MENU_ENABLED);
}

static ApsisCode *
write_pointing (const ApsisMenuState *state)
{
  ApsisCode *code = apsis_code_new (state->lowering->codes, 1);
  ApsisTerm item = LET (code, apsis_menu_item_at (state, apsis_scroll_position (&state->scroll, ARGUMENT (0))));

  apsis_code_store (code, state->editing, apsis_constant (0));
  apsis_code_if (code, apsis_and (item, apsis_at_most (state->scroll.headed, ARGUMENT (0))));
  apsis_code_store (code, state->wanted, item);
  apsis_code_end (code);
  return code;
}

/* Nothing comes of a tap on an item that took the place of the pressed one. */
static ApsisCode *
write_tapping (const ApsisMenuState *state)
{
  ApsisCode *code = apsis_code_new (state->lowering->codes, 1);
  ApsisTerm item = apsis_menu_item_at (state, apsis_scroll_position (&state->scroll, ARGUMENT (0)));

  apsis_code_if (code, apsis_less (ARGUMENT (0), state->scroll.headed));
  apsis_code_if (code, apsis_load (state->level));
  leave_submenu (state, code);
  apsis_code_end (code);
  apsis_code_else_if (code, apsis_and (apsis_equal (item, apsis_load (state->wanted)), is_enabled (state)));
  choose_current (state, code, apsis_constant (NAN));
  apsis_code_end (code);
  return code;
}

void
apsis_menu_answer (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisMenuState state = apsis_menu_state_get (lowering);

  apsis_scroll_answer (&state.scroll, code, write_pointing (&state), write_tapping (&state));
}

/* While a value is edited, no key leads out of the menu. */
static void
steer_edit (const ApsisMenuState *state, ApsisCode *code, ApsisTerm step, ApsisTerm leaves)
{
  ApsisTerm pending = apsis_load (state->pending), accepts = apsis_role_is (APSIS_ROLE_ENTER);

  apsis_code_if (code, apsis_load (state->editing));
  step_pending (state, code, pending, apsis_negate (step));
  apsis_code_store (code, state->editing, apsis_not (apsis_or (accepts, leaves)));
  apsis_code_if (code, accepts);
  apsis_code_do (code,
                 apsis_call_with (apsis_menu_look_up (state, "choosing", write_choosing, apsis_load (state->current)),
                                  &pending, 1));
  apsis_code_end (code);
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
}

static void
steer_enter (const ApsisMenuState *state, ApsisCode *code, ApsisTerm type)
{
  ApsisTerm current = apsis_load (state->current);
  gboolean steps = apsis_menu_has (state->menu, APSIS_MENU_STEPPED);

  apsis_code_store (code, state->wanted, apsis_choose (current, current, apsis_constant (0)));
  apsis_scroll_reveal (&state->scroll, code);
  if (state->menu->conditional)
    apsis_code_if (code, is_enabled (state));
  if (steps)
    {
      apsis_code_if (code, apsis_is (type, APSIS_MENU_STEPPED));
      step_pending (state, code, apsis_menu_value_of (state, current), apsis_constant (0));
      apsis_code_store (code, state->editing, apsis_constant (1));
      apsis_code_else (code);
    }
  choose_current (state, code, apsis_constant (NAN));
  if (steps)
    apsis_code_end (code);
  if (state->menu->conditional)
    apsis_code_end (code);
}

void
apsis_menu_steer (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisMenuState state;
  ApsisTerm step, leaves, type;

  if (!lowering->piece->shows_value)
    return;
  state = apsis_menu_state_get (lowering);
  step = LET (code, apsis_role_step (APSIS_ROLE_DOWN, APSIS_ROLE_UP));
  leaves = LET (code, apsis_or (apsis_role_is (APSIS_ROLE_LEFT), apsis_role_is (APSIS_ROLE_CANCEL)));
  type = apsis_menu_type_of (&state, apsis_load (state.current));
  apsis_code_if (code, step);
  apsis_code_repeat_while_held (code);
  apsis_code_end (code);
  if (apsis_menu_has (state.menu, APSIS_MENU_STEPPED))
    steer_edit (&state, code, step, leaves);
  apsis_code_if (code, step);
  apsis_code_store (code, state.wanted, apsis_menu_item_at (&state, apsis_scroll_steer (&state.scroll, code, step)));
  apsis_code_else_if (code,
                      apsis_or (apsis_role_is (APSIS_ROLE_ENTER),
                                apsis_and (apsis_role_is (APSIS_ROLE_RIGHT), apsis_is (type, APSIS_MENU_SUBMENU))));
  steer_enter (&state, code, type);
  apsis_code_else_if (code, apsis_not (leaves));
  apsis_code_result (code, apsis_constant (APSIS_RT_PASSED));
  if (apsis_menu_has (state.menu, APSIS_MENU_SUBMENU))
    {
      apsis_code_else_if (code, apsis_load (state.level));
      leave_submenu (&state, code);
    }
  apsis_code_else (code);
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_code_end (code);
}
