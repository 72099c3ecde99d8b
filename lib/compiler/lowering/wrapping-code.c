/* The code of a label that wraps. Plain text is broken as the program runs, in a copy; a phrase when it is compiled.
 * A place in the copy is a count of its bytes. */
#include "compiler/lowering/wrapping-code.h"

#include "base/writing.h"
#include "program/table.h"

#define ARGUMENT(index) apsis_load (apsis_argument (index))
/* The byte before a text's characters, and the 0 behind them. */
#define TEXT_FRAME 2

typedef struct
{
  ApsisLowering *lowering;
  const ApsisBinding *binding;
  ApsisCell copy;
  ApsisCell place; /* where the next line begins; for a phrase, where its table lists that */
  ApsisCell left, y, is_phrase;
  ApsisCode *format, *unbounded;
  ApsisCode *phrases; /* for each: its text, how many lines it has, and those; or NULL */
} Wrapping;

static void
add_to (ApsisCode *code, ApsisCell cell, double amount)
{
  apsis_code_store (code, cell, apsis_plus (apsis_load (cell), amount));
}

static ApsisTerm
byte_behind (const Wrapping *self, ApsisTerm place)
{
  return apsis_load_at (apsis_cell_after (self->copy, 1), place);
}

/* A routine that fits the text between two places, which for that moment is framed as a text of its own. */
static ApsisCode *
write_fitting (const Wrapping *self, const ApsisCode *format)
{
  ApsisCode *code = apsis_code_new (self->lowering->codes, 2);
  ApsisCell behind = apsis_cell_after (self->copy, 1);
  ApsisTerm first = apsis_load (apsis_code_let (code, apsis_load_at (self->copy, ARGUMENT (0))));
  ApsisTerm last = apsis_load (apsis_code_let (code, byte_behind (self, ARGUMENT (1)))), width;

  apsis_code_store_at (code, self->copy, ARGUMENT (0),
                       apsis_choose (last, apsis_constant (APSIS_RT_TEXT_WHOLE), apsis_load (self->copy)));
  apsis_code_store_at (code, behind, ARGUMENT (1), apsis_constant (0));
  width =
      apsis_load (apsis_code_let (code, apsis_fit_text (format, apsis_add (apsis_text_at (self->copy), ARGUMENT (0)))));
  apsis_code_store_at (code, behind, ARGUMENT (1), last);
  apsis_code_store_at (code, self->copy, ARGUMENT (0), first);
  apsis_code_result (code, width);
  return code;
}

/* A routine that gives how far a line goes from .place: by words if its argument holds, or else by characters. */
static ApsisCode *
write_reach (const Wrapping *self)
{
  ApsisCode *code = apsis_code_new (self->lowering->codes, 1);
  ApsisCell end = apsis_code_let (code, apsis_load (self->place)), next = apsis_code_let (code, apsis_load (end));
  ApsisTerm byte = byte_behind (self, apsis_load (next));
  ApsisTerm width = apsis_call (write_fitting (self, self->unbounded), apsis_load (self->place), apsis_load (next));

  apsis_code_while (code, byte);
  add_to (code, next, 1);
  apsis_code_while (code, apsis_choose (ARGUMENT (0), apsis_less (apsis_constant (' '), byte),
                                        apsis_is (apsis_floor (apsis_divide (byte, apsis_constant (0x40))), 2)));
  add_to (code, next, 1);
  apsis_code_end (code);
  apsis_code_if (code, apsis_less (apsis_constant (self->binding->room), width));
  apsis_code_result (code, apsis_load (end));
  apsis_code_end (code);
  apsis_code_store (code, end, apsis_load (next));
  apsis_code_end (code);
  apsis_code_result (code, apsis_load (end));
  return code;
}

/* A routine that fits the next line and moves .place past it. The last line, for which its argument holds, takes all
 * that is left. Gives the width. */
static ApsisCode *
write_taking (const Wrapping *self)
{
  ApsisCode *code = apsis_code_new (self->lowering->codes, 1), *reach = write_reach (self);
  ApsisCell start = apsis_code_let (code, apsis_load (self->place));
  ApsisCell end = apsis_code_let (code, apsis_call (reach, apsis_constant (1)));

  apsis_code_if (code, apsis_equal (apsis_load (end), apsis_load (start)));
  apsis_code_store (code, end, apsis_call (reach, apsis_constant (0)));
  apsis_code_end (code);
  apsis_code_store (code, self->place, apsis_load (end));
  apsis_code_while (code, apsis_is (byte_behind (self, apsis_load (self->place)), ' '));
  add_to (code, self->place, 1);
  apsis_code_end (code);
  apsis_code_while (code, apsis_and (apsis_and (ARGUMENT (0), byte_behind (self, apsis_load (self->place))),
                                     byte_behind (self, apsis_load (end))));
  add_to (code, end, 1);
  apsis_code_end (code);
  apsis_code_result (code, apsis_call (write_fitting (self, self->format), apsis_load (start), apsis_load (end)));
  return code;
}

static char *
spell_line (const ApsisPhrase *phrase, gsize start, gsize end)
{
  while (end > start && phrase->text[end - 1] == ' ')
    end--;
  return apsis_phrase_spell (phrase, start, end);
}

/* At the last break that fits, or else between two clusters. */
static gsize
phrase_line_end (const ApsisBinding *binding, const ApsisPhrase *phrase, const guint8 *breaks, gsize start)
{
  gsize end = apsis_phrase_step (phrase, start), best = 0;

  for (gsize next = end;; next = apsis_phrase_step (phrase, end))
    {
      g_autofree char *line = spell_line (phrase, start, next);

      if (apsis_measures_width (binding->measures, line) > binding->room || strlen (line) > APSIS_RT_LONGEST_LINE)
        return best > 0 ? best : end;
      if (phrase->text[next] == '\0')
        return next;
      end = next;
      best = breaks[next] ? next : best;
    }
}

static void
list_phrase (const Wrapping *self, const ApsisPhrase *phrase)
{
  const ApsisBinding *binding = self->binding;
  g_autofree guint8 *breaks = apsis_text_find_breaks (phrase->text);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  for (gsize start = 0, end; phrase->text[start] != '\0' && lines->len < binding->lines.count; start = end)
    {
      end = phrase_line_end (binding, phrase, breaks, start);
      g_ptr_array_add (lines, lines->len + 1 < binding->lines.count
                                  ? spell_line (phrase, start, end)
                                  : apsis_measures_spell (binding->measures, phrase, start, binding->room));
    }
  apsis_table_add_address (self->phrases, apsis_table_for_text (self->lowering->codes, phrase->text));
  apsis_table_add_word (self->phrases, lines->len);
  for (guint i = 0; i < lines->len; i++)
    apsis_table_add_address (self->phrases, apsis_table_for_text (self->lowering->codes, lines->pdata[i]));
}

static ApsisTerm
listed_at (const Wrapping *self, ApsisCell place, int offset)
{
  return apsis_table_word (self->phrases, apsis_plus (apsis_load (place), offset));
}

/* Gives a local: where the table has the lines of @text, or 0. */
static ApsisTerm
find_phrase (Wrapping *self, ApsisCode *code, ApsisTerm text)
{
  const GPtrArray *phrases = self->binding->measures->phrases;
  ApsisCell place = apsis_code_let (code, apsis_constant (0)), found = apsis_code_let (code, apsis_constant (0));

  self->phrases = apsis_table_new (self->lowering->codes);
  for (guint i = 0; i < phrases->len; i++)
    list_phrase (self, phrases->pdata[i]);
  apsis_table_add_address (self->phrases, NULL);
  apsis_code_while (code, listed_at (self, place, 0));
  apsis_code_if (code, apsis_same_text (text, apsis_text_from (listed_at (self, place, 0))));
  apsis_code_store (code, found, apsis_plus (apsis_load (place), 2));
  apsis_code_end (code);
  apsis_code_store (code, place, apsis_add (apsis_plus (apsis_load (place), 2), listed_at (self, place, 1)));
  apsis_code_end (code);
  return apsis_load (found);
}

/* Sets .left and .place for the first line. */
static void
count_lines (const Wrapping *self, ApsisCode *code, const ApsisCode *take, ApsisTerm number, ApsisTerm text,
             ApsisTerm phrase)
{
  apsis_code_do (
      code, apsis_copy_text (apsis_text_at (self->copy), text, self->binding->max_bytes, self->binding->max_bytes));
  apsis_code_store (code, self->place, apsis_constant (0));
  apsis_code_store (code, self->left, apsis_constant (1));
  apsis_code_do (code, apsis_call (take, apsis_constant (0)));
  apsis_code_while (
      code, apsis_and (apsis_and (byte_behind (self, apsis_load (self->place)), apsis_not (apsis_known (number))),
                       apsis_less (apsis_load (self->left), apsis_constant (self->binding->lines.count))));
  apsis_code_do (code, apsis_call (take, apsis_constant (0)));
  add_to (code, self->left, 1);
  apsis_code_end (code);
  apsis_code_store (code, self->place, phrase);
  if (self->phrases == NULL)
    return;
  apsis_code_store (code, self->is_phrase, phrase);
  apsis_code_if (code, phrase);
  apsis_code_store (code, self->left, listed_at (self, self->place, -1));
  apsis_code_end (code);
}

static void
write_line (const Wrapping *self, ApsisCode *code, const ApsisCode *take, ApsisTerm number)
{
  const ApsisBinding *binding = self->binding;
  const ApsisSlot *x = &g_array_index (binding->slots, ApsisSlot, 0), *y = x + 1;
  gsize size, start = binding->lines.start;
  const guint8 *before = g_bytes_get_data (binding->before, &size);
  ApsisCell width = apsis_code_let (code, apsis_fit_number (self->format, number));

  apsis_code_if (code, apsis_known (number));
  if (self->phrases != NULL)
    {
      apsis_code_else_if (code, apsis_load (self->is_phrase));
      apsis_code_store (code, width, apsis_fit_text (self->format, apsis_text_from (listed_at (self, self->place, 0))));
      add_to (code, self->place, 1);
    }
  apsis_code_else (code);
  apsis_code_store (code, width, apsis_call (take, apsis_is (apsis_load (self->left), 1)));
  apsis_code_end (code);
  g_byte_array_append (code->out, before + start, size - start);
  apsis_code_fill (
      code, x->offset - start, x->width,
      apsis_plus (apsis_times (apsis_subtract (apsis_constant (binding->room), apsis_load (width)), x->to / 2.0),
                  x->from));
  apsis_code_fill (code, y->offset - start, y->width, apsis_load (self->y));
  apsis_code_put_fitted (code);
  apsis_code_put (code, binding->after);
}

static void
prepare (Wrapping *self, ApsisTextFormat format)
{
  ApsisLowering *lowering = self->lowering;
  const ApsisNode *node = lowering->piece->node;

  self->copy =
      apsis_lower_memory (lowering, node, "wrapped text", APSIS_CELL_BYTE, self->binding->max_bytes + TEXT_FRAME, NULL);
  self->place = apsis_lower_memory (lowering, node, "wrapping", APSIS_CELL_NUMBER, 4, NULL);
  self->left = apsis_cell_after (self->place, 1);
  self->y = apsis_cell_after (self->place, 2);
  self->is_phrase = apsis_cell_after (self->place, 3);
  self->format = apsis_table_for_format (lowering->codes, &format);
  format.room = 0;
  self->unbounded = apsis_table_for_format (lowering->codes, &format);
  /* A part of a text is no phrase, whatever it says. */
  self->format->shaper = self->unbounded->shaper = 0;
}

void
apsis_lower_wrapping (ApsisLowering *lowering, ApsisCode *code, const ApsisTextFormat *format, ApsisTerm number,
                      ApsisTerm text)
{
  const ApsisBinding *binding = lowering->piece->binding;
  Wrapping self = { .lowering = lowering, .binding = binding };
  ApsisTerm phrase = apsis_constant (0), spare;
  ApsisCode *take;

  prepare (&self, *format);
  take = write_taking (&self);
  if (binding->measures->phrases != NULL)
    phrase = apsis_choose (apsis_known (number), phrase, find_phrase (&self, code, text));
  apsis_code_if (code, apsis_in_mode (APSIS_RT_PROBE));
  apsis_code_op_with (code, APSIS_RT_OP_NOTE, phrase);
  apsis_code_do (code, apsis_fit_text (self.unbounded, text));
  apsis_code_put_fitted (code);
  apsis_code_do (code, apsis_fit_number (self.format, number));
  apsis_code_put_fitted (code);
  apsis_code_return (code);
  apsis_code_end (code);
  count_lines (&self, code, take, number, text, phrase);
  spare = apsis_plus (apsis_times (apsis_load (self.left), -binding->lines.pitch), binding->lines.height);
  apsis_code_store (code, self.y,
                    apsis_plus (apsis_floor (apsis_times (spare, binding->lines.valign / 2.0)),
                                g_array_index (binding->slots, ApsisSlot, 1).from));
  g_byte_array_append (code->out, g_bytes_get_data (binding->before, NULL), binding->lines.start);
  apsis_code_while (code, apsis_load (self.left));
  apsis_code_yield (code);
  write_line (&self, code, take, number);
  add_to (code, self.y, binding->lines.pitch);
  add_to (code, self.left, -1);
  apsis_code_end (code);
}
