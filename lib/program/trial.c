/* Running one routine at once. */
#include "program/trial.h"

#include "program/linker.h"
#include "program/program.h"
#include "program/table.h"
#include "runtime/parts.h"

static void
append (void *out, const uint8_t *data, size_t size)
{
  if (out != NULL)
    g_byte_array_append (out, data, size);
}

double
apsis_code_try (ApsisCode *init, ApsisCode *routine, ApsisDialect dialect, GByteArray *out)
{
  ApsisCodes *codes = routine->codes;
  ApsisCode *fields = apsis_table_new (codes);
  g_autoptr (GPtrArray) roots = g_ptr_array_new ();
  g_autoptr (ApsisProgram) program = apsis_program_new ();
  g_autoptr (ApsisRt) rt = NULL;
  ApsisRtAddress addresses[2];
  double result = NAN;

  for (guint field = 0; field < APSIS_RT_N_FIELDS; field++)
    if (field == APSIS_RT_INIT)
      apsis_table_add_address (fields, init);
    else
      apsis_table_add_word (fields, field == APSIS_RT_TRAITS && dialect == APSIS_DIALECT_GTT ? APSIS_RT_IS_GTT : 0);
  g_ptr_array_add (roots, fields);
  g_ptr_array_add (roots, routine);
  program->image = apsis_codes_link (codes, roots, addresses, NULL);
  if (program->image == NULL)
    return NAN;
  program->n_numbers = codes->n_numbers;
  program->n_bytes = codes->n_bytes;
  rt = apsis_runtime_new (program, append, NULL, out);
  for (ApsisRtAddress next = addresses[1]; next != 0; next = rt->resume)
    result = apsis_rt_run (rt, next, NULL, 0);
  apsis_rt_flush (rt);
  return result;
}
