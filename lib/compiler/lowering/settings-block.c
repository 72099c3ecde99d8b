/* Saving the settings as a block of bytes, and restoring them. */
#include "compiler/lowering/settings-block.h"

#include "compiler/values/store-code.h"

#include <math.h>

#define SIGNATURE_SIZE 4
#define CRC_SIZE 4
#define N_DIGITS 8
#define NUMBER_SIZE (2 + N_DIGITS)
#define BIAS 127
#define TEXT_FRAME 2

enum
{
  POSITIVE,
  NEGATIVE,
  UNKNOWN,
};

/* While @condition holds, adds @step to @exponent, and keeps @size times 256 to that power as it is. */
static void
rescale (ApsisCode *code, ApsisCell size, ApsisCell exponent, ApsisTerm condition, int step)
{
  apsis_code_while (code, condition);
  apsis_code_store (code, size, (step > 0 ? apsis_divide : apsis_multiply) (apsis_load (size), apsis_constant (256)));
  apsis_code_store (code, exponent, apsis_plus (apsis_load (exponent), step));
  apsis_code_end (code);
}

/* A number is its sign, a power of 256, and a fraction's digits to that base. Each step is exact, on any processor. */
static ApsisCode *
write_number_saver (ApsisCodes *codes)
{
  ApsisCode *code = apsis_code_new (codes, 1);
  ApsisCell size = apsis_argument (0), count = apsis_code_let (code, apsis_constant (BIAS));
  ApsisTerm value = apsis_load (size), left = apsis_load (count), one = apsis_constant (1);

  /* Infinity less itself is unknown. */
  apsis_code_store (code, size, apsis_add (apsis_subtract (value, value), value));
  apsis_code_op_with (
      code, APSIS_RT_OP_PUT_BYTE,
      apsis_choose (apsis_known (value), apsis_less (value, apsis_constant (0)), apsis_constant (UNKNOWN)));
  apsis_code_store (code, size, apsis_maximum (value, apsis_negate (value)));
  rescale (code, size, count, apsis_and (apsis_and (left, value), apsis_less (value, one)), -1);
  rescale (code, size, count, apsis_at_most (one, value), 1);
  apsis_code_op_with (code, APSIS_RT_OP_PUT_BYTE, left);
  apsis_code_store (code, count, apsis_constant (N_DIGITS));
  apsis_code_while (code, left);
  apsis_code_store (code, size, apsis_times (apsis_modulo (value, one), 256));
  apsis_code_op_with (code, APSIS_RT_OP_PUT_BYTE, apsis_floor (value));
  apsis_code_store (code, count, apsis_plus (left, -1));
  apsis_code_end (code);
  return code;
}

static ApsisCode *
write_number_reader (ApsisCodes *codes)
{
  ApsisCode *code = apsis_code_new (codes, 1);
  ApsisTerm place = apsis_load (apsis_argument (0)), bias = apsis_constant (BIAS);
  ApsisCell size = apsis_code_let (code, apsis_constant (0));
  ApsisCell count = apsis_code_let (code, apsis_constant (NUMBER_SIZE - 1));
  ApsisTerm value = apsis_load (size), left = apsis_load (count), byte = apsis_given (apsis_add (place, left));

  apsis_code_while (code, apsis_less (apsis_constant (1), left));
  apsis_code_store (code, size, apsis_divide (apsis_add (value, byte), apsis_constant (256)));
  apsis_code_store (code, count, apsis_plus (left, -1));
  apsis_code_end (code);
  apsis_code_store (code, count, byte);
  rescale (code, size, count, apsis_less (bias, left), -1);
  rescale (code, size, count, apsis_less (left, bias), 1);
  apsis_code_result (code, apsis_choose (apsis_is (apsis_given (place), UNKNOWN), apsis_constant (NAN),
                                         apsis_choose (apsis_given (place), apsis_negate (value), value)));
  return code;
}

/* It takes the text's place and its size, and sends zeros from its end on. */
static ApsisCode *
write_text_saver (ApsisCodes *codes)
{
  ApsisCode *code = apsis_code_new (codes, 2);
  ApsisCell place = apsis_argument (0), left = apsis_argument (1);
  ApsisTerm byte = apsis_load_at ((ApsisCell){ .type = APSIS_CELL_BYTE }, apsis_load (place));

  apsis_code_while (code, apsis_load (left));
  apsis_code_op_with (code, APSIS_RT_OP_PUT_BYTE, byte);
  apsis_code_store (code, place, apsis_add (apsis_load (place), apsis_not (apsis_not (byte))));
  apsis_code_store (code, left, apsis_plus (apsis_load (left), -1));
  apsis_code_end (code);
  return code;
}

typedef struct
{
  ApsisLowering *lowering;
  ApsisCode *save, *restore, *save_number, *read_number, *save_text;
  gsize size;
} Block;

/* The room for a text follows from its length alone, so that a block outlasts a change of fonts or languages. */
static guint
size_of (const ApsisVariable *variable)
{
  return variable->type == APSIS_VARIABLE_TEXT ? MIN (4 * variable->length, 255) + TEXT_FRAME : NUMBER_SIZE;
}

static void
add_place (Block *block, const ApsisReference *reference, ApsisTerm place)
{
  const ApsisStore *store = reference->store;
  ApsisCodes *codes = block->lowering->codes;

  if (store->set != NULL)
    {
      apsis_code_do (block->save, apsis_call (block->save_number, apsis_read_number (block->lowering, reference)));
      apsis_code_do (block->restore, apsis_call (store->set, reference->index, apsis_call (block->read_number, place)));
      return;
    }
  apsis_code_do (block->save, apsis_call (block->save_text, apsis_read_text (block->lowering, reference),
                                          apsis_constant (size_of (store->declaration->variable))));
  apsis_code_do (block->restore, apsis_call (store->set_text, reference->index,
                                             apsis_choose (apsis_given (place), apsis_plus (place, APSIS_RT_GIVEN + 1),
                                                           apsis_text_constant (codes, NULL))));
}

static void
add_store (Block *block, ApsisStore *store)
{
  const ApsisVariable *variable = store->declaration->variable;
  ApsisReference reference = apsis_refer (block->lowering, store);
  ApsisCode *both[] = { block->save, block->restore };
  ApsisCell index = apsis_argument (0);
  ApsisTerm place = apsis_constant ((double) block->size);

  for (guint i = 0; variable->count > 0 && i < G_N_ELEMENTS (both); i++)
    {
      apsis_code_store (both[i], index, apsis_constant (0));
      apsis_code_while (both[i], apsis_less (apsis_load (index), apsis_constant (variable->count)));
      reference.index = apsis_load (index);
    }
  add_place (block, &reference,
             variable->count > 0 ? apsis_add (place, apsis_times (reference.index, size_of (variable))) : place);
  for (guint i = 0; variable->count > 0 && i < G_N_ELEMENTS (both); i++)
    {
      apsis_code_store (both[i], index, apsis_plus (apsis_load (index), 1));
      apsis_code_end (both[i]);
    }
  block->size += (gsize) size_of (variable) * MAX (variable->count, 1);
}

static const ApsisVariable *
variable_at (const ApsisLowering *lowering, guint index)
{
  return ((const ApsisStore *) lowering->stores->pdata[index])->declaration->variable;
}

/* Returns the size of the block. */
static gsize
make_signature (const ApsisLowering *lowering, guint8 signature[32])
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  gsize size = 0;

  for (guint i = 0; i < lowering->stores->len; i++)
    {
      const ApsisVariable *variable = variable_at (lowering, i);
      g_autofree char *line =
          g_strdup_printf ("%s %d %u %u\n", variable->name, variable->type, variable->count, variable->length);

      if (!variable->saved)
        continue;
      g_checksum_update (sum, (const guchar *) line, -1);
      /* A choice is kept as its number, which means the same only among the same choices. */
      for (char **choice = variable->choices; variable->type == APSIS_VARIABLE_CHOICE && *choice != NULL; choice++)
        g_checksum_update (sum, (const guchar *) *choice, (gssize) strlen (*choice) + 1);
      size += (gsize) size_of (variable) * MAX (variable->count, 1);
    }
  g_checksum_get_digest (sum, signature, &(gsize){ 32 });
  return size > 0 ? SIGNATURE_SIZE + size + CRC_SIZE : 0;
}

gsize
apsis_lower_settings (ApsisLowering *lowering, ApsisCode **routines)
{
  ApsisCodes *codes = lowering->codes;
  guint8 signature[32];
  gsize size = make_signature (lowering, signature);
  Block block = { .lowering = lowering,
                  .save = apsis_code_new (codes, 1),
                  .restore = apsis_code_new (codes, 1),
                  .save_number = write_number_saver (codes),
                  .read_number = write_number_reader (codes),
                  .save_text = write_text_saver (codes),
                  .size = SIGNATURE_SIZE };
  ApsisTerm fits = apsis_is (apsis_load (apsis_argument (0)), (double) size);

  if (size == 0)
    return 0;
  g_byte_array_append (block.save->out, signature, SIGNATURE_SIZE);
  for (guint i = 0; i < SIGNATURE_SIZE; i++)
    fits = apsis_and (fits, apsis_is (apsis_given (apsis_constant (i)), signature[i]));
  apsis_code_return_if (block.restore, apsis_not (fits));
  for (guint i = 0; i < lowering->stores->len; i++)
    if (variable_at (lowering, i)->saved)
      add_store (&block, lowering->stores->pdata[i]);
  apsis_code_result (block.restore, apsis_constant (1));
  routines[APSIS_ROUTINE_SAVE] = block.save;
  routines[APSIS_ROUTINE_RESTORE] = block.restore;
  return size;
}
