/* The ring of a chart's or a text window's last entries. */
#include "compiler/instruments/history.h"

/* The floats of a small processor count exactly to beyond this. */
#define LARGEST_SERIAL 2000000

ApsisHistory
apsis_history_find (ApsisLowering *lowering, const char *shape, guint depth, gboolean is_short, ApsisCellType type,
                    guint n_cells)
{
  const ApsisNode *node = lowering->piece->source;
  g_autofree char *cells = g_strdup_printf ("entries %s %u", shape, depth);
  g_autofree char *serial = g_strconcat ("serial of ", cells, NULL);
  g_autofree char *counts = g_strconcat ("counts of ", cells, NULL);
  ApsisHistory history = { .depth = depth, .is_short = is_short };

  history.cells = apsis_lower_memory (lowering, node, cells, type, n_cells, &history.is_new);
  history.serial = apsis_lower_memory (lowering, node, serial, APSIS_CELL_NUMBER, 1, NULL);
  history.owed = apsis_lower_memory (lowering, node, counts, apsis_cell_type_for (depth + 1), 2, NULL);
  history.left = apsis_cell_after (history.owed, 1);
  return history;
}

const char *
apsis_history_addition (const ApsisLowering *lowering, const ApsisReading *reading)
{
  if (lowering->whole || reading->variable == NULL || !reading->variable->appends)
    return NULL;
  return apsis_declaration_value (reading->reference.store->declaration, APSIS_MOMENT_START, 0);
}

ApsisCode *
apsis_history_listen (ApsisLowering *lowering, const ApsisReading *reading, gboolean to_text)
{
  const ApsisDeclaration *declaration = reading->reference.store->declaration;
  ApsisCode *code = apsis_code_new (lowering->codes, 2 + declaration->variable->n_inputs);

  g_ptr_array_add (reading->reference.store->listeners, code);
  if (declaration->variable->count > 0)
    apsis_code_return_if (code, apsis_not (apsis_equal (apsis_load (apsis_argument (0)), reading->reference.index)));
  if (to_text ? declaration->holds_number : declaration->holds_text)
    apsis_code_return_if (code, apsis_is (apsis_load (apsis_argument (1)), !to_text));
  return code;
}

ApsisTerm
apsis_history_place (const ApsisHistory *history, ApsisTerm age)
{
  return apsis_modulo (apsis_subtract (apsis_load (history->serial), age), apsis_constant (history->depth));
}

ApsisTerm
apsis_history_count (const ApsisHistory *history)
{
  return apsis_minimum (apsis_load (history->serial), apsis_constant (history->depth));
}

void
apsis_history_commit (const ApsisHistory *history, ApsisCode *code)
{
  ApsisTerm serial = apsis_load (history->serial);
  guint last = LARGEST_SERIAL - LARGEST_SERIAL % history->depth;

  apsis_code_store (code, history->serial,
                    apsis_plus (apsis_choose (apsis_is (serial, last), apsis_constant (history->depth), serial), 1));
  apsis_code_store (
      code, history->owed,
      apsis_minimum (apsis_plus (apsis_load (history->owed), 1), apsis_constant (history->depth + history->is_short)));
}

static ApsisTerm
has_lost_one (const ApsisHistory *history)
{
  return apsis_less (apsis_constant (history->depth), apsis_load (history->owed));
}

/* A display that shows the screen by its own script has drawn the first entries already. */
void
apsis_history_begin (ApsisLowering *lowering, const ApsisHistory *history, ApsisCode *code, GBytes *clear,
                     gboolean dirty)
{
  ApsisTerm fresh = apsis_in_mode (APSIS_RT_FRESH), stained = apsis_not (apsis_hosted ());

  apsis_code_op_with (code, APSIS_RT_OP_NOTE, apsis_load (history->serial));
  apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
  apsis_code_if (code, history->is_short ? apsis_or (fresh, has_lost_one (history)) : fresh);
  if (lowering->whole || dirty)
    {
      apsis_code_if (code, history->is_short ? apsis_or (stained, apsis_not (fresh)) : stained);
      apsis_lower_steps (lowering, code, g_bytes_get_data (clear, NULL), g_bytes_get_size (clear));
      apsis_code_yield (code);
      apsis_code_end (code);
    }
  apsis_code_store (code, history->owed, apsis_history_count (history));
}

/* A visit draws no more than was owed when it began, so a flood does not keep the other items waiting. */
ApsisTerm
apsis_history_begin_entry (const ApsisHistory *history, ApsisCode *code, gboolean all)
{
  ApsisTerm owed = apsis_load (history->owed), left = apsis_load (history->left);
  ApsisCell place;

  if (all)
    apsis_code_store (code, history->owed, apsis_history_count (history));
  apsis_code_store (code, history->left, owed);
  apsis_code_while (code, left);
  if (history->is_short)
    apsis_code_return_if (code, has_lost_one (history));
  place = apsis_code_let (code, apsis_history_place (history, owed));
  apsis_code_store (code, history->owed, apsis_plus (owed, -1));
  apsis_code_store (code, history->left, apsis_plus (left, -1));
  return apsis_load (place);
}

void
apsis_history_end_entry (ApsisCode *code)
{
  apsis_code_yield (code);
  apsis_code_end (code);
}
