/* Code for a text that is being edited. */
#include "compiler/entry/text-buffer.h"

#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-memory.h"

/* Whether the byte that ends at @place goes on with a character. */
static ApsisTerm
continues (const ApsisTextBuffer *buffer, ApsisTerm place)
{
  return apsis_is (apsis_floor (apsis_divide (apsis_load_at (buffer->text, place), apsis_constant (64))), 2);
}

static void
write_moves (const ApsisTextBuffer *buffer)
{
  ApsisTerm place = APSIS_ARGUMENT (0);

  apsis_code_while (buffer->before, continues (buffer, place));
  apsis_code_add (buffer->before, apsis_argument (0), -1);
  apsis_code_end (buffer->before);
  apsis_code_result (buffer->before, apsis_maximum (apsis_plus (place, -1), apsis_constant (0)));

  apsis_code_add (buffer->advance, buffer->cursor, 1);
  apsis_code_while (buffer->advance, continues (buffer, apsis_plus (apsis_load (buffer->cursor), 1)));
  apsis_code_add (buffer->advance, buffer->cursor, 1);
  apsis_code_end (buffer->advance);
}

static void
write_insert (const ApsisTextBuffer *buffer)
{
  ApsisCode *code = buffer->insert;
  ApsisCell place;

  apsis_code_add (code, buffer->size, 1);
  apsis_code_add (code, buffer->length, 1);
  apsis_code_add (code, buffer->cursor, 1);
  place = apsis_code_let (code, apsis_load (buffer->size));
  apsis_code_while (code, apsis_at_most (apsis_load (buffer->cursor), apsis_load (place)));
  apsis_code_store_at (code, apsis_cell_after (buffer->text, 1), apsis_load (place),
                       apsis_load_at (buffer->text, apsis_load (place)));
  apsis_code_add (code, place, -1);
  apsis_code_end (code);
  apsis_code_store_at (code, buffer->text, apsis_load (buffer->cursor), APSIS_ARGUMENT (0));
}

static void
write_remove (const ApsisTextBuffer *buffer)
{
  ApsisCode *code = buffer->remove;
  ApsisCell next = apsis_cell_after (buffer->text, 1), from = apsis_code_let (code, apsis_load (buffer->cursor));
  ApsisTerm size = apsis_load (buffer->size);

  apsis_code_return_if (code, apsis_not (apsis_load (from)));
  apsis_code_add (code, buffer->length, -1);
  apsis_code_store (code, buffer->cursor, apsis_call (buffer->before, apsis_load (from)));
  apsis_code_store (code, buffer->size, apsis_load (buffer->cursor));
  apsis_code_while (code, apsis_load_at (next, apsis_load (from)));
  apsis_code_store_at (code, next, size, apsis_load_at (next, apsis_load (from)));
  apsis_code_add (code, from, 1);
  apsis_code_add (code, buffer->size, 1);
  apsis_code_end (code);
  apsis_code_store_at (code, next, size, apsis_constant (0));
}

static void
write_load (const ApsisTextBuffer *buffer, guint most)
{
  ApsisCode *code = buffer->load;

  apsis_code_do (code, apsis_copy_text (apsis_text_at (buffer->text), APSIS_ARGUMENT (0), most, most));
  apsis_code_set (code, buffer->text, APSIS_RT_TEXT_WHOLE);
  apsis_code_set (code, buffer->cursor, 0);
  apsis_code_set (code, buffer->length, 0);
  apsis_code_while (code, apsis_load_at (apsis_cell_after (buffer->text, 1), apsis_load (buffer->cursor)));
  apsis_code_do (code, apsis_call_plain (buffer->advance));
  apsis_code_add (code, buffer->length, 1);
  apsis_code_end (code);
  apsis_code_store (code, buffer->size, apsis_load (buffer->cursor));
}

/* For a moment the bytes around the part make it a text of its own. That is no use in a probe, which stores nothing. */
static void
write_fit (const ApsisTextBuffer *buffer, const ApsisCode *format)
{
  ApsisCode *code = buffer->fit;
  ApsisCell next = apsis_cell_after (buffer->text, 1);
  ApsisTerm from = APSIS_ARGUMENT (0), to = APSIS_ARGUMENT (1);
  ApsisTerm first = apsis_load (apsis_code_let (code, apsis_load_at (buffer->text, from)));
  ApsisTerm last = apsis_load (apsis_code_let (code, apsis_load_at (next, to))), width;

  apsis_code_store_at (code, buffer->text, from, apsis_constant (APSIS_RT_TEXT_WHOLE));
  apsis_code_store_at (code, next, to, apsis_constant (0));
  width = apsis_load (apsis_code_let (code, apsis_fit_text (format, apsis_add (apsis_text_at (buffer->text), from))));
  apsis_code_store_at (code, buffer->text, from, first);
  apsis_code_store_at (code, next, to, last);
  apsis_code_result (code, width);
}

ApsisTextBuffer
apsis_text_buffer_new (ApsisLowering *lowering, ApsisEditor *editor, guint most, const ApsisCode *format)
{
  ApsisCodes *codes = lowering->codes;
  ApsisCell counts = apsis_editor_memory (lowering, editor, most, 3);
  ApsisTextBuffer buffer = { .text = apsis_editor_memory (lowering, editor, G_MAXINT8, most + 2),
                             .size = counts,
                             .cursor = apsis_cell_after (counts, 1),
                             .length = apsis_cell_after (counts, 2),
                             .before = apsis_code_new (codes, 1),
                             .insert = apsis_code_new (codes, 1),
                             .remove = apsis_code_new (codes, 0),
                             .advance = apsis_code_new (codes, 0),
                             .load = apsis_code_new (codes, 1),
                             .fit = apsis_code_new (codes, 2) };

  write_moves (&buffer);
  write_insert (&buffer);
  write_remove (&buffer);
  write_load (&buffer, most);
  write_fit (&buffer, format);
  return buffer;
}
