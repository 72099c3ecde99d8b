/* The code by which keys move the focus and work the control that has it. One table holds a record for each screen,
 * followed by one for each of its stops, and a record is known by the place of its first word. */
#include "compiler/entry/focus-code.h"

#include "compiler/entry/editor-code.h"
#include "compiler/entry/entry.h"
#include "compiler/entry/focus.h"
#include "compiler/lowering/control-code.h"
#include "compiler/start-settings.h"
#include "program/table.h"

enum
{
  SCREEN_CELL, /* the number that keeps the stop which the keys last chose, or 0 */
  SCREEN_N_STOPS,
  SCREEN_START, /* the stop that counts until then, or 0 */
  SCREEN_WORDS
};

/* Its neighbours follow the first word, by role. */
enum
{
  STOP_USABLE, /* a routine */
  STOP_TWIN = APSIS_ROLE_RIGHT + 1,
  STOP_ROUTINES, /* the place of its first */
  STOP_WORDS
};

enum
{
  ROUTINE_STEER,
  ROUTINE_PRESS, /* takes the key that accepts as a touch; or 0 */
  N_ROUTINES
};

static const ApsisCell all_numbers = { .type = APSIS_CELL_NUMBER };

static ApsisTerm
word (const ApsisFocusCode *focus, ApsisTerm record, guint field)
{
  return apsis_table_word (focus->table, apsis_plus (record, field));
}

static ApsisTerm
routine_of (const ApsisFocusCode *focus, ApsisTerm stop, guint which)
{
  return apsis_table_word (focus->routines, apsis_plus (word (focus, stop, STOP_ROUTINES), which));
}

/* A routine of a stop, a role and a number of tries. It gives the first usable stop that way, from that one on; or 0.
 */
static ApsisCode *
write_search (ApsisLowering *lowering, const ApsisFocusCode *focus)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 3);
  ApsisTerm stop = APSIS_ARGUMENT (0);

  apsis_code_while (code, APSIS_ARGUMENT (2));
  apsis_code_if (code, apsis_call_with (word (focus, stop, STOP_USABLE), NULL, 0));
  apsis_code_result (code, stop);
  apsis_code_end (code);
  apsis_code_store (code, apsis_argument (0), word (focus, apsis_add (stop, APSIS_ARGUMENT (1)), 0));
  apsis_code_add (code, apsis_argument (2), -1);
  apsis_code_end (code);
  return code;
}

/* From a control that has gone, the focus passes to one in the same place, or else to the next. */
static void
write_focused (const ApsisFocusCode *focus, const ApsisCode *search)
{
  ApsisCode *code = focus->focused;
  ApsisTerm screen = APSIS_ARGUMENT (0);
  ApsisCell cell = apsis_code_let (code, apsis_maximum (apsis_load_at (all_numbers, word (focus, screen, SCREEN_CELL)),
                                                        word (focus, screen, SCREEN_START)));
  ApsisTerm stop = apsis_load (cell);

  apsis_code_return_if (code, apsis_not (stop));
  apsis_code_result (code, apsis_call (search,
                                       apsis_choose (apsis_call_with (word (focus, stop, STOP_USABLE), NULL, 0), stop,
                                                     word (focus, stop, STOP_TWIN)),
                                       apsis_constant (APSIS_ROLE_RIGHT), word (focus, screen, SCREEN_N_STOPS)));
}

/* On a matrix, two keys of the editors stand in for arrows that a keypad of 16 lacks. */
static ApsisTerm
look_up_role (ApsisLowering *lowering, ApsisTerm key)
{
  ApsisKeyRoles roles;

  apsis_key_roles_read (&roles, lowering->build->project, lowering->build->target.model, NULL);
  if (apsis_key_roles_have (&roles, '0'))
    {
      apsis_key_roles_replace (&roles, APSIS_ROLE_BACKSPACE, APSIS_ROLE_LEFT);
      apsis_key_roles_replace (&roles, APSIS_ROLE_POINT, APSIS_ROLE_RIGHT);
    }
  for (guint i = 0; i < sizeof roles.roles; i++)
    roles.roles[i] = roles.roles[i] <= APSIS_ROLE_CANCEL ? roles.roles[i] : APSIS_ROLE_NONE;
  return apsis_key_roles_look_up (&roles, lowering->codes, key);
}

static void
press (const ApsisFocusCode *focus, ApsisCode *code, ApsisTerm stop, ApsisTerm phase)
{
  apsis_code_do (code, apsis_call_with (routine_of (focus, stop, ROUTINE_PRESS),
                                        (ApsisTerm[]){ phase, apsis_constant (0), apsis_constant (0) }, 3));
}

/* The control that was pressed gets the rest, wherever the focus has gone since. A second press means that a release
 * was lost. */
static void
write_holding (const ApsisFocusCode *focus, ApsisCode *code, ApsisCell held, ApsisTerm role)
{
  ApsisTerm phase = APSIS_ARGUMENT (0);

  apsis_code_if (code, apsis_and (apsis_load (held), apsis_is (role, APSIS_ROLE_ENTER)));
  press (focus, code, apsis_load (held),
         apsis_choose (apsis_phase_is (APSIS_RT_PRESS), apsis_constant (APSIS_RT_CANCEL), phase));
  apsis_code_return_if (code, apsis_phase_is (APSIS_RT_REPEAT));
  apsis_code_set (code, held, 0);
  apsis_code_if (code, apsis_not (apsis_phase_is (APSIS_RT_PRESS)));
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
  apsis_code_end (code);
}

static void
write_route (ApsisLowering *lowering, const ApsisFocusCode *focus, const ApsisCode *search)
{
  ApsisCode *code = focus->route;
  ApsisCell held = apsis_lower_memory (lowering, NULL, "held by a key", APSIS_CELL_NUMBER, 1, NULL), chosen;
  ApsisTerm role = APSIS_ARGUMENT (1), screen = APSIS_ARGUMENT (2), pressed = apsis_phase_is (APSIS_RT_PRESS), stop;
  ApsisTerm count = word (focus, screen, SCREEN_N_STOPS), neighbour;

  apsis_code_return_if (code, apsis_not (apsis_hosted ()));
  apsis_code_store (code, apsis_argument (1), look_up_role (lowering, APSIS_CONTROL_X));
  write_holding (focus, code, held, role);
  apsis_code_return_if (code, apsis_not (apsis_and (role, apsis_or (pressed, apsis_phase_is (APSIS_RT_REPEAT)))));
  chosen = apsis_code_let (code, apsis_call (focus->focused, screen));
  stop = apsis_load (chosen);
  neighbour = word (focus, apsis_add (stop, role), 0);
  apsis_code_if (code, apsis_not (stop));
  apsis_code_return_if (code, apsis_less (apsis_constant (APSIS_ROLE_RIGHT), role));
  apsis_code_store (code, chosen,
                    apsis_call (search, apsis_plus (screen, SCREEN_WORDS), apsis_constant (APSIS_ROLE_RIGHT), count));
  apsis_code_else_if (code, apsis_not (apsis_call_with (routine_of (focus, stop, ROUTINE_STEER),
                                                        (ApsisTerm[]){ APSIS_ARGUMENT (0), role }, 2)));
  apsis_code_return_if (code, apsis_not (pressed));
  apsis_code_if (code, apsis_and (apsis_is (role, APSIS_ROLE_ENTER), routine_of (focus, stop, ROUTINE_PRESS)));
  press (focus, code, stop, apsis_constant (APSIS_RT_PRESS));
  if (apsis_key_reporting (lowering->build) >> APSIS_PHASE_RELEASE & 1)
    apsis_code_store (code, held, stop);
  else
    press (focus, code, stop, apsis_constant (APSIS_RT_RELEASE));
  apsis_code_else (code);
  apsis_code_return_if (code,
                        apsis_or (apsis_less (apsis_constant (APSIS_ROLE_RIGHT), role), apsis_equal (neighbour, stop)));
  apsis_code_store (code, chosen, apsis_call (search, neighbour, role, count));
  apsis_code_end (code);
  apsis_code_end (code);
  apsis_code_if (code, stop);
  apsis_code_store_at (code, all_numbers, word (focus, screen, SCREEN_CELL), stop);
  apsis_code_end (code);
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
}

static ApsisFocusCode *
share_code (ApsisLowering *lowering)
{
  ApsisFocusCode *focus = &lowering->build->entry->focus;
  const ApsisCode *search;

  if (focus->table != NULL)
    return focus;
  *focus = (ApsisFocusCode){ .table = apsis_table_new (lowering->codes),
                             .routines = apsis_table_new (lowering->codes),
                             .focused = apsis_code_new (lowering->codes, 1),
                             .route = apsis_code_new (lowering->codes, 3) };
  search = write_search (lowering, focus);
  write_focused (focus, search);
  write_route (lowering, focus, search);
  return focus;
}

static ApsisCode *
write_usable (ApsisLowering *lowering, const ApsisConditions *conditions)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 0);
  ApsisTerm look;

  if (conditions == NULL || conditions->hiders->len + conditions->disablers->len == 0)
    {
      apsis_code_result (code, apsis_constant (TRUE));
      return code;
    }
  look = apsis_load (apsis_code_let (code, apsis_call_plain (apsis_lower_looks (lowering, conditions))));
  apsis_code_result (code, apsis_and (look, apsis_at_most (look, apsis_constant (conditions->whens->len + 1))));
  return code;
}

/* One that does nothing passes every key on. */
static ApsisCode *
write_steer (ApsisLowering *lowering, const ApsisPart *part)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2);

  if (apsis_widget_class (part->node)->steer == NULL)
    return code;
  lowering->piece = part->pieces->pdata[0];
  lowering->build->node = part->node;
  apsis_widget_class (part->node)->steer (lowering, code);
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  return code;
}

static guint
record_of (const ApsisFocusCode *focus, guint stop)
{
  return focus->screen + SCREEN_WORDS + stop * STOP_WORDS;
}

static void
add_stop (ApsisLowering *lowering, ApsisFocusCode *focus, const ApsisStop *stop, ApsisCode *touched)
{
  gboolean steers = apsis_widget_class (stop->part->node)->steer != NULL;

  apsis_table_add_address (focus->table, write_usable (lowering, stop->part->conditions));
  for (guint role = APSIS_ROLE_UP; role <= APSIS_ROLE_RIGHT; role++)
    apsis_table_add_word (focus->table, record_of (focus, stop->neighbours[role]));
  apsis_table_add_word (focus->table, record_of (focus, stop->twin));
  lowering->control = touched;
  apsis_table_add_word (focus->table, focus->n_routines);
  focus->n_routines += N_ROUTINES;
  apsis_table_add_address (focus->routines, write_steer (lowering, stop->part));
  apsis_table_add_address (focus->routines, steers            ? NULL
                                            : touched != NULL ? touched
                                                              : apsis_lower_control (lowering, stop->part));
}

/* A control that has the keys to itself needs none of the tables. */
static ApsisCode *
write_lone_route (ApsisLowering *lowering, const ApsisPart *part, ApsisCode *touched)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 3);
  ApsisTerm role = APSIS_ARGUMENT (1),
            wanted = apsis_or (apsis_phase_is (APSIS_RT_PRESS), apsis_phase_is (APSIS_RT_REPEAT));

  lowering->control = touched;
  apsis_code_store (code, apsis_argument (1), look_up_role (lowering, APSIS_CONTROL_X));
  wanted = apsis_and (apsis_and (wanted, role), apsis_hosted ());
  if (part->conditions != NULL)
    wanted = apsis_and (wanted, apsis_call_plain (write_usable (lowering, part->conditions)));
  apsis_code_if (code, wanted);
  apsis_code_result (code, apsis_call (write_steer (lowering, part), APSIS_ARGUMENT (0), role));
  apsis_code_end (code);
  return code;
}

ApsisCode *
apsis_lower_focus (ApsisLowering *lowering, GHashTable *routines)
{
  const ApsisBuild *build = lowering->build;
  g_autoptr (GArray) stops = apsis_focus_list_stops (build);
  ApsisFocusCode *focus;
  ApsisCode *code;
  ApsisCell cell;

  if (stops->len == 0)
    return NULL;
  lowering->shares_focus = stops->len > 1;
  lowering->needs_host |= !apsis_build_can (build, APSIS_CAN_TOUCH);
  if (!apsis_focus_is_marked (stops))
    {
      const ApsisPart *part = g_array_index (stops, ApsisStop, 0).part;

      return write_lone_route (lowering, part, g_hash_table_lookup (routines, part));
    }
  focus = share_code (lowering);
  focus->screen = focus->n_words;
  focus->n_words = record_of (focus, stops->len);
  cell = apsis_lower_memory (lowering, build->scene->node, "focus", APSIS_CELL_NUMBER, 1, NULL);
  apsis_table_add_word (focus->table, cell.place);
  apsis_table_add_word (focus->table, stops->len);
  apsis_table_add_word (focus->table, apsis_focus_shows_at_first (build, stops) ? record_of (focus, 0) : 0);
  for (guint i = 0; i < stops->len; i++)
    {
      const ApsisStop *stop = &g_array_index (stops, ApsisStop, i);

      add_stop (lowering, focus, stop, g_hash_table_lookup (routines, stop->part));
    }
  /* A question must not open with the answer that it got last time. */
  if (build->scene->result->popup)
    apsis_code_set (lowering->enter, cell, 0);
  code = apsis_code_new (lowering->codes, 3);
  apsis_code_result (code,
                     apsis_call (focus->route, APSIS_ARGUMENT (0), APSIS_CONTROL_X, apsis_constant (focus->screen)));
  return code;
}

ApsisTerm
apsis_focus_is_at (ApsisLowering *lowering, guint stop)
{
  const ApsisFocusCode *focus = &lowering->build->entry->focus;

  return apsis_is (apsis_call (focus->focused, apsis_constant (focus->screen)), record_of (focus, stop));
}
