/* Planning and carrying out a deploy to a mounted card. */
#include "deploy/card-deploy.h"

#include "base/files.h"
#include "base/limits.h"
#include "bundle/ledger.h"
#include "deploy/deploy-dialect.h"
#include "deploy/outcome.h"
#include "device/backup-folder.h"
#include "export/folder.h"
#include "formats/storage-folder.h"
#include "link/draft.h"
#include "link/line.h"

static gboolean
fail_no_card (const ApsisTarget *target, GError **error)
{
  return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no card."), target->model->name);
}

gboolean
apsis_link_enter_mass_storage (ApsisLink *link, GError **error)
{
  gboolean sent;

  if (!apsis_link_has_command (link, APSIS_CMD_ENTER_MASS_STORAGE_MODE))
    return fail_no_card (&link->target, error);
  if (!apsis_link_drain (link, error))
    return FALSE;
  apsis_gtt_enter_mass_storage_mode (apsis_link_writer (link));
  sent = apsis_link_send_draft (link, error) && apsis_line_pause (link, link->wire_free, error);
  /* No barrier will be answered. */
  link->unconfirmed = 0;
  return sent;
}

/* Leaves @contents NULL if there is no such file. One that cannot be read could not be saved, so that is an error. */
static gboolean
read_file (const char *folder, const char *name, GBytes **contents, GError **error)
{
  g_autofree char *path = apsis_storage_locate (folder, name, error);

  if (path == NULL || !g_file_test (path, G_FILE_TEST_EXISTS))
    return path != NULL;
  *contents = apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
  return *contents != NULL;
}

static gboolean
plan_file (ApsisPlan *plan, const char *folder, const ApsisBundle *bundle, const char *name, GBytes *notice,
           GError **error)
{
  gboolean is_start = g_str_equal (name, apsis_deploy_dialect (&bundle->target)->start_file (&bundle->target));
  GBytes *stand_in = is_start ? notice : apsis_storage_get (bundle->seals, name);
  g_autoptr (GBytes) old = NULL;
  ApsisFileState state = { 0 };
  gboolean ours;

  if (!read_file (folder, name, &old, error))
    return FALSE;
  if (old != NULL)
    state = (ApsisFileState){ .exists = TRUE,
                              .size = g_bytes_get_size (old),
                              .crc = apsis_crc32 (old),
                              .same = g_bytes_equal (old, apsis_storage_get (bundle->files, name)) };
  ours = old != NULL && stand_in != NULL && g_bytes_equal (old, stand_in);
  plan->has_notice |= is_start && ours;
  apsis_plan_add (plan, bundle, name, &state, ours);
  return TRUE;
}

static gboolean
get_free_space (const char *folder, gint64 *bytes, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (folder);
  g_autoptr (GFileInfo) info = NULL;

  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("There is no folder “%s”. Check that the card is mounted."),
                       folder);
  info = g_file_query_filesystem_info (file, G_FILE_ATTRIBUTE_FILESYSTEM_FREE, NULL, error);
  if (info != NULL)
    *bytes = (gint64) g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_FILESYSTEM_FREE);
  return info != NULL;
}

ApsisPlan *
apsis_card_plan (const char *folder, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = apsis_plan_new (bundle, error);
  g_autoptr (GBytes) notice = apsis_deploy_dialect (&bundle->target)->make_notice (&bundle->target);
  g_auto (GStrv) names = apsis_storage_list (bundle->files);
  g_autoptr (GBytes) list = NULL;
  gint64 room = 0;

  if (plan == NULL || (!apsis_target_can (&bundle->target, APSIS_CAN_CARD) && !fail_no_card (&bundle->target, error))
      || !get_free_space (folder, &room, error) || !read_file (folder, APSIS_EXPORT_LIST, &list, error))
    return NULL;
  for (char **name = names; *name != NULL; name++)
    if (!plan_file (plan, folder, bundle, *name, notice, error))
      return NULL;
  if (list != NULL)
    apsis_plan_trust_list (plan, list);
  apsis_plan_finish (plan, TRUE);
  /* No file of a stage is replaced until all its new ones are written. */
  room -= (gint64) (plan->bytes + plan->notice_bytes + (plan->needs_notice ? g_bytes_get_size (notice) : 0));
  if (room < 0 && !apsis_plan_fail_full (-room, error))
    return NULL;
  plan->free_after = room;
  return g_steal_pointer (&plan);
}

static gboolean
save_foreign (ApsisPlan *plan, const char *folder, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);
      g_autoptr (GBytes) contents = NULL;

      if (step->foreign && !read_file (folder, step->name, &contents, error))
        return FALSE;
      if (contents != NULL)
        apsis_storage_put (files, step->name, contents);
    }
  return apsis_backup_replaced (&plan->target, files, &plan->saved, error);
}

/* The card may be pulled out at any time, so these reach it before the next are begun. */
static gboolean
write_files (const ApsisStorage *files, const char *folder, GError **error)
{
  apsis_ledger_add_all (files);
  return apsis_storage_count (files) == 0
         || (apsis_storage_write_folder (files, folder, error) && apsis_export_flush (folder, error));
}

static gboolean
write_stage (const ApsisPlan *plan, ApsisStage stage, const ApsisBundle *bundle, const char *folder, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->stage == stage && apsis_plan_writes (plan, step))
        apsis_storage_put (files, step->name, apsis_storage_get (bundle->files, step->name));
    }
  return write_files (files, folder, error);
}

static gboolean
write_stages (const ApsisPlan *plan, const ApsisBundle *bundle, const char *folder, ApsisOutcome *outcome,
              GError **error)
{
  const ApsisDeployDialect *dialect = apsis_deploy_dialect (&bundle->target);
  g_autoptr (GBytes) notice = dialect->make_notice (&bundle->target);
  g_autoptr (ApsisStorage) start = apsis_storage_new ();

  *outcome = plan->has_notice ? APSIS_OUTCOME_NOTICE : APSIS_OUTCOME_OLD;
  if (!write_stage (plan, APSIS_STAGE_BESIDE, bundle, folder, error))
    return FALSE;
  if (plan->needs_notice)
    {
      apsis_storage_put (start, dialect->start_file (&bundle->target), notice);
      *outcome |= APSIS_OUTCOME_NOTICE;
      if (!write_files (start, folder, error))
        return FALSE;
      *outcome = APSIS_OUTCOME_NOTICE;
      if (!write_files (bundle->seals, folder, error) || !write_stage (plan, APSIS_STAGE_OVER, bundle, folder, error))
        return FALSE;
    }
  if (!write_stage (plan, APSIS_STAGE_SEAL, bundle, folder, error))
    return FALSE;
  *outcome |= APSIS_OUTCOME_NEW;
  return write_stage (plan, APSIS_STAGE_START, bundle, folder, error);
}

static gboolean
carry_out (ApsisPlan *plan, const ApsisBundle *bundle, const char *folder, GError **error)
{
  ApsisOutcome outcome = APSIS_OUTCOME_UNTOUCHED;

  if (save_foreign (plan, folder, error) && write_stages (plan, bundle, folder, &outcome, error))
    return TRUE;
  apsis_outcome_explain (error, outcome, plan->saved);
  return FALSE;
}

ApsisPlan *
apsis_card_deploy (const char *folder, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisPlan) plan = apsis_card_plan (folder, bundle, error);
  g_autoptr (ApsisPlan) check = NULL;

  if (plan == NULL || !carry_out (plan, bundle, folder, error))
    return NULL;
  check = apsis_card_plan (folder, bundle, error);
  if (check != NULL && check->n_changes > 0)
    return apsis_fail_null (error, G_IO_ERROR_FAILED,
                            _ ("What was read back from “%s” differs from what was written. The card may be damaged."),
                            folder);
  return check != NULL ? g_steal_pointer (&plan) : NULL;
}

static gboolean
is_own (GBytes *contents)
{
  return apsis_ledger_has (g_bytes_get_size (contents), apsis_crc32 (contents));
}

gboolean
apsis_card_export (const char *folder, const ApsisBundle *bundle, const ApsisInputs *inputs, gboolean force,
                   GCancellable *cancellable, char **saved, GError **error)
{
  const ApsisExportOptions options = { .inputs = inputs, .force = force, .is_own = is_own };
  g_autoptr (ApsisPlan) plan = apsis_bundle_check (bundle, error) ? apsis_card_plan (folder, bundle, error) : NULL;
  gboolean written;

  if (plan == NULL || !apsis_export_check_folder (bundle->files, folder, &options, error)
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  written = carry_out (plan, bundle, folder, error);
  *saved = g_steal_pointer (&plan->saved);
  /* What is left to do is the list, and removing the last export's files. */
  return written && apsis_export_to_card (bundle, folder, &options, NULL, error);
}
