/* The list of fuzz targets. */
#include "fuzz.h"

const FuzzTarget *
fuzz_target (guint index)
{
  const FuzzTarget *tables[] = { fuzz_stream_targets,   fuzz_file_targets,   fuzz_asset_targets,
                                 fuzz_document_targets, fuzz_design_targets, fuzz_program_targets };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const FuzzTarget *target = tables[i]; target->name != NULL; target++)
      if (index-- == 0)
        return target;
  return NULL;
}

GPtrArray *
fuzz_seeds (const FuzzTarget *target)
{
  GPtrArray *seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  target->seed (seeds);
  return seeds;
}

void
fuzz_check_outcome (gconstpointer result, GError **error)
{
  g_assert_true ((result == NULL) == (*error != NULL));
  g_assert_true (*error == NULL || (*(*error)->message != '\0' && g_utf8_validate ((*error)->message, -1, NULL)));
  g_clear_error (error);
}
