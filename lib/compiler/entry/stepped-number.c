/* The editor in which a number goes up and down, by its step or by one of its digits. */
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/entry/number-field.h"
#include "program/table.h"

#include <math.h>

/* Enough to keep the errors of binary fractions from adding up. */
#define KEPT_DECIMALS 6

enum
{
  WORD_DIGITS = APSIS_NUMBER_OWN, /* before and after the point */
  N_WORDS
};

typedef struct
{
  ApsisNumberLimits limits;
  ApsisCell value, step;
  ApsisCell digit; /* the one that changes, from 1 for the last; or 0 while the whole number goes by its step */
} State;

static void
arrange (ApsisBuild *build, ApsisEditor *editor)
{
  gboolean tiny = apsis_editor_room (build, editor) == APSIS_ROOM_TINY;

  apsis_editor_lay_out (build, editor,
                        (ApsisSketch){ .cells = "F", .width = tiny ? 0 : 18, .row_height = 3.1, .legend = TRUE });
  apsis_number_choose_font (build, editor, "");
}

static void
add_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject)
{
  const ApsisVariable *variable = apsis_editor_variable (editor, subject);
  const State *state = editor->state;
  int decimals = apsis_number_step_decimals (variable);
  int fitting =
      apsis_number_room (editor, subject) / MAX (apsis_editor_font_width (&editor->large, "0"), 1) - (decimals > 0);
  ApsisTerm by_digit = apsis_load (state->digit), value;
  ApsisCode *load = apsis_number_begin_record (lowering, editor, subject, &state->limits, decimals, &by_digit, &value);

  apsis_code_set (load, state->step, MAX (variable->step, 1 / pow (10, decimals)));
  apsis_code_result (load, value);
  apsis_table_add_word (editor->records, CLAMP (fitting, 0, apsis_number_whole_digits (variable) + decimals));
}

/* A routine of a value, which it makes the editor's as far as the range allows. */
static ApsisCode *
write_confining (ApsisLowering *lowering, const State *state)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1);
  ApsisTerm value = APSIS_ARGUMENT (0), low = apsis_load (state->limits.minimum),
            high = apsis_load (state->limits.maximum);

  apsis_code_store (code, state->value,
                    apsis_choose (apsis_less (value, low), low, apsis_choose (apsis_less (high, value), high, value)));
  return code;
}

/* A routine that gives ten to the power of a whole number from 0. */
static ApsisCode *
write_power (ApsisLowering *lowering)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1);
  ApsisCell power = apsis_code_let (code, apsis_constant (1));

  apsis_code_while (code, APSIS_ARGUMENT (0));
  apsis_code_store (code, power, apsis_times (apsis_load (power), 10));
  apsis_code_add (code, apsis_argument (0), -1);
  apsis_code_end (code);
  apsis_code_result (code, apsis_load (power));
  return code;
}

/* A number that goes by digits has only the decimals that then show. */
static void
write_stepping (ApsisLowering *lowering, const ApsisEditor *editor, const State *state, ApsisCode *code)
{
  const ApsisCode *power = write_power (lowering);
  ApsisTerm digit = apsis_load (state->digit), old = apsis_load (apsis_code_let (code, apsis_load (state->value)));
  ApsisTerm way = apsis_subtract (apsis_constant (2 * APSIS_ROLE_UP + 1), apsis_times (APSIS_ARGUMENT (0), 2)), scale,
            value;
  ApsisCell next = apsis_code_let (
      code, apsis_round (apsis_add (old, apsis_multiply (way, apsis_load (state->step))), KEPT_DECIMALS));

  G_STATIC_ASSERT (APSIS_ROLE_DOWN == APSIS_ROLE_UP + 1);
  apsis_code_if (code, digit);
  scale = apsis_load (apsis_code_let (code, apsis_call (power, apsis_editor_word (editor, APSIS_NUMBER_DECIMALS))));
  value = apsis_add (apsis_round (apsis_multiply (old, scale), 0),
                     apsis_multiply (way, apsis_call (power, apsis_plus (digit, -1))));
  apsis_code_store (code, next, apsis_divide (value, scale));
  apsis_code_end (code);
  apsis_code_do (code, apsis_call (write_confining (lowering, state), apsis_load (next)));
  apsis_code_store (code, editor->refused, apsis_equal (old, apsis_load (state->value)));
}

/* Right leads from the whole number to its first digit, and on to the last; left leads back, and then cancels. */
static void
write_obey (ApsisLowering *lowering, const ApsisEditor *editor, const State *state)
{
  ApsisCode *code = editor->obey;
  ApsisTerm role = APSIS_ARGUMENT (0), digit = apsis_load (state->digit);
  ApsisTerm turn =
      apsis_add (digit, apsis_choose (apsis_is (role, APSIS_ROLE_LEFT), apsis_constant (1), apsis_constant (-1)));

  apsis_code_if (code, apsis_at_most (role, apsis_constant (APSIS_ROLE_DOWN)));
  write_stepping (lowering, editor, state, code);
  apsis_code_else_if (code, apsis_and (apsis_is (role, APSIS_ROLE_LEFT), apsis_not (digit)));
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_code_else_if (code, apsis_at_most (role, apsis_constant (APSIS_ROLE_RIGHT)));
  apsis_code_store (code, state->digit, apsis_modulo (turn, apsis_plus (apsis_editor_word (editor, WORD_DIGITS), 1)));
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_BACKSPACE));
  apsis_code_do (code, apsis_call_plain (editor->begin));
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_ENTER));
  apsis_editor_accept (editor, code, apsis_load (state->value));
  apsis_code_end (code);
}

static void
lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  State *state = editor->state = g_new (State, 1);
  ApsisTerm old;

  state->limits = apsis_number_limits_new (lowering, editor);
  state->value = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 1);
  state->step = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 1);
  state->digit = apsis_editor_memory (lowering, editor, G_MAXINT8, 1);
  for (guint i = 0; i < editor->subjects->len; i++)
    add_record (lowering, editor, i);
  write_obey (lowering, editor, state);
  old = apsis_load (apsis_code_let (editor->begin, apsis_editor_load (editor)));
  apsis_code_do (editor->begin, apsis_call (write_confining (lowering, state),
                                            apsis_choose (apsis_known (old), old, apsis_constant (0))));
  apsis_code_set (editor->begin, state->digit, 0);
}

static void
draw (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const State *state = editor->state;
  char point = lowering->build->point != 0 ? lowering->build->point : '.';
  int width = apsis_editor_font_width (&editor->large, "0"), thickness = 1 + (editor->large.font.height > 10);
  int top = MIN (apsis_editor_text_top (&editor->large, editor->body) + editor->large.font.height + 1,
                 editor->body.y + editor->body.height - thickness);
  ApsisTerm end = apsis_number_begin_field (lowering, editor, code), digit = apsis_load (state->digit);
  ApsisTerm left =
      apsis_load (apsis_code_let (code, apsis_subtract (end, apsis_number_spell (editor, apsis_load (state->value)))));
  ApsisTerm decimals = apsis_editor_word (editor, APSIS_NUMBER_DECIMALS);
  ApsisTerm for_point = apsis_times (apsis_and (decimals, apsis_less (decimals, digit)),
                                     apsis_editor_font_width (&editor->large, (char[]){ point, '\0' }));

  apsis_code_if (code, digit);
  apsis_number_write (lowering, editor, code, left, FALSE);
  apsis_code_do (code, apsis_call (apsis_editor_pen_filler (lowering, editor->palette.accent),
                                   apsis_subtract (end, apsis_add (apsis_times (digit, width), for_point)),
                                   apsis_constant (top), apsis_constant (MAX (width - thickness, 1)),
                                   apsis_constant (thickness)));
  apsis_code_else (code);
  apsis_number_write (lowering, editor, code, left, TRUE);
  apsis_code_end (code);
}

const ApsisEditorSort apsis_stepped_number_sort = {
  .n_words = N_WORDS, .arrange = arrange, .lower = lower, .draw = draw
};
