/* The code that all sorts of editor share. */
#include "compiler/entry/editor-code.h"

#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-guard.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

static char *
fit_title (const ApsisEditor *editor, const ApsisSubject *subject)
{
  g_autofree char *last = g_strdup_printf (" %u", subject->declaration->variable->count);
  int room = editor->title.width - editor->gap;
  int for_number = subject->numbered ? apsis_editor_font_width (&editor->small, last) : 0;
  g_autofree char *title = apsis_editor_font_cut (&editor->small, subject->title, room - for_number);

  return g_strconcat (title, subject->numbered ? " " : "", NULL);
}

ApsisCode *
apsis_editor_begin_record (ApsisLowering *lowering, ApsisEditor *editor, guint index, ApsisReference *value)
{
  const ApsisSubject *subject = apsis_editor_subject (editor, index);
  const ApsisVariable *variable = subject->declaration->variable;
  g_autofree char *title = fit_title (editor, subject);
  ApsisCode *load = apsis_code_new (lowering->codes, 1);
  /* Part of a range would mislead. */
  gboolean hint_fits = apsis_editor_hint_width (lowering->build, editor, index) <= editor->hint.width;

  *value = apsis_refer (lowering, apsis_lower_name (lowering, variable->name));
  if (variable->count > 0)
    value->index = APSIS_ARGUMENT (0);
  apsis_table_add_address (editor->records, apsis_table_for_text (lowering->codes, title));
  apsis_table_add_word (editor->records, subject->numbered && editor->title.width >= 3 * editor->line);
  apsis_table_add_address (editor->records, apsis_table_for_text (lowering->codes, hint_fits ? subject->hint : ""));
  apsis_table_add_address (editor->records, load);
  apsis_table_add_address (editor->changers,
                           variable->type == APSIS_VARIABLE_TEXT ? value->store->change_text : value->store->change);
  return load;
}

ApsisTerm
apsis_editor_word (const ApsisEditor *editor, guint word)
{
  return apsis_table_word (editor->records, apsis_plus (apsis_load (editor->subject), word));
}

ApsisTerm
apsis_editor_load (const ApsisEditor *editor)
{
  return apsis_call_with (apsis_editor_word (editor, APSIS_SUBJECT_LOAD), (ApsisTerm[]){ apsis_load (editor->index) },
                          1);
}

/* It closes first, so that a host which answers the event with a pop-up of its own finds the editor gone. The change is
 * a list of actions of its own, and so has the whole stack for what follows from it. */
void
apsis_editor_accept (const ApsisEditor *editor, ApsisCode *code, ApsisTerm value)
{
  ApsisCode *change = apsis_code_new (code->codes, 0);
  ApsisTerm subject = apsis_divide (apsis_load (editor->subject), apsis_constant (editor->sort->n_words));

  apsis_code_do (change, apsis_call_with (apsis_table_word (editor->changers, subject),
                                          (ApsisTerm[]){ apsis_load (editor->index), value }, 2));
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_guard_return_if_cancelled (editor, code);
  apsis_code_act (code, change);
  apsis_code_op_with (code, APSIS_RT_OP_ACT, apsis_load (editor->then));
  apsis_code_return (code);
}

void
apsis_editor_refuse_if (const ApsisEditor *editor, ApsisCode *code, ApsisTerm condition)
{
  apsis_code_store (code, editor->refused, condition);
  apsis_code_return_if (code, apsis_load (editor->refused));
}

static void
write_press (ApsisEditor *editor)
{
  ApsisCode *code = editor->press;
  ApsisTerm role = APSIS_ARGUMENT (1), pressed = apsis_is (APSIS_ARGUMENT (0), APSIS_RT_PRESS);

  if (editor->filter != NULL)
    apsis_code_store (code, apsis_argument (1), apsis_call (editor->filter, role));
  apsis_code_if (code, apsis_and (role, apsis_or (pressed, apsis_is (APSIS_ARGUMENT (0), APSIS_RT_REPEAT))));
  apsis_code_if (code, apsis_and (pressed, apsis_or (apsis_at_most (role, apsis_constant (APSIS_ROLE_DOWN)),
                                                     apsis_is (role, APSIS_ROLE_BACKSPACE))));
  apsis_code_op (code, APSIS_RT_OP_REPEAT);
  apsis_code_end (code);
  apsis_code_set (code, editor->refused, FALSE);
  apsis_code_if (code, apsis_is (role, APSIS_ROLE_CANCEL));
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_code_else (code);
  apsis_code_do (code, apsis_call (editor->obey, role));
  apsis_code_end (code);
  apsis_code_end (code);
}

void
apsis_editor_lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  guint most_index = 0;

  if (editor->open != NULL)
    return;
  for (guint i = 0; i < editor->subjects->len; i++)
    most_index = MAX (most_index, apsis_editor_variable (editor, i)->count);
  editor->records = apsis_table_new (lowering->codes);
  editor->changers = apsis_table_new (lowering->codes);
  editor->open = apsis_code_new (lowering->codes, 3);
  editor->begin = apsis_code_new (lowering->codes, 0);
  editor->obey = apsis_code_new (lowering->codes, 1);
  editor->press = apsis_code_new (lowering->codes, 2);
  editor->subject = apsis_editor_memory (lowering, editor, editor->subjects->len * editor->sort->n_words, 1);
  editor->index = apsis_editor_memory (lowering, editor, most_index, 1);
  editor->refused = apsis_editor_memory (lowering, editor, TRUE, 1);
  editor->page = apsis_editor_memory (lowering, editor, APSIS_EDITOR_PAGES, editor->n_pages > 1);
  editor->then = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 1);
  apsis_guard_lower (lowering, editor);
  editor->sort->lower (lowering, editor);
  write_press (editor);
  apsis_code_store (editor->open, editor->subject, APSIS_ARGUMENT (0));
  apsis_code_store (editor->open, editor->index, APSIS_ARGUMENT (1));
  apsis_code_store (editor->open, editor->then, APSIS_ARGUMENT (2));
  apsis_code_set (editor->open, editor->refused, FALSE);
  apsis_code_do (editor->open, apsis_call_plain (editor->begin));
  apsis_code_op_with (editor->open, APSIS_RT_OP_GO, apsis_constant (editor->number));
}

int
apsis_editor_text_top (const ApsisEditorFont *font, ApsisRect box)
{
  return box.y + MAX (box.height - font->font.height, 0) / 2;
}

ApsisCode *
apsis_editor_writer (ApsisLowering *lowering, const ApsisEditorFont *font, ApsisColour colour, const ApsisTerm *more)
{
  ApsisTextFont outlines = font->font;

  return apsis_editor_pen_writer (
      lowering, outlines.coded != NULL ? apsis_build_font (lowering->build, outlines.node) : &outlines, colour, more);
}

void
apsis_editor_draw_title (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const ApsisCode *format = apsis_editor_font_format (lowering, &editor->small);
  const ApsisCode *writer = apsis_editor_writer (lowering, &editor->small, editor->palette.ink, NULL);
  ApsisTerm title = apsis_fit_text (format, apsis_text_from (apsis_editor_word (editor, APSIS_SUBJECT_TITLE)));
  ApsisTerm top = apsis_constant (apsis_editor_text_top (&editor->small, editor->title));
  int left = editor->title.x + editor->gap / 2;
  ApsisCell end = { 0 };
  gboolean any_numbered = FALSE;

  for (guint i = 0; i < editor->subjects->len; i++)
    any_numbered |= apsis_editor_subject (editor, i)->numbered;
  apsis_editor_pen_fill (lowering->build, editor->title, editor->palette.panel);
  if (any_numbered)
    end = apsis_code_let (code, title);
  else
    apsis_code_do (code, title);
  apsis_code_do (code, apsis_call (writer, apsis_constant (left), top));
  if (!any_numbered)
    return;
  apsis_code_if (code, apsis_editor_word (editor, APSIS_SUBJECT_NUMBERED));
  apsis_code_do (code, apsis_fit_number (format, apsis_plus (apsis_load (editor->index), 1)));
  apsis_code_do (code, apsis_call (writer, apsis_plus (apsis_load (end), left), top));
  apsis_code_end (code);
}

void
apsis_editor_draw_hint (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const ApsisCode *format = apsis_editor_font_format (lowering, &editor->small);
  g_autofree char *word = apsis_role_caption (lowering->build, &editor->small, APSIS_ROLE_NONE);
  g_autofree char *spaced = g_strconcat (word, " ", NULL);
  g_autofree char *refusal = apsis_editor_font_cut (&editor->small, spaced, editor->hint.width - 2 * editor->gap);
  ApsisTerm hint = apsis_fit_text (format, apsis_text_from (apsis_editor_word (editor, APSIS_SUBJECT_HINT)));
  ApsisTerm top = apsis_constant (apsis_editor_text_top (&editor->small, editor->hint)), left;
  ApsisTerm before = editor->counts
                         ? apsis_fit_number (format, editor->count)
                         : apsis_fit_text (format, apsis_choose (apsis_load (editor->refused),
                                                                 apsis_text_constant (lowering->codes, refusal),
                                                                 apsis_text_constant (lowering->codes, "")));

  left = apsis_subtract (apsis_constant (editor->hint.x + editor->hint.width - editor->gap), apsis_add (hint, before));
  left = apsis_load (apsis_code_let (code, left));
  apsis_code_if (code, apsis_load (editor->refused));
  apsis_editor_pen_fill (lowering->build, editor->hint, editor->palette.refusal);
  apsis_code_do (
      code, apsis_call (apsis_editor_writer (lowering, &editor->small, editor->palette.on_refusal, &hint), left, top));
  apsis_code_else (code);
  apsis_editor_pen_fill (lowering->build, editor->hint, editor->palette.panel);
  apsis_code_do (code,
                 apsis_call (apsis_editor_writer (lowering, &editor->small, editor->palette.faint, &hint), left, top));
  apsis_code_end (code);
}

void
apsis_editor_draw_repeated (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code,
                            const ApsisRepeated *things)
{
  ApsisCellType type = apsis_cell_type_for (MAX (things->most_look, things->count));
  g_autofree char *purpose = g_strdup_printf ("looks of editor %u %d", editor->number, type);
  ApsisCell drawn = apsis_lower_memory (lowering, NULL, purpose, type, things->count + 1, NULL);
  ApsisCell next = apsis_cell_after (drawn, things->count);
  ApsisTerm index = apsis_load (next), look;

  for (guint i = 0; i < things->n_state; i++)
    apsis_code_op_with (code, APSIS_RT_OP_NOTE, things->state[i]);
  apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
  apsis_code_set (code, next, 0);
  apsis_code_while (code, apsis_less (index, apsis_constant (things->count)));
  look = apsis_load (apsis_code_let (code, apsis_call (things->look, index)));
  apsis_code_if (code, apsis_or (apsis_in_mode (APSIS_RT_FRESH), apsis_different (look, apsis_load_at (drawn, index))));
  apsis_code_store_at (code, drawn, index, look);
  apsis_code_do (code, apsis_call (things->paint, index, look));
  apsis_code_yield (code);
  apsis_code_end (code);
  apsis_code_add (code, next, 1);
  apsis_code_end (code);
}
