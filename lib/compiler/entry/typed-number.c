/* The editor in which a number is typed, on the screen's keypad or on a matrix of keys. */
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/number-field.h"
#include "program/table.h"

/* More digits than these are not sure on any host. */
#define MOST_CHARACTERS 15
#define DECIMALS_WITH_NO_LIMIT 6

enum
{
  WORD_LENGTH = APSIS_NUMBER_OWN, /* the most characters that fit */
  N_WORDS
};

/* What has been typed is a text that begins with a minus sign; or, where that sign's byte is a text's first instead,
 * one byte later. */
typedef struct
{
  ApsisNumberLimits limits;
  ApsisCell fresh; /* nothing has been typed, and the old value shows */
  ApsisCell old;
  ApsisCell text, sign, digits, length;
  ApsisCell point; /* how many characters there were once the point was typed, or 0 */
} State;

static guint
count_allowing (const ApsisEditor *editor, guint8 role)
{
  guint count = 0;

  for (guint i = 0; i < editor->subjects->len; i++)
    count += role == APSIS_ROLE_SIGN ? apsis_editor_variable (editor, i)->minimum < 0
                                     : apsis_editor_variable (editor, i)->decimals != 0;
  return count;
}

/* A key that no variable has a use for gives its room to a neighbour. */
static void
lay_out_keypad (ApsisBuild *build, ApsisEditor *editor)
{
  static const struct
  {
    ApsisSketch sketch;
    char for_sign, for_point;
  } ways[] = {
    [APSIS_ROOM_TINY] = { .sketch = { .cells = "FFFFFPSBXK\n1234567890", .row_height = 3 },
                          .for_sign = 'B',
                          .for_point = 'F' },
    [APSIS_ROOM_LOW] = { .sketch = { .cells = "TTTT789SB\nFFFF456PX\nHHHH1230K", .row_height = 4 },
                         .for_sign = 'B',
                         .for_point = 'X' },
    [APSIS_ROOM_HIGH] = { .sketch = { .cells = "FFFF\n789B\n456X\n123K\nS0PK", .width = 17, .row_height = 2.7 },
                          .for_sign = '0',
                          .for_point = '0' },
  };

  ApsisRoom room = apsis_editor_room (build, editor);
  ApsisSketch sketch = ways[room].sketch;
  g_autofree char *cells = g_strdup (sketch.cells);

  if (count_allowing (editor, APSIS_ROLE_SIGN) == 0)
    g_strdelimit (cells, "S", ways[room].for_sign);
  if (count_allowing (editor, APSIS_ROLE_POINT) == 0)
    g_strdelimit (cells, "P", ways[room].for_point);
  sketch.cells = cells;
  apsis_editor_lay_out (build, editor, sketch);
}

static char
letter_for (guint8 role)
{
  if (role == APSIS_ROLE_SIGN || role == APSIS_ROLE_POINT)
    return role == APSIS_ROLE_SIGN ? 'S' : 'P';
  if (g_ascii_isdigit (role))
    return (char) role;
  return role == APSIS_ROLE_ENTER ? 'K' : role == APSIS_ROLE_CANCEL ? 'X' : role == APSIS_ROLE_BACKSPACE ? 'B' : ' ';
}

/* The keys of a matrix have no legends of their own, so a picture of them stands beside the field. Of keys that do the
 * same, it has the one furthest to the left. */
static void
lay_out_matrix (ApsisBuild *build, ApsisEditor *editor)
{
  const ApsisKeypad *keypad = build->target.model->keypad;
  gboolean framed = apsis_editor_room (build, editor) == APSIS_ROOM_HIGH;
  g_autofree char *letters = g_strnfill ((gsize) keypad->rows * keypad->columns + keypad->n_keys, ' ');
  g_autoptr (GString) cells = g_string_new (NULL);
  guint rows = 3, columns = 1, beside;

  for (guint column = 0; column < keypad->columns; column++)
    for (const ApsisKey *key = keypad->keys; key < keypad->keys + keypad->n_keys; key++)
      {
        char letter = letter_for (editor->roles.roles[MIN (key->index, APSIS_MAX_KEY_INDEX)]);

        if (key->x != column || key->y >= keypad->rows || strchr (letters, letter) != NULL)
          continue;
        letters[key->y * keypad->columns + column] = letter;
        rows = MAX (rows, key->y + 1);
        columns = column + 1;
      }
  beside = CLAMP (build->screen.width / (2 * editor->line), 10, 13) - columns;
  for (guint row = 0; row < rows; row++)
    {
      g_autofree char *panel = g_strnfill (beside, row == 0 ? 'T' : row == rows - 1 ? 'H' : 'F');

      g_string_append_printf (cells, "%s%s%.*s", row > 0 ? "\n" : "", panel, (int) columns,
                              letters + (gsize) row * keypad->columns);
    }
  apsis_editor_lay_out (build, editor,
                        (ApsisSketch){ .cells = cells->str, .width = framed ? 28 : 0, .row_height = 2.1 });
}

static void
arrange (ApsisBuild *build, ApsisEditor *editor)
{
  g_autoptr (GString) captions = g_string_new (NULL);

  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_UP, APSIS_ROLE_SIGN);
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_DOWN, APSIS_ROLE_SIGN);
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_LEFT, APSIS_ROLE_BACKSPACE);
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_RIGHT, APSIS_ROLE_POINT);
  for (guint role = APSIS_ROLE_SIGN; role <= APSIS_ROLE_POINT; role++)
    if (count_allowing (editor, role) == 0)
      apsis_key_roles_replace (&editor->roles, role, APSIS_ROLE_NONE);
  if (editor->by_touch)
    lay_out_keypad (build, editor);
  else if (apsis_editor_room (build, editor) == APSIS_ROOM_TINY)
    apsis_editor_lay_out (build, editor, (ApsisSketch){ .cells = "F", .row_height = 3 });
  else
    lay_out_matrix (build, editor);
  /* Where fonts are files, one then serves both the field and the keys. */
  for (guint i = 0; !build->in_colour && editor->by_touch && i < editor->keys->len; i++)
    {
      g_autofree char *caption =
          apsis_role_caption (build, &editor->small, g_array_index (editor->keys, ApsisEditorKey, i).roles[0]);

      g_string_append (captions, caption);
    }
  apsis_number_choose_font (build, editor, captions->str);
  apsis_editor_choose_captions (build, editor, editor->by_touch ? editor->line * 7 / 4 : editor->line);
}

static void
add_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject)
{
  const ApsisVariable *variable = apsis_editor_variable (editor, subject);
  const State *state = editor->state;
  int decimals = variable->decimals >= 0 ? variable->decimals : DECIMALS_WITH_NO_LIMIT, digit = 1;
  int room =
      apsis_number_room (editor, subject) - (variable->minimum < 0 ? apsis_editor_font_width (&editor->large, "-") : 0);
  ApsisTerm value;
  ApsisCode *load = apsis_number_begin_record (lowering, editor, subject, &state->limits, decimals, NULL, &value);

  for (const char *at = "0123456789"; *at != '\0'; at++)
    digit = MAX (digit, apsis_editor_font_width (&editor->large, (char[]){ *at, '\0' }));
  apsis_code_result (load, value);
  apsis_table_add_word (editor->records, CLAMP (room / digit, 0, MOST_CHARACTERS));
}

static gboolean
subjects_differ (const ApsisEditor *editor, guint8 role)
{
  return count_allowing (editor, role) % editor->subjects->len != 0;
}

static void
write_filter (ApsisLowering *lowering, ApsisEditor *editor)
{
  const State *state = editor->state;
  ApsisTerm role = APSIS_ARGUMENT (0);

  if (!subjects_differ (editor, APSIS_ROLE_SIGN) && !subjects_differ (editor, APSIS_ROLE_POINT))
    return;
  editor->filter = apsis_code_new (lowering->codes, 1);
  if (subjects_differ (editor, APSIS_ROLE_SIGN))
    apsis_code_return_if (editor->filter,
                          apsis_and (apsis_is (role, APSIS_ROLE_SIGN),
                                     apsis_at_most (apsis_constant (0), apsis_load (state->limits.minimum))));
  if (subjects_differ (editor, APSIS_ROLE_POINT))
    apsis_code_return_if (editor->filter, apsis_and (apsis_is (role, APSIS_ROLE_POINT),
                                                     apsis_not (apsis_editor_word (editor, APSIS_NUMBER_DECIMALS))));
  apsis_code_result (editor->filter, role);
}

static void
write_accepting (const ApsisEditor *editor, const State *state, ApsisCode *code)
{
  ApsisCell value = apsis_code_let (code, apsis_constant (0)), scale = apsis_code_let (code, apsis_constant (1));
  ApsisCell done = apsis_code_let (code, apsis_constant (0));
  ApsisTerm point = apsis_load (state->point), length = apsis_load (state->length), number = apsis_load (value), typed;

  apsis_code_while (code, apsis_less (apsis_load (done), length));
  apsis_code_add (code, done, 1);
  apsis_code_if (code, apsis_different (apsis_load (done), point));
  apsis_code_store (
      code, value,
      apsis_add (apsis_times (number, 10), apsis_plus (apsis_load_at (state->sign, apsis_load (done)), -'0')));
  apsis_code_if (code, apsis_and (point, apsis_less (point, apsis_load (done))));
  apsis_code_store (code, scale, apsis_times (apsis_load (scale), 10));
  apsis_code_end (code);
  apsis_code_end (code);
  apsis_code_end (code);
  /* With no digit it divides by 0, which gives unknown. */
  typed = apsis_divide (apsis_choose (apsis_is (apsis_load (state->sign), '-'), apsis_negate (number), number),
                        apsis_multiply (apsis_load (scale), apsis_less (apsis_is (point, 1), length)));
  apsis_code_store (code, value, apsis_choose (apsis_load (state->fresh), apsis_load (state->old), typed));
  apsis_editor_refuse_if (
      editor, code,
      apsis_or (apsis_not (apsis_known (number)), apsis_or (apsis_less (number, apsis_load (state->limits.minimum)),
                                                            apsis_less (apsis_load (state->limits.maximum), number))));
  apsis_code_store (code, state->old, number);
  apsis_editor_accept (editor, code, apsis_load (state->old));
}

static char
point_of (const ApsisBuild *build)
{
  return build->point != 0 ? build->point : '.';
}

static void
write_typing (const ApsisBuild *build, const ApsisEditor *editor, const State *state, ApsisCode *code)
{
  ApsisTerm role = APSIS_ARGUMENT (0), is_point = apsis_is (role, APSIS_ROLE_POINT);
  ApsisTerm point = apsis_load (state->point), length = apsis_load (state->length);
  ApsisTerm no_decimal_left =
      apsis_equal (apsis_subtract (length, point), apsis_editor_word (editor, APSIS_NUMBER_DECIMALS));

  apsis_editor_refuse_if (editor, code,
                          apsis_or (apsis_at_most (apsis_editor_word (editor, WORD_LENGTH), length),
                                    apsis_and (point, apsis_or (is_point, no_decimal_left))));
  apsis_code_add (code, state->length, 1);
  apsis_code_if (code, is_point);
  apsis_code_store (code, state->point, length);
  apsis_code_set (code, apsis_argument (0), point_of (build));
  apsis_code_end (code);
  apsis_code_store_at (code, state->sign, length, role);
}

static void
write_obey (const ApsisBuild *build, const ApsisEditor *editor, const State *state)
{
  ApsisCode *code = editor->obey;
  ApsisTerm role = APSIS_ARGUMENT (0), length = apsis_load (state->length), point = apsis_load (state->point);

  apsis_code_if (code, apsis_is (role, APSIS_ROLE_ENTER));
  write_accepting (editor, state, code);
  apsis_code_end (code);
  apsis_code_set (code, state->fresh, FALSE);
  apsis_code_if (code, apsis_is (role, APSIS_ROLE_SIGN));
  apsis_code_store (code, state->sign,
                    apsis_subtract (apsis_constant ('-' + APSIS_RT_TEXT_WHOLE), apsis_load (state->sign)));
  apsis_code_else_if (code, apsis_different (role, apsis_constant (APSIS_ROLE_BACKSPACE)));
  write_typing (build, editor, state, code);
  apsis_code_else_if (code, length);
  apsis_code_store (code, state->point, apsis_multiply (point, apsis_less (point, length)));
  apsis_code_add (code, state->length, -1);
  apsis_code_else (code);
  apsis_code_set (code, state->sign, APSIS_RT_TEXT_WHOLE);
  apsis_code_end (code);
  apsis_code_store_at (code, state->digits, length, apsis_constant (0));
}

static void
lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  State *state = editor->state = g_new (State, 1);

  state->limits = apsis_number_limits_new (lowering, editor);
  state->old = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 1);
  state->fresh = apsis_editor_memory (lowering, editor, TRUE, 1);
  state->length = apsis_editor_memory (lowering, editor, MOST_CHARACTERS, 1);
  state->point = apsis_editor_memory (lowering, editor, MOST_CHARACTERS, 1);
  state->text = apsis_editor_memory (lowering, editor, G_MAXINT8, MOST_CHARACTERS + 3);
  state->sign = apsis_cell_after (state->text, 1);
  state->digits = apsis_cell_after (state->text, 2);
  for (guint i = 0; i < editor->subjects->len; i++)
    add_record (lowering, editor, i);
  write_filter (lowering, editor);
  write_obey (lowering->build, editor, state);
  apsis_code_store (editor->begin, state->old, apsis_editor_load (editor));
  apsis_code_set (editor->begin, state->fresh, TRUE);
  apsis_code_set (editor->begin, state->text, APSIS_RT_TEXT_WHOLE);
  apsis_code_set (editor->begin, state->sign, APSIS_RT_TEXT_WHOLE);
  apsis_code_set (editor->begin, state->length, 0);
  apsis_code_set (editor->begin, state->point, 0);
}

static void
draw (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const State *state = editor->state;
  ApsisTerm end = apsis_number_begin_field (lowering, editor, code);
  ApsisTerm typed = apsis_add (apsis_text_at (state->text), apsis_is (apsis_load (state->sign), APSIS_RT_TEXT_WHOLE));

  /* The point may have been typed in another language. */
  if (lowering->build->editions->len > 1)
    {
      apsis_code_if (code, apsis_load (state->point));
      apsis_code_store_at (code, state->sign, apsis_load (state->point), apsis_constant (point_of (lowering->build)));
      apsis_code_end (code);
    }
  apsis_code_if (code, apsis_load (state->fresh));
  apsis_number_write (
      lowering, editor, code,
      apsis_load (apsis_code_let (code, apsis_subtract (end, apsis_number_spell (editor, apsis_load (state->old))))),
      TRUE);
  apsis_code_else (code);
  apsis_number_write (lowering, editor, code,
                      apsis_subtract (end, apsis_fit_text (apsis_editor_font_format (lowering, &editor->large), typed)),
                      FALSE);
  apsis_code_end (code);
}

const ApsisEditorSort apsis_typed_number_sort = {
  .n_words = N_WORDS, .arrange = arrange, .lower = lower, .draw = draw
};
