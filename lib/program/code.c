/* Writing routines. */
#include "program/code.h"

#include "program/table.h"
#include "protocol/decoder.h"

#define NO_LABEL G_MAXUINT

typedef struct
{
  guint start, next, end; /* labels: a loop's top, what follows a condition that fails, and the end of an “if” */
} Block;

typedef struct
{
  guint offset, width, n_tokens;
  ApsisToken tokens[]; /* of its value */
} Fill;

static void
code_free (gpointer data)
{
  ApsisCode *code = data;

  g_array_unref (code->tokens);
  g_slist_free_full (code->blocks, g_free);
  g_slist_free_full (code->fills, g_free);
  g_clear_pointer (&code->out, g_byte_array_unref);
  g_free (code);
}

ApsisCodes *
apsis_codes_new (void)
{
  ApsisCodes *codes = g_new (ApsisCodes, 1);

  *codes = (ApsisCodes){ .all = g_ptr_array_new_with_free_func (code_free),
                         .texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                         .n_bytes = APSIS_RT_SCRATCH };
  return codes;
}

void
apsis_codes_free (ApsisCodes *codes)
{
  g_ptr_array_unref (codes->all);
  g_hash_table_unref (codes->texts);
  g_free (codes);
}

ApsisCell
apsis_codes_allocate (ApsisCodes *codes, ApsisCellType type, guint count)
{
  guint *used = type == APSIS_CELL_NUMBER ? &codes->n_numbers : &codes->n_bytes;

  *used += count;
  return (ApsisCell){ .type = type, .place = *used - count };
}

static void
add (ApsisCode *code, ApsisToken token)
{
  g_array_append_val (code->tokens, token);
}

ApsisCode *
apsis_code_new (ApsisCodes *codes, guint n_arguments)
{
  ApsisCode *code = apsis_table_new (codes);

  code->is_routine = TRUE;
  code->out = g_byte_array_new ();
  code->frame = n_arguments;
  add (code, APSIS_TOKEN (FRAME, 0));
  return code;
}

static guint
count_tokens (const ApsisTerm *term)
{
  return MIN (term->size, APSIS_TERM_SIZE);
}

/* Notes what working out @term asks of the stack. */
static void
make_room (ApsisCode *code, const ApsisTerm *term)
{
  code->codes->too_long |= term->size > APSIS_TERM_SIZE;
  code->depth = MAX (code->depth, term->depth);
  code->held = MAX (code->held, term->held);
}

static void
add_term (ApsisCode *code, const ApsisTerm *term)
{
  make_room (code, term);
  g_array_append_vals (code->tokens, term->tokens, count_tokens (term));
}

static void
add_run (ApsisCode *code, guint8 op, const guint8 *data, gsize size)
{
  add (code, op);
  apsis_table_add_count (code, size);
  for (gsize i = 0; i < size; i++)
    add (code, data[i]);
}

static int
compare_fills (gconstpointer a, gconstpointer b)
{
  return (int) ((const Fill *) a)->offset - (int) ((const Fill *) b)->offset;
}

/* Turns the bytes that were appended into instructions. */
static void
flush (ApsisCode *code)
{
  guint done = 0;

  for (const GSList *link = code->fills; link != NULL; link = link->next)
    {
      const Fill *fill = link->data;

      if (fill->offset > done)
        add_run (code, APSIS_RT_OP_PUT, code->out->data + done, fill->offset - done);
      g_array_append_vals (code->tokens, fill->tokens, fill->n_tokens);
      add (code, fill->width == 1 ? APSIS_RT_OP_PUT_BYTE : APSIS_RT_OP_PUT_WORD);
      done = fill->offset + MIN (fill->width, 2);
    }
  if (code->out->len > done)
    add_run (code, APSIS_RT_OP_PUT, code->out->data + done, code->out->len - done);
  code->step_size += code->out->len;
  g_byte_array_set_size (code->out, 0);
  g_clear_slist (&code->fills, g_free);
}

static void
add_statement (ApsisCode *code, ApsisTerm term)
{
  flush (code);
  add_term (code, &term);
}

void
apsis_code_op (ApsisCode *code, guint8 op)
{
  flush (code);
  add (code, op);
}

void
apsis_code_op_with (ApsisCode *code, guint8 op, ApsisTerm value)
{
  add_statement (code, value);
  add (code, op);
}

void
apsis_code_op_counted (ApsisCode *code, guint8 op, guint count)
{
  apsis_code_op (code, op);
  apsis_table_add_count (code, count);
}

void
apsis_code_store (ApsisCode *code, ApsisCell cell, ApsisTerm value)
{
  static const guint8 ops[] = { APSIS_RT_OP_SET_NUMBER, APSIS_RT_OP_SET_BYTE, APSIS_RT_OP_SET_LOCAL };

  add_statement (code, value);
  apsis_code_op_counted (code, ops[cell.type], cell.place);
}

void
apsis_code_store_at (ApsisCode *code, ApsisCell cell, ApsisTerm index, ApsisTerm value)
{
  if (index.size == 1 && index.tokens[0] >= APSIS_RT_OP_SMALL)
    apsis_code_store (code, apsis_cell_after (cell, index.tokens[0] - APSIS_RT_OP_SMALL), value);
  else
    apsis_code_store (code, cell, apsis_term_apply (APSIS_RT_OP_AT, (ApsisTerm[]){ value, index }, 2));
}

ApsisCell
apsis_code_let (ApsisCode *code, ApsisTerm value)
{
  ApsisCell local = apsis_argument (code->frame++);

  apsis_code_store (code, local, value);
  return local;
}

void
apsis_code_do (ApsisCode *code, ApsisTerm term)
{
  apsis_code_op_with (code, APSIS_RT_OP_DROP, term);
}

void
apsis_code_return (ApsisCode *code)
{
  apsis_code_op (code, APSIS_RT_OP_RETURN);
}

void
apsis_code_result (ApsisCode *code, ApsisTerm value)
{
  apsis_code_op_with (code, APSIS_RT_OP_RESULT, value);
}

static Block *
innermost (ApsisCode *code)
{
  return code->blocks->data;
}

static void
open_block (ApsisCode *code, guint start)
{
  Block *block = g_new (Block, 1);

  *block = (Block){ .start = start, .end = NO_LABEL };
  code->blocks = g_slist_prepend (code->blocks, block);
}

static void
skip_unless (ApsisCode *code, ApsisTerm condition)
{
  innermost (code)->next = code->n_labels++;
  apsis_code_op_with (code, APSIS_RT_OP_JUMP_UNLESS, condition);
  add (code, APSIS_TOKEN (TARGET, innermost (code)->next));
}

static void
jump (ApsisCode *code, guint8 op, guint label)
{
  apsis_code_op (code, op);
  add (code, APSIS_TOKEN (TARGET, label));
}

static void
place (ApsisCode *code, guint label)
{
  flush (code);
  if (label != NO_LABEL)
    add (code, APSIS_TOKEN (LABEL, label));
}

void
apsis_code_if (ApsisCode *code, ApsisTerm condition)
{
  open_block (code, NO_LABEL);
  skip_unless (code, condition);
}

void
apsis_code_else (ApsisCode *code)
{
  Block *block = innermost (code);

  block->end = block->end != NO_LABEL ? block->end : code->n_labels++;
  jump (code, APSIS_RT_OP_JUMP, block->end);
  place (code, block->next);
  block->next = NO_LABEL;
}

void
apsis_code_else_if (ApsisCode *code, ApsisTerm condition)
{
  apsis_code_else (code);
  skip_unless (code, condition);
}

void
apsis_code_while (ApsisCode *code, ApsisTerm condition)
{
  open_block (code, code->n_labels++);
  place (code, innermost (code)->start);
  skip_unless (code, condition);
}

void
apsis_code_end (ApsisCode *code)
{
  Block block = *innermost (code);

  if (block.start != NO_LABEL)
    jump (code, APSIS_RT_OP_LOOP, block.start);
  place (code, block.next);
  place (code, block.end);
  g_free (code->blocks->data);
  code->blocks = g_slist_delete_link (code->blocks, code->blocks);
}

void
apsis_code_return_if (ApsisCode *code, ApsisTerm condition)
{
  apsis_code_if (code, condition);
  apsis_code_return (code);
  apsis_code_end (code);
}

void
apsis_code_finish (ApsisCode *code)
{
  g_warn_if_fail (code->blocks == NULL);
  if (code->is_routine)
    apsis_code_return (code);
}

ApsisTerm
apsis_address (const ApsisCode *code)
{
  ApsisTerm term = apsis_term_apply (APSIS_RT_OP_ADDRESS, NULL, 0);

  apsis_term_append (&term, APSIS_TOKEN (ADDRESS, code->index));
  return term;
}

ApsisTerm
apsis_call_with (ApsisTerm routine, const ApsisTerm *arguments, guint count)
{
  g_autofree ApsisTerm *terms = g_new (ApsisTerm, count + 1);
  ApsisToken *last = &routine.tokens[MIN (routine.size, APSIS_TERM_SIZE) - 1];
  ApsisTerm call;

  *last = APSIS_TOKEN (CALLEE, *last & 0xFFFFFF);
  for (guint i = 0; i <= count; i++)
    terms[i] = i < count ? arguments[i] : routine;
  call = apsis_term_apply (APSIS_RT_OP_CALL, terms, count + 1);
  call.held = MAX (call.held, 1);
  apsis_term_append_count (&call, count);
  return call;
}

ApsisTerm
apsis_call_plain (const ApsisCode *code)
{
  return apsis_call_with (apsis_address (code), NULL, 0);
}

void
apsis_code_put (ApsisCode *code, GBytes *bytes)
{
  g_byte_array_append (code->out, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
apsis_code_fill (ApsisCode *code, guint offset, guint width, ApsisTerm value)
{
  Fill *fill = g_malloc (sizeof (Fill) + count_tokens (&value) * sizeof (ApsisToken));

  *fill = (Fill){ .offset = offset, .width = width, .n_tokens = count_tokens (&value) };
  memcpy (fill->tokens, value.tokens, fill->n_tokens * sizeof (ApsisToken));
  make_room (code, &value);
  code->fills = g_slist_insert_sorted (code->fills, fill, compare_fills);
}

void
apsis_code_fill_parameter (ApsisCode *code, const ApsisCommand *command, const char *name, ApsisTerm value)
{
  guint width, distance = apsis_command_locate_from_end (command, name, &width);

  apsis_code_fill (code, code->out->len - distance, width, value);
}

void
apsis_code_yield (ApsisCode *code)
{
  apsis_code_op (code, APSIS_RT_OP_YIELD);
  add (code, APSIS_TOKEN (FRAME, 0));
  code->step_size = 0;
}

static gboolean
takes_long (const ApsisItem *item)
{
  return item->type == APSIS_ITEM_CALL
         && (apsis_command_id (item->call.command) == APSIS_CMD_RUN_SCRIPT
             || apsis_command_id (item->call.command) == APSIS_CMD_DELAY
             || apsis_command_id (item->call.command) == APSIS_CMD_WAIT);
}

void
apsis_code_put_steps (ApsisCode *code, const ApsisCommandSet *set, const guint8 *data, gsize size, gsize step)
{
  for (gsize at = 0; at < size;)
    {
      ApsisItem item;

      if (!apsis_decode (set, data + at, size - at, &item))
        item = (ApsisItem){ .type = APSIS_ITEM_TEXT, .size = size - at };
      item.size = item.type == APSIS_ITEM_TEXT ? MIN (item.size, step) : item.size;
      if (code->step_size + code->out->len > 0 && code->step_size + code->out->len + item.size > step)
        apsis_code_yield (code);
      g_byte_array_append (code->out, data + at, item.size);
      at += item.size;
      if (takes_long (&item))
        {
          apsis_code_op (code, APSIS_RT_OP_BUSY);
          code->step_size = step;
        }
    }
}

void
apsis_code_act (ApsisCode *code, const ApsisCode *actions)
{
  if (actions != NULL)
    apsis_code_op_with (code, APSIS_RT_OP_ACT, apsis_address (actions));
}

void
apsis_code_area (ApsisCode *code, ApsisRect area)
{
  apsis_code_op (code, APSIS_RT_OP_AREA);
  apsis_table_add_box (code, area);
}

void
apsis_code_moved (ApsisCode *code, ApsisTerm from, ApsisTerm to)
{
  add_statement (code, apsis_term_apply (APSIS_RT_OP_MOVED, (ApsisTerm[]){ from, to }, 2));
}

void
apsis_code_wait (ApsisCode *code, guint milliseconds)
{
  apsis_code_op_with (code, APSIS_RT_OP_WAIT, apsis_constant (milliseconds));
  add (code, APSIS_TOKEN (FRAME, 0));
}

void
apsis_code_event (ApsisCode *code, ApsisRtEventType type, int name, ApsisTerm index, ApsisTerm value)
{
  add_statement (code, apsis_term_apply (APSIS_RT_OP_EVENT, (ApsisTerm[]){ apsis_constant (name), index, value }, 3));
  apsis_table_add_count (code, type);
}

/* The runtime copies them to its stack, where a number may be as small as four bytes. */
void
apsis_code_data (ApsisCode *code, const guint8 *data, gsize size)
{
  flush (code);
  add_run (code, APSIS_RT_OP_DATA, data, size);
  code->depth = MAX (code->depth, (size + 3) / 4);
}

ApsisTerm
apsis_shown (guint item)
{
  ApsisTerm term = apsis_term_apply (APSIS_RT_OP_SHOWN, NULL, 0);

  apsis_term_append_count (&term, item);
  return term;
}

ApsisTerm
apsis_is_pressed (const ApsisCode *control)
{
  return apsis_equal (apsis_term_apply (APSIS_RT_OP_PRESSED, NULL, 0), apsis_address (control));
}

ApsisTerm
apsis_text_from (ApsisTerm address)
{
  return apsis_negate (apsis_plus (address, 1));
}

ApsisTerm
apsis_text_constant (ApsisCodes *codes, const char *text)
{
  return apsis_text_from (apsis_address (apsis_table_for_text (codes, text)));
}
