/* Where variables are kept, and the routines that read and set them. */
#include "compiler/values/store-code.h"

#include "base/text.h"

#include <math.h>

/* A text's first byte and its last. */
#define TEXT_FRAME 2

double
apsis_declaration_read (const ApsisDeclaration *declaration, const char *value, const char **text)
{
  double numbers[APSIS_MAX_INPUTS];
  gboolean is_number =
      value != NULL && declaration->holds_number && apsis_variable_parse (declaration->variable, value, numbers, NULL);

  *text = !is_number && declaration->holds_text ? value : NULL;
  return is_number ? numbers[0] : NAN;
}

/* A widget's own number is kept as it comes, since widgets of one name may differ in range. */
static ApsisTerm
confine (const ApsisVariable *variable, ApsisTerm value)
{
  if (variable->type == APSIS_VARIABLE_BOOLEAN && variable->kind == NULL)
    return apsis_choose (apsis_known (value), apsis_not (apsis_not (value)), value);
  if (variable->kind != NULL && variable->choices == NULL)
    return value;
  /* A number that is no choice is unknown, and not the nearest: dividing by a condition that fails makes it so. */
  if (variable->kind == NULL && variable->choices != NULL)
    return apsis_divide (value, apsis_equal (value, apsis_spread (value, 0, variable->maximum, 0, variable->maximum)));
  return apsis_clamp (variable->choices != NULL ? apsis_round (value, 0) : value, variable->minimum, variable->maximum);
}

/* Whether that would leave @number as it is. */
static gboolean
is_plain (const ApsisVariable *variable, double number)
{
  return number >= variable->minimum && number <= variable->maximum
         && (variable->choices == NULL || round (number) == number);
}

static ApsisTerm
text_place (const ApsisStore *store, ApsisTerm index)
{
  ApsisTerm first = apsis_text_at (store->texts);

  return store->declaration->variable->count > 0 ? apsis_add (first, apsis_times (index, store->text_size + TEXT_FRAME))
                                                 : first;
}

static ApsisTerm
copy_text (const ApsisStore *store, ApsisTerm index, ApsisTerm text)
{
  guint length = store->declaration->variable->length;

  return apsis_copy_text (text_place (store, index), text, store->text_size, length > 0 ? length : store->text_size);
}

static void
initialise_place (ApsisLowering *lowering, const ApsisStore *store, ApsisTerm index, const char *value)
{
  const char *text;
  double number = apsis_declaration_read (store->declaration, value, &text);
  ApsisTerm start = apsis_constant (number);

  if (store->declaration->holds_number && (number != 0 || !is_plain (store->declaration->variable, 0)))
    apsis_code_store_at (lowering->init, store->numbers, index,
                         isnan (number) || is_plain (store->declaration->variable, number)
                             ? start
                             : confine (store->declaration->variable, start));
  if (text != NULL)
    apsis_code_do (lowering->init, copy_text (store, index, apsis_text_constant (lowering->codes, text)));
}

static void
initialise (ApsisLowering *lowering, const ApsisStore *store)
{
  const ApsisDeclaration *declaration = store->declaration;
  guint count = MAX (declaration->variable->count, 1);
  const char *first = apsis_declaration_value (declaration, lowering->moment, 0);
  ApsisCell index = apsis_argument (0);

  if (count < 3 || first != apsis_declaration_value (declaration, lowering->moment, 1))
    {
      for (guint i = 0; i < count; i++)
        initialise_place (lowering, store, apsis_constant (i),
                          apsis_declaration_value (declaration, lowering->moment, i));
      return;
    }
  apsis_code_store (lowering->init, index, apsis_constant (count));
  apsis_code_while (lowering->init, apsis_load (index));
  apsis_code_store (lowering->init, index, apsis_plus (apsis_load (index), -1));
  initialise_place (lowering, store, apsis_load (index), first);
  apsis_code_end (lowering->init);
}

static void
allocate (ApsisLowering *lowering, ApsisStore *store)
{
  const ApsisDeclaration *declaration = store->declaration;
  const ApsisVariable *variable = declaration->variable;
  guint count = MAX (variable->count, 1);
  gboolean is_choice = variable->kind == NULL && variable->choices != NULL;

  if (store->allocated)
    return;
  store->allocated = TRUE;
  if (store->text_size == 0 && !lowering->whole)
    store->text_size = APSIS_RT_LONGEST_LINE;
  if (declaration->holds_number)
    {
      store->numbers = apsis_codes_allocate (
          lowering->codes, is_choice ? apsis_cell_type_for (variable->maximum) : APSIS_CELL_NUMBER, count);
      store->set = apsis_code_new (lowering->codes, 1 + variable->n_inputs);
      store->change = apsis_code_new (lowering->codes, 2);
    }
  if (declaration->holds_text)
    {
      store->texts = apsis_codes_allocate (lowering->codes, APSIS_CELL_BYTE, count * (store->text_size + TEXT_FRAME));
      store->set_text = apsis_code_new (lowering->codes, 2);
      store->change_text = apsis_code_new (lowering->codes, 2);
    }
  if (store->mixed)
    store->was_set = apsis_codes_allocate (lowering->codes, APSIS_CELL_BYTE, 1);
  initialise (lowering, store);
}

ApsisReference
apsis_refer (ApsisLowering *lowering, ApsisStore *store)
{
  allocate (lowering, store);
  return (ApsisReference){ .store = store, .index = apsis_constant (0) };
}

static ApsisTerm
safe_index (const ApsisReference *reference)
{
  guint last = MAX (reference->store->declaration->variable->count, 1) - 1;

  return reference->may_miss ? apsis_spread (reference->index, 0, last, 0, last) : reference->index;
}

static ApsisTerm
is_inside (const ApsisReference *reference)
{
  return apsis_equal (reference->index, safe_index (reference));
}

ApsisTerm
apsis_read_number (ApsisLowering *lowering, const ApsisReference *reference)
{
  ApsisTerm value = apsis_load_at (reference->store->numbers, safe_index (reference));

  if (!reference->store->declaration->holds_number)
    return apsis_constant (NAN);
  /* Dividing by a condition leaves a number as it is, or makes it unknown. */
  return reference->may_miss ? apsis_divide (value, is_inside (reference)) : value;
}

ApsisTerm
apsis_read_text (ApsisLowering *lowering, const ApsisReference *reference)
{
  ApsisTerm place = text_place (reference->store, safe_index (reference));

  if (!reference->store->declaration->holds_text)
    return apsis_text_constant (lowering->codes, NULL);
  return reference->may_miss ? apsis_choose (is_inside (reference), place, apsis_text_constant (lowering->codes, NULL))
                             : place;
}

void
apsis_code_change (ApsisCode *code, const ApsisReference *reference, ApsisTerm number)
{
  if (reference->store->change != NULL)
    apsis_code_do (code, apsis_call (reference->store->change, reference->index, number));
}

void
apsis_code_change_text (ApsisCode *code, const ApsisReference *reference, ApsisTerm text)
{
  if (reference->store->change_text != NULL)
    apsis_code_do (code, apsis_call (reference->store->change_text, reference->index, text));
}

/* Ends the routine for an index outside the array. Gives the place that its first argument names. */
static ApsisReference
begin_accessor (ApsisCode *code, ApsisStore *store, gboolean sets)
{
  ApsisReference reference = { .store = store, .index = apsis_constant (0) };

  if (sets && store->mixed)
    apsis_code_store (code, store->was_set, apsis_constant (1));
  if (store->declaration->variable->count == 0)
    return reference;
  reference.index = apsis_load (apsis_argument (0));
  reference.may_miss = TRUE;
  if (sets)
    apsis_code_return_if (code, apsis_not (is_inside (&reference)));
  reference.may_miss = !sets;
  return reference;
}

static void
call_listeners (ApsisCode *code, const ApsisStore *store, ApsisTerm first, gboolean with_text)
{
  ApsisTerm arguments[2 + APSIS_MAX_INPUTS] = { apsis_load (apsis_argument (0)), apsis_constant (with_text), first };
  guint count = with_text ? 1 : store->declaration->variable->n_inputs;

  for (guint i = 1; i < count; i++)
    arguments[2 + i] = apsis_load (apsis_argument (1 + i));
  for (guint i = 0; i < store->listeners->len; i++)
    apsis_code_do (code, apsis_call_with (apsis_address (store->listeners->pdata[i]), arguments, 2 + count));
}

static void
write_number_setter (ApsisLowering *lowering, ApsisStore *store)
{
  ApsisReference place = begin_accessor (store->set, store, TRUE);

  apsis_code_store_at (store->set, store->numbers, place.index,
                       confine (store->declaration->variable, apsis_load (apsis_argument (1))));
  if (store->declaration->holds_text)
    apsis_code_store (store->set, store->texts, apsis_constant (APSIS_RT_TEXT_UNKNOWN));
  call_listeners (store->set, store, apsis_read_number (lowering, &place), FALSE);
}

static void
write_text_setter (ApsisStore *store)
{
  ApsisReference place = begin_accessor (store->set_text, store, TRUE);
  ApsisTerm text = apsis_load (apsis_argument (1));

  if (store->declaration->holds_number)
    apsis_code_store (store->set_text, store->numbers, apsis_constant (NAN));
  call_listeners (store->set_text, store, text, TRUE);
  apsis_code_result (store->set_text, copy_text (store, place.index, text));
}

static void
write_changers (ApsisStore *store, ApsisCode *get)
{
  const ApsisVariable *variable = store->declaration->variable;
  gboolean rounds = variable->kind == NULL && variable->choices == NULL && variable->decimals >= 0;
  ApsisTerm index = apsis_load (apsis_argument (0)), value = apsis_load (apsis_argument (1));
  ApsisTerm place = store->declaration->variable->count > 0 ? index : apsis_constant (APSIS_RT_NONE);

  if (store->change != NULL)
    {
      ApsisTerm old = apsis_load (apsis_code_let (store->change, apsis_call (get, index)));

      /* What a host measures is kept as it is, but ten steps of 0.1 must make 1. */
      apsis_code_do (store->change,
                     apsis_call (store->set, index, rounds ? apsis_round (value, variable->decimals) : value));
      apsis_code_store (store->change, apsis_argument (1), apsis_call (get, index));
      if (!store->declaration->variable->appends)
        apsis_code_return_if (store->change, apsis_or (apsis_equal (old, value),
                                                       apsis_not (apsis_or (apsis_known (old), apsis_known (value)))));
      apsis_code_event (store->change, APSIS_RT_EVENT_CHANGED, store->number, place, value);
    }
  if (store->change_text != NULL)
    {
      apsis_code_if (store->change_text, apsis_call (store->set_text, index, value));
      apsis_code_event (store->change_text, APSIS_RT_EVENT_CHANGED, store->number, place, apsis_constant (NAN));
      apsis_code_end (store->change_text);
    }
}

void
apsis_store_finish (ApsisLowering *lowering, ApsisStore *store, ApsisCode **get, ApsisCode **get_text)
{
  ApsisReference place;

  allocate (lowering, store);
  *get = *get_text = NULL;
  if (store->set != NULL)
    {
      write_number_setter (lowering, store);
      *get = apsis_code_new (lowering->codes, 1);
      place = begin_accessor (*get, store, FALSE);
      apsis_code_result (*get, apsis_read_number (lowering, &place));
    }
  if (store->set_text != NULL)
    {
      write_text_setter (store);
      *get_text = apsis_code_new (lowering->codes, 1);
      place = begin_accessor (*get_text, store, FALSE);
      apsis_code_result (*get_text, apsis_read_text (lowering, &place));
    }
  write_changers (store, *get);
}
