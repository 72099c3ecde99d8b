/* A list: rows that the host supplies, or a choice's names, of which one is selected. */
#include "compiler/values/expression.h"
#include "compiler/values/sayings.h"
#include "compiler/values/store-code.h"
#include "compiler/widgets/menus/row-moving.h"
#include "compiler/widgets/menus/rows.h"
#include "compiler/widgets/menus/stepping.h"
#include "compiler/widgets/widget-list.h"

#include <math.h>

typedef struct
{
  ApsisRows rows;
  gboolean supplied, counted; /* its "rows" and its "count" name what they should */
  guint most;
} List;

typedef struct
{
  const List *list;
  ApsisLowering *lowering;
  ApsisScroll scroll;
  ApsisReading selection;
} State;

static void
list_free (gpointer data)
{
  apsis_pens_clear (&((List *) data)->rows.pens);
  g_free (data);
}

/* The variable that the present widget's @key names; NULL if it names none, or after reporting. */
static const ApsisVariable *
follow (ApsisBuild *build, const char *key, ApsisVariableType type)
{
  const char *reference = apsis_node_text (build->piece->node, key);
  gboolean array = type == APSIS_VARIABLE_TEXT;
  g_autoptr (GError) error = NULL;
  const ApsisVariable *variable;

  if (*reference == '\0')
    return NULL;
  if (!apsis_check_reference (build->scope, reference, array, &error))
    {
      apsis_report_error (build, "expression", "%s", error->message);
      return NULL;
    }
  variable = apsis_scope_follow (build->scope, reference)->variable;
  if (variable->type == type && (!array || (variable->count > 0 && strchr (reference, '[') == NULL)))
    return variable;
  apsis_report_error (build, "expression",
                      array ? _ ("Its rows must be a whole array of text, and “%s” is none.")
                            : _ ("Its count must be a number, and “%s” is none."),
                      reference);
  return NULL;
}

static void
check_widths (ApsisBuild *build, const List *list, const ApsisVariable *selection)
{
  int room = list->rows.box.width - 2 * list->rows.padding;
  const char *title = apsis_node_text (build->piece->node, "title");

  if (apsis_measures_width (list->rows.pens.measures, title) > room)
    apsis_report_warning (build, "clipped-text",
                          _ ("“%s” has no room to show in full. Make it wider, or the text shorter."), title);
  if (!list->supplied && selection->choices != NULL)
    apsis_check_room (build, selection, list->rows.pens.measures, room);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (ApsisDeclaration) own = NULL;
  const ApsisVariable *selection = apsis_bind_variable (build, &own);
  const ApsisVariable *texts = follow (build, "rows", APSIS_VARIABLE_TEXT);
  g_autoptr (GString) text = g_string_new (apsis_node_text (node, "title"));
  guint titled = apsis_node_is_set (node, "title") ? 1 : 0;
  List *list = g_new0 (List, 1);

  build->piece->data = list;
  build->piece->free_data = list_free;
  if (selection == NULL)
    return;
  list->supplied = texts != NULL;
  list->counted = follow (build, "count", APSIS_VARIABLE_NUMBER) != NULL;
  list->most = texts != NULL ? texts->count : selection->choices != NULL ? g_strv_length (selection->choices) : 0;
  if (list->most == 0 && !apsis_node_is_set (node, "rows"))
    apsis_report_warning (build, "unfinished", _ ("It has no rows yet. Name an array of text, or give it choices."));
  if (texts == NULL && selection->choices != NULL)
    apsis_variable_append_text (selection, text);
  for (char **sample = texts != NULL ? texts->samples : NULL; sample != NULL && *sample != NULL; sample++)
    g_string_append (text, *sample);
  if (!apsis_rows_init (&list->rows, build, text->str, 1 + titled, list->most + titled))
    return;
  apsis_pens_keep_highlights (&list->rows.pens, build, 1);
  check_widths (build, list, selection);
  apsis_rows_add_areas (&list->rows, build, 1);
}

/* FALSE for one that has nothing to show. */
static gboolean
get_state (ApsisLowering *lowering, State *state)
{
  const List *list = lowering->piece->data;
  const ApsisVariable *variable;

  *state = (State){ .list = list, .lowering = lowering };
  if (lowering->piece->areas == NULL || !apsis_lower_reading (lowering, &state->selection, NULL))
    return FALSE;
  state->scroll = apsis_scroll_get (lowering, &list->rows, list->most,
                                    apsis_constant (apsis_node_is_set (lowering->piece->node, "title")));
  variable = state->selection.variable;
  if (list->supplied || list->most == (variable->choices != NULL ? g_strv_length (variable->choices) : 0))
    return TRUE;
  apsis_report_namesake (lowering->build);
  return FALSE;
}

static ApsisReference
refer (const State *state, const char *key)
{
  ApsisReference reference;

  apsis_lower_reference (state->lowering, apsis_node_text (state->lowering->piece->node, key), TRUE, &reference, NULL);
  return reference;
}

/* @position must be that of a row. */
static ApsisTerm
text_of (const State *state, ApsisTerm position)
{
  ApsisReference reference;

  if (!state->list->supplied)
    return apsis_choice_text (state->lowering, state->selection.variable, position);
  reference = refer (state, "rows");
  reference.index = position;
  return apsis_read_text (state->lowering, &reference);
}

/* With no count, the rows end at the last that has any text. */
static ApsisTerm
count_rows (const State *state, ApsisCode *code)
{
  ApsisCell count = apsis_code_let (code, apsis_constant (state->list->most));
  ApsisTerm last = apsis_plus (apsis_load (count), -1);

  if (state->list->counted)
    {
      ApsisReference reference = refer (state, "count");

      apsis_code_store (
          code, count,
          apsis_spread (apsis_read_number (state->lowering, &reference), 0, state->list->most, 0, state->list->most));
    }
  else if (state->list->supplied)
    {
      ApsisTerm first_byte = apsis_load_at ((ApsisCell){ .type = APSIS_CELL_BYTE, .place = 1 },
                                            text_of (state, apsis_clamp (last, 0, INFINITY)));

      apsis_code_while (code, apsis_and (apsis_load (count), apsis_not (first_byte)));
      apsis_code_store (code, count, last);
      apsis_code_end (code);
    }
  return apsis_load (count);
}

static ApsisCode *
settling (const State *state)
{
  ApsisTerm count, chosen, inside;
  ApsisCode *code;

  if (!apsis_lower_routine (state->lowering, "settle", 0, &code))
    return code;
  count = count_rows (state, code);
  chosen = LET (code, apsis_round (state->selection.number, 0));
  inside = apsis_equal (chosen, apsis_modulo (chosen, count));
  apsis_scroll_follow (&state->scroll, code, count, LET (code, apsis_choose (inside, chosen, apsis_constant (NAN))));
  return code;
}

static ApsisCode *
format_of (const State *state)
{
  const ApsisRows *rows = &state->list->rows;

  return apsis_pens_format (&rows->pens, state->lowering, rows->box.width - 2 * rows->padding, NULL);
}

/* A row whose text is unknown, and so not the same as itself, stays blank. */
static void
write_row (const State *state, ApsisCode *code)
{
  const ApsisRows *rows = &state->list->rows;
  ApsisTerm position = LET (code, apsis_scroll_position (&state->scroll, ARGUMENT (0)));
  ApsisTerm pen = LET (code, apsis_equal (position, apsis_round (state->selection.number, 0)));
  ApsisTerm there = apsis_less (position, apsis_load (state->scroll.count)),
            y = apsis_scroll_top_of (&state->scroll, ARGUMENT (0));
  ApsisTerm text;

  apsis_code_cell (&rows->pens, state->lowering, code, apsis_and (pen, there), apsis_constant (rows->box.x), y,
                   apsis_constant (rows->box.width));
  if (state->list->most == 0)
    return;
  apsis_code_return_if (code, apsis_not (there));
  text = LET (code, text_of (state, position));
  apsis_code_return_if (code, apsis_not (apsis_same_text (text, text)));
  if (state->list->supplied)
    text = apsis_lower_saying (state->lowering, refer (state, "rows").store->declaration->variable, text);
  apsis_code_do (code, apsis_fit_text (format_of (state), text));
  apsis_code_write (&rows->pens, state->lowering, code, pen, apsis_constant (rows->box.x + rows->padding), y);
}

static void
draw_title (const State *state, ApsisCode *code)
{
  const ApsisRows *rows = &state->list->rows;
  const char *title = apsis_node_text (state->lowering->piece->node, "title");

  apsis_rows_draw_heading (rows, state->lowering, code);
  apsis_code_do (code, apsis_fit_text (format_of (state), apsis_text_constant (state->lowering->codes, title)));
  apsis_code_write (&rows->pens, state->lowering, code, apsis_constant (APSIS_PEN_HEADING),
                    apsis_constant (rows->box.x + rows->padding), apsis_constant (apsis_rows_heading_top (rows)));
}

static void
draw (ApsisLowering *lowering, ApsisCode *code)
{
  State state;
  ApsisCode *routine;
  int slot;

  if (!get_state (lowering, &state))
    return;
  slot = apsis_scroll_draw_bar (&state.scroll, code);
  lowering->needs_host = TRUE;
  if (lowering->area == 0 && lowering->look == 0)
    apsis_scroll_watch (&state.scroll, settling (&state));
  if (slot == 0 && apsis_node_is_set (lowering->piece->node, "title"))
    draw_title (&state, code);
  else if (slot >= 0)
    {
      if (apsis_lower_routine (lowering, "row", 1, &routine))
        write_row (&state, routine);
      apsis_code_do (code, apsis_call (routine, apsis_constant (slot)));
    }
}

static void
choose (const State *state, ApsisCode *code)
{
  const ApsisNode *node = state->lowering->piece->source;

  apsis_code_act (code, apsis_lower_action_list (state->lowering, node, "on-select"));
  if (apsis_node_is_set (node, "name"))
    apsis_code_tell_chosen (
        code, apsis_lower_declaration (state->lowering, apsis_declare_widget (node, apsis_node_name (node)))->number);
}

/* A row that is outside the range of the selection cannot be chosen. */
static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisCode *tap = apsis_code_new (lowering->codes, 1);
  ApsisTerm position;
  State state;

  if (!get_state (lowering, &state))
    return;
  position = LET (tap, apsis_scroll_position (&state.scroll, ARGUMENT (0)));
  apsis_code_return_if (tap, apsis_or (apsis_less (ARGUMENT (0), state.scroll.headed),
                                       apsis_at_most (apsis_load (state.scroll.count), position)));
  apsis_code_change (tap, &state.selection.reference, position);
  apsis_code_if (tap, apsis_equal (state.selection.number, position));
  choose (&state, tap);
  apsis_code_end (tap);
  apsis_scroll_answer (&state.scroll, code, NULL, tap);
}

static void
steer (ApsisLowering *lowering, ApsisCode *code)
{
  State state;
  ApsisTerm step;

  if (!get_state (lowering, &state))
    return;
  step = LET (code, apsis_role_step (APSIS_ROLE_DOWN, APSIS_ROLE_UP));
  apsis_code_if (code, step);
  apsis_code_repeat_while_held (code);
  apsis_code_change (code, &state.selection.reference, apsis_scroll_steer (&state.scroll, code, step));
  apsis_code_else_if (code, apsis_role_is (APSIS_ROLE_ENTER));
  apsis_code_if (code, apsis_known (apsis_load (state.scroll.position)));
  apsis_scroll_reveal (&state.scroll, code);
  choose (&state, code);
  apsis_code_end (code);
  apsis_code_else_if (code, apsis_or (apsis_role_is (APSIS_ROLE_LEFT), apsis_role_is (APSIS_ROLE_CANCEL)));
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_code_else (code);
  apsis_code_result (code, apsis_constant (APSIS_RT_PASSED));
  apsis_code_end (code);
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  if (apsis_node_is_set (node, "choices") && !apsis_node_is_set (node, "rows"))
    {
      apsis_declare_choices (node, declaration);
      return;
    }
  declaration->variable->type = APSIS_VARIABLE_NUMBER;
  declaration->variable->decimals = 0;
  apsis_declaration_set_start (declaration, apsis_node_is_set (node, "value") ? apsis_node_text (node, "value") : "0");
}

static gboolean
offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  return apsis_offers_own (node, property, target)
         && !(property->type == APSIS_PROPERTY_TEXTS && apsis_node_is_set (node, "rows"));
}

/* clang-format off */
const ApsisKind apsis_list_kind = {
  WIDGET_KIND ("list", N_ ("List"), N_ ("Rows that the host supplies, of which the operator selects one."),
               .compile = compile, .declare = declare, .draw = draw, .answer = answer, .steer = steer,
               .shows = SHOWS (NUMBER) | SHOWS (CHOICE), .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_REPEATS,
               .named = TRUE, .mono = "{'choices': <['A', 'B', 'C']>}",
               .colour = "{'width': <240>, 'height': <180>, 'choices': <['A', 'B', 'C']>, " NEW_IN_COLOUR "}",
               .keep_contrast = apsis_pens_keep_contrast),
  .format = 2, .offers = offers,
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (96, 44),
    EXPRESSION_PROPERTY ("rows", N_ ("Rows"), N_ ("An array of text. Without one, the rows are its choices."), IN_VALUE),
    EXPRESSION_PROPERTY ("count", N_ ("Count"),
                         N_ ("A number that says how many rows there are. Without one, they end at the last with text."),
                         IN_VALUE),
    VARIABLE_PROPERTIES,
    OWN_CHOICE_PROPERTIES,
    ACTIONS_PROPERTY ("on-select", N_ ("On select"), N_ ("What happens when a row is tapped, or a key chooses it.")),
    ROW_PROPERTIES,
    PEN_PROPERTIES (1, 0),
    END_WIDGET,
  },
};
/* clang-format on */
