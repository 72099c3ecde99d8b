/* The code that draws a widget's value, from its binding. */
#include "compiler/lowering/drawing-code.h"

#include "base/error.h"
#include "compiler/dialect-table.h"
#include "compiler/lowering/wrapping-code.h"
#include "compiler/values/expression.h"
#include "compiler/values/sayings.h"
#include "compiler/values/store-code.h"
#include "program/table.h"
#include "program/trial.h"

#include <math.h>

static gboolean
has_variable (const ApsisNode *node)
{
  return apsis_node_has_set (node, "variable");
}

ApsisStore *
apsis_lower_own_name (ApsisLowering *lowering, const ApsisPiece *piece)
{
  const ApsisBinding *binding = piece->binding;
  ApsisDeclaration *declaration;
  ApsisStore *store;

  if (binding == NULL || (has_variable (piece->node) && binding->input == APSIS_INPUT_NONE))
    return NULL;
  if (apsis_scope_find_variable (lowering->scope, binding->name) != NULL)
    apsis_lower_name (lowering, binding->name);
  declaration = apsis_declare_widget (piece->node, binding->name);
  if (binding->appends)
    declaration->variable->n_inputs = binding->n_inputs;
  store = apsis_lower_declaration (lowering, declaration);
  if (!store->allocated && store->declaration->variable->kind != NULL)
    {
      gsize longest = lowering->whole ? apsis_longest_saying (lowering, binding->name) : 0;

      store->text_size = MAX (store->text_size, MAX (binding->max_bytes, MIN (longest, APSIS_RT_LONGEST_LINE)));
    }
  return store;
}

ApsisTerm
apsis_choice_text (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm value)
{
  ApsisCode *table = apsis_table_new (lowering->codes);

  apsis_table_add_address (table, apsis_table_for_text (lowering->codes, NULL));
  for (char **choice = variable->captions != NULL ? variable->captions : variable->choices; *choice != NULL; choice++)
    apsis_table_add_address (table, apsis_table_for_text (lowering->codes, *choice));
  /* An index that is unknown counts as 0. */
  return apsis_text_from (apsis_table_word (table, apsis_plus (value, 1)));
}

/* Until it is set, each widget of the name shows its own start value. */
static void
fall_back_on_own_start (ApsisLowering *lowering, ApsisReading *reading)
{
  g_autoptr (ApsisDeclaration) own = apsis_declare_widget (lowering->piece->node, reading->variable->name);
  ApsisTerm was_set = apsis_load (reading->reference.store->was_set);
  const char *text;
  double number = apsis_declaration_read (own, apsis_declaration_value (own, APSIS_MOMENT_START, 0), &text);

  reading->number = apsis_choose (was_set, reading->number, apsis_constant (number));
  reading->text = apsis_choose (was_set, reading->text, apsis_text_constant (lowering->codes, text));
}

static gboolean
follow_variable (ApsisLowering *lowering, ApsisReference *reference, GError **error)
{
  const ApsisNode *node = lowering->piece->node;
  const ApsisWidgetClass *class = apsis_widget_class (node);
  const ApsisVariable *variable;

  if (!apsis_lower_reference (lowering, apsis_node_text (node, "variable"), FALSE, reference, error))
    return FALSE;
  variable = reference->store->declaration->variable;
  return (class->shows >> variable->type & 1) != 0
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("It cannot show “%s”, which is of another type."),
                        variable->name);
}

gboolean
apsis_lower_reading (ApsisLowering *lowering, ApsisReading *reading, GError **error)
{
  gboolean own = !has_variable (lowering->piece->node);

  *reading = (ApsisReading){ .has_number = TRUE, .number = apsis_constant (NAN) };
  if (own)
    reading->reference = apsis_refer (lowering, apsis_lower_own_name (lowering, lowering->piece));
  else if (!follow_variable (lowering, &reading->reference, error))
    return FALSE;
  reading->variable = reading->reference.store->declaration->variable;
  reading->has_number = reading->reference.store->declaration->holds_number;
  reading->has_text = reading->reference.store->declaration->holds_text;
  reading->number = apsis_read_number (lowering, &reading->reference);
  reading->text = apsis_read_text (lowering, &reading->reference);
  if (reading->has_text)
    reading->text = apsis_lower_saying (lowering, reading->variable, reading->text);
  if (own && reading->reference.store->mixed)
    fall_back_on_own_start (lowering, reading);
  return TRUE;
}

GByteArray *
apsis_lower_into (ApsisLowering *lowering, ApsisCode *code)
{
  return apsis_build_redirect (lowering->build, code->out);
}

void
apsis_lower_steps (ApsisLowering *lowering, ApsisCode *code, const guint8 *data, gsize size)
{
  apsis_code_put_steps (code, lowering->build->commands, data, size, apsis_build_window (lowering->build) / 2 + 24);
}

static gboolean
is_named (const ApsisLowering *lowering, const ApsisReading *reading)
{
  return reading->variable != NULL && reading->variable->choices != NULL && has_variable (lowering->piece->node);
}

static ApsisTextFormat
format_of (const ApsisLowering *lowering, const ApsisBinding *binding, const ApsisReading *reading)
{
  return (ApsisTextFormat){ .measures = binding->measures,
                            .room = binding->room,
                            .decimals = binding->decimals,
                            .unit = binding->unit,
                            .point = lowering->build->point,
                            .only_numbers = !is_named (lowering, reading) && !reading->has_text };
}

static void
draw_lines (ApsisLowering *lowering, ApsisCode *code, const ApsisBinding *binding, const ApsisReading *reading)
{
  ApsisTextFormat format = format_of (lowering, binding, reading);
  gboolean named = is_named (lowering, reading);
  ApsisTerm text = reading->has_text ? reading->text : apsis_text_constant (lowering->codes, NULL);

  apsis_lower_wrapping (lowering, code, &format, reading->has_number && !named ? reading->number : apsis_constant (NAN),
                        named ? apsis_choice_text (lowering, reading->variable, reading->number) : text);
}

static ApsisTerm
fit_reading (ApsisLowering *lowering, ApsisCode *code, const ApsisBinding *binding, const ApsisReading *reading)
{
  ApsisTextFormat wanted = format_of (lowering, binding, reading);
  ApsisCode *format = apsis_table_for_format (lowering->codes, &wanted);
  ApsisCode *for_numbers = format;
  ApsisCell width;

  wanted.room = lowering->piece->number_room;
  if (wanted.room > 0)
    for_numbers = apsis_table_for_format (lowering->codes, &wanted);
  if (is_named (lowering, reading))
    return apsis_fit_text (format, apsis_choice_text (lowering, reading->variable, reading->number));
  if (!reading->has_number || !reading->has_text)
    return reading->has_text ? apsis_fit_text (format, reading->text) : apsis_fit_number (for_numbers, reading->number);
  width = apsis_code_let (code, apsis_fit_text (format, reading->text));
  apsis_code_if (code, apsis_known (reading->number));
  apsis_code_store (code, width, apsis_fit_number (for_numbers, reading->number));
  apsis_code_end (code);
  return apsis_load (width);
}

/* A look that is drawn dot by dot, where a display has no masks, would overrun its buffer. */
static void
put_look (ApsisLowering *lowering, ApsisCode *code, GBytes *look)
{
  if (look != NULL && g_bytes_get_size (look) > apsis_build_window (lowering->build))
    apsis_lower_steps (lowering, code, g_bytes_get_data (look, NULL), g_bytes_get_size (look));
  else
    apsis_code_put (code, look);
}

static void
draw_state (ApsisLowering *lowering, ApsisCode *code, const ApsisBinding *binding, ApsisTerm value)
{
  guint last = binding->states->len - 1;
  gsize longest = 0;

  for (guint i = 0; i <= last; i++)
    longest = MAX (longest, g_bytes_get_size (binding->states->pdata[i]));
  if (longest <= apsis_build_window (lowering->build))
    {
      apsis_code_put_state (code, binding, value);
      return;
    }
  for (guint i = 0; i <= last; i++)
    {
      (i == 0 ? apsis_code_if : apsis_code_else_if) (
          code, apsis_is (apsis_spread (value, binding->minimum, binding->maximum, 0, last), i));
      put_look (lowering, code, binding->states->pdata[i]);
    }
  apsis_code_end (code);
}

static void
draw_binding (ApsisLowering *lowering, ApsisCode *code, const ApsisBinding *binding, const ApsisReading *reading)
{
  if (binding->alone != NULL)
    {
      apsis_code_if (code, apsis_not (apsis_hosted ()));
      draw_binding (lowering, code, binding->alone, reading);
      apsis_code_end (code);
    }
  if (binding->unknown != NULL)
    {
      apsis_code_if (code, apsis_not (apsis_known (reading->number)));
      put_look (lowering, code, binding->unknown);
      apsis_code_else (code);
    }
  if (binding->lines.count > 0)
    draw_lines (lowering, code, binding, reading);
  else if (binding->type == APSIS_VALUE_TEXT)
    apsis_code_put_text (code, binding, fit_reading (lowering, code, binding, reading), apsis_constant (0));
  else if (binding->type == APSIS_VALUE_STATE)
    draw_state (lowering, code, binding, reading->number);
  else
    apsis_code_put_slots (code, binding, &reading->number);
  if (binding->unknown != NULL)
    apsis_code_end (code);
}

/* Its look when it is not pressed is part of its setup. */
static void
draw_press (ApsisLowering *lowering, ApsisCode *code, const ApsisBinding *binding)
{
  apsis_code_if (code, apsis_is_pressed (lowering->control));
  put_look (lowering, code, binding->looks[APSIS_PHASE_PRESS]);
  apsis_code_else_if (code, apsis_in_mode (APSIS_RT_UPDATE));
  put_look (lowering, code, binding->looks[APSIS_PHASE_RELEASE]);
  apsis_code_end (code);
}

void
apsis_lower_drawing (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisWidgetClass *class = apsis_widget_class (lowering->piece->node);
  const ApsisBinding *binding = lowering->piece->binding;
  GByteArray *out = apsis_lower_into (lowering, code);
  ApsisReading reading;

  if (class->draw != NULL)
    class->draw (lowering, code);
  else if (binding->type != APSIS_VALUE_NONE && !binding->appends)
    {
      apsis_lower_reading (lowering, &reading, NULL);
      if (apsis_piece_has_fixed_text (lowering->piece))
        reading = (ApsisReading){ .has_text = TRUE,
                                  .text = apsis_text_constant (lowering->codes,
                                                               apsis_node_text (lowering->piece->node, "text")) };
      draw_binding (lowering, code, binding, &reading);
    }
  else if (binding->looks[APSIS_PHASE_PRESS] != NULL && lowering->control != NULL)
    draw_press (lowering, code, binding);
  apsis_build_redirect (lowering->build, out);
}

/* With a @value, that is what the piece's own variable holds. */
static void
try_piece (ApsisBuild *build, const ApsisPiece *piece, ApsisMoment moment, const char *value, GByteArray *out)
{
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (build->scope, build, moment);
  ApsisCode *code = apsis_code_new (lowering->codes, 0);
  ApsisStore *own = apsis_lower_own_name (lowering, piece);

  if (own != NULL && value != NULL)
    {
      apsis_declaration_set_start (own->declaration, value);
      apsis_refer (lowering, own);
    }
  lowering->piece = piece;
  for (lowering->area = 0; lowering->area < apsis_piece_count_items (piece); lowering->area++)
    apsis_lower_drawing (lowering, code);
  apsis_code_try (lowering->init, code, build->dialect->id, out);
  /* Another widget's value or sample may change while this one stays as it is. */
  for (guint i = 0; build->piece == piece && i < lowering->stores->len; i++)
    if (lowering->stores->pdata[i] != own
        && ((ApsisStore *) lowering->stores->pdata[i])->declaration->variable->kind != NULL)
      build->piece->reusable = FALSE;
  if (build->piece == piece && has_variable (piece->node) && lowering->stores->len == (own != NULL))
    build->piece->reusable = FALSE;
}

void
apsis_piece_put_value (ApsisBuild *build, const ApsisPiece *piece, const char *value, GByteArray *out)
{
  try_piece (build, piece, APSIS_MOMENT_START, value, out);
}

static gboolean
may_have_sample (const ApsisPiece *piece)
{
  return has_variable (piece->node) || apsis_widget_class (piece->node)->draw != NULL
         || apsis_node_has_set (piece->node, "sample");
}

void
apsis_piece_show_values (ApsisBuild *build)
{
  ApsisPiece *piece = build->piece;
  const ApsisBinding *binding = piece->binding;
  const GByteArray *parts[] = { piece->loads, piece->setup, piece->alone };
  guint size;

  piece->shows_value |= binding != NULL && binding->type != APSIS_VALUE_NONE;
  piece->changes = piece->shows_value || (binding != NULL && binding->looks[APSIS_PHASE_PRESS] != NULL);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    g_byte_array_append (piece->bytes, parts[i]->data, parts[i]->len);
  size = piece->bytes->len;
  if (!piece->shows_value)
    return;
  try_piece (build, piece, APSIS_MOMENT_START, NULL, piece->bytes);
  if (!may_have_sample (piece))
    return;
  piece->sample_bytes = g_byte_array_append (g_byte_array_new (), piece->bytes->data, size);
  try_piece (build, piece, APSIS_MOMENT_SAMPLE, NULL, piece->sample_bytes);
}
