/* The editor in which a choice is picked from a list, a page at a time. */
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/lowering/control-code.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

enum
{
  WORD_FIRST = APSIS_SUBJECT_OWN, /* the place of its first choice among those of all subjects, from 1 */
  WORD_COUNT,
  N_WORDS
};

typedef struct
{
  ApsisCell chosen;
  ApsisCode *texts;
  guint n_texts;
} State;

static guint
count_choices (const ApsisEditor *editor, guint subject)
{
  return g_strv_length (apsis_editor_variable (editor, subject)->captions);
}

/* In lines. */
static double
least_row_height (const ApsisBuild *build, const ApsisEditor *editor)
{
  return !editor->by_touch ? 1.125 : apsis_editor_room (build, editor) == APSIS_ROOM_HIGH ? 2.2 : 1.4;
}

static void
lay_out (ApsisBuild *build, ApsisEditor *editor, guint most, int widest)
{
  ApsisRoom room = apsis_editor_room (build, editor);
  double height = least_row_height (build, editor), lines = (double) build->screen.height / editor->line;
  guint rows = CLAMP ((int) ((lines - 2) / height) - editor->by_touch, 1, (int) most);
  double width = MAX (17, 1.3 * widest / editor->line + 3);
  g_autoptr (GString) cells = g_string_new (NULL);

  if (editor->by_touch && room != APSIS_ROOM_HIGH)
    {
      apsis_editor_lay_out (build, editor, (ApsisSketch){ .cells = "RRRRRRAX\nRRRRRRVK", .row_height = 6 });
      return;
    }
  for (guint i = 0; i < rows; i++)
    g_string_append (cells, i > 0 ? "\nRRRR" : "RRRR");
  if (editor->by_touch)
    g_string_append (cells, rows < most ? "\nXAVK" : "\nXXKK");
  apsis_editor_lay_out (build, editor,
                        (ApsisSketch){ .cells = cells->str,
                                       .width = room == APSIS_ROOM_TINY ? 0 : width,
                                       .row_height = height + (editor->by_touch ? 0.3 : 0.125),
                                       .legend = TRUE });
}

static int
row_pitch (const ApsisEditor *editor)
{
  return (editor->body.height + (editor->by_touch ? editor->gap : 0)) / (int) editor->n_rows;
}

static int
text_margin (const ApsisEditor *editor)
{
  return 2 * editor->gap + 1;
}

static void
arrange (ApsisBuild *build, ApsisEditor *editor)
{
  g_autoptr (GString) characters = g_string_new (NULL);
  const char *widest = "";
  guint most = 1;
  int pitch;

  for (guint i = 0; i < editor->subjects->len; i++)
    for (char **choice = apsis_editor_variable (editor, i)->captions; *choice != NULL; choice++)
      {
        most = MAX (most, count_choices (editor, i));
        g_string_append (characters, *choice);
        if (apsis_editor_font_width (&editor->small, *choice) > apsis_editor_font_width (&editor->small, widest))
          widest = *choice;
      }
  lay_out (build, editor, most, apsis_editor_font_width (&editor->small, widest));
  pitch = apsis_editor_room (build, editor) == APSIS_ROOM_TINY && !editor->by_touch
              ? editor->line
              : (int) (least_row_height (build, editor) * editor->line);
  editor->n_rows = CLAMP ((editor->body.height + editor->by_touch * editor->gap) / pitch, 1, (int) most);
  apsis_editor_font_choose (
      build, editor, &editor->large,
      (ApsisFontWish){ .characters = characters->str,
                       .height = MIN (row_pitch (editor) - editor->gap - 2, editor->line * 13 / 10) });
  apsis_editor_choose_captions (build, editor, editor->line * 3 / 2);
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_LEFT, APSIS_ROLE_CANCEL);
}

static void
add_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject)
{
  State *state = editor->state;
  ApsisReference value;
  ApsisCode *load = apsis_editor_begin_record (lowering, editor, subject, &value);

  apsis_code_result (load, apsis_read_number (lowering, &value));
  apsis_table_add_word (editor->records, state->n_texts);
  apsis_table_add_word (editor->records, count_choices (editor, subject));
  for (char **choice = apsis_editor_variable (editor, subject)->captions; *choice != NULL; choice++, state->n_texts++)
    {
      g_autofree char *text =
          apsis_editor_font_cut (&editor->large, *choice, editor->body.width - 2 * text_margin (editor));

      apsis_table_add_address (state->texts, apsis_table_for_text (lowering->codes, text));
    }
}

static void
write_obey (const ApsisEditor *editor, const State *state)
{
  ApsisCode *code = editor->obey;
  ApsisTerm role = APSIS_ARGUMENT (0), chosen = apsis_load (state->chosen),
            count = apsis_editor_word (editor, WORD_COUNT);
  ApsisTerm next = apsis_add (chosen, apsis_plus (apsis_times (role, 2), -2 * APSIS_ROLE_UP - 1));

  apsis_code_if (code, apsis_at_most (role, apsis_constant (APSIS_ROLE_DOWN)));
  apsis_code_store (code, state->chosen, apsis_modulo (next, count));
  if (editor->by_touch)
    {
      apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_PAGE_UP));
      apsis_code_store (code, state->chosen,
                        apsis_maximum (apsis_plus (chosen, -(double) editor->n_rows), apsis_constant (0)));
      apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_PAGE_DOWN));
      apsis_code_store (code, state->chosen,
                        apsis_minimum (apsis_plus (chosen, editor->n_rows), apsis_plus (count, -1)));
    }
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_ENTER));
  apsis_editor_accept (editor, code, chosen);
  apsis_code_end (code);
}

static void
lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  State *state = editor->state = g_new (State, 1);
  ApsisTerm old;

  *state = (State){ .texts = apsis_table_new (lowering->codes), .n_texts = 1 };
  apsis_table_add_address (state->texts, apsis_table_for_text (lowering->codes, ""));
  for (guint i = 0; i < editor->subjects->len; i++)
    add_record (lowering, editor, i);
  state->chosen = apsis_editor_memory (lowering, editor, state->n_texts, 1);
  editor->count = apsis_plus (apsis_load (state->chosen), 1);
  write_obey (editor, state);
  old = apsis_load (apsis_code_let (editor->begin, apsis_editor_load (editor)));
  apsis_code_store (editor->begin, state->chosen, apsis_choose (apsis_known (old), old, apsis_constant (0)));
}

/* The choice that the row @row shows. */
static ApsisTerm
choice_in_row (const ApsisEditor *editor, ApsisTerm row)
{
  ApsisTerm chosen = apsis_load (((const State *) editor->state)->chosen);

  return apsis_add (apsis_subtract (chosen, apsis_modulo (chosen, apsis_constant (editor->n_rows))), row);
}

/* A row's look is twice the place of its text, and one more if it is chosen. */
static ApsisCode *
write_look (ApsisLowering *lowering, const ApsisEditor *editor, const State *state)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1);
  ApsisTerm choice = APSIS_ARGUMENT (0);

  apsis_code_store (code, apsis_argument (0), choice_in_row (editor, APSIS_ARGUMENT (0)));
  apsis_code_if (code, apsis_less (choice, apsis_editor_word (editor, WORD_COUNT)));
  apsis_code_result (code, apsis_add (apsis_times (apsis_add (choice, apsis_editor_word (editor, WORD_FIRST)), 2),
                                      apsis_equal (choice, apsis_load (state->chosen))));
  apsis_code_end (code);
  return code;
}

static ApsisCode *
write_paint (ApsisLowering *lowering, const ApsisEditor *editor, const State *state)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2), *styles = apsis_table_new (lowering->codes);
  const ApsisPalette *palette = &editor->palette;
  ApsisRect row =
      apsis_rect_band (editor->body, APSIS_TOWARD_DOWN, 0, row_pitch (editor) - (editor->by_touch ? editor->gap : 0));
  ApsisTerm offset = APSIS_ARGUMENT (0), look = APSIS_ARGUMENT (1), style;
  ApsisTerm box[] = { apsis_constant (row.x), apsis_plus (offset, row.y), apsis_constant (row.width),
                      apsis_constant (row.height) };
  ApsisTerm place[] = { apsis_constant (row.x + text_margin (editor)),
                        apsis_plus (offset, apsis_editor_text_top (&editor->large, row)) };

  for (int chosen = FALSE; chosen <= TRUE; chosen++)
    {
      apsis_table_add_address (
          styles,
          apsis_editor_pen_facer (lowering, (ApsisKeyFace){ .colour = chosen ? palette->accent : palette->field,
                                                            .radius = lowering->build->in_colour ? editor->radius : 0,
                                                            .filled = TRUE }));
      apsis_table_add_address (
          styles, apsis_editor_writer (lowering, &editor->large, chosen ? palette->on_accent : palette->ink, NULL));
    }
  apsis_code_store (code, apsis_argument (0), apsis_times (offset, row_pitch (editor)));
  style = apsis_times (apsis_modulo (look, apsis_constant (2)), 2);
  apsis_code_do (code, apsis_call_with (apsis_table_word (styles, style), box, G_N_ELEMENTS (box)));
  apsis_code_do (code, apsis_fit_text (apsis_editor_font_format (lowering, &editor->large),
                                       apsis_text_from (apsis_table_word (
                                           state->texts, apsis_floor (apsis_divide (look, apsis_constant (2)))))));
  apsis_code_do (code, apsis_call_with (apsis_table_word (styles, apsis_plus (style, 1)), place, G_N_ELEMENTS (place)));
  return code;
}

static void
draw (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const State *state = editor->state;

  apsis_editor_draw_repeated (
      lowering, editor, code,
      &(ApsisRepeated){ .count = editor->n_rows,
                        .most_look = 2 * state->n_texts,
                        .look = write_look (lowering, editor, state),
                        .paint = write_paint (lowering, editor, state),
                        .state = (ApsisTerm[]){ apsis_load (editor->subject), apsis_load (state->chosen) },
                        .n_state = 2 });
}

static void
touch (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const State *state = editor->state;
  ApsisTerm row = apsis_floor (
      apsis_divide (apsis_plus (APSIS_CONTROL_Y, -editor->body.y), apsis_constant (MAX (row_pitch (editor), 1))));
  ApsisTerm choice = apsis_load (
      apsis_code_let (code, choice_in_row (editor, apsis_minimum (row, apsis_constant (editor->n_rows - 1)))));

  apsis_code_if (
      code, apsis_and (apsis_phase_is (APSIS_RT_PRESS), apsis_less (choice, apsis_editor_word (editor, WORD_COUNT))));
  apsis_code_store (code, state->chosen, choice);
  apsis_code_end (code);
}

const ApsisEditorSort apsis_choice_sort = {
  .n_words = N_WORDS, .arrange = arrange, .lower = lower, .draw = draw, .touch = touch
};
