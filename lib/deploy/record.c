/* The record of what a deploy has left on a GLK. */
#include "deploy/record.h"

#include "deploy/deploy-dialect.h"
#include "device/file-store.h"
#include "link/unit-memory.h"

gboolean
apsis_record_compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state)
{
  ApsisRecordedFile file;

  if (!apsis_unit_get_file (link, name, &file) || !file.has_crc)
    return FALSE;
  state->crc = file.crc;
  state->same = contents != NULL && g_bytes_get_size (contents) == file.size && apsis_crc32 (contents) == file.crc;
  state->unreadable = FALSE;
  return TRUE;
}

static gboolean
has_changes (ApsisLink *link, const ApsisBundle *bundle)
{
  g_auto (GStrv) names = apsis_storage_list (bundle->files);
  ApsisFileState state;

  for (char **name = names; *name != NULL; name++)
    if (!apsis_record_compare (link, *name, apsis_storage_get (bundle->files, *name), &state) || !state.same)
      return TRUE;
  return FALSE;
}

static GStrv
list_witnesses (const ApsisBundle *bundle)
{
  const char *start[] = { apsis_deploy_dialect (&bundle->target)->start_file (&bundle->target), NULL };

  return apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS) ? g_strdupv ((char **) start)
                                                               : apsis_storage_list (bundle->seals);
}

gboolean
apsis_record_check (ApsisLink *link, const ApsisBundle *bundle, gboolean *believed, GError **error)
{
  g_auto (GStrv) witnesses = list_witnesses (bundle);

  *believed = FALSE;
  if (apsis_unit_count_files (link) == 0 || witnesses[0] == NULL || !has_changes (link, bundle))
    return TRUE;
  for (char **name = witnesses; *name != NULL; name++)
    {
      ApsisRecordedFile file = { 0 };
      ApsisFileState state = { .exists = apsis_unit_get_file (link, *name, &file) && file.has_crc };

      state.size = file.size;
      if (state.exists && !apsis_link_compare (link, *name, NULL, &state, error))
        return FALSE;
      if (!state.exists || state.crc != file.crc)
        {
          apsis_unit_drop_files (link);
          return TRUE;
        }
    }
  *believed = TRUE;
  return TRUE;
}

void
apsis_record_write (ApsisLink *link, const ApsisPlan *plan, const ApsisBundle *bundle)
{
  if (plan->directory == NULL)
    return;
  for (guint i = 0; i < plan->directory->len; i++)
    {
      const ApsisFileInfo *file = plan->directory->pdata[i];

      apsis_unit_set_file (link, file->name, &(ApsisRecordedFile){ .size = file->size });
    }
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);
      GBytes *contents = apsis_storage_get (bundle->files, step->name);

      apsis_unit_set_file (
          link, step->name,
          contents != NULL ? &(ApsisRecordedFile){ .size = step->size, .has_crc = TRUE, .crc = apsis_crc32 (contents) }
                           : NULL);
    }
  apsis_unit_save (link);
}
