/* The code of a text window. */
#include "compiler/instruments/log-code.h"

#include "compiler/instruments/history.h"
#include "compiler/values/sayings.h"

/* The byte before a text's characters, and the 0 behind them. */
#define TEXT_FRAME 2
#define LONGEST_CHARACTER 4

typedef struct
{
  ApsisLowering *lowering;
  const ApsisLog *log;
  const ApsisBinding *binding;
  ApsisHistory history;
} Writing;

static const ApsisCell all_bytes = { .type = APSIS_CELL_BYTE };

void
apsis_log_free (ApsisLog *log)
{
  g_bytes_unref (log->clear);
  g_free (log);
}

GStrv
apsis_log_split (const char *text)
{
  GStrv lines = g_strsplit (text, "\n", -1);

  if (g_str_has_suffix (text, "\n"))
    g_clear_pointer (&lines[g_strv_length (lines) - 1], g_free);
  return lines;
}

static ApsisTerm
row_at (const Writing *self, ApsisTerm place)
{
  return apsis_add (apsis_times (place, self->binding->max_bytes + TEXT_FRAME), apsis_text_at (self->history.cells));
}

static ApsisCode *
format_for (const Writing *self, int room)
{
  return apsis_table_for_format (self->lowering->codes,
                                 &(ApsisTextFormat){ .measures = self->binding->measures, .room = room });
}

static void
add_to (ApsisCode *code, ApsisCell cell, double amount)
{
  apsis_code_store (code, cell, apsis_plus (apsis_load (cell), amount));
}

/* Takes characters off the end of @row until it fits. @end is its last byte's place, and @more says whether any of the
 * line is left for the next row. */
static void
shorten (const Writing *self, ApsisCode *code, ApsisTerm row, ApsisCell end, ApsisCell more)
{
  ApsisTerm last = apsis_load_at (all_bytes, apsis_load (end));

  apsis_code_while (code,
                    apsis_less (apsis_constant (self->binding->room), apsis_fit_text (format_for (self, 0), row)));
  apsis_code_while (code, apsis_is (apsis_floor (apsis_divide (last, apsis_constant (0x40))), 2));
  add_to (code, end, -1);
  apsis_code_end (code);
  apsis_code_store_at (code, all_bytes, apsis_load (end), apsis_constant (0));
  add_to (code, end, -1);
  apsis_code_store (code, more, apsis_less (row, apsis_load (end)));
  apsis_code_end (code);
}

/* Moves the text in @from on by what the row has taken. A caller's text may have bytes among those that were left out;
 * a text in the image runs backwards. */
static void
skip_taken (ApsisCode *code, ApsisCell from, ApsisCell row, ApsisCell end)
{
  ApsisTerm text = apsis_load (from), given = apsis_given (apsis_plus (text, -APSIS_RT_GIVEN));

  apsis_code_while (code, apsis_less (apsis_load (row), apsis_load (end)));
  apsis_code_store (
      code, row,
      apsis_add (apsis_load (row),
                 apsis_or (apsis_less (text, apsis_constant (APSIS_RT_GIVEN)),
                           apsis_equal (given, apsis_load_at (apsis_cell_after (all_bytes, 1), apsis_load (row))))));
  apsis_code_store (
      code, from,
      apsis_add (text, apsis_choose (apsis_less (text, apsis_constant (0)), apsis_constant (-1), apsis_constant (1))));
  apsis_code_end (code);
}

static void
wrap_row (const Writing *self, ApsisCode *code, ApsisCell row, ApsisCell more)
{
  ApsisCell end = apsis_code_let (code, apsis_load (row));
  ApsisTerm is_cut = apsis_is (apsis_load_at (all_bytes, apsis_load (row)), APSIS_RT_TEXT_CUT);

  apsis_code_while (code, apsis_load_at (apsis_cell_after (all_bytes, 1), apsis_load (end)));
  add_to (code, end, 1);
  apsis_code_end (code);
  apsis_code_store (code, more,
                    apsis_and (is_cut, apsis_less (apsis_plus (apsis_load (row),
                                                               (double) self->binding->max_bytes - LONGEST_CHARACTER),
                                                   apsis_load (end))));
  apsis_code_store_at (code, all_bytes, apsis_load (row),
                       apsis_plus (apsis_less (apsis_load (more), is_cut), APSIS_RT_TEXT_WHOLE));
  shorten (self, code, apsis_load (row), end, more);
  skip_taken (code, apsis_argument (0), row, end);
}

/* A routine that takes a line. */
static ApsisCode *
write_adding (const Writing *self)
{
  ApsisCode *code = apsis_code_new (self->lowering->codes, 1);
  ApsisTerm line = apsis_load (apsis_argument (0));
  ApsisCell more = apsis_code_let (code, apsis_same_text (line, line)), row;

  apsis_code_while (code, apsis_load (more));
  row = apsis_code_let (code, row_at (self, apsis_history_place (&self->history, apsis_constant (0))));
  apsis_code_do (code, apsis_copy_text (apsis_load (row), line, self->binding->max_bytes, self->binding->max_bytes));
  if (self->log->wraps)
    wrap_row (self, code, row, more);
  else
    apsis_code_store (code, more, apsis_constant (0));
  apsis_history_commit (&self->history, code);
  apsis_code_end (code);
  return code;
}

static const char *
first_text (const ApsisLowering *lowering, const ApsisReading *reading)
{
  const ApsisNode *node = lowering->piece->node;

  if (lowering->moment != APSIS_MOMENT_SAMPLE)
    return apsis_node_text (node, "text");
  if (apsis_node_is_set (node, "sample"))
    return apsis_node_text (node, "sample");
  if (!apsis_node_is_set (node, "text") && reading->variable->samples != NULL && reading->variable->samples[0] != NULL)
    return reading->variable->samples[0];
  return apsis_node_text (node, "text");
}

static void
prepare (const Writing *self, const ApsisReading *reading, const char *text)
{
  ApsisLowering *lowering = self->lowering;
  ApsisCode *add = write_adding (self);
  g_auto (GStrv) lines = apsis_log_split (text);
  guint count = g_strv_length (lines);

  for (guint i = count - MIN (count, self->history.depth); i < count; i++)
    apsis_code_do (lowering->init, apsis_call (add, apsis_text_constant (lowering->codes, lines[i])));
  if (count > 0)
    apsis_code_store (lowering->init, self->history.owed, apsis_constant (0));
  if (lowering->whole)
    apsis_code_do (
        apsis_history_listen (lowering, reading, TRUE),
        apsis_call (add, apsis_lower_saying_as_chosen (lowering, reading->variable, apsis_load (apsis_argument (2)))));
}

void
apsis_log_draw (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisBinding *binding = lowering->piece->binding;
  Writing self = { .lowering = lowering, .log = lowering->piece->data, .binding = binding };
  g_autofree char *shape = g_strdup_printf ("%u %d", binding->max_bytes, binding->room);
  ApsisReading reading;
  const char *addition;
  ApsisTerm place;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  addition = apsis_history_addition (lowering, &reading);
  self.history = apsis_history_find (lowering, shape, binding->depth, self.log->is_short, APSIS_CELL_BYTE,
                                     binding->depth * (binding->max_bytes + TEXT_FRAME));
  if (self.history.is_new)
    prepare (&self, &reading, addition == NULL ? first_text (lowering, &reading) : *addition != '\0' ? addition : "\n");
  apsis_history_begin (lowering, &self.history, code, self.log->clear, FALSE);
  apsis_code_end (code);
  place = apsis_history_begin_entry (&self.history, code, binding->by_row);
  apsis_code_put_text (code, binding, apsis_fit_text (format_for (&self, binding->room), row_at (&self, place)),
                       apsis_load (self.history.left));
  apsis_history_end_entry (code);
}
