/* The fuzz targets. Each takes any bytes, and aborts where a promise of the code under it does not hold. */
#pragma once

#include "support/support.h"

typedef struct
{
  const char *name;

  void (*run) (GBytes *input);
  /* Adds good inputs, as GBytes, for the fuzzer to start from. */
  void (*seed) (GPtrArray *seeds);
} FuzzTarget;

/* Each ends with a NULL name. */
extern const FuzzTarget fuzz_stream_targets[], fuzz_file_targets[], fuzz_asset_targets[], fuzz_document_targets[],
    fuzz_design_targets[], fuzz_program_targets[];

/* NULL past the last. */
const FuzzTarget *fuzz_target (guint index);
GPtrArray *fuzz_seeds (const FuzzTarget *target);

/* A reader gives either a result or an error that a user could read. Clears @error. */
void fuzz_check_outcome (gconstpointer result, GError **error);
